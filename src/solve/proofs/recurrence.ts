import { ascending, sum } from '../../base/numbers.js';
import { toGraph } from '../../counting/subsets/graph.js';
import type { ItemSet } from '../../counting/subsets/item-sets.js';
import { blockTest, membersOf } from '../../counting/subsets/item-sets.js';
import { Recurrence } from '../../counting/subsets/recurrence.js';
import { toPlan } from '../../rules/plan.js';
import type { Task } from '../answers/task.js';
import { onceEach } from '../engine/once.js';
import type { Method, Work } from '../engine/turns.js';
import { totalAt } from '../model/blocks.js';
import type { Model } from '../model/model.js';
import { Part } from '../model/part.js';
import { rulesAmong } from '../rules/list.js';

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
    const bytes = 8 * (2 ** model.plan.n + sum(subsetsOf(model).graph.tableLengths));
    return bytes <= MOST_BYTES && recurrenceSteps(model) <= stepsLeft();
  },
  run: recur,
};

/** The recurrence breaks ties by position, so it gets the items in the order of the model's units. */
const subsetsOf = onceEach(({ plan, counts }: Model) => {
  const part = new Part(
    plan.units.flatMap(({ members }) => members),
    plan.n,
  );
  const own = toPlan(plan.n, rulesAmong(plan.rules, part));
  return {
    part,
    own,
    graph: toGraph({ ...own, blockCounts: counts, rules: { ...own.rules, blockCount: [...counts] } }),
  };
});

export function recurrenceSteps(model: Model): number {
  return subsetsOf(model).graph.steps * SPLIT_STEPS + 2 ** model.plan.n / 16;
}

function* recur(task: Task): Work {
  const { model, focus, objectives } = task;
  const { plan, limits, counts } = model;
  const { part, own, graph } = subsetsOf(model);
  const unitOf = part.pick(plan.unitOf);
  const obeysPlan = blockTest(own);
  const forbidding = objectives.filter((objective) => objective !== focus && objective.mayForbid);
  const isWithin = (block: ItemSet): boolean => {
    const units = [...new Set(membersOf(block, unitOf))];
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
      const members = membersOf(block, part.positions).sort(ascending);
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
        for (const unit of membersOf(block, unitOf)) slotOf[unit] = slot;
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
