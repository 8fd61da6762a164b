import { decimalGrid } from '../../base/decimals.js';
import { sum } from '../../base/numbers.js';
import type { Shape } from '../../rules/size-rule.js';
import type { Layout, Term } from '../layout.js';
import { emptyLoads } from '../layout.js';
import { perUnit, sizeRange } from '../model.js';
import type { SumObjective } from './objective.js';
import { totalAt } from './objective.js';
import { leastOverShapes, leastSpread, residueOf } from './spreading.js';

/** One measure, on a grid and shifted to about its mean, so that sums are exact and small. */
interface Column {
  readonly amounts: readonly number[];
  /** 1 where the item has a value, else 0. */
  readonly known: readonly number[];
  readonly mean: number;
  readonly variance: number;
}

function toColumn(values: readonly (number | undefined)[]): Column {
  const known = values.map((value) => +(value !== undefined));
  const { whole } = decimalGrid(values.map((value) => value ?? 0));
  const shift = Math.round(sum(whole) / sum(known));
  const amounts = whole.map((amount, position) => (amount - shift) * known[position]);
  const mean = sum(amounts) / sum(known);
  const variance =
    sum(amounts.map((amount, position) => known[position] * (amount - mean) ** 2)) / sum(known);
  return { amounts, known, mean, variance };
}

function columnCost({ mean, variance }: Column, total: number, known: number): number {
  return known === 0 ? 0 : (total - known * mean) ** 2 / (known * variance);
}

/** The least Σ size × (block's mean − overall mean)² ÷ variance. A measure that never varies adds nothing. */
export function averageObjective(measures: readonly (readonly (number | undefined)[])[]): SumObjective {
  const columns = measures.map(toColumn).filter(({ variance }) => variance > 0);
  return {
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
    slack: (cost) => 1e-11 * cost + 1e-20,
    value: (cost) => cost,
    bound: (model) =>
      Math.max(
        0,
        leastOverShapes(model, (shape) => sum(columns.map((column) => columnBound(column, shape)))),
      ),
    term: (layout) => new AverageTerm(layout, columns),
    markOf: (position) =>
      columns.map(({ amounts, known }) => (known[position] ? amounts[position] : '')).join(),
  };
}

/** Whole totals cannot all hit their share. With unknown values, not even the shares are known. */
function columnBound(column: Column, shape: Shape): number {
  const { amounts, known, mean } = column;
  if (known.includes(0)) return 0;
  const { base, step } = residueOf(amounts);
  return leastSpread(
    shape,
    (sum(amounts) - amounts.length * base) / step,
    (size) => (size * (mean - base)) / step,
    (size, steps) => columnCost(column, size * base + steps * step, size),
  );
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
