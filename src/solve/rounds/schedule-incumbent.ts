import { renumber } from '../../base/labels.js';
import { sum } from '../../base/numbers.js';
import { blocksIn, checkedCosts } from '../answers/checker.js';
import { leastAbove, square } from '../bounds/spreading.js';
import { exactSum, reported } from '../costs/exact.js';
import type { Blocks, Objective } from '../costs/objective.js';
import { countedBlocks } from '../costs/objective.js';
import { roundingOf } from '../costs/precision.js';
import type { Model } from '../model/model.js';
import type { PastRound } from './meetings.js';
import { countTurns, repeatsBound, repeatsOf } from './meetings.js';

export interface Scheduled {
  /** For each round, the slot of each unit. */
  readonly layouts: readonly Int32Array[];
  readonly rounds: readonly Blocks[];
  /** The repeats, each goal's total, and last how unevenly the turns in odd blocks fall. */
  readonly costs: readonly number[];
}

/** The best schedule so far. Like the checker, it works every offer out afresh. */
export class ScheduleIncumbent {
  best: Scheduled | undefined;
  /** No schedule has fewer repeats. */
  bound: number;
  /** Each item's turns in an odd block in the history. */
  readonly turns: Int32Array;

  constructor(
    readonly model: Model,
    readonly objectives: readonly Objective[],
    readonly count: number,
    history: readonly PastRound[],
    /** met[a × n + b] = the meetings of the two in the history. */
    readonly met: Uint16Array,
  ) {
    const { n } = model.plan;
    this.turns = new Int32Array(n);
    for (const round of history) countTurns(this.turns, round);
    this.bound = repeatsBound(model, count, this.met, history);
  }

  get current(): Scheduled {
    return this.best as Scheduled;
  }

  /** Each goal's value, as the user knows it. */
  get values(): number[] {
    return this.objectives.map((each) =>
      reported(exactSum(this.current.rounds.map((blocks) => each.valueIn(blocks)))),
    );
  }

  /** About how many steps an offer takes. */
  get offerSteps(): number {
    return 3 * this.count * this.model.plan.n;
  }

  /** Each goal's cost in one round, or undefined if it breaks a rule. */
  costsOf(slotOf: Int32Array): number[] | undefined {
    return this.costsIn(blocksIn(this.model, slotOf));
  }

  /** Less their offsets, which differ between rounds with different block counts. */
  costsIn(blocks: Blocks): number[] | undefined {
    return checkedCosts(this.model, this.objectives, blocks)?.map((cost, goal) => {
      const objective = this.objectives[goal];
      return cost - (objective.offset?.(countedBlocks(objective, blocks).length) ?? 0);
    });
  }

  /** Totals within this of `total` may be equal to it. An offset is a fraction, and brings its rounding. */
  slack(goal: number, total: number): number {
    const objective = this.objectives[goal];
    const rounding = objective.offset ? roundingOf(this.count) * (Math.abs(total) + this.model.slots) : 0;
    return this.count * (objective.slack(total) + rounding);
  }

  /** Negative where `costs`, of the goals alone, are better than `known`. */
  compareGoals(costs: readonly number[], known: readonly number[]): number {
    const goal = this.objectives.findIndex((_, i) => Math.abs(costs[i] - known[i]) > this.slack(i, known[i]));
    return goal < 0 ? 0 : costs[goal] - known[goal];
  }

  /** Keeps the schedule if it is better, or with `orEqual` no worse. */
  offer(layouts: readonly Int32Array[], orEqual = false): boolean {
    const { model, objectives, met, best } = this;
    const rounds = layouts.map((slotOf) => blocksIn(model, slotOf));
    const totals = objectives.map(() => 0);
    const turns = this.turns.slice();
    for (const blocks of rounds) {
      const costs = this.costsIn(blocks);
      if (!costs) return false;
      for (const [goal, cost] of costs.entries()) totals[goal] += cost;
      countTurns(turns, { blocks, sizes: blocks.map(({ length }) => length) });
    }
    const repeats = repeatsOf(rounds, met, model.plan.n);
    const unevenness = sum([...turns].map((each) => each ** 2));
    const order =
      best &&
      (repeats - best.costs[0] ||
        this.compareGoals(totals, best.costs.slice(1)) ||
        unevenness - best.costs[objectives.length + 1]);
    if (order !== undefined && (orEqual ? order > 0 : order >= 0)) return false;
    this.best = {
      layouts: layouts.map((slotOf) => Int32Array.from(renumber(slotOf, new Uint16Array(slotOf.length)))),
      rounds,
      costs: [repeats, ...totals, unevenness],
    };
    return true;
  }

  /** Whether the turns in odd blocks fall as evenly as their number and the history allow. */
  get isFair(): boolean {
    const { turns, current } = this;
    const all = turns.slice();
    for (const blocks of current.rounds)
      countTurns(all, { blocks, sizes: blocks.map(({ length }) => length) });
    return current.costs.at(-1) === leastAbove(Float64Array.from(turns), turns.length, sum([...all]), square);
  }
}
