// Any prices on the units split a partition's cost into a bound, and an excess for each of its blocks that is never negative.

import { range, sum } from '../../../base/numbers.js';
import { LinearProgram } from '../highs.js';
import type { ListedBlocks } from './listed-blocks.js';
import { blocksWhere } from './listed-blocks.js';

/** A row that no choice of blocks meets is broken at this many times the dearest block, so the program always has an optimum. */
const BREACH_COST = 4;
/** A block joins the program if it would gain this part of the dearest one. */
const LEAST_GAIN = 1e-7;
/** The rounding of a bound, or of a sum of excesses, is far less than this part of the numbers in it. */
const DOUBT = 1e-12;
/** After all blocks have been priced, about this many of the cheapest are priced alone until none of them gains. */
const POOL = 10_000;
const STEPS_A_UNIT_PRICED = 1 / 16;

/** A choice among some of the listed blocks: each unit in one, `count` that are not empty, and `needs[kind]` of each kind. */
export interface BlockChoice {
  readonly list: ListedBlocks;
  readonly count: number;
  readonly needs: readonly number[];
  readonly blocks: Int32Array;
}

/** A choice costs at least `bound` and the excesses of its blocks. */
export interface Priced {
  readonly bound: number;
  readonly excesses: Float64Array;
}

/** The rows are the units, then the kinds, and then the count. */
function rowsOf({ list }: BlockChoice, block: number): number[] {
  const units = list.unitsOf(block);
  const last = list.model.units + list.kinds.length;
  return [...units, list.model.units + list.kindOf[block], ...(units.length > 0 ? [last] : [])];
}

/** Writes what each block costs past the prices of its rows. */
function charge(
  { list, blocks }: BlockChoice,
  costs: Float64Array,
  prices: Float64Array,
  into: Float64Array,
): void {
  const { starts, units, kindOf, model } = list;
  for (let at = 0; at < blocks.length; at++) {
    const block = blocks[at];
    let paid =
      prices[model.units + kindOf[block]] +
      (starts[block] < starts[block + 1] ? prices[prices.length - 1] : 0);
    for (let i = starts[block]; i < starts[block + 1]; i++) paid += prices[units[i]];
    into[block] = costs[block] - paid;
  }
}

/** For each unit and each kind, its block that would gain most. */
function mostGaining({ list, blocks }: BlockChoice, charged: Float64Array, least: number): number[] {
  const { starts, units, kindOf, model } = list;
  const gains = new Float64Array(model.units + list.kinds.length).fill(-least);
  const best = new Int32Array(gains.length).fill(-1);
  const consider = (row: number, block: number): void => {
    if (charged[block] >= gains[row]) return;
    gains[row] = charged[block];
    best[row] = block;
  };
  for (let at = 0; at < blocks.length; at++) {
    const block = blocks[at];
    if (charged[block] >= -least) continue;
    consider(model.units + kindOf[block], block);
    for (let i = starts[block]; i < starts[block + 1]; i++) consider(units[i], block);
  }
  return [...new Set(best)].filter((block) => block >= 0);
}

/** About `POOL` blocks, by the cost that a sample shows to leave so many. */
function cheapest(blocks: Int32Array, charged: Float64Array): Int32Array {
  const stride = 97;
  const sample = Float64Array.from(
    { length: blocks.length / stride },
    (_, i) => charged[blocks[i * stride]],
  ).sort();
  const dearest = sample[Math.floor(POOL / stride)];
  return blocksWhere(blocks, (block) => charged[block] <= dearest);
}

/** The best prices are the duals of the linear program, which takes blocks in as they gain. Without HiGHS all are 0. */
async function* bestPrices(
  choice: BlockChoice,
  costs: Float64Array,
  totals: readonly number[],
): AsyncGenerator<number, Float64Array> {
  const { list, blocks } = choice;
  let scale = 0;
  for (let at = 0; at < blocks.length; at++) scale = Math.max(scale, Math.abs(costs[blocks[at]]));
  scale ||= 1;
  const charged = new Float64Array(costs.length);
  const taken = new Set<number>();
  let prices: Float64Array = new Float64Array(totals.length);
  function* gainingOf(some: Int32Array): Generator<number, number[]> {
    charge({ ...choice, blocks: some }, costs, prices, charged);
    yield (2 * STEPS_A_UNIT_PRICED * some.length * list.units.length) / list.length;
    return mostGaining({ ...choice, blocks: some }, charged, LEAST_GAIN * scale).filter(
      (block) => !taken.has(block),
    );
  }
  const program = await LinearProgram.create();
  try {
    program.addRows(totals.map((total) => ({ columns: [], factors: [], min: total, max: total })));
    program.addColumns(
      range(0, totals.length - 1).flatMap((row) =>
        [1, -1].map((sign) => ({ cost: BREACH_COST, rows: [row], factors: [sign] })),
      ),
    );
    for (let pool = blocks; ; ) {
      const optimum = yield* program.optimise();
      if (!optimum) return prices;
      prices = optimum.rowDual.map((dual) => dual * scale);
      let gaining = yield* gainingOf(pool);
      if (gaining.length === 0 && pool !== blocks) [gaining, pool] = [yield* gainingOf(blocks), blocks];
      if (gaining.length === 0) return prices;
      if (pool === blocks && pool.length > 2 * POOL) pool = cheapest(blocks, charged);
      for (const block of gaining) taken.add(block);
      program.addColumns(
        gaining.map((block) => {
          const rows = rowsOf(choice, block);
          return { cost: costs[block] / scale, rows, factors: rows.map(() => 1) };
        }),
      );
    }
  } finally {
    program.dispose();
  }
}

/** The costs of the choice's blocks must be finite. */
export async function* priced(choice: BlockChoice, costs: Float64Array): AsyncGenerator<number, Priced> {
  const { list, blocks, needs, count } = choice;
  const { units } = list.model;
  const totals = [...new Array<number>(units).fill(1), ...needs, count];
  const prices = yield* bestPrices(choice, costs, totals);
  const excesses = new Float64Array(costs.length);
  // Each kind's price is what its cheapest block leaves, so that nothing rests on the program's tolerances.
  prices.fill(0, units, -1);
  charge(choice, costs, prices, excesses);
  prices.fill(Infinity, units, -1);
  for (const block of blocks) {
    const row = units + list.kindOf[block];
    prices[row] = Math.min(prices[row], excesses[block]);
  }
  if (prices.includes(Infinity)) return { bound: Infinity, excesses };
  for (const block of blocks)
    excesses[block] = (excesses[block] - prices[units + list.kindOf[block]]) * (1 - DOUBT);
  const paid = prices.map((price, row) => price * totals[row]);
  return { bound: sum(paid) - DOUBT * totals.length * sum(paid.map(Math.abs)), excesses };
}
