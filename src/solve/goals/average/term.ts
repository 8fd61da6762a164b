import { sum } from '../../../base/numbers.js';
import type { Layout, Term } from '../../model/layout.js';
import { sizeRange } from '../../model/model.js';
import type { AveragedColumn } from './column.js';
import { columnCost } from './column.js';

export class AverageTerm implements Term {
  readonly steps: number;
  private readonly width: number;
  /** [unit × width + measure] */
  private readonly amounts: Float64Array;
  private readonly known: Float64Array;
  /** [slot × width + measure], with a row for the units that are not placed. */
  private readonly totals: Float64Array;
  private readonly counts: Float64Array;
  /** Each slot's cost. */
  private readonly costs: Float64Array;
  private readonly largest: number;

  constructor(
    private readonly layout: Layout,
    private readonly columns: readonly AveragedColumn[],
  ) {
    const { plan, units, slots } = layout.model;
    const width = columns.length;
    this.width = width;
    this.steps = Math.max(width, 1);
    this.largest = sizeRange(layout.model)[1];
    [this.amounts, this.known] = [0, 1].map(() => new Float64Array((units + 1) * width));
    [this.totals, this.counts] = [0, 1].map(() => new Float64Array((slots + 1) * width));
    this.costs = new Float64Array(slots + 1);
    for (const [i, column] of columns.entries()) {
      for (let position = 0; position < plan.n; position++) {
        this.amounts[plan.unitOf[position] * width + i] += column.amounts[position];
        this.known[plan.unitOf[position] * width + i] += column.known[position];
      }
      this.totals[slots * width + i] = column.total;
      this.counts[slots * width + i] = column.count;
    }
  }

  private costWith(slot: number, entering: number, leaving: number): number {
    const { columns, width, amounts, known, totals, counts } = this;
    let cost = 0;
    for (let i = 0; i < width; i++) {
      const own = slot * width + i;
      const plus = entering * width + i;
      const minus = leaving * width + i;
      cost += columnCost(
        columns[i],
        totals[own] + (amounts[plus] - amounts[minus]),
        counts[own] + known[plus] - known[minus],
      );
    }
    return cost;
  }

  change(unit: number, other: number, from: number, to: number): number {
    return (
      this.costWith(from, other, unit) - this.costs[from] + (this.costWith(to, unit, other) - this.costs[to])
    );
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { width, amounts, known, totals, counts } = this;
    this.costs[from] = this.costWith(from, other, unit);
    this.costs[to] = this.costWith(to, unit, other);
    for (let i = 0; i < width; i++) {
      const moved = amounts[unit * width + i] - amounts[other * width + i];
      const items = known[unit * width + i] - known[other * width + i];
      totals[from * width + i] -= moved;
      totals[to * width + i] += moved;
      counts[from * width + i] -= items;
      counts[to * width + i] += items;
    }
  }

  total(): number {
    return sum(this.costs.subarray(0, -1));
  }

  /** The full slots, and all the others as if they were one. */
  floor(): number {
    const { order, used, sizes, model, unplaced } = this.layout;
    if (unplaced.length === 0) return this.total();
    const { columns, width, totals, counts } = this;
    const isFull = (slot: number): boolean =>
      sizes[slot] >= Math.min(this.largest, model.sizeSets[slot].most);
    let floor = 0;
    for (let at = 0; at < used; at++) if (isFull(order[at])) floor += this.costs[order[at]];
    for (let i = 0; i < width; i++) {
      let [total, count] = [totals[model.slots * width + i], counts[model.slots * width + i]];
      for (let at = 0; at < used; at++) {
        if (isFull(order[at])) continue;
        total += totals[order[at] * width + i];
        count += counts[order[at] * width + i];
      }
      floor += columnCost(columns[i], total, count);
    }
    return floor;
  }
}
