import type { Clock } from '../clock.js';
import { Pursuit } from '../pursuit.js';
import { greedyLayout } from '../search/greedy.js';
import type { Random } from '../search/random.js';
import type { Answer } from '../standing.js';
import { Standing } from '../standing.js';
import { leadingAmounts } from '../task.js';
import { takeTurns } from '../turns.js';
import type { Solution } from '../types.js';
import {
  exhaustion,
  offerConstruction,
  renaming,
  repeatsObjective,
  resolving,
  swapping,
  symmetricSearch,
} from './strategies.js';
import type { Scheduled, Timetable } from './timetable.js';

/** The most steps for sharing out the turns in odd blocks, which has no proof to stop at: about a second. */
const FAIRNESS_STEPS = 2e7;

/** Plans all rounds together: first the repeats, then the goals, and then the turns in odd blocks. */
export class Planner {
  /** The best single round, whose bounds hold for each round of a schedule. */
  private readonly single: Standing;
  private areGoalsProven = false;

  constructor(
    private readonly timetable: Timetable,
    private readonly clock: Clock,
    private readonly random: Random,
  ) {
    this.single = new Standing(timetable.model, timetable.objectives);
  }

  get status(): Solution<unknown>['status'] {
    if (!this.timetable.best) return this.single.isInfeasible ? 'infeasible' : 'unknown';
    return this.hasFewestRepeats() && this.hasBestGoals() ? 'optimal' : 'feasible';
  }

  private hasFewestRepeats(): boolean {
    return this.timetable.current.costs[0] <= this.timetable.bound;
  }

  private hasBestGoals(): boolean {
    const { current, count } = this.timetable;
    return this.areGoalsProven || this.meetsBounds(current.costs.slice(1), count);
  }

  /** Whether these totals leave every round at the single round's bounds. Each bound rests on the one before. */
  private meetsBounds(totals: readonly number[], rounds: number): boolean {
    const { single, timetable } = this;
    const costs = (single.best as Answer).costs.map((cost) => rounds * cost);
    return single.status === 'optimal' && timetable.compareGoals(totals, costs) <= 0;
  }

  async run(onFirstAnswer: () => void): Promise<void> {
    const { timetable, clock, random, single } = this;
    const { model, objectives, count } = timetable;
    await new Pursuit(single, clock, random).findAny();
    if (!single.best) return;
    await this.start(single.best.slotOf);
    onFirstAnswer();
    // The turns get the last tenth, where there are any to share out.
    const end = timetable.isFair ? clock.end : clock.reading + 0.9 * (clock.end - clock.reading);
    if (count === 1) await this.solveOneRound(end);
    while (this.status !== 'optimal' && clock.reading < end) {
      const repeatsEnd = clock.endOfShare(this.hasBestGoals() || objectives.length === 0 ? 1 : 1.5, end);
      const forRepeats = [
        swapping(timetable, random, false),
        ...symmetricSearch(timetable, random),
        ...exhaustion(timetable, false),
        resolving(timetable, clock, random, model.limits.length > 0 ? 0.5 : 0.05, () => false),
      ];
      if (await takeTurns(clock, forRepeats, () => this.hasFewestRepeats() || clock.reading >= repeatsEnd)) {
        timetable.bound = timetable.current.costs[0];
      }
      if (this.hasBestGoals()) continue;
      await new Pursuit(single, clock, random).run(clock.endOfShare(8, end));
      const goalsEnd = clock.endOfShare(1, end);
      const isSettled = (round: number): boolean =>
        this.meetsBounds(timetable.costsOf(timetable.current.layouts[round]) as number[], 1);
      const forGoals = [
        resolving(timetable, clock, random, 1, isSettled),
        renaming(timetable, random),
        ...exhaustion(timetable, true),
      ];
      if (await takeTurns(clock, forGoals, () => this.hasBestGoals() || clock.reading >= goalsEnd)) {
        timetable.bound = timetable.current.costs[0];
        this.areGoalsProven = true;
      }
    }
    await this.shareTurns();
  }

  /** Rounds with as many blocks as may be, since those have the fewest meetings; or a construction, if that is better. */
  private async start(fallback: Int32Array): Promise<void> {
    const { timetable, random, clock } = this;
    const { model, count } = timetable;
    const amounts = leadingAmounts({ model, focus: undefined, held: [] });
    const layouts: Int32Array[] = [];
    while (layouts.length < count) {
      const slotOf =
        clock.isOver && layouts.length * model.units > 10_000
          ? fallback
          : greedyLayout(model, model.slots, amounts, false, random);
      layouts.push(timetable.costsOf(slotOf) ? slotOf : fallback);
      if (clock.needsPause) await clock.pause();
    }
    timetable.offer(layouts);
    offerConstruction(timetable, random);
  }

  /** One more round is a problem for `solve`, proofs and all. */
  private async solveOneRound(end: number): Promise<void> {
    const { timetable, clock, random } = this;
    const standing = new Standing(timetable.model, [repeatsObjective(timetable, 0), ...timetable.objectives]);
    const report = clock.beforePause;
    const publish = (): void => void timetable.offer([(standing.best as Answer).slotOf]);
    standing.offer(timetable.current.layouts[0]);
    standing.raise(0, timetable.bound);
    clock.beforePause = () => {
      publish();
      report();
    };
    await new Pursuit(standing, clock, random).run(end);
    clock.beforePause = report;
    publish();
    timetable.bound = Math.min(standing.bound(0), timetable.current.costs[0]);
    this.areGoalsProven = standing.status === 'optimal';
  }

  private async shareTurns(): Promise<void> {
    const { timetable, clock, random } = this;
    const lastStep =
      clock.steps + Math.min(FAIRNESS_STEPS, 1000 * timetable.offerSteps * timetable.model.units);
    let checked: Scheduled | undefined;
    let isFair = false;
    await takeTurns(clock, [swapping(timetable, random, true)], () => {
      if (checked !== timetable.best) [checked, isFair] = [timetable.best, timetable.isFair];
      return isFair || clock.isOver || clock.steps >= lastStep;
    });
  }
}
