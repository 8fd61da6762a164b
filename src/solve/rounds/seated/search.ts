import { range } from '../../../base/numbers.js';
import type { Reason } from '../../../rules/plan.js';
import { blocksIn } from '../../answers/checker.js';
import { Incumbent } from '../../answers/incumbent.js';
import type { Blocks } from '../../costs/objective.js';
import type { Clock, SetUp } from '../../engine/clock.js';
import type { Random } from '../../engine/random.js';
import type { Strategy } from '../../engine/turns.js';
import { takeTurns } from '../../engine/turns.js';
import type { Model } from '../../model/model.js';
import { LexicographicSearch } from '../../portfolio/lexicographic-search.js';
import type { Schedule } from '../../types.js';
import type { PastRound } from '../meetings.js';
import { meetingsIn } from '../meetings.js';
import { seatedBounds } from './bounds.js';
import { compareCosts, SeatedIncumbent } from './incumbent.js';
import type { Seating } from './seating.js';
import { benchSizes, roundModel } from './seating.js';
import { designs, exhaustion, renaming, resolving } from './strategies.js';
import { SeatedSwaps } from './swaps.js';
import { REPEATS, seatsIn } from './tally.js';

/** A schedule over positions, with a reason that has yet to be given names. */
export type SeatedSchedule = Omit<Schedule<number>, 'rounds' | 'reason'> & {
  rounds: Blocks[];
  reason?: Reason;
};

/** Plans rounds with groups: the turns on the bench, the returns, the repeats, and then the goals. */
export class SeatedSearch {
  incumbent: SeatedIncumbent | undefined;
  private isInfeasible = false;
  private reason: Reason | undefined;
  private isExhausted = false;
  /** No round has better values of the goals, where that is known. */
  private ideal: readonly number[] | undefined;

  constructor(
    private readonly seating: Seating,
    private readonly count: number,
    private readonly history: readonly PastRound[],
    private readonly rotates: boolean,
    private readonly clock: Clock,
    private readonly random: Random,
  ) {}

  private get hasBestSeats(): boolean {
    const { bounds, current } = this.incumbent as SeatedIncumbent;
    return this.isExhausted || compareCosts(bounds, current.costs) >= 0;
  }

  private get hasBestGoals(): boolean {
    const totals = (this.incumbent as SeatedIncumbent).current.costs.slice(REPEATS + 1);
    const ideal = this.ideal?.map((cost) => this.count * cost);
    return (
      this.isExhausted || totals.length === 0 || (ideal !== undefined && compareCosts(totals, ideal) <= 0)
    );
  }

  get schedule(): SeatedSchedule {
    const { incumbent, isInfeasible, reason } = this;
    if (!incumbent?.best) {
      const none = { rounds: [], repeats: 0, values: [] };
      return isInfeasible
        ? { status: 'infeasible', ...none, bound: Infinity, reason }
        : { status: 'unknown', ...none, bound: 0 };
    }
    const { layouts, costs } = incumbent.best;
    return {
      status: this.hasBestSeats && this.hasBestGoals ? 'optimal' : 'feasible',
      rounds: layouts.map((slotOf) => blocksIn(incumbent.model, slotOf)),
      repeats: costs[REPEATS],
      bound: this.isExhausted ? costs[REPEATS] : incumbent.bounds[REPEATS],
      values: costs.slice(REPEATS + 1).map((cost, goal) => incumbent.signs[goal] * cost + 0),
    };
  }

  async run(onFirstAnswer: () => void): Promise<void> {
    const { clock, random } = this;
    if (!(await this.start())) return;
    const incumbent = this.incumbent as SeatedIncumbent;
    onFirstAnswer();
    await this.findIdeal(0);
    const turns = async (strategies: Strategy[], isDone: () => boolean, end: number): Promise<void> => {
      this.isExhausted ||= await takeTurns(
        clock,
        [...strategies, ...exhaustion(incumbent)],
        () => isDone() || clock.reading >= end,
      );
    };
    const isTight = incumbent.model.limits.length + incumbent.model.ownLimits.length > 0;
    while (!(this.hasBestSeats && this.hasBestGoals) && !clock.isOver) {
      const forSeats = [
        { share: 1, run: () => new SeatedSwaps(incumbent, random).run() },
        designs(incumbent, random),
        resolving(incumbent, clock, random, false, isTight ? 0.5 : 0.05),
      ];
      await turns(
        forSeats,
        () => this.hasBestSeats,
        clock.endOfShare(this.hasBestGoals ? 1 : 1.5, clock.end),
      );
      if (this.hasBestGoals) continue;
      await this.findIdeal(clock.endOfShare(8, clock.end));
      const forGoals = [resolving(incumbent, clock, random, true, 1), renaming(incumbent, random)];
      await turns(forGoals, () => this.hasBestGoals, clock.endOfShare(1, clock.end));
    }
  }

  /** With a bench each round has other players, so all that is known is what the goals allow any items. */
  private async findIdeal(end: number): Promise<void> {
    const { clock, random } = this;
    const incumbent = this.incumbent as SeatedIncumbent;
    const [first] = incumbent.current.layouts;
    const play = this.seating.goals.length > 0 && (await clock.prepare(incumbent.playIn(first)));
    if (!play) return;
    if (play.objectives.every(({ isNeverNegative }) => isNeverNegative))
      this.ideal = play.objectives.map(() => 0);
    if (play.positions.length < incumbent.model.plan.n) return;
    const single = new Incumbent(play.model, play.objectives, () => clock.isLate);
    single.offer(incumbent.playedIn(first, play));
    await new LexicographicSearch(single, clock, random).run(end);
    const { status, values } = single.toSolution(play.positions);
    if (status === 'optimal') this.ideal = values.map((value, goal) => incumbent.signs[goal] * value);
  }

  /** Finds one round, with the smallest bench that allows any, and makes a schedule of it. */
  private async start(): Promise<boolean> {
    const { seating, clock, random } = this;
    for (const benchSize of benchSizes(seating)) {
      const stated = await clock.prepare(roundModel(seating, benchSize));
      if (!stated) return false;
      const single = new Incumbent(stated.model, []);
      if (!stated.reason) await new LexicographicSearch(single, clock, random).findAny();
      this.reason ??= stated.reason ?? single.reason;
      if (stated.reason || single.isInfeasible) continue;
      if (!single.best) return false;
      await clock.prepare(this.prepareSchedule(stated.model, benchSize, single.best.slotOf));
      if (!this.incumbent || this.incumbent.best) return this.incumbent !== undefined;
      if (!(await this.avoidForbidden(this.incumbent, single.best.slotOf)))
        return this.incumbent.best !== undefined;
    }
    this.isInfeasible = true;
    return false;
  }

  private *prepareSchedule(model: Model, benchSize: number, first: Int32Array): SetUp<void> {
    const { history, count } = this;
    const played = history.map(({ blocks }) =>
      blocks.filter((_, slot) => slot !== model.bench || blocks.length !== model.slots),
    );
    const past = { ...seatsIn(model, history, this.rotates), met: yield* meetingsIn(played, model.plan.n) };
    const incumbent = new SeatedIncumbent(
      this.seating,
      model,
      past,
      count,
      seatedBounds(model, past, count, benchSize),
    );
    this.incumbent = incumbent;
    yield* incumbent.offer(range(1, count).map(() => first));
    const swaps = new SeatedSwaps(incumbent, this.random);
    for (let round = 0; round < count; round++) {
      swaps.addRound(first);
      swaps.freshenLast();
      yield;
    }
    yield* incumbent.offer(swaps.layouts);
  }

  /** Only a `score` can forbid what the model allows. Tells whether it is proven to forbid every round with this bench size. */
  private async avoidForbidden(incumbent: SeatedIncumbent, first: Int32Array): Promise<boolean> {
    const { clock, random, count } = this;
    const { plan } = incumbent.model;
    const [listing] = exhaustion(incumbent);
    if (listing && (await takeTurns(clock, [listing], () => incumbent.best !== undefined || clock.isOver)))
      return !incumbent.best;
    const play = !incumbent.best && (await clock.prepare(incumbent.playIn(first)));
    if (!play) return false;
    const single = new Incumbent(play.model, play.objectives);
    await new LexicographicSearch(single, clock, random).findAny();
    if (!single.best) return single.isInfeasible && play.positions.length === plan.n;
    const slotOf = incumbent.withPlayed(first, play, single.best.slotOf);
    await clock.prepare(incumbent.offer(range(1, count).map(() => slotOf)));
    return false;
  }
}
