// Cuts one sorted measure into runs, which is exact where counts and sizes are the only rules.

import { isRange } from '../../base/numbers.js';
import type { Task } from '../answers/task.js';
import type { Cutting, SortedRuns } from '../bounds/runs.js';
import { bestRuns } from '../bounds/runs.js';
import { cutStatesOf, hasFewCutStates } from '../cuts/states.js';
import { inSteps } from '../engine/clock.js';
import type { Method } from '../engine/turns.js';
import type { Model } from '../model/model.js';
import { sizeRange } from '../model/model.js';

/** A run's spread takes about this part of a step. */
const RUN_STEPS = 1 / 4;
/** With more sizes than this in one range, halving is quicker than trying each. */
const FEW_SIZES = 32;

export const sortedRuns: Method<Task> = {
  suits: ({ focus, model }) => focus?.runs !== undefined && hasFewCutStates(model),
  *run(task) {
    const { model, focus } = task;
    const { plan, shapes, counts } = model;
    const runs = focus?.runs?.() as SortedRuns;
    const [least, most] = sizeRange(model);
    const hasGaps = plan.sizeRule.kind === 'sizes' && !isRange(plan.sizeRule.sizes);
    const isWide = !shapes && !hasGaps && plan.rules.blockCount && most - least > FEW_SIZES;
    const cutting = yield* isWide ? bestRuns(runs, counts, [least, most]) : bestOverStates(runs, model);
    if (!cutting) return false;
    const blocks = cutting.sizes.flatMap((size, block) => new Array<number>(size).fill(block));
    const slotOf = new Int32Array(model.units);
    for (const [place, position] of runs.order.entries()) slotOf[plan.unitOf[position]] = blocks[place];
    if (cutting.sizes.length <= model.slots) task.offer(slotOf);
    task.raise(Math.min(cutting.cost - runs.doubt, task.cutoff()));
    return false;
  },
};

/** The recurrence over cut points, for any sizes and shapes. */
function* bestOverStates(runs: SortedRuns, model: Model): Generator<number, Cutting | undefined> {
  const { n } = model.plan;
  const states = yield* inSteps(cutStatesOf(model, 1), 1);
  const least = new Float64Array(states.count).fill(Infinity);
  const [before, lastSize] = [new Int32Array(states.count), new Uint16Array(states.count)];
  for (const first of states.firsts) least[first] = 0;
  for (let start = 0; start < n; start++) {
    let looks = 1;
    for (const { from, sizes, base } of states.fansAt(start)) {
      for (let i = 0; least[from] < Infinity && start + sizes[i] <= n; i++, looks++) {
        const [to, cost] = [base + start + sizes[i], least[from] + runs.spread(start, start + sizes[i])];
        if (cost < least[to]) [least[to], before[to], lastSize[to]] = [cost, from, sizes[i]];
      }
      looks++;
    }
    yield looks * RUN_STEPS;
  }
  const final = states.finals.reduce((best, each) => (least[each] < least[best] ? each : best));
  if (least[final] === Infinity) return undefined;
  const sizes: number[] = [];
  for (let state = final, left = n; left > 0; left -= lastSize[state], state = before[state])
    sizes.push(lastSize[state]);
  return { cost: least[final], sizes: sizes.reverse() };
}
