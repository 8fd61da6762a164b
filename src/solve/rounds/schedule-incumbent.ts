import { renumber } from '../../base/labels.js';
import { sum } from '../../base/numbers.js';
import { blocksIn, checkedCosts } from '../checker.js';
import type { Blocks, Objective } from '../goals/objective.js';
import { leastAbove } from '../goals/spreading.js';
import type { Model } from '../model.js';
import type { PastRound } from './meetings.js';
import { countMeetings, countTurns, repeatsBound } from './meetings.js';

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
  /** met[a × n + b] = the meetings of the two in the history. */
  readonly met: Uint16Array;
  /** Each item's turns in an odd block in the history. */
  readonly turns: Int32Array;

  constructor(
    readonly model: Model,
    readonly objectives: readonly Objective[],
    readonly count: number,
    history: readonly PastRound[],
  ) {
    const { n } = model.plan;
    this.met = new Uint16Array(n * n);
    this.turns = new Int32Array(n);
    for (const round of history) {
      countMeetings(this.met, n, round.blocks);
      countTurns(this.turns, round);
    }
    this.bound = repeatsBound(model, count, this.met, history);
  }

  get current(): Scheduled {
    return this.best as Scheduled;
  }

  /** About how many steps an offer takes. */
  get offerSteps(): number {
    return 3 * this.count * this.model.plan.n;
  }

  /** Each goal's cost in one round, or undefined if it breaks a rule. */
  costsOf(slotOf: Int32Array): number[] | undefined {
    return checkedCosts(this.model, this.objectives, blocksIn(this.model, slotOf));
  }

  /** Negative where `costs`, of the goals alone, are better than `known`. */
  compareGoals(costs: readonly number[], known: readonly number[]): number {
    const goal = this.objectives.findIndex(
      (each, i) => Math.abs(costs[i] - known[i]) > this.count * each.slack(known[i]),
    );
    return goal < 0 ? 0 : costs[goal] - known[goal];
  }

  /** Keeps the schedule if it is better, or with `orEqual` no worse. */
  offer(layouts: readonly Int32Array[], orEqual = false): boolean {
    const { model, objectives, met, best } = this;
    const rounds = layouts.map((slotOf) => blocksIn(model, slotOf));
    const totals = objectives.map(() => 0);
    const turns = this.turns.slice();
    for (const blocks of rounds) {
      const costs = checkedCosts(model, objectives, blocks);
      if (!costs) return false;
      for (const [goal, cost] of costs.entries()) totals[goal] += cost;
      countTurns(turns, { blocks, sizes: blocks.map(({ length }) => length) });
    }
    const repeats = sum(rounds.map((blocks) => countMeetings(met, model.plan.n, blocks)));
    for (const blocks of rounds) countMeetings(met, model.plan.n, blocks, -1);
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
    return current.costs.at(-1) === leastAbove(Float64Array.from(turns), turns.length, sum([...all]), 0);
  }
}
