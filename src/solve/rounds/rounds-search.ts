import type { Answer } from '../answers/incumbent.js';
import { Incumbent } from '../answers/incumbent.js';
import { leadingAmounts } from '../answers/task.js';
import { boundValue, isWithinTolerance } from '../costs/objective.js';
import type { Clock } from '../engine/clock.js';
import type { Random } from '../engine/random.js';
import { takeTurns } from '../engine/turns.js';
import { LexicographicSearch } from '../portfolio/lexicographic-search.js';
import { greedyLayout } from '../search/greedy.js';
import type { Solution } from '../types.js';
import type { Scheduled, ScheduleIncumbent } from './schedule-incumbent.js';
import {
  exhaustion,
  offerConstruction,
  renaming,
  repeatsObjective,
  resolving,
  swapping,
  symmetricSearch,
} from './strategies.js';

/** The most steps for sharing out the turns in odd blocks, which has no proof to stop at: about a second. */
const FAIRNESS_STEPS = 2e7;

/** Plans all rounds together: first the repeats, then the goals, and then the turns in odd blocks. */
export class RoundsSearch {
  /** The best single round, whose bounds hold for each round of a schedule. */
  private readonly single: Incumbent;
  private areGoalsProven = false;

  constructor(
    private readonly incumbent: ScheduleIncumbent,
    private readonly clock: Clock,
    private readonly random: Random,
  ) {
    this.single = new Incumbent(incumbent.model, incumbent.objectives, () => clock.isLate);
  }

  get status(): Solution<unknown>['status'] {
    if (!this.incumbent.best) return this.single.isInfeasible ? 'infeasible' : 'unknown';
    return this.isClosed() && this.areCostsSharp() ? 'optimal' : 'feasible';
  }

  private isClosed(): boolean {
    return this.hasFewestRepeats() && this.hasBestGoals();
  }

  /** Whether the rounding of the costs hides no schedule that is better by more than the tolerance. */
  private areCostsSharp(): boolean {
    const { objectives, current, count, values } = this.incumbent;
    return objectives.every((objective, goal) => {
      const total = current.costs[goal + 1];
      return (
        objective.isExact(total) ||
        isWithinTolerance(objective, values[goal], boundValue(objective, total, 0, 2 * count))
      );
    });
  }

  private hasFewestRepeats(): boolean {
    return this.incumbent.current.costs[0] <= this.incumbent.bound;
  }

  private hasBestGoals(): boolean {
    const { current, count } = this.incumbent;
    return this.areGoalsProven || this.meetsBounds(current.costs.slice(1), count);
  }

  /** Whether these totals leave every round at the single round's bounds. Each bound rests on the one before. */
  private meetsBounds(totals: readonly number[], rounds: number): boolean {
    const { single, incumbent } = this;
    const costs = (incumbent.costsIn((single.best as Answer).blocks) as number[]).map(
      (cost) => rounds * cost,
    );
    return single.areAllClosed && incumbent.compareGoals(totals, costs) <= 0;
  }

  async run(onFirstAnswer: () => void): Promise<void> {
    const { incumbent, clock, random, single } = this;
    const { model, objectives, count } = incumbent;
    await new LexicographicSearch(single, clock, random).findAny();
    if (!single.best) return;
    await clock.prepare(single.findBounds());
    await this.start(single.best.slotOf);
    onFirstAnswer();
    // The turns get the last tenth, where there are any to share out.
    const end = incumbent.isFair ? clock.end : clock.reading + 0.9 * (clock.end - clock.reading);
    if (count === 1) await this.solveOneRound(end);
    while (!this.isClosed() && clock.reading < end) {
      const repeatsEnd = clock.endOfShare(this.hasBestGoals() || objectives.length === 0 ? 1 : 1.5, end);
      const forRepeats = [
        swapping(incumbent, random, false),
        ...symmetricSearch(incumbent, random),
        ...exhaustion(incumbent, false),
        resolving(incumbent, clock, random, model.limits.length > 0 ? 0.5 : 0.05, () => false),
      ];
      if (await takeTurns(clock, forRepeats, () => this.hasFewestRepeats() || clock.reading >= repeatsEnd)) {
        incumbent.bound = incumbent.current.costs[0];
      }
      if (this.hasBestGoals()) continue;
      await new LexicographicSearch(single, clock, random).run(clock.endOfShare(8, end));
      const goalsEnd = clock.endOfShare(1, end);
      const isSettled = (round: number): boolean =>
        this.meetsBounds(incumbent.costsOf(incumbent.current.layouts[round]) as number[], 1);
      const forGoals = [
        resolving(incumbent, clock, random, 1, isSettled),
        renaming(incumbent, random),
        ...exhaustion(incumbent, true),
      ];
      if (await takeTurns(clock, forGoals, () => this.hasBestGoals() || clock.reading >= goalsEnd)) {
        incumbent.bound = incumbent.current.costs[0];
        this.areGoalsProven = true;
      }
    }
    await this.shareTurns();
  }

  /** Rounds with as many blocks as may be, since those have the fewest meetings; or a construction, if that is better. */
  private async start(fallback: Int32Array): Promise<void> {
    const { incumbent, random, clock } = this;
    const { model, count } = incumbent;
    const amounts = leadingAmounts({ model, focus: undefined, held: [] });
    const layouts: Int32Array[] = [];
    while (layouts.length < count) {
      const slotOf =
        clock.isOver && layouts.length * model.units > 10_000
          ? fallback
          : ((await clock.prepare(greedyLayout(model, model.slots, amounts, false, random))) ?? fallback);
      layouts.push(incumbent.costsOf(slotOf) ? slotOf : fallback);
      if (clock.needsPause) await clock.pause();
    }
    incumbent.offer(layouts);
    if (clock.needsPause) await clock.pause();
    if (!clock.isLate) offerConstruction(incumbent, random);
    if (clock.needsPause) await clock.pause();
  }

  /** One more round is a problem for `solve`, proofs and all. */
  private async solveOneRound(end: number): Promise<void> {
    const { incumbent, clock, random } = this;
    const repeats = await clock.prepare(repeatsObjective(incumbent, 0));
    if (!repeats) return;
    const round = new Incumbent(incumbent.model, [repeats, ...incumbent.objectives], () => clock.isLate);
    const report = clock.beforePause;
    let published: Answer | undefined;
    const publish = (): void => {
      if (published !== round.best) incumbent.offer([(round.best as Answer).slotOf]);
      published = round.best;
    };
    round.offer(incumbent.current.layouts[0]);
    round.raise(0, incumbent.bound);
    clock.beforePause = () => {
      publish();
      report();
    };
    await new LexicographicSearch(round, clock, random).run(end);
    clock.beforePause = report;
    publish();
    incumbent.bound = Math.min(round.bound(0), incumbent.current.costs[0]);
    this.areGoalsProven = round.areAllClosed;
  }

  private async shareTurns(): Promise<void> {
    const { incumbent, clock, random } = this;
    const lastStep =
      clock.steps + Math.min(FAIRNESS_STEPS, 1000 * incumbent.offerSteps * incumbent.model.units);
    let checked: Scheduled | undefined;
    let isFair = false;
    await takeTurns(clock, [swapping(incumbent, random, true)], () => {
      if (checked !== incumbent.best) [checked, isFair] = [incumbent.best, incumbent.isFair];
      return isFair || clock.isOver || clock.steps >= lastStep;
    });
  }
}
