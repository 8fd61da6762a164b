import { range, sum } from '../../../base/numbers.js';
import type { Shape } from '../../../rules/size-rule.js';
import { toShape } from '../../../rules/size-rule.js';
import { evenShares, leastOverShapes, leastSpread } from '../../bounds/spreading.js';
import type { Categories } from '../../costs/categories.js';
import type { Model } from '../../model/model.js';

/** Tables are improved for about this many looks at a cell, or 40 ms. Past that, each category is bounded by itself. */
const MOST_LOOKS = 6e5;

/** What it costs that a block of this `size` has `count` of a category with this `total`. */
export type CellCost = (total: number, size: number, count: number) => number;
type CostAt = (row: number, column: number, count: number) => number;

/**
 * The best table of counts, with a row for each size and a column for each category: the optimum, where no other
 * rule interferes. Costs are convex, so a table is best once no cycle of +1 and -1 through its cells gains.
 */
export function mixBound(model: Model, { n, totals }: Categories, cell: CellCost): number {
  const alike = toShape(totals);
  let looks = 0;
  const byTable = (shape: Shape): number | undefined => {
    const costAt: CostAt = (row, column, count) =>
      evenShares(count, shape[row].count, (share) => cell(totals[column], shape[row].size, share));
    const looksACycle = shape.length * totals.length * (shape.length + 4);
    if (shape.length === 1 || looks + looksACycle * totals.length > MOST_LOOKS) return undefined;
    const table = roundedTable(
      shape.map(({ size, count }) => size * count),
      totals,
    );
    do looks += looksACycle;
    while (looks <= MOST_LOOKS && improveByCycle(table, costAt));
    if (looks > MOST_LOOKS) return undefined;
    return sum(table.flatMap((counts, row) => counts.map((count, column) => costAt(row, column, count))));
  };
  const byCategory = (shape: Shape): number => {
    const least = (total: number): number =>
      leastSpread(
        shape,
        total,
        (size) => (total * size) / n,
        (size, count) => cell(total, size, count),
      );
    return sum(alike.map(({ size: total, count }) => count * least(total)));
  };
  return Math.max(
    0,
    leastOverShapes(model, (shape) => byTable(shape) ?? byCategory(shape), alike.length / 8),
  );
}

/** Whole numbers with these row and column sums, each close to its share. */
function roundedTable(rows: readonly number[], columns: readonly number[]): number[][] {
  const n = sum(rows);
  const table = rows.map((row) => columns.map((column) => Math.floor((row * column) / n)));
  const missing = columns.map((column, i) => column - sum(table.map((counts) => counts[i])));
  table.forEach((counts, row) => {
    for (let left = rows[row] - sum(counts); left > 0; left--) {
      const column = missing.indexOf(Math.max(...missing));
      counts[column]++;
      missing[column]--;
    }
  });
  return table;
}

/** Bellman–Ford on the rows. An edge moves one count to another row, in the column where that costs least. */
function improveByCycle(table: number[][], costAt: CostAt): boolean {
  const rows = range(0, table.length - 1);
  const [ups, downs] = [1, -1].map((step) =>
    table.map((counts, row) =>
      counts.map((count, column) =>
        count + step < 0 ? Infinity : costAt(row, column, count + step) - costAt(row, column, count),
      ),
    ),
  );
  const edges = rows.flatMap((from) =>
    rows.toSpliced(from, 1).map((to) => {
      const costs = downs[from].map((down, column) => down + ups[to][column]);
      const cost = Math.min(...costs);
      return { from, to, cost, column: costs.indexOf(cost) };
    }),
  );
  const distance = rows.map(() => 0);
  const into: typeof edges = [];
  let relaxed = 0;
  for (let pass = 0; pass < rows.length && relaxed >= 0; pass++) {
    relaxed = -1;
    for (const edge of edges) {
      if (distance[edge.from] + edge.cost < distance[edge.to])
        [distance[edge.to], into[edge.to], relaxed] = [distance[edge.from] + edge.cost, edge, edge.to];
    }
  }
  if (relaxed < 0) return false;
  for (const _ of rows) relaxed = into[relaxed].from;
  let row = relaxed;
  do {
    const { from, to, column } = into[row];
    table[from][column]--;
    table[to][column]++;
    row = from;
  } while (row !== relaxed);
  return true;
}
