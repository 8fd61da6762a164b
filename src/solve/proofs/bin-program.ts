import { sum } from '../../base/numbers.js';
import type { Shape } from '../../rules/size-rule.js';
import { toShape } from '../../rules/size-rule.js';
import type { Task } from '../answers/task.js';
import type { Method } from '../engine/turns.js';
import { LinearProgram } from './highs.js';

/** Larger capacities are scaled down to this, with every amount rounded down, which loses no packing. */
const MOST_CAPACITY = 10_000;
const MOST_KINDS = 400;

/** Gilmore and Gomory's linear program, with a variable for each way to fill a bin. It may show that the slots are too few. */
export const binProgram: Method<Task> = {
  suits: ({ model, focus }) => !focus && model.limits.length > 0,
  async *run({ model }) {
    for (const { amounts, max } of model.limits) {
      yield model.units;
      if (amounts.some((amount) => amount < 0)) continue;
      const capacity = Math.max(...max.subarray(0, model.slots));
      const scaled = (amount: number): number =>
        capacity <= MOST_CAPACITY
          ? amount
          : Number((BigInt(amount) * BigInt(MOST_CAPACITY)) / BigInt(capacity));
      const kinds = toShape([...amounts].map(scaled).filter(Boolean));
      if (
        kinds.length > 0 &&
        kinds.length <= MOST_KINDS &&
        (yield* needsMore(kinds, scaled(capacity), model.counts[model.counts.length - 1]))
      )
        return true;
    }
    return false;
  },
};

/** Adds the filling that the duals value most, until they prove more than `bins`, or the program makes do with them. */
async function* needsMore(kinds: Shape, capacity: number, bins: number): AsyncGenerator<number, boolean> {
  const program = await LinearProgram.create();
  try {
    program.addRows(kinds.map(({ count }) => ({ columns: [], factors: [], min: count, max: Infinity })));
    program.addColumns(
      kinds.map(({ size, count }, kind) => ({
        cost: 1,
        rows: [kind],
        factors: [Math.min(Math.floor(capacity / size), count)],
      })),
    );
    for (;;) {
      const optimum = yield* program.optimise();
      if (!optimum || optimum.value <= bins + 1e-7) break;
      const prices = optimum.rowDual.map((dual) => Math.max(dual, 0));
      const { worth, filling, cells } = bestFilling(kinds, capacity, prices);
      // No bin is worth more than `worth`, whatever the prices are.
      if (sum(kinds.map(({ count }, kind) => count * prices[kind])) > bins * worth * (1 + 1e-9)) return true;
      if (worth < 1 + 1e-7) break;
      const rows = [...filling.keys()].filter((kind) => filling[kind] > 0);
      program.addColumns([{ cost: 1, rows, factors: rows.map((kind) => filling[kind]) }]);
      yield cells / 24;
    }
    return false;
  } finally {
    program.dispose();
  }
}

/** A bounded knapsack, with each kind's copies bundled in powers of two. */
function bestFilling(
  kinds: Shape,
  capacity: number,
  prices: Float64Array,
): { worth: number; filling: number[]; cells: number } {
  const bundles: { kind: number; copies: number; taken: Uint8Array }[] = [];
  const best = new Float64Array(capacity + 1);
  kinds.forEach(({ size, count }, kind) => {
    let left = prices[kind] > 0 ? Math.min(count, Math.floor(capacity / size)) : 0;
    for (let power = 1; left > 0; power *= 2) {
      const copies = Math.min(power, left);
      const [bulk, worth] = [copies * size, copies * prices[kind]];
      const taken = new Uint8Array(capacity + 1);
      for (let room = capacity; room >= bulk; room--) {
        if (best[room - bulk] + worth <= best[room]) continue;
        best[room] = best[room - bulk] + worth;
        taken[room] = 1;
      }
      bundles.push({ kind, copies, taken });
      left -= copies;
    }
  });
  const filling = kinds.map(() => 0);
  let room = capacity;
  for (const { kind, copies, taken } of bundles.toReversed()) {
    if (!taken[room]) continue;
    filling[kind] += copies;
    room -= copies * kinds[kind].size;
  }
  return { worth: best[capacity], filling, cells: bundles.length * capacity };
}
