import { range } from '../../base/numbers.js';
import type { Reason } from '../../rules/plan.js';
import { blocksIn } from '../answers/checker.js';
import { Incumbent } from '../answers/incumbent.js';
import { signOf } from '../costs/objective.js';
import type { Clock } from '../engine/clock.js';
import { onceEach } from '../engine/once.js';
import type { Random } from '../engine/random.js';
import { takeTurns } from '../engine/turns.js';
import type { Blocks } from '../model/blocks.js';
import { LexicographicSearch } from '../portfolio/lexicographic-search.js';
import type { Schedule } from '../types.js';
import type { Occasion } from './aims/aim.js';
import { benchSizeOf } from './aims/aim.js';
import { AFTER_GOALS, aimsFor, BEFORE_GOALS } from './aims/list.js';
import { OPPONENTS } from './aims/opponents.js';
import { REPEATS } from './aims/repeats.js';
import { firstSchedule } from './first-schedule.js';
import type { Scheduled } from './incumbent.js';
import { ScheduleIncumbent } from './incumbent.js';
import { roundStrategies } from './portfolio.js';
import type { Seating, Turnout } from './seating.js';
import { layoutOfPlay, noEvenCount, withPlayed } from './seating.js';
import { everyRound, isExhaustible } from './strategies/exhaustion.js';
import type { RoundsStage } from './strategies/stage.js';

const TUNING = {
  /** The aims after the goals have no proof to stop at. They get this part of the time, and at most about a second. */
  laterPart: 0.1,
  laterSteps: 2e7,
  laterStepsASeat: 3000,
  /** While the goals are open too, the aims get 1 in this many parts of the time that is left, and one round alone 1 in so many. */
  aimParts: 1.5,
  idealParts: 8,
  /** A turnout that is neither filled nor refuted in this part of the time left is passed over for the next. */
  turnoutParts: 3,
};

/** A schedule over positions, with a reason that has yet to be given names. */
export type PlannedRounds = Omit<Schedule<number>, 'rounds' | 'reason'> & {
  opponentBound?: number;
  rounds: readonly Blocks[];
  reason?: Reason;
};

/** Plans all rounds together: the best turnout, the aims, the goals, and then the later aims. */
export class RoundsSearch {
  incumbent: ScheduleIncumbent | undefined;
  private isInfeasible = false;
  private reason: Reason | undefined;
  /** Whether every better turnout is refuted. */
  private isTurnoutBest = true;
  private areGoalsProven = false;
  /** Where all play, the best single round. */
  private single: Incumbent | undefined;

  constructor(
    private readonly seating: Seating,
    private readonly wanted: Omit<Occasion, 'model'>,
    private readonly clock: Clock,
    private readonly random: Random,
  ) {}

  get schedule(): PlannedRounds {
    const { incumbent, isInfeasible, reason } = this;
    const { isVersus } = this.wanted;
    if (!incumbent?.best) {
      const none = { rounds: [], repeats: 0, ...(isVersus && { opponentRepeats: 0 }), values: [] };
      return isInfeasible
        ? { status: 'infeasible', ...none, bound: Infinity, reason }
        : { status: 'unknown', ...none, bound: 0 };
    }
    const { layouts, rounds, costs } = incumbent.best;
    const [repeats, opponents] = [REPEATS, OPPONENTS].map((wanted) =>
      incumbent.aims.findIndex(({ name }) => name === wanted),
    );
    const isSharp = incumbent.areTotalsSharp && (this.areGoalsProven || this.isIdealSharp);
    return {
      status: this.isTurnoutBest && this.isClosed(incumbent) && isSharp ? 'optimal' : 'feasible',
      rounds: isVersus ? rounds : layouts.map((slotOf) => blocksIn(incumbent.model, slotOf)),
      repeats: costs[repeats],
      bound: incumbent.bounds[repeats],
      ...(isVersus && { opponentRepeats: costs[opponents], opponentBound: incumbent.bounds[opponents] }),
      values: incumbent.totals.map((total, goal) => signOf(incumbent.objectives[goal]) * total + 0),
    };
  }

  private get isIdealSharp(): boolean {
    const { single } = this;
    return !single?.areAllClosed || single.toSolution(single.model.plan.unitOf).status === 'optimal';
  }

  private hasBestGoals(incumbent: ScheduleIncumbent): boolean {
    return this.areGoalsProven || incumbent.isIdeal(incumbent.totals, incumbent.count);
  }

  private isClosed(incumbent: ScheduleIncumbent): boolean {
    return incumbent.closedAims === incumbent.aims.length && this.hasBestGoals(incumbent);
  }

  async run(onFirstAnswer: () => void): Promise<void> {
    const { clock, random } = this;
    const incumbent = await this.start();
    if (!incumbent) return;
    onFirstAnswer();
    const { aims, laterAims, bounds, model, count } = incumbent;
    const pursue = async (seeks: RoundsStage['seeks'], isDone: () => boolean): Promise<void> => {
      if (!(await takeTurns(clock, roundStrategies({ incumbent, seeks, clock, random }), isDone))) return;
      bounds.splice(0, aims.length, ...incumbent.current.costs.slice(0, aims.length));
      this.areGoalsProven ||= seeks === 'goals';
    };
    const areLaterMet = onceEach(({ costs, rounds }: Scheduled) =>
      laterAims.every((aim, i) => costs[incumbent.provable + i] <= aim.bound(rounds)),
    );

    await this.findIdeal(incumbent, 0);
    const end = clock.end * (areLaterMet(incumbent.current) ? 1 : 1 - TUNING.laterPart);
    while (!this.isClosed(incumbent) && clock.reading < end) {
      const aimsEnd = clock.endOfShare(this.hasBestGoals(incumbent) ? 1 : TUNING.aimParts, end);
      await pursue('aims', () => incumbent.closedAims === aims.length || clock.reading >= aimsEnd);
      if (this.hasBestGoals(incumbent)) continue;
      await this.findIdeal(incumbent, clock.endOfShare(TUNING.idealParts, end));
      const goalsEnd = clock.endOfShare(1, end);
      await pursue('goals', () => this.hasBestGoals(incumbent) || clock.reading >= goalsEnd);
    }
    const lastStep =
      clock.steps + Math.min(TUNING.laterSteps, TUNING.laterStepsASeat * count * model.units ** 2);
    await pursue(
      'later',
      () => areLaterMet(incumbent.leader as Scheduled) || clock.isOver || clock.steps >= lastStep,
    );
  }

  /** What is found of one round alone is no gain for the schedule, so the journal does not hear of it. */
  private async searchAlone(
    single: Incumbent,
    work: (search: LexicographicSearch) => Promise<unknown>,
  ): Promise<void> {
    const { clock, random } = this;
    const { journal } = clock;
    clock.journal = undefined;
    await work(new LexicographicSearch(single, clock, random));
    clock.journal = journal;
  }

  /** With a bench each round has other players, so all that is known is what the goals allow any items. */
  private async findIdeal(incumbent: ScheduleIncumbent, end: number): Promise<void> {
    const { clock, seating } = this;
    const { model, objectives } = incumbent;
    const [first] = incumbent.current.layouts;
    if (objectives.every(({ isNeverNegative }) => isNeverNegative))
      incumbent.ideal ??= objectives.map(() => 0);
    const play =
      objectives.length > 0 &&
      benchSizeOf(model) === 0 &&
      (await clock.prepare(seating.playIn(model, first)));
    if (!play) return;
    this.single ??= new Incumbent(play.model, play.objectives, () => clock.isLate);
    const { single } = this;
    single.offer(layoutOfPlay(model, first, play));
    await this.searchAlone(single, (search) => search.run(end));
    if (single.areAllClosed)
      incumbent.ideal = single
        .toSolution(play.part.positions)
        .values.map((value, goal) => signOf(objectives[goal]) * value);
  }

  /** Finds a first schedule, with the best turnout that allows any. */
  private async start(): Promise<ScheduleIncumbent | undefined> {
    const { seating, clock } = this;
    let open = await clock.prepare(seating.turnouts());
    while (open && open.length > 0) {
      const unsettled: Turnout[] = [];
      for (const turnout of open) {
        const until = open.length === 1 ? clock.end : clock.endOfShare(TUNING.turnoutParts, clock.end);
        const isRefuted = await this.startWith(turnout, until);
        this.isTurnoutBest = unsettled.length === 0;
        if (this.incumbent?.best) return this.incumbent;
        if (!isRefuted && (clock.isOver || open.length === 1)) return undefined;
        if (!isRefuted) unsettled.push(turnout);
        if (clock.isLate && turnout !== open.at(-1)) return undefined;
      }
      open = unsettled;
    }
    this.isInfeasible = open !== undefined;
    if (open && this.reason !== noEvenCount)
      this.reason = (await clock.prepare(seating.reasonWithAnyBench())) ?? this.reason;
    return undefined;
  }

  /** Tells whether it is proven that no round has this turnout. */
  private async startWith(turnout: Turnout, until: number): Promise<boolean> {
    const { seating, clock, random } = this;
    const stated = await clock.prepare(seating.round(turnout));
    if (!stated) return false;
    const single = new Incumbent(stated.model, stated.objectives, () => clock.isLate);
    const reason = stated.reason ?? turnout.reason;
    if (!reason) await this.searchAlone(single, (search) => search.findAny(until));
    this.reason = reason ?? single.reason ?? this.reason;
    if (!single.best) return reason !== undefined || single.isInfeasible;
    const occasion = { ...this.wanted, model: stated.model };
    const aims = await clock.prepare(aimsFor(occasion, BEFORE_GOALS));
    const laterAims = await clock.prepare(aimsFor(occasion, AFTER_GOALS));
    if (!aims || !laterAims) return false;
    const incumbent = new ScheduleIncumbent(seating, occasion, aims, laterAims, clock);
    this.incumbent = incumbent;
    const first = await this.avoidForbidden(incumbent, single.best.slotOf, until);
    if (typeof first === 'boolean') return first;
    await clock.prepare(incumbent.offer(range(1, occasion.count).map(() => first)));
    if (incumbent.best) await clock.prepare(firstSchedule(incumbent, first, clock, random));
    return false;
  }

  /** With a bench, a `score` may forbid a round that the model allows. It gives another, or whether there is proven to be none. */
  private async avoidForbidden(
    incumbent: ScheduleIncumbent,
    round: Int32Array,
    until: number,
  ): Promise<Int32Array | boolean> {
    const { seating, clock } = this;
    const { model } = incumbent;
    if (await clock.prepare(incumbent.costsOf(round))) return round;
    const choices = isExhaustible(model) ? await clock.prepare(everyRound(incumbent)) : undefined;
    if (choices) return choices[0]?.slotOf ?? true;
    const play = await clock.prepare(seating.playIn(model, round));
    if (!play) return false;
    const single = new Incumbent(play.model, play.objectives);
    await this.searchAlone(single, (search) => search.findAny(until));
    return single.best
      ? withPlayed(model, round, play, single.best.slotOf)
      : single.isInfeasible && benchSizeOf(model) === 0;
  }
}
