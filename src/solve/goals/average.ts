import { checkArray } from '../../base/checks.js';
import { decimalGrid, fromGrid, toGridUnits } from '../../base/decimals.js';
import { sum } from '../../base/numbers.js';
import type { Of } from '../../base/types.js';
import type { Shape } from '../../rules/size-rule.js';
import { sizesIn, toShape } from '../../rules/size-rule.js';
import type { Layout, Term } from '../layout.js';
import { emptyLoads } from '../layout.js';
import { perUnit, sizeRange } from '../model.js';
import { bigSquare, bigTotalAt, centredGrid, lazily, quotient, reported, toDecimals } from './exact.js';
import type { Blocks, SumObjective } from './objective.js';
import { totalAt } from './objective.js';
import { EXCESS_ERROR, excessOver, grainOf, squarePrecision } from './precision.js';
import type { GoalKind } from './reading.js';
import { readAmount, readMeasures } from './reading.js';
import { leastOverShapes, leastSpread, residueOf } from './spreading.js';

/** `undefined` is "not known": the item is left out of that measure. */
export type Measure<T> = Of<T, number | undefined>;

/** The least Σ size × (block's mean − overall mean)² ÷ that measure's variance. */
export interface AverageGoal<T> {
  kind: 'average';
  of: Measure<T> | readonly Measure<T>[];
  /** A mean this near to the overall one is close enough: one number for all measures, or one for each. */
  within?: number | readonly number[];
}

export const AVERAGE: GoalKind<AverageGoal<unknown>> = {
  options: ['of', 'within'],
  *read({ of, within }, { name, items }) {
    const measures = yield* readMeasures(`${name}.of`, of, items, true);
    const limits = Array.isArray(within)
      ? checkArray(`${name}.within`, within).map((each, i) => readAmount(`${name}.within[${i}]`, each))
      : new Array<number>(measures.length).fill(readAmount(`${name}.within`, within));
    if (limits.length !== measures.length)
      throw new RangeError(
        `${name}.within has ${limits.length} numbers, but there are ${measures.length} measures`,
      );
    const columns: Column[] = [];
    for (const [i, values] of measures.entries()) {
      if (new Set([undefined, ...values]).size > 2) columns.push(toColumn(values, limits[i]));
      yield;
    }
    return averageObjective(items.length, columns);
  },
};

/** A measure that varies, on a grid and shifted to about its mean, so that sums are exact and small. */
interface Column {
  readonly amounts: readonly number[];
  /** 1 where the item has a value, else 0. */
  readonly known: readonly number[];
  /** Of `known` and of `amounts`. */
  readonly count: number;
  readonly total: number;
  /** 1 ÷ (count² × variance) */
  readonly weight: number;
  /** count × `within`, on the grid. */
  readonly reach: number;
  /** The square of how far the deviations may be off, in standard deviations. */
  readonly error: number;
  readonly grain: number;
  readonly residue: () => { base: number; step: number };
  valueIn(blocks: Blocks): number;
}

function toColumn(values: readonly (number | undefined)[], within: number): Column {
  const known = values.map((value) => +(value !== undefined));
  const given = values.filter((value) => value !== undefined);
  const count = given.length;
  const plain = decimalGrid(given);
  const isNarrow = Math.max(...given) - Math.min(...given) < 1e-3 * Math.abs(given[0]);
  const grid = plain.rounded > 0 && isNarrow ? centredGrid(given) : plain;
  const shift = Math.round(sum(grid.whole) / count);
  const shifted = grid.whole.map((amount) => amount - shift);
  const total = sum(shifted);
  const variance = sum(shifted.map((amount) => (amount - total / count) ** 2)) / count;
  const reach = toGridUnits(grid, within);
  // Past 2^53, even sums of whole numbers are rounded.
  const lost = sum(shifted.map(Math.abs)) > Number.MAX_SAFE_INTEGER ? count : 0;
  let next = 0;
  return {
    amounts: known.map((isKnown) => isKnown && shifted[next++]),
    known,
    count,
    total,
    weight: 1 / (count ** 2 * variance),
    reach: count * reach,
    error: ((grid.rounded + lost) / grid.step ** 2 + lost + count * (reach * EXCESS_ERROR) ** 2) / variance,
    grain: Math.min(grainOf(given) / fromGrid(grid, 1) / Math.sqrt(variance), 1) ** 2,
    residue: lazily(() => residueOf(shifted)),
    valueIn: exactValuer(values, known, within),
  };
}

/** With N values that total T: Σ (N × total − known × T)² ÷ known, over N Σ value² − T². */
function exactValuer(
  values: readonly (number | undefined)[],
  known: readonly number[],
  within: number,
): (blocks: Blocks) => number {
  const facts = lazily(() => {
    const { digits } = toDecimals([...values.map((value) => value ?? 0), within]);
    const own = digits.slice(0, -1);
    const [count, total] = [BigInt(sum(known)), own.reduce((left, right) => left + right)];
    const spread = count * own.reduce((squares, each) => squares + each * each, 0n) - total * total;
    return { digits, count, total, spread };
  });
  return (blocks) => {
    const { digits, count, total, spread } = facts();
    const bySize = new Map<bigint, bigint>();
    for (const block of blocks) {
      const size = BigInt(totalAt(block, known));
      const limit = size * count * digits[values.length];
      const squared = bigSquare(count * bigTotalAt(block, digits) - size * total, limit);
      if (size > 0n) bySize.set(size, (bySize.get(size) ?? 0n) + squared);
    }
    return sum([...bySize].map(([size, squares]) => quotient(squares, size * spread)));
  };
}

function columnCost(column: Column, total: number, known: number): number {
  if (known === 0) return 0;
  const excess = excessOver(column.count * total - known * column.total, known * column.reach);
  return (column.weight * excess * excess) / known;
}

function averageObjective(n: number, columns: readonly Column[]): SumObjective {
  const error = Math.sqrt(sum(columns.map((column) => column.error)));
  return {
    ...squarePrecision(n + columns.length, error, false, Math.min(1, ...columns.map(({ grain }) => grain))),
    combine: 'sum',
    blockCost: (block) =>
      sum(
        columns.map((column) =>
          columnCost(column, totalAt(block, column.amounts), totalAt(block, column.known)),
        ),
      ),
    growing() {
      const [totals, counts] = [columns.map(() => 0), columns.map(() => 0)];
      return (position) => {
        let cost = 0;
        for (let i = 0; i < columns.length; i++) {
          totals[i] += columns[i].amounts[position];
          counts[i] += columns[i].known[position];
          cost += columnCost(columns[i], totals[i], counts[i]);
        }
        return cost;
      };
    },
    unit: 1,
    least: 0,
    valueIn: (blocks) => reported(sum(columns.map((column) => column.valueIn(blocks)))),
    bound: (model) =>
      Math.max(
        0,
        leastOverShapes(
          model,
          (shape) => sum(columns.map((column) => columnBound(column, shape))),
          columns.length,
        ),
      ),
    term: (layout) => new AverageTerm(layout, columns),
    markOf: (position) =>
      columns.map(({ amounts, known }) => (known[position] ? amounts[position] : '')).join(),
  };
}

/** The unknown values are shared out among the blocks in every way, as far as this many blocks × ways. */
const MOST_SHARED_BLOCKS = 16_000;

/** The shapes that the known values of a shape can have, or undefined where they are many. */
function knownShapes(shape: Shape, unknown: number): Shape[] | undefined {
  if (unknown === 0) return [shape];
  let ways = [sizesIn(shape)];
  let work = 0;
  for (let left = unknown; left > 0; left--) {
    // Taking from the first block of a size keeps the sizes ascending.
    const next = ways.flatMap((sizes) =>
      sizes.flatMap((size, i) => (size > (sizes[i - 1] ?? 0) ? [sizes.with(i, size - 1)] : [])),
    );
    work += next.length * next[0].length;
    if (work > MOST_SHARED_BLOCKS && left < unknown) return undefined;
    ways = [...new Map(next.map((sizes) => [sizes.join(), sizes])).values()];
  }
  return ways.map((sizes) => toShape(sizes.filter(Boolean).reverse()));
}

/** Whole totals cannot all hit their share. */
function columnBound(column: Column, shape: Shape): number {
  const { base, step } = column.residue();
  const ideal = (size: number): number => (size * (column.total / column.count - base)) / step;
  const cost = (size: number, steps: number): number => columnCost(column, size * base + steps * step, size);
  const unknown = column.known.length - column.count;
  const shapes = knownShapes(shape, unknown);
  if (shapes) {
    const total = (column.total - column.count * base) / step;
    return Math.min(...shapes.map((each) => leastSpread(each, total, ideal, cost)));
  }
  // Each unknown value may free one block, and the others come as near as they can.
  const nearest = sizesIn(shape).map((size) => cost(size, Math.round(ideal(size))));
  return sum(nearest.sort((left, right) => right - left).slice(unknown));
}

interface Tally {
  readonly column: Column;
  readonly amounts: Float64Array;
  readonly known: Float64Array;
  readonly totals: Float64Array;
  readonly counts: Float64Array;
}

class AverageTerm implements Term {
  readonly steps: number;
  private readonly tallies: readonly Tally[];
  private readonly largest: number;

  constructor(
    private readonly layout: Layout,
    columns: readonly Column[],
  ) {
    const { model } = layout;
    this.steps = Math.max(columns.length, 1);
    this.largest = sizeRange(model)[1];
    this.tallies = columns.map((column) => {
      const [amounts, known] = [perUnit(model.plan, column.amounts), perUnit(model.plan, column.known)];
      return { column, amounts, known, totals: emptyLoads(model, amounts), counts: emptyLoads(model, known) };
    });
  }

  change(unit: number, other: number, from: number, to: number): number {
    let change = 0;
    for (let i = 0; i < this.tallies.length; i++) {
      const { column, amounts, known, totals, counts } = this.tallies[i];
      const moved = amounts[unit] - amounts[other];
      const items = known[unit] - known[other];
      change +=
        columnCost(column, totals[from] - moved, counts[from] - items) -
        columnCost(column, totals[from], counts[from]) +
        (columnCost(column, totals[to] + moved, counts[to] + items) -
          columnCost(column, totals[to], counts[to]));
    }
    return change;
  }

  apply(unit: number, other: number, from: number, to: number): void {
    for (const { amounts, known, totals, counts } of this.tallies) {
      totals[from] -= amounts[unit] - amounts[other];
      totals[to] += amounts[unit] - amounts[other];
      counts[from] -= known[unit] - known[other];
      counts[to] += known[unit] - known[other];
    }
  }

  total(): number {
    return this.floor();
  }

  /** The full slots, and all the others as if they were one. */
  floor(): number {
    const { order, used, sizes, model, unplaced } = this.layout;
    let floor = 0;
    for (const { column, totals, counts } of this.tallies) {
      let [total, count] = [totals[model.slots], counts[model.slots]];
      for (let i = 0; i < used; i++) {
        const slot = order[i];
        if (unplaced.length === 0 || sizes[slot] >= Math.min(this.largest, model.sizeSets[slot].most)) {
          floor += columnCost(column, totals[slot], counts[slot]);
        } else {
          total += totals[slot];
          count += counts[slot];
        }
      }
      floor += columnCost(column, total, count);
    }
    return floor;
  }
}
