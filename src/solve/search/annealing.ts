import type { Task } from '../answers/task.js';
import { leadingAmounts } from '../answers/task.js';
import type { Method, Work } from '../engine/turns.js';
import { sizeRange } from '../model/model.js';
import type { Heat } from './annealing/cooling.js';
import { annealed } from './annealing/cooling.js';
import { keptBonds, knotted } from './annealing/knots.js';
import { greedyLayout, keptOf } from './greedy.js';
import { chosenLayout } from './starts/chosen.js';

const RUNS = {
  /** How many of as many tries as there are units go uphill, at the start of a run and at its end. Few units get a lower rate. */
  firstRises: 1,
  lastRises: 0.012,
  mostRate: 0.05,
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
   * run would give it only at its end, so runs then stop growing, at `nearSteps` a unit, and two of three stay cold.
   */
  near: 0.25,
  nearSteps: 4000,
  nearCeiling: 0.3,
  /** A focus that cannot be met may do better by cutting a knot, so one run in this many leaves them loose. */
  runsALooseOne: 3,
};

/**
 * Every other thread spends all its steps on one run, from the best answer so far, and skips the hottest part of the
 * cooling so as to keep some of that answer. These are the parts that they skip, since no one part suits every problem.
 */
const SKIPPED_BY_HELPERS = [0.3, 0.55, 0.15, 0.42];

/** Clusters of any size take shape at a far higher rate than blocks of set sizes do. */
const CLUSTERING: Heat = { first: 0.15, last: 0.007 };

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
  return { first, last: (first * RUNS.lastRises) / RUNS.firstRises };
}

function coolerBy(skipped: number, { first, last }: Heat): Heat {
  return { first: first * (last / first) ** skipped, last };
}

/** The local search that serves every task: runs of simulated annealing, each longer than the last. */
export const annealing: Method<Task> = { run: runs };

function* runs(task: Task, part: () => number): Work {
  const { model } = task;
  const amounts = leadingAmounts(task);
  const growth =
    model.counts.length > 1 && (model.shapes || sizeRange(model)[0] > 1) && !model.groups
      ? RUNS.restartingGrowth
      : RUNS.growth;
  const { place = 0, focus, objectives } = task;
  // An earlier goal is best met soon, so as to leave its time to the later ones, and short runs do that.
  const refines =
    place % 2 === 1 && focus !== undefined && focus === objectives.at(-1) && growth === RUNS.growth;
  const skipped = refines ? SKIPPED_BY_HELPERS[(place >> 1) % SKIPPED_BY_HELPERS.length] : 0;
  const runsAhead =
    !task.focus || task.focus.isNeverNegative || isClustering(task) ? RUNS.runsAhead : RUNS.hopelessRunsAhead;

  let knots = knotted(task, []);
  for (let run = 0, steps = 0; ; run++) {
    const [slotOf, count] = yield* startOf(task, amounts, run);
    const bonds = keptBonds(task, slotOf);
    if (bonds.length > 0) knots = knotted(task, bonds);
    const left = task.stepsLeft() * part();
    const isNear = focus?.slotCosts && task.cutoff() - task.bound() < RUNS.near * Math.abs(task.cutoff());
    if (isNear) steps = Math.min(steps, RUNS.nearSteps * model.units);
    const fillsTask = refines || left < (isNear ? 1 : growth ** runsAhead) * steps;
    if (fillsTask) steps = left;
    const tied = fillsTask || (run + 1) % RUNS.runsALooseOne > 0 ? knots : undefined;
    const own = tied?.task ?? task;
    yield* annealed(own, {
      start: tied?.coarse(slotOf) ?? slotOf,
      count,
      steps,
      heat: { ...coolerBy(skipped, heatFor(own)), ceiling: isNear && run % 3 > 0 ? RUNS.nearCeiling : 1 },
      fillsTask,
    });
    steps = Math.max(steps * growth, RUNS.firstSteps * model.units);
  }
}

/** The task's own start, or in every other run, where there is a choice, a new layout with other groups or another number of blocks. */
function* startOf(
  task: Task,
  amounts: Float64Array,
  run: number,
): Generator<number, [slotOf: Int32Array, count: number]> {
  const { model, random } = task;
  const { counts } = model;
  const start = task.start();
  const used = new Set(start).size;
  const place = Math.max(
    counts.findLastIndex((count) => count <= used),
    0,
  );
  const costs = task.focus?.slotCosts;
  const choosesSlots = counts[counts.length - 1] < model.slots && model.exempt < 0;
  if (costs && choosesSlots && run % 2 === 1)
    return [yield* chosenLayout(model, costs, counts[place], random), counts[place]];
  if (start && (run % 2 === 0 || (counts.length === 1 && task.focus)))
    return [keptOf(model, start, amounts), counts[place]];
  const reach = Math.ceil(counts.length ** random.fraction());
  const count = counts[Math.min(Math.max(place + random.below(2 * reach + 1) - reach, 0), counts.length - 1)];
  return [yield* greedyLayout(model, count, amounts, false, random), count];
}
