import type { Task } from '../answers/task.js';
import { leadingAmounts } from '../answers/task.js';
import type { Method, Work } from '../engine/turns.js';
import { annealed } from './annealing/cooling.js';
import { keptBonds, knotted } from './annealing/knots.js';
import { plannedRuns } from './annealing/planning.js';
import { greedyLayout, keptOf } from './greedy.js';
import { chosenLayout } from './starts/chosen.js';

/** A focus that cannot be met may do better by cutting a knot, so one run in this many leaves them loose. */
const RUNS_A_LOOSE_ONE = 3;

/** The local search that serves every task: runs of simulated annealing, each longer than the last. */
export const annealing: Method<Task> = { run: runs };

function* runs(task: Task, part: () => number): Work {
  const amounts = leadingAmounts(task);
  const plans = plannedRuns(task, part);
  let [knots, tiedBonds] = [knotted(task, []), ''];
  for (let run = 0; ; run++) {
    const [slotOf, count] = yield* startOf(task, amounts, run);
    const bonds = keptBonds(task, slotOf);
    if (bonds.length > 0 && String(bonds) !== tiedBonds)
      [knots, tiedBonds] = [knotted(task, bonds), String(bonds)];
    const { steps, fillsTask, heatOn } = plans.next().value;
    const tied = fillsTask || (run + 1) % RUNS_A_LOOSE_ONE > 0 ? knots : undefined;
    const own = tied?.task ?? task;
    yield* annealed(own, {
      start: tied?.coarse(slotOf) ?? slotOf,
      count,
      steps,
      heat: heatOn(own),
      fillsTask,
    });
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
