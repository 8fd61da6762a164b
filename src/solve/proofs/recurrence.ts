import { range, sum } from '../../base/numbers.js';
import type { Graph } from '../../counting/subsets/graph.js';
import { toGraph } from '../../counting/subsets/graph.js';
import type { ItemSet } from '../../counting/subsets/item-sets.js';
import { blockTest, membersOf } from '../../counting/subsets/item-sets.js';
import { Recurrence } from '../../counting/subsets/recurrence.js';
import type { Task } from '../answers/task.js';
import { onceEach } from '../engine/once.js';
import type { Method, Work } from '../engine/turns.js';
import { totalAt } from '../model/blocks.js';
import type { Model } from '../model/model.js';

const MOST_ITEMS = 24;
const MOST_BYTES = 300 * 2 ** 20;
/** A split is about this part of a step, and costing a block this many steps. */
const SPLIT_STEPS = 1 / 8;
const BLOCK_STEPS = 6;

/** Unwinds the recurrence between turns. Its tables keep all that it has worked out. */
class Interruption extends Error {}

/** The subset recurrence of `best`, where it fits the budget. Its least cost is a bound, which is a proof once the checker passes its partition. */
export const recurrence: Method<Task> = {
  suits({ model, stepsLeft }) {
    if (model.groups || model.plan.n > MOST_ITEMS) return false;
    const bytes = 8 * (2 ** model.plan.n + sum(graphOf(model).tableLengths));
    return bytes <= MOST_BYTES && recurrenceSteps(model) <= stepsLeft();
  },
  run: (task) => recur(task, graphOf(task.model)),
};

const graphOf = onceEach(({ plan, counts }: Model) =>
  toGraph({ ...plan, blockCounts: counts, rules: { ...plan.rules, blockCount: [...counts] } }),
);

export function recurrenceSteps(model: Model): number {
  return graphOf(model).steps * SPLIT_STEPS + 2 ** model.plan.n / 16;
}

function* recur(task: Task, graph: Graph): Work {
  const { model, focus, objectives } = task;
  const { plan, limits, counts } = model;
  const positions = range(0, plan.n - 1);
  const obeysPlan = blockTest(plan);
  const forbidding = objectives.filter((objective) => objective !== focus && objective.mayForbid);
  const isWithin = (block: ItemSet): boolean => {
    const units = [...new Set(membersOf(block, plan.unitOf))];
    return limits.every(({ amounts, max }) => totalAt(units, amounts) <= max[0]);
  };
  // A new turn repeats the splits of the sets that were under way, so turns must be longer than that.
  const turnSteps = Math.max(2e5, Math.min(2 ** plan.n, graph.steps / 64) * SPLIT_STEPS * 4);
  let steps = 0;
  let splits = 0;
  const spend = (more: number): void => {
    steps += more;
    if (steps > turnSteps || task.isOver()) throw new Interruption();
  };
  const subsets = new Recurrence({
    n: plan.n,
    graph,
    algebra: 'min-sum',
    allows: (block) =>
      obeysPlan(block) && (limits.every(({ index }) => index !== undefined) || isWithin(block)),
    weigh(block) {
      spend(BLOCK_STEPS);
      const members = membersOf(block, positions);
      if (forbidding.some((objective) => objective.blockCost(members, counts[0]) === Infinity))
        return Infinity;
      return focus?.blockCost(members, counts[0]) ?? 0;
    },
    onProgress(fraction) {
      const more = fraction * graph.steps - splits;
      splits += more;
      spend(more * SPLIT_STEPS);
    },
  });
  for (;;) {
    try {
      const chosen = subsets.leastBlocks();
      if (!chosen) return true;
      const slotOf = new Int32Array(model.units);
      chosen.forEach(({ block }, slot) => {
        for (const unit of membersOf(block, plan.unitOf)) slotOf[unit] = slot;
      });
      if (focus) task.raise(sum(chosen.map(({ cost }) => cost)));
      task.offer(slotOf);
      return false;
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
    }
    yield steps;
    steps = 0;
  }
}
