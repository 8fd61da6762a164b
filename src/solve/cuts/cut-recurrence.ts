import { DisjointSets } from '../../base/disjoint-sets.js';
import { firstPassing, range, runningTotals } from '../../base/numbers.js';
import type { Neighbours } from '../../rules/links.js';
import { AllowedRuns } from '../../rules/runs-of-items.js';
import type { Answer, Incumbent } from '../answers/incumbent.js';
import type { Clock } from '../engine/clock.js';
import type { CutStates, Fan } from './states.js';

/** Trying a block after a state is about this part of a step. */
const TRIAL_STEPS = 1 / 8;
const FILLED_A_TURN = 2 ** 20;

/** What an earlier goal asks of a later one's blocks. */
interface Settled {
  readonly cap: number;
  /** For a sum: the least cost of reaching each state. A best partition passes through its states at just those costs. */
  readonly least: Float64Array | undefined;
  readonly slack: number;
}

/**
 * Solves a consecutive space exactly, goal after goal, by the recurrence over cut points: the best way to reach a
 * state is the best way to reach an earlier one, and then one block.
 */
export class CutRecurrence {
  private readonly n: number;
  private readonly runs: AllowedRuns;
  private readonly settled: Settled[] = [];
  /** costs[goal][end] is for the block from the current start up to `end`. */
  private readonly costs: Float64Array[];
  private readonly before: Int32Array;
  private readonly lastSize: Uint16Array;
  private spare: Float64Array | undefined;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly clock: Clock,
    private readonly states: CutStates,
  ) {
    const { model, objectives } = incumbent;
    this.n = model.plan.n;
    this.runs = new AllowedRuns(model.plan);
    this.costs = Array.from({ length: Math.max(objectives.length, 1) }, () => new Float64Array(this.n + 1));
    this.before = new Int32Array(this.states.count);
    this.lastSize = new Uint16Array(this.states.count);
  }

  async run(): Promise<void> {
    const { incumbent, settled } = this;
    const { objectives } = incumbent;
    this.guess();
    await this.clock.prepare(incumbent.findBounds());
    for (let goal = 0; goal < this.costs.length && !(incumbent.best && incumbent.areAllClosed); goal++) {
      const least = await this.leastCosts(goal);
      if (!least) return;
      const [final] = this.states.finals
        .filter(
          (state) =>
            least[state] < Infinity && settled.every((each) => !each.least || each.least[state] <= each.cap),
        )
        .sort((left, right) => least[left] - least[right]);
      if (final === undefined) {
        incumbent.isInfeasible = !incumbent.best;
        return;
      }
      this.offer(this.sizesUpTo(final));
      if (objectives.length === 0) return;
      const slack = objectives[goal].slack(least[final]);
      // The checker's sum of the same costs may round another way.
      incumbent.raise(goal, least[final] - slack / 2);
      const isSum = objectives[goal].combine === 'sum';
      settled.push({
        cap: least[final] + slack,
        least: isSum ? least : undefined,
        slack: slack / incumbent.model.counts[incumbent.model.counts.length - 1],
      });
    }
  }

  /** Blocks of equal size, and of equal weight: something to show if the budget ends first. */
  private guess(): void {
    const { n, incumbent } = this;
    const blocks = incumbent.model.counts[0];
    const amounts = incumbent.objectives[0]?.amounts;
    for (const totals of [range(0, n), ...(amounts ? [runningTotals(amounts)] : [])]) {
      const ends = range(1, blocks - 1).map((i) =>
        firstPassing(1, n - 1, (end) => totals[end] * blocks >= totals[n] * i),
      );
      this.offer([...ends, n].map((end, i) => Math.max(end - (ends[i - 1] ?? 0), 0)));
    }
  }

  private offer(sizes: readonly number[]): void {
    const labels = sizes.flatMap((size, label) => new Array<number>(size).fill(label));
    this.incumbent.offer(
      Int32Array.from(this.incumbent.model.plan.units, ({ members }) => labels[members[0]]),
    );
  }

  private sizesUpTo(final: number): number[] {
    const sizes: number[] = [];
    for (let state = final, left = this.n; left > 0; state = this.before[state]) {
      sizes.push(this.lastSize[state]);
      left -= this.lastSize[state];
    }
    return sizes.reverse();
  }

  /** The least cost of reaching each state; undefined if the budget ends first. */
  private async leastCosts(goal: number): Promise<Float64Array | undefined> {
    const { clock, states } = this;
    const isSum = this.incumbent.objectives[goal]?.combine !== 'max';
    // A table that no later goal reads is used again.
    const least = this.spare ?? new Float64Array(states.count);
    this.spare = isSum ? undefined : least;
    for (let from = 0; from < least.length; from += FILLED_A_TURN) {
      least.fill(Infinity, from, from + FILLED_A_TURN);
      if (clock.needsPause) await clock.pause();
    }
    for (const first of states.firsts) least[first] = isSum ? 0 : -Infinity;
    for (let start = 0; start < this.n; start++) {
      const fans = states.fansAt(start).filter(({ from }) => least[from] < Infinity);
      if (fans.length === 0) continue;
      for (const steps of this.costBlocks(goal, start, fans)) {
        clock.steps += steps;
        if (clock.needsPause) await clock.pause();
        if (clock.isOver) return undefined;
      }
      for (const [i, fan] of fans.entries()) {
        clock.steps += TRIAL_STEPS * this.tryBlocks(fan, start, least, isSum);
        if (i % 256 === 255 && clock.needsPause) await clock.pause();
      }
    }
    return least;
  }

  /** Fills `costs` up to `goal`, whose own are Infinity for a block that is ruled out. Yields the steps taken. */
  private *costBlocks(goal: number, start: number, fans: readonly Fan[]): Generator<number> {
    const { costs, runs, settled, incumbent } = this;
    const isAllowed = new Uint8Array(runs.lastEnd[start] + 1);
    let last = start;
    for (const sizes of new Set(fans.map((fan) => fan.sizes))) {
      for (let i = 0; i < sizes.length && start + sizes[i] < isAllowed.length; i++) {
        isAllowed[start + sizes[i]] = +runs.allows(start, start + sizes[i]);
        last = Math.max(last, start + sizes[i]);
      }
    }
    const { neighbours } = incumbent.model;
    if (neighbours) yield barRunsInPieces(neighbours, start, last, isAllowed);
    // Only `even` looks at the count, and by its turn the rules or `fewest` have fixed it.
    const count = goal > 0 ? (incumbent.best as Answer).blocks.length : incumbent.model.counts[0];
    for (const [each, objective] of incumbent.objectives.entries()) {
      const grow = objective.growing?.(count, start);
      if (each > goal && !objective.mayForbid) continue;
      const most = each < goal && !settled[each].least ? settled[each].cap : Number.MAX_VALUE;
      for (let end = start + 1; end <= last; end++) {
        if (!grow && !isAllowed[end]) continue;
        costs[each][end] = grow ? grow(end - 1) : objective.blockCost(range(start, end - 1), count);
        if (costs[each][end] > most) isAllowed[end] = 0;
        if (!grow) yield end - start;
      }
    }
    for (let end = start + 1; end <= last; end++) {
      if (!isAllowed[end]) costs[goal][end] = Infinity;
      else if (incumbent.objectives.length === 0) costs[goal][end] = 0;
    }
    yield last - start;
  }

  /** Returns the number of blocks tried. */
  private tryBlocks({ from, sizes, base }: Fan, start: number, least: Float64Array, isSum: boolean): number {
    const costs = this.costs[this.settled.length];
    const longest = this.runs.lastEnd[start] - start;
    const reached = least[from];
    let tried = 0;
    for (; tried < sizes.length && sizes[tried] <= longest; tried++) {
      const end = start + sizes[tried];
      const cost = isSum ? reached + costs[end] : Math.max(reached, costs[end]);
      if (cost < least[base + end] && this.keepsSettled(from, base + end, end)) {
        least[base + end] = cost;
        this.before[base + end] = from;
        this.lastSize[base + end] = sizes[tried];
      }
    }
    return tried;
  }

  private keepsSettled(from: number, to: number, end: number): boolean {
    for (let goal = 0; goal < this.settled.length; goal++) {
      const { least, slack } = this.settled[goal];
      if (least && least[from] + this.costs[goal][end] > least[to] + slack) return false;
    }
    return true;
  }
}

/** Clears isAllowed[end], up to `last`, wherever the run from `start` is not connected. Returns the steps taken. */
function barRunsInPieces(neighbours: Neighbours, start: number, last: number, isAllowed: Uint8Array): number {
  const joined = new DisjointSets(last - start);
  let [pieces, looks] = [0, 0];
  for (let position = start; position < last; position++) {
    pieces++;
    for (const other of neighbours[position]) {
      if (other < start || other > position) continue;
      if (joined.rootOf(other - start) !== joined.rootOf(position - start)) pieces--;
      joined.unite(other - start, position - start);
    }
    looks += 1 + neighbours[position].length;
    if (pieces > 1) isAllowed[position + 1] = 0;
  }
  return looks / 4;
}
