import type { Incumbent } from '../answers/incumbent.js';
import type { Task } from '../answers/task.js';
import { leadingAmounts } from '../answers/task.js';
import type { LimitObjective, SumObjective } from '../costs/objective.js';
import type { Clock } from '../engine/clock.js';
import type { Random } from '../engine/random.js';
import type { StrategyEntry } from '../engine/turns.js';
import { strategiesFor, takeTurns } from '../engine/turns.js';
import type { Model } from '../model/model.js';
import { countUpTo, perUnit } from '../model/model.js';
import { narrowed } from '../rules/list.js';
import { greedyLayout } from '../search/greedy.js';
import { STRATEGIES } from './strategies.js';

/** What a try at a bold target may take, for each of up to so many units. */
const BOLD = { stepsAUnit: 3000, mostUnits: 1000 };
/** What the stride is divided by after a try. One that ran out of steps was dear, so the next is far more modest. */
const SHORTENING = { found: 1, refuted: 2, open: 4 };

/**
 * An open goal gets this part of the time that is left, and the later ones the rest. A sum gains until the end of its
 * turn. A goal that acts as a rule gains early, and leaves a layout that the later goals must rebuild.
 */
const EARLIER_PART = { ofSum: 0.8, ofLimit: 0.6 };

type Outcome = 'found' | 'refuted' | 'open';

/** Finds an answer, and then improves it goal by goal, until it is proven best or the budget ends. */
export class LexicographicSearch {
  constructor(
    private readonly incumbent: Incumbent,
    private readonly clock: Clock,
    private readonly random: Random,
    private readonly onFirstAnswer: () => void = () => {},
    private readonly strategies: readonly StrategyEntry<Task>[] = STRATEGIES,
  ) {}

  async run(end: number = this.clock.end): Promise<void> {
    const { incumbent, clock } = this;
    if (!incumbent.best && !incumbent.isInfeasible) await this.findAny(end);
    await clock.prepare(incumbent.findBounds());
    if (incumbent.best) this.onFirstAnswer();
    const isOpen = (goal: number): boolean => !incumbent.isClosed(goal);
    const goals = [...incumbent.objectives.keys()];
    while (incumbent.best && goals.some(isOpen) && clock.reading < end) {
      for (const goal of goals) {
        if (!isOpen(goal) || clock.reading >= end) continue;
        const objective = incumbent.objectives[goal];
        const part = 'term' in objective ? EARLIER_PART.ofSum : EARLIER_PART.ofLimit;
        const until = clock.endOfShare(goals.slice(goal + 1).some(isOpen) ? 1 / part : 1, end);
        await ('term' in objective
          ? this.lower(goal, objective, until)
          : this.tighten(goal, objective, until));
      }
    }
  }

  async findAny(end: number = this.clock.end): Promise<void> {
    const { incumbent, random } = this;
    const { model, objectives } = incumbent;
    const [first] = objectives;
    const amounts = first?.amounts
      ? perUnit(model.plan, first.amounts)
      : leadingAmounts({ model, focus: undefined, held: [] });
    // The heaviest block is lightest among many blocks; for most other goals, few are as good a start as any.
    const count = first?.combine === 'max' ? model.slots : model.counts[0];
    const packs = first?.packs === true && model.limits.every(({ min }) => min[0] <= 0);
    const start = await this.clock.prepare(
      greedyLayout(model, countUpTo(model, count), amounts, packs, random),
    );
    if (!start || incumbent.offer(start)) return;
    if (incumbent.best) return;
    const outcome = await this.attempt(0, model, undefined, end, Infinity, start);
    if (outcome === 'refuted') incumbent.isInfeasible = true;
  }

  private async lower(goal: number, focus: SumObjective, until: number): Promise<void> {
    const { incumbent, clock } = this;

    // The attempt ends early if it chances on a better value of an earlier goal.
    while (!incumbent.isClosed(goal) && clock.reading < until) {
      const outcome = await this.attempt(goal, incumbent.modelFor(goal), focus, until, Infinity);
      if (outcome === 'refuted') incumbent.raise(goal, incumbent.cutoff(goal));
      if (clock.needsPause) await clock.pause();
    }
  }

  /** Aims at the bound first. A miss shortens the stride, and only the least stride is tried without end. */
  private async tighten(goal: number, objective: LimitObjective, until: number): Promise<void> {
    const { incumbent, clock } = this;
    let stride = Infinity;
    while (!incumbent.isClosed(goal) && clock.reading < until) {
      const cutoff = Math.ceil(incumbent.cutoff(goal));
      stride = Math.min(stride, Math.ceil(cutoff - incumbent.bound(goal)));
      const { model } = narrowed(objective.within(incumbent.modelFor(goal), cutoff - stride));
      const allowance = stride > 1 ? BOLD.stepsAUnit * Math.min(model.units, BOLD.mostUnits) : Infinity;
      const outcome =
        model.counts.length === 0 ? 'refuted' : await this.attempt(goal, model, undefined, until, allowance);
      if (outcome === 'refuted') incumbent.raise(goal, cutoff - stride + 1);
      stride = Math.ceil(stride / SHORTENING[outcome]);
      clock.steps += model.units;
      if (clock.needsPause) await clock.pause();
    }
  }

  /** Runs every strategy that suits the task, in turns. */
  private async attempt(
    goal: number,
    model: Model,
    focus: SumObjective | undefined,
    until: number,
    allowance: number,
    start?: Int32Array,
  ): Promise<Outcome> {
    const { incumbent, clock, random } = this;
    const { objectives, best: before } = incumbent;
    const lastStep = clock.steps + allowance;
    let hint = start;
    // The better answer may be another thread's.
    const hasGained = (goals: number): boolean => {
      const { best } = incumbent;
      if (!best || !before) return best !== before;
      return best !== before && incumbent.firstDifference(before.costs) < goals;
    };
    const task: Task = {
      model,
      focus,
      objectives,
      random,
      place: clock.company?.place,
      held: incumbent.heldBefore(goal),
      start: () => hint ?? incumbent.best?.slotOf,
      cutoff: () => (focus ? incumbent.cutoff(goal) : Infinity),
      bound: () => (focus ? incumbent.bound(goal) : -Infinity),
      offer(slotOf) {
        clock.steps += model.plan.n;
        const loss = incumbent.lossOf(slotOf);
        const isBest = loss === undefined;
        if (isBest) clock.credit('improvement');
        // Under earlier goals, even an answer that keeps them may have paid too much for that.
        else if (loss < 0 || (goal > 0 && loss <= goal)) clock.trust ??= 'lost';
        hint = isBest || focus ? undefined : slotOf.slice();
        return isBest;
      },
      raise(bound) {
        // It would hold only for the earlier goals' old values.
        if (before && hasGained(goal)) return;
        if (bound > incumbent.bound(goal)) clock.credit('bound');
        incumbent.raise(goal, bound);
      },
      explain(reason) {
        incumbent.reason = reason;
      },
      stepsLeft: () => Math.min(clock.stepsUntil(until), lastStep - clock.steps),
      startTiming() {
        const { reading, steps } = clock;
        return () =>
          Math.max((clock.reading - reading) / (until - reading), (clock.steps - steps) / (lastStep - steps));
      },
      isOver: () => clock.reading >= until || clock.steps >= lastStep,
    };

    const strategies = strategiesFor(this.strategies, task);
    const isMet = (): boolean =>
      hasGained(focus ? goal : goal + 1) || (before ? incumbent.isClosed(goal) : incumbent.isInfeasible);
    const isRefuted = await takeTurns(clock, strategies, () => isMet() || task.isOver());
    return isMet() ? 'found' : isRefuted ? 'refuted' : 'open';
  }
}
