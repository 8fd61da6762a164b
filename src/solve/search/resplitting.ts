// Merges two blocks and splits them again in the best of all ways, which no chain of good single moves may reach.

import type { Task } from '../answers/task.js';
import { followed } from '../answers/task.js';
import type { Method, Work } from '../engine/turns.js';
import { hasFreeSizes } from '../model/model.js';

/** Of the two blocks, this many units may change sides. */
const FREED = 14;
/** With more units, single swaps have enough amounts to choose from. */
const MOST_UNITS = 400;
/** After this many fruitless splits for each block, the present one is given up for the next best. */
const PATIENCE = 4;
const STEPS_A_TURN = 1024;

/** For totals that should come out just right, where sizes leave every split open. */
export const resplitting: Method<Task> = {
  suits: ({ model, focus }) =>
    focus?.isSquared === true &&
    !focus.gathers &&
    hasFreeSizes(model) &&
    FREED < model.units &&
    model.units <= MOST_UNITS,
  run: resplit,
};

function* resplit(task: Task): Work {
  const { model, random } = task;
  const start = task.start();
  const { layout, rules, held, focus: term } = followed(task, model.slots);
  if (!term || !start || start.some((slot) => slot >= model.slots)) return false;
  const caps = [...rules.map((rule) => ({ term: rule, cap: 0 })), ...held];
  for (const [unit, slot] of start.entries()) layout.move(unit, slot);
  const steps = caps.reduce((all, each) => all + (each.term.steps ?? 1), term.steps ?? 1);
  const turn = Math.max(STEPS_A_TURN >> Math.log2(steps), 1);
  for (let stalled = 0; layout.used > 1; ) {
    const [left, right] = random.shuffled([...layout.order.subarray(0, layout.used)]);
    // One unit stays on each side, so neither block can end up empty.
    const loose = [left, right].flatMap((slot) => random.shuffled([...layout.members[slot]]).slice(1));
    const freed = random.shuffled(loose.filter((unit) => model.pinned[unit] < 0)).slice(0, FREED);
    const flip = (unit: number): void => layout.move(unit, left + right - layout.slotOf[unit]);
    const before = term.total();

    let [cost, least, best, split] = [before, stalled > PATIENCE * layout.used ? Infinity : before, 0, 0];
    // In Gray order, each split is one move from the last.
    for (let count = 1; count < 2 ** freed.length; count++) {
      const bit = 31 - Math.clz32(count & -count);
      const from = layout.slotOf[freed[bit]];
      cost += term.change(freed[bit], model.units, from, left + right - from);
      flip(freed[bit]);
      split ^= 1 << bit;
      if (cost <= least && caps.every((each) => each.term.total() <= each.cap)) [least, best] = [cost, split];
      if (count % turn === 0) yield turn * steps;
    }
    for (const [bit, unit] of freed.entries()) if (((split ^ best) >> bit) & 1) flip(unit);
    stalled = least === before ? stalled + 1 : 0;
    if (term.total() < task.cutoff()) task.offer(layout.slotOf.slice());
    yield model.units;
  }
  return false;
}
