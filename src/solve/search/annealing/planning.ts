// How long and how hot each run of annealing is.
import type { Task } from '../../answers/task.js';
import { sizeRange } from '../../model/model.js';
import type { Heat, Run } from './cooling.js';
import { between } from './steering.js';

const RUNS = {
  /** How many of as many tries as there are units go uphill, at the start of a run and at its end. Few units get a lower rate. */
  firstRises: 1,
  lastRises: 0.012,
  mostRate: 0.05,
  /** A sum of squares gains most in the cold, where its last small errors are traded away. */
  lastSquaredRises: 0.004,
  /** The first run only descends. The second has this many steps a unit, and each later one is longer by `growth`. */
  firstSteps: 100,
  growth: 3,
  /** Where only a new start changes the number of blocks, starts must be many. */
  restartingGrowth: 1.2,
  /** A run takes all the steps that are left, once the next two would. One long run does better than two. */
  runsAhead: 1.8,
  /** It does so sooner where short runs have little hope of ending the search, since the focus has no 0 to reach. */
  hopelessRunsAhead: 2.6,

  /**
   * Where the provers of a sum over slots have a bound within this part of the best, the next gain may end the search. A long
   * run would give it only at its end, so runs then stop growing, at `nearSteps` a unit, and all but one in `runsAWarmOne` stay cold.
   */
  near: 0.25,
  nearSteps: 4000,
  nearCeiling: 0.3,
  runsAWarmOne: 3,
};

/**
 * Every other thread spends all its steps on one run, from the best answer so far, and skips the hottest part of the
 * cooling so as to keep some of that answer. These are the parts that they skip, since no one part suits every problem.
 */
const SKIPPED_BY_HELPERS = [0.3, 0.55, 0.15, 0.42];

/** Clusters of any size take shape at a far higher rate than blocks of set sizes do. */
const CLUSTERING: Heat = { first: 0.2, last: 0.01 };

/** Whether the goal, and not the rules, says how many blocks there are and how large. */
export function isClustering({ model, focus }: Task): boolean {
  return (
    focus?.affinities !== undefined &&
    !model.groups &&
    sizeRange(model)[0] === 1 &&
    model.slots > model.units / 2
  );
}

export function heatFor(task: Task): Heat {
  if (isClustering(task)) return CLUSTERING;
  const first = Math.min(RUNS.firstRises / task.model.units, RUNS.mostRate);
  const lastRises = task.focus?.isSquared && !task.focus.gathers ? RUNS.lastSquaredRises : RUNS.lastRises;
  return { first, last: (first * lastRises) / RUNS.firstRises };
}

export interface RunPlan extends Pick<Run, 'steps' | 'fillsTask'> {
  /** For the task itself, or for one on merged units. */
  heatOn(own: Task): Heat;
}

/** Plans each run once the one before has ended. `part` tells the fraction of the task's steps that the runs can expect. */
export function* plannedRuns(task: Task, part: () => number): Generator<RunPlan, never> {
  const { model, place = 0, focus, objectives } = task;
  const restarts = model.counts.length > 1 && (model.shapes || sizeRange(model)[0] > 1) && !model.groups;
  const growth = restarts ? RUNS.restartingGrowth : RUNS.growth;
  // An earlier goal is best met soon, so as to leave its time to the later ones, and short runs do that.
  const refines = place % 2 === 1 && focus !== undefined && focus === objectives.at(-1) && !restarts;
  const skipped = refines ? SKIPPED_BY_HELPERS[(place >> 1) % SKIPPED_BY_HELPERS.length] : 0;
  const isHopeful = !focus || focus.isNeverNegative || isClustering(task);
  const lastRunAt = growth ** (isHopeful ? RUNS.runsAhead : RUNS.hopelessRunsAhead);

  for (let run = 0, steps = 0; ; run++) {
    const left = task.stepsLeft() * part();
    const isNear = focus?.slotCosts && task.cutoff() - task.bound() < RUNS.near * Math.abs(task.cutoff());
    if (isNear) steps = Math.min(steps, RUNS.nearSteps * model.units);
    const fillsTask = refines || left < (isNear ? 1 : lastRunAt) * steps;
    if (fillsTask) steps = left;
    const ceiling = isNear && run % RUNS.runsAWarmOne > 0 ? RUNS.nearCeiling : 1;
    const heatOn = (own: Task): Heat => {
      const { first, last } = heatFor(own);
      return { first: between(first, last, skipped), last, ceiling };
    };
    yield { steps, fillsTask, heatOn };
    steps = Math.max(steps * growth, RUNS.firstSteps * model.units);
  }
}
