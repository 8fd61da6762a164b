import { sum } from '../../base/numbers.js';
import type { Shape } from '../../rules/size-rule.js';
import { toShape } from '../../rules/size-rule.js';
import type { Layout, Term } from '../layout.js';
import { emptyLoads } from '../layout.js';
import { perUnit, sizeRange } from '../model.js';
import type { SumObjective } from './objective.js';
import { wholeSlack } from './objective.js';
import { evenShares, leastAbove, leastOverShapes, leastSpread } from './spreading.js';

interface Categories {
  readonly n: number;
  /** of[position] = its category. */
  readonly of: readonly number[];
  /** totals[category] = its items. */
  readonly totals: readonly number[];
  /** Σ totals². */
  readonly squares: number;
}

/**
 * The least Σ (a category's count in a block − its share by block size)². The cost is n² times that:
 * Σ (n × count − total × size)², a whole number. Categories are told apart as a `Map` does.
 */
export function mixObjective(values: readonly unknown[]): SumObjective {
  const n = values.length;
  const indexOf = new Map([...new Set(values)].map((value, index) => [value, index]));
  const of = values.map((value) => indexOf.get(value) as number);
  const totals = new Array<number>(indexOf.size).fill(0);
  for (const category of of) totals[category]++;
  const categories = { n, of, totals, squares: sum(totals.map((total) => total ** 2)) };
  return {
    combine: 'sum',
    blockCost(block) {
      const counts = new Map<number, number>();
      for (const position of block) counts.set(of[position], (counts.get(of[position]) ?? 0) + 1);
      let [cost, absent] = [0, categories.squares];
      for (const [category, count] of counts) {
        cost += (n * count - totals[category] * block.length) ** 2;
        absent -= totals[category] ** 2;
      }
      return cost + absent * block.length ** 2;
    },
    growing: () => growingMix(categories),
    slack: wholeSlack,
    value: (cost) => cost && cost / n ** 2,
    bound: (model) =>
      Math.max(
        0,
        leastOverShapes(model, (shape) => mixBound(categories, shape)),
      ),
    term: (layout) => new MixTerm(layout, categories),
    markOf: (position) => of[position],
  };
}

/** Adds each item's change to the cost, whose terms stay small enough to be exact. */
function growingMix({ n, of, totals, squares }: Categories): (position: number) => number {
  const counts = new Int32Array(totals.length);
  // weighted = Σ total × (n × count − total × size), over the categories.
  let [cost, size, weighted] = [0, 0, 0];
  return (position) => {
    const total = totals[of[position]];
    const deviation = n * counts[of[position]]++ - total * size++;
    cost += 2 * (n * deviation - weighted) + n * n - 2 * n * total + squares;
    weighted += n * total - squares;
    return cost;
  };
}

/** Past this many cells, each category is bounded by itself. */
const MOST_CELLS = 400;

/**
 * The best table of counts, with a row for each size and a column for each category: the optimum, where no other
 * rule interferes. Costs are convex, so a table is best once no cycle of +1 and -1 through its cells gains.
 */
function mixBound({ n, totals }: Categories, shape: Shape): number {
  const deviation = (total: number, size: number, count: number): number => (n * count - total * size) ** 2;
  if (shape.length === 1 || shape.length * totals.length > MOST_CELLS) {
    const alike = toShape(totals);
    const least = (total: number): number =>
      leastSpread(
        shape,
        total,
        (size) => (total * size) / n,
        (size, count) => deviation(total, size, count),
      );
    return sum(alike.map(({ size: total, count }) => count * least(total)));
  }
  const costAt = (row: number, column: number, count: number): number =>
    evenShares(count, shape[row].count, (share) => deviation(totals[column], shape[row].size, share));
  const table = roundedTable(
    shape.map(({ size, count }) => size * count),
    totals,
  );
  while (improveByCycle(table, costAt));
  return sum(table.flatMap((counts, row) => counts.map((count, column) => costAt(row, column, count))));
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

/** Bellman–Ford on the rows and then the columns: an edge to a column adds one to that cell, and an edge back takes one. */
function improveByCycle(
  table: number[][],
  costAt: (row: number, column: number, count: number) => number,
): boolean {
  const rows = table.length;
  const nodes = rows + table[0].length;
  const edges = table.flatMap((counts, row) =>
    counts.flatMap((count, column) => {
      const rise = (step: number): number => costAt(row, column, count + step) - costAt(row, column, count);
      return [
        [row, rows + column, rise(1)],
        [rows + column, row, count > 0 ? rise(-1) : Infinity],
      ];
    }),
  );
  const distance = new Array<number>(nodes).fill(0);
  const parent: number[] = [];
  let relaxed = 0;
  for (let pass = 0; pass < nodes && relaxed >= 0; pass++) {
    relaxed = -1;
    for (const [from, to, cost] of edges) {
      if (distance[from] + cost < distance[to])
        [distance[to], parent[to], relaxed] = [distance[from] + cost, from, to];
    }
  }
  if (relaxed < 0) return false;
  for (let i = 0; i < nodes; i++) relaxed = parent[relaxed];
  let node = relaxed;
  do {
    if (node >= rows) table[parent[node]][node - rows]++;
    else table[node][parent[node] - rows]--;
    node = parent[node];
  } while (node !== relaxed);
  return true;
}

/** A slot costs n² Σ count² − 2 n size Σ count × total + size² Σ total². */
class MixTerm implements Term {
  /** The categories of each unit's items, and none for "no unit". */
  private readonly ofUnit: readonly (readonly number[])[];
  /** overlaps[unit] = Σ over its items of their category's total; overlapIn[slot] is the same for a slot. */
  private readonly overlaps: Float64Array;
  private readonly overlapIn: Float64Array;
  /** counts[slot × categories + category] */
  private readonly counts: Int16Array;
  /** squaresIn[slot] = Σ count². */
  private readonly squaresIn: Float64Array;
  private readonly floors: Float64Array;
  private readonly sizes: readonly [least: number, most: number];

  constructor(
    private readonly layout: Layout,
    private readonly categories: Categories,
  ) {
    const { model } = layout;
    const { of, totals } = categories;
    this.ofUnit = [...model.plan.units.map(({ members }) => members.map((position) => of[position])), []];
    this.overlaps = perUnit(
      model.plan,
      of.map((category) => totals[category]),
    );
    this.overlapIn = emptyLoads(model, this.overlaps);
    this.counts = new Int16Array((model.slots + 1) * totals.length);
    this.squaresIn = new Float64Array(model.slots + 1);
    this.floors = new Float64Array(model.slots);
    this.sizes = sizeRange(model);
  }

  /** Counts one unit in and another out, and returns the change in Σ count². */
  private trade(slot: number, entering: number, leaving: number): number {
    const { counts, ofUnit } = this;
    const row = slot * this.categories.totals.length;
    let change = 0;
    for (const category of ofUnit[entering]) change += 2 * counts[row + category]++ + 1;
    for (const category of ofUnit[leaving]) change -= 2 * counts[row + category]-- - 1;
    return change;
  }

  private sizeCost(size: number, overlap: number): number {
    return size * (size * this.categories.squares - 2 * this.categories.n * overlap);
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { overlapIn, ofUnit, counts } = this;
    const { sizes } = this.layout;
    const items = ofUnit[unit].length - ofUnit[other].length;
    let squares: number;
    if (items === 0 && ofUnit[unit].length === 1) {
      const [leaving, entering] = [ofUnit[unit][0], ofUnit[other][0]];
      if (leaving === entering) return 0;
      const fromRow = from * this.categories.totals.length;
      const toRow = to * this.categories.totals.length;
      squares =
        2 *
          (counts[fromRow + entering] -
            counts[fromRow + leaving] +
            counts[toRow + leaving] -
            counts[toRow + entering]) +
        4;
    } else {
      squares = this.trade(from, other, unit) + this.trade(to, unit, other);
      this.trade(from, unit, other);
      this.trade(to, other, unit);
    }
    const moved = this.overlaps[unit] - this.overlaps[other];
    return (
      this.categories.n ** 2 * squares +
      (this.sizeCost(sizes[from] - items, overlapIn[from] - moved) -
        this.sizeCost(sizes[from], overlapIn[from])) +
      (this.sizeCost(sizes[to] + items, overlapIn[to] + moved) - this.sizeCost(sizes[to], overlapIn[to]))
    );
  }

  apply(unit: number, other: number, from: number, to: number): void {
    this.squaresIn[from] += this.trade(from, other, unit);
    this.squaresIn[to] += this.trade(to, unit, other);
    this.overlapIn[from] -= this.overlaps[unit] - this.overlaps[other];
    this.overlapIn[to] += this.overlaps[unit] - this.overlaps[other];
  }

  private costIn(slot: number): number {
    return (
      this.categories.n ** 2 * this.squaresIn[slot] +
      this.sizeCost(this.layout.sizes[slot], this.overlapIn[slot])
    );
  }

  total(): number {
    const { order, used } = this.layout;
    let total = 0;
    for (let i = 0; i < used; i++) total += this.costIn(order[i]);
    return total;
  }

  floor(): number {
    const { order, used, sizes, model, unplaced } = this.layout;
    if (unplaced.length === 0) return this.total();
    const { n, totals } = this.categories;
    const { counts, floors } = this;
    const [least, most] = this.sizes;
    let floor = 0;
    if (least === most) {
      // With one size, each category is best poured evenly over the counts that it has.
      const blocks = n / most;
      totals.forEach((total, category) => {
        for (let i = 0; i < blocks; i++) floors[i] = counts[order[i] * totals.length + category];
        floor += n * n * leastAbove(floors, blocks, total, 0) - n * most * total * total;
      });
      return floor;
    }
    for (let i = 0; i < used; i++) {
      const slot = order[i];
      const size = Math.min(most, model.sizeSets[slot].most);
      if (sizes[slot] >= size) floor += this.costIn(slot);
      else {
        for (let category = 0; category < totals.length; category++) {
          floor += Math.max(n * counts[slot * totals.length + category] - totals[category] * size, 0) ** 2;
        }
      }
    }
    return floor;
  }

  isTroubled(unit: number): boolean {
    const { n, totals } = this.categories;
    const slot = this.layout.slotOf[unit];
    const category = this.ofUnit[unit][0];
    return n * this.counts[slot * totals.length + category] - totals[category] * this.layout.sizes[slot] >= n;
  }
}
