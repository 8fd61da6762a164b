import { range } from '../../../base/numbers.js';
import { blocksIn, checkedCosts } from '../../answers/checker.js';
import { exactSum, reported } from '../../costs/exact.js';
import { signOf } from '../../costs/objective.js';
import type { SetUp } from '../../engine/clock.js';
import type { Model } from '../../model/model.js';
import type { Play, Seating } from './seating.js';
import { playOf } from './seating.js';
import type { Past } from './tally.js';
import { Tally } from './tally.js';

/** Totals of true values that differ by less than this part are a tie. */
const TIE = 1e-13;

export interface Seated {
  /** For each round, the slot of each unit. They are never written to. */
  readonly layouts: readonly Int32Array[];
  /** Those of a `Tally`, and then each goal's total, negated where more is better. */
  readonly costs: readonly number[];
}

/** Negative where `costs` are better than `known`, as far as they go. */
export function compareCosts(costs: ArrayLike<number>, known: ArrayLike<number>): number {
  for (let i = 0; i < costs.length; i++)
    if (Math.abs(costs[i] - known[i]) > TIE * Math.abs(known[i])) return costs[i] - known[i];
  return 0;
}

/** The best schedule with groups so far. It works every offer out afresh. */
export class SeatedIncumbent {
  best: Seated | undefined;
  /** 1 for each goal where less is better, and otherwise -1. */
  signs: readonly number[] = [];
  private play: Play | undefined;
  private readonly roundCosts = new WeakMap<Int32Array, number[] | undefined>();

  constructor(
    readonly seating: Seating,
    readonly model: Model,
    readonly past: Past,
    readonly count: number,
    /** On the costs of a `Tally`. */
    readonly bounds: number[],
  ) {}

  get current(): Seated {
    return this.best as Seated;
  }

  get offerSteps(): number {
    const { n } = this.model.plan;
    return this.count * n * (4 + n / this.model.slots / 4) + (n * n) / 64;
  }

  /** The round without its bench. */
  *playIn(slotOf: Int32Array): SetUp<Play> {
    const { plan, bench } = this.model;
    const positions = range(0, plan.n - 1).filter((position) => slotOf[plan.unitOf[position]] !== bench);
    if (this.play?.positions.join() !== positions.join()) this.play = yield* playOf(this.seating, positions);
    this.signs = this.play.objectives.map(signOf);
    return this.play;
  }

  /** The slot of each unit of a play. */
  playedIn(slotOf: Int32Array, { model, positions }: Play): Int32Array {
    const { plan, bench = -1 } = this.model;
    return Int32Array.from(model.plan.units, ({ members }) => {
      const slot = slotOf[plan.unitOf[positions[members[0]]]];
      return slot - +(bench >= 0 && slot > bench);
    });
  }

  /** The round with its players in other slots. */
  withPlayed(slotOf: Int32Array, { model, positions }: Play, played: Int32Array): Int32Array {
    const { plan, bench = -1 } = this.model;
    const changed = slotOf.slice();
    for (const [place, position] of positions.entries()) {
      const slot = played[model.plan.unitOf[place]];
      changed[plan.unitOf[position]] = slot + +(bench >= 0 && slot >= bench);
    }
    return changed;
  }

  /** Each goal's signed value in one round, or undefined if it breaks a rule. */
  *costsOf(slotOf: Int32Array): SetUp<number[] | undefined> {
    if (this.roundCosts.has(slotOf)) return this.roundCosts.get(slotOf);
    let costs = checkedCosts(this.model, [], blocksIn(this.model, slotOf));
    if (costs && this.seating.goals.length > 0) {
      const play = yield* this.playIn(slotOf);
      const blocks = blocksIn(play.model, this.playedIn(slotOf, play));
      if (play.positions.length === 0) costs = play.objectives.map(() => 0);
      else
        costs =
          checkedCosts(play.model, play.objectives, blocks) &&
          play.objectives.map((each) => signOf(each) * each.valueIn(blocks));
    }
    this.roundCosts.set(slotOf, costs);
    return costs;
  }

  /** With the rounds counted in, but for the one at `except`. */
  *tallyOf(layouts: readonly Int32Array[], except = -1): SetUp<Tally> {
    const tally = new Tally(this.model, this.past, this.count);
    for (const [round, slotOf] of layouts.entries()) {
      if (round !== except) tally.seatAll(round, slotOf, 1);
      yield;
    }
    return tally;
  }

  /** Keeps the schedule if it is no worse. */
  *offer(layouts: readonly Int32Array[]): SetUp<void> {
    const costs = [...(yield* this.tallyOf(layouts)).costs];
    if (this.best && compareCosts(costs, this.best.costs) > 0) return;
    const rounds: number[][] = [];
    for (const slotOf of layouts) {
      const own = yield* this.costsOf(slotOf);
      if (!own) return;
      rounds.push(own);
      yield;
    }
    costs.push(...rounds[0].map((_, goal) => reported(exactSum(rounds.map((own) => own[goal])))));
    if (!this.best || compareCosts(costs, this.best.costs) <= 0) this.best = { layouts: [...layouts], costs };
  }
}
