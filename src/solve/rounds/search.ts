import type { Message } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import type { Reason } from '../../rules/plan.js';
import { blocksIn } from '../answers/checker.js';
import { Incumbent } from '../answers/incumbent.js';
import { signOf } from '../costs/objective.js';
import type { Clock, SetUp } from '../engine/clock.js';
import { onceEach } from '../engine/once.js';
import type { Random } from '../engine/random.js';
import { strategiesFor, takeTurns } from '../engine/turns.js';
import type { Model } from '../model/model.js';
import { LexicographicSearch } from '../portfolio/lexicographic-search.js';
import type { Bulletin } from '../threads/letters.js';
import { layoutOf, seatsOf } from '../threads/letters.js';
import type { Schedule, Told } from '../types.js';
import type { Occasion } from './aims/aim.js';
import { benchSizeOf } from './aims/aim.js';
import { AFTER_GOALS, aimsFor, BEFORE_GOALS } from './aims/list.js';
import { OPPONENTS } from './aims/opponents.js';
import { REPEATS } from './aims/repeats.js';
import { firstSchedule } from './first-schedule.js';
import type { Ideal, Scheduled } from './incumbent.js';
import { compareCosts, ScheduleIncumbent } from './incumbent.js';
import { ROUND_STRATEGIES } from './portfolio.js';
import type { Seating, Turnout } from './seating.js';
import { compareTurnouts, layoutOfPlay, noEvenCount, withPlayed } from './seating.js';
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

/** With `versus`, it also tells the fewest repeated opponents that a schedule can have, given the earlier aims. */
export type ToldSchedule<T> = Told<Schedule<T>> & { opponentBound?: number };

/** A schedule with no rounds. */
export function noSchedule<T>(isVersus: boolean, status: Schedule<T>['status']): ToldSchedule<T> {
  const bound = status === 'infeasible' ? Infinity : 0;
  return { status, rounds: [], repeats: 0, bound, ...(isVersus && { opponentRepeats: 0 }), values: [] };
}

/** Its costs, its bounds and its proofs all hold only for its turnout. */
export interface RoundsBulletin extends Bulletin {
  readonly turnout?: Omit<Turnout, 'reason'>;
  readonly isTurnoutBest?: boolean;
  readonly areGoalsProven?: boolean;
  readonly ideal?: Ideal;
}

/** Plans all rounds together: the best turnout, the aims, the goals, and then the later aims. */
export class RoundsSearch {
  incumbent: ScheduleIncumbent | undefined;
  private isInfeasible = false;
  private reason: Reason | undefined;
  /** Whether every better turnout is refuted. */
  private isTurnoutBest = true;
  /** Where all play, the best single round. */
  private single: Incumbent | undefined;

  constructor(
    private readonly seating: Seating,
    private readonly wanted: Omit<Occasion, 'model'>,
    private readonly clock: Clock,
    private readonly random: Random,
    private readonly tell: (reason: Reason | undefined) => Message | undefined,
  ) {}

  /** Over positions, with its blocks in the order of the slots. */
  get schedule(): ToldSchedule<number> {
    const { incumbent } = this;
    const { isVersus } = this.wanted;
    if (!incumbent?.best)
      return { ...noSchedule(isVersus, this.isInfeasible ? 'infeasible' : 'unknown'), reason: this.why };
    const { layouts, rounds, costs } = incumbent.best;
    const [repeats, opponents] = [REPEATS, OPPONENTS].map((wanted) =>
      incumbent.aims.findIndex(({ name }) => name === wanted),
    );
    return {
      status: this.isSettled && incumbent.areTotalsSharp ? 'optimal' : 'feasible',
      rounds: isVersus ? rounds : layouts.map((slotOf) => blocksIn(incumbent.model, slotOf)),
      repeats: costs[repeats],
      bound: incumbent.bounds[repeats],
      ...(isVersus && { opponentRepeats: costs[opponents], opponentBound: incumbent.bounds[opponents] }),
      values: incumbent.totals.map((total, goal) => signOf(incumbent.objectives[goal]) * total + 0),
    };
  }

  private get why(): Message | undefined {
    return this.isInfeasible ? this.tell(this.reason) : undefined;
  }

  get isSettled(): boolean {
    const { incumbent } = this;
    return incumbent?.best ? this.isTurnoutBest && incumbent.isClosed : this.isInfeasible;
  }

  bulletin(): RoundsBulletin {
    const { incumbent, isInfeasible, isTurnoutBest } = this;
    if (!incumbent?.best) return { costs: [], bounds: [], isInfeasible, reason: this.why };
    const { best, model, bounds, turnout, areGoalsProven, ideal } = incumbent;
    const seats = best.layouts.map((slotOf) => seatsOf(model, slotOf));
    return { seats, costs: best.costs, bounds: [...bounds], turnout, isTurnoutBest, areGoalsProven, ideal };
  }

  /** Whether another thread has got further than to this search's turnout. */
  isOutdoneBy({ turnout, isInfeasible = false }: RoundsBulletin): boolean {
    if (!this.incumbent?.best) return isInfeasible || turnout !== undefined;
    return turnout !== undefined && compareTurnouts(turnout, this.incumbent.turnout) < 0;
  }

  /** In place of a start of its own. It tells whether the bulletin has passed the checks. */
  *startFrom(bulletin: RoundsBulletin): SetUp<boolean> {
    const { turnout, reason, isInfeasible = false } = bulletin;
    this.isInfeasible = isInfeasible;
    this.reason = reason && (() => reason);
    if (!turnout) return isInfeasible;
    const { model } = yield* this.seating.round(turnout);
    const incumbent = yield* this.openFor(turnout, model);
    this.isTurnoutBest = false;
    yield* this.hear(bulletin);
    return incumbent.best !== undefined;
  }

  /** Takes the schedule if it is better, and what is proven as far as the earlier costs are the same. */
  *hear(bulletin: RoundsBulletin): SetUp<void> {
    const { incumbent } = this;
    const { seats = [], costs, bounds, turnout, ideal } = bulletin;
    if (!incumbent || !turnout || compareTurnouts(turnout, incumbent.turnout) !== 0) return;
    if (!incumbent.best || compareCosts(costs, incumbent.best.costs) < 0) {
      const layouts = seats.flatMap((own) => layoutOf(incumbent.model, own) ?? []);
      if (layouts.length === incumbent.count) yield* incumbent.offer(layouts);
      if (!incumbent.best || compareCosts(costs, incumbent.best.costs) !== 0) return;
    }
    const agreesUpTo = (end: number): boolean =>
      compareCosts(costs.slice(0, end), incumbent.current.costs) === 0;
    for (const [aim, bound = 0] of bounds.entries())
      if (agreesUpTo(aim)) incumbent.bounds[aim] = Math.max(incumbent.bounds[aim], bound);
    this.isTurnoutBest ||= bulletin.isTurnoutBest === true;
    incumbent.areGoalsProven ||= bulletin.areGoalsProven === true && agreesUpTo(incumbent.provable);
    incumbent.ideal ??= ideal;
  }

  async run(onFirstAnswer: () => void): Promise<void> {
    const { clock, random } = this;
    const incumbent = this.incumbent ?? (this.isInfeasible ? undefined : await this.start());
    if (!incumbent) return;
    onFirstAnswer();
    const { aims, laterAims, bounds, model, count } = incumbent;
    const pursue = async (seeks: RoundsStage['seeks'], isDone: () => boolean): Promise<void> => {
      const strategies = strategiesFor(ROUND_STRATEGIES, { incumbent, seeks, clock, random });
      if (!(await takeTurns(clock, strategies, isDone))) return;
      bounds.splice(0, aims.length, ...incumbent.current.costs.slice(0, aims.length));
      incumbent.areGoalsProven ||= seeks === 'goals';
    };
    const areLaterMet = onceEach(({ costs, rounds }: Scheduled) =>
      laterAims.every((aim, i) => costs[incumbent.provable + i] <= aim.bound(rounds)),
    );

    await this.findIdeal(incumbent, 0);
    const end = clock.end * (areLaterMet(incumbent.current) ? 1 : 1 - TUNING.laterPart);
    while (!incumbent.isClosed && clock.reading < end) {
      const aimsEnd = clock.endOfShare(incumbent.hasBestGoals ? 1 : TUNING.aimParts, end);
      await pursue('aims', () => incumbent.closedAims === aims.length || clock.reading >= aimsEnd);
      if (incumbent.hasBestGoals) continue;
      await this.findIdeal(incumbent, clock.endOfShare(TUNING.idealParts, end));
      const goalsEnd = clock.endOfShare(1, end);
      await pursue('goals', () => incumbent.hasBestGoals || clock.reading >= goalsEnd);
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

  /** With a bench each round has other players, so no one round is the ideal of all. */
  private async findIdeal(incumbent: ScheduleIncumbent, end: number): Promise<void> {
    const { clock, seating } = this;
    const { model, objectives } = incumbent;
    const [first] = incumbent.current.layouts;
    if (incumbent.ideal || objectives.length === 0 || benchSizeOf(model) > 0) return;
    const play = await clock.prepare(seating.playIn(model, first));
    if (!play) return;
    this.single ??= new Incumbent(play.model, play.objectives, () => clock.isLate);
    const { single } = this;
    single.offer(layoutOfPlay(model, first, play));
    await this.searchAlone(single, (search) => search.run(end));
    if (!single.areAllClosed) return;
    const { values, status } = single.toSolution(play.part.positions);
    const costs = values.map((value, goal) => signOf(objectives[goal]) * value);
    incumbent.ideal = { costs, isSharp: status === 'optimal' };
  }

  /** Finds a first schedule, with the best turnout that allows any. */
  private async start(): Promise<ScheduleIncumbent | undefined> {
    const { seating, clock } = this;
    let open = await clock.prepare(seating.turnouts());
    while (open && open.length > 0) {
      const unsettled: Turnout[] = [];
      for (const turnout of open) {
        const until = open.length === 1 ? clock.end : clock.endOfShare(TUNING.turnoutParts, clock.end);
        this.isTurnoutBest = unsettled.length === 0;
        const isRefuted = await this.startWith(turnout, until);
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
    const incumbent = await clock.prepare(this.openFor(turnout, stated.model));
    if (!incumbent) return false;
    const first = await this.avoidForbidden(incumbent, single.best.slotOf, until);
    if (typeof first === 'boolean') return first;
    await clock.prepare(incumbent.offer(range(1, incumbent.count).map(() => first)));
    if (incumbent.best) await clock.prepare(firstSchedule(incumbent, first, clock, random));
    return false;
  }

  private *openFor({ benchSize, sides }: Turnout, model: Model): SetUp<ScheduleIncumbent> {
    const occasion = { ...this.wanted, model };
    const aims = yield* aimsFor(occasion, BEFORE_GOALS);
    const laterAims = yield* aimsFor(occasion, AFTER_GOALS);
    const { seating, clock } = this;
    this.incumbent = new ScheduleIncumbent(seating, { benchSize, sides }, occasion, aims, laterAims, clock);
    return this.incumbent;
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
