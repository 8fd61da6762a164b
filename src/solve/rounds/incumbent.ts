import { sum } from '../../base/numbers.js';
import { blocksIn, checkedCosts } from '../answers/checker.js';
import { exactTotal, reported } from '../costs/exact.js';
import type { Objective } from '../costs/objective.js';
import { costOf, signOf } from '../costs/objective.js';
import { TOLERANCE } from '../costs/precision.js';
import type { Clock, SetUp } from '../engine/clock.js';
import type { Model } from '../model/model.js';
import type { Aim, Occasion, Seats } from './aims/aim.js';
import type { Seating, Turnout } from './seating.js';
import { layoutOfPlay } from './seating.js';
import { Sitting, seatsIn } from './sitting.js';
import { STEPS } from './steps.js';

/** Totals of true values that differ by less than this part are a tie. */
const TIE = 1e-13;

export interface Scheduled {
  /** For each round, the slot of each unit. They are never written to. */
  readonly layouts: readonly Int32Array[];
  readonly rounds: number[][][];
  /** Those of the aims before the goals; each goal's total, negated where more is better; and those of the later aims. */
  readonly costs: readonly number[];
}

/** The costs of the goals in the best single round, and whether their digits suffice for a proof. */
export interface Ideal {
  readonly costs: readonly number[];
  readonly isSharp: boolean;
}

/** Negative where `costs` are better than `known`, as far as they go. */
export function compareCosts(costs: ArrayLike<number>, known: ArrayLike<number>): number {
  for (let i = 0; i < costs.length; i++)
    if (Math.abs(costs[i] - known[i]) > TIE * Math.abs(known[i])) return costs[i] - known[i];
  return 0;
}

/** The best schedule so far, and what is proven about it. Like the checker, it works every offer out afresh. */
export class ScheduleIncumbent {
  best: Scheduled | undefined;
  /** The last schedule that was better than all before it. `best` may since have changed for an equal one. */
  leader: Scheduled | undefined;
  /** One for each aim before the goals, given the costs of those before it. */
  readonly bounds: number[];
  ideal: Ideal | undefined;
  /** Whether no schedule has better totals, given the costs of the aims. */
  areGoalsProven = false;
  /** The goals, as they were read for the latest round. */
  objectives: readonly Objective[] = [];
  readonly model: Model;
  readonly count: number;
  private readonly roundCosts = new WeakMap<Int32Array, number[] | undefined>();

  constructor(
    readonly seating: Seating,
    readonly turnout: Omit<Turnout, 'reason'>,
    readonly occasion: Occasion,
    readonly aims: readonly Aim[],
    readonly laterAims: readonly Aim[],
    private readonly clock: Clock,
  ) {
    this.model = occasion.model;
    this.count = occasion.count;
    this.bounds = aims.map((aim) => aim.bound([]));
  }

  get current(): Scheduled {
    return this.best as Scheduled;
  }

  /** How many of the costs a status speaks for. */
  get provable(): number {
    return this.aims.length + this.seating.goals.length;
  }

  get totals(): number[] {
    return this.current.costs.slice(this.aims.length, this.provable);
  }

  /** How many of the leading aims are at their bounds. */
  get closedAims(): number {
    const open = this.bounds.findIndex((bound, aim) => this.current.costs[aim] > bound);
    return open < 0 ? this.aims.length : open;
  }

  /** Whether a goal may forbid blocks that no rule does. */
  get goalsMayForbid(): boolean {
    return this.objectives.some((objective) => objective.mayForbid && 'forbidding' in objective);
  }

  /** About how many steps an offer takes. */
  get offerSteps(): number {
    const { count, model } = this;
    const { n } = model.plan;
    return count * n * (STEPS.seat + STEPS.cell * Math.min(n / model.slots, n / count));
  }

  /** The same for `costsOf`: a round's part of an offer, once for the rules and once for the goals. */
  get checkSteps(): number {
    return (2 * this.offerSteps) / this.count;
  }

  /** Whether goals with these totals leave each of some rounds at the ideal, or at 0 where no goal can be less. */
  isIdeal(totals: readonly number[], rounds: number): boolean {
    const { ideal, objectives } = this;
    if (!ideal && !objectives.every(({ isNeverNegative }) => isNeverNegative)) return false;
    const least = totals.map((_, goal) => rounds * (ideal?.costs[goal] ?? 0));
    return compareCosts(totals, least) <= 0;
  }

  get hasBestGoals(): boolean {
    return this.areGoalsProven || this.isIdeal(this.totals, this.count);
  }

  get isClosed(): boolean {
    return this.closedAims === this.aims.length && this.hasBestGoals;
  }

  /** Each goal's signed value in one round, or undefined if it breaks a rule. */
  *costsOf(slotOf: Int32Array): SetUp<number[] | undefined> {
    if (!this.roundCosts.has(slotOf)) this.roundCosts.set(slotOf, yield* this.check(slotOf));
    return this.roundCosts.get(slotOf);
  }

  private *check(slotOf: Int32Array): SetUp<number[] | undefined> {
    const { model, seating } = this;
    const whole = blocksIn(model, slotOf);
    if (!checkedCosts(model, [], whole)) return undefined;
    if (seating.goals.length === 0) return [];
    const play = yield* seating.playIn(model, slotOf);
    const { objectives } = play;
    this.objectives = objectives;
    if (play.part.positions.length === 0) return objectives.map(() => 0);
    const blocks = play.model === model ? whole : blocksIn(play.model, layoutOfPlay(model, slotOf, play));
    if (objectives.some((each) => costOf(each, blocks) === Infinity)) return undefined;
    return objectives.map((each) => signOf(each) * each.valueIn(blocks));
  }

  /** With the rounds of the best schedule seated, but for the one at `except`. */
  *sittingOf(aims: readonly Aim[], except = -1): SetUp<Sitting> {
    const { layouts, rounds } = this.current;
    const sitting = new Sitting(this.model, aims, rounds);
    for (const [round, slotOf] of layouts.entries()) {
      if (round !== except) sitting.seatAll(round, slotOf, 1);
      yield;
    }
    return sitting;
  }

  private costFor(aim: Aim, layouts: readonly Int32Array[], rounds: readonly Seats[]): number {
    if (aim.costOf) return aim.costOf(rounds);
    const sitting = new Sitting(this.model, [aim], rounds);
    for (const [round, slotOf] of layouts.entries()) sitting.seatAll(round, slotOf, 1);
    return sitting.costs[0];
  }

  /** Keeps the schedule if it is no worse. */
  *offer(layouts: readonly Int32Array[]): SetUp<void> {
    const rounds = layouts.map((slotOf) => seatsIn(this.model, slotOf));
    const costs: number[] = [];
    const isWorse = (): boolean => this.best !== undefined && compareCosts(costs, this.best.costs) > 0;
    for (const aim of this.aims) {
      yield;
      costs.push(this.costFor(aim, layouts, rounds));
      if (isWorse()) return;
    }
    const byRound: number[][] = [];
    for (const slotOf of layouts) {
      yield;
      const own = yield* this.costsOf(slotOf);
      if (!own) return;
      byRound.push(own);
    }
    costs.push(...byRound[0].map((_, goal) => reported(exactTotal(byRound.map((own) => own[goal])))));
    costs.push(...this.laterAims.map((aim) => this.costFor(aim, layouts, rounds)));
    if (isWorse()) return;
    this.best = { layouts: [...layouts], rounds, costs };
    if (this.leader && compareCosts(costs, this.leader.costs) >= 0) return;
    this.leader = this.best;
    this.clock.credit('improvement');
  }

  /** Whether the digits of the rounds' values suffice to tell that no total is better by more than the tolerance. */
  get areTotalsSharp(): boolean {
    if (!this.areGoalsProven && this.ideal?.isSharp === false) return false;
    const byRound = this.current.layouts.map((slotOf) => this.roundCosts.get(slotOf) as number[]);
    return this.totals.every((total, goal) => {
      const own = byRound.map((costs) => costs[goal]);
      const doubt = own.every(Number.isSafeInteger) ? 0 : TIE * sum(own.map(Math.abs));
      return doubt <= TOLERANCE * Math.max(Math.abs(total), this.objectives[goal].grain());
    });
  }
}
