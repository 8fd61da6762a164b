import { decimalGrid, fromGrid, tidy } from '../../base/decimals.js';
import { runningTotals, sum } from '../../base/numbers.js';
import type { Shape } from '../../rules/size-rule.js';
import type { Layout, Term } from '../layout.js';
import { emptyLoads } from '../layout.js';
import type { Model } from '../model.js';
import { perUnit, sizeRange } from '../model.js';
import type { SumObjective } from './objective.js';
import { growingTotal, totalAt, wholeSlack } from './objective.js';
import { evenShares, leastAbove, leastOverShapes, leastSpread, residueOf } from './spreading.js';

/**
 * The least Σ (block's total − mean total)². The cost measures from the nearest whole number to the mean,
 * which differs by a constant, and keeps the squares small and exact.
 */
export function evenObjective(values: readonly number[], countsEmpty: boolean): SumObjective {
  const grid = decimalGrid(values);
  const amounts = grid.whole;
  const total = sum(amounts);
  const centreOf = (count: number): number => Math.round(total / count);
  const countIn = ({ slots, counts }: Model): number => (countsEmpty ? slots : counts[0]);
  const error = grid.rounded / grid.step;
  return {
    combine: 'sum',
    countsEmpty,
    amounts,
    blockCost: (block, count) => (totalAt(block, amounts) - centreOf(count)) ** 2,
    growing(count) {
      const centre = centreOf(count);
      return growingTotal(amounts, (load) => (load - centre) ** 2);
    },
    slack: (cost) => wholeSlack(cost) + error * (2 * Math.sqrt(cost) + error),
    value: (cost, count) =>
      cost === 0 || cost === Infinity
        ? cost
        : tidy(Math.max(cost - (total - count * centreOf(count)) ** 2 / count, 0) * fromGrid(grid, 1) ** 2),
    bound: (model) =>
      countsEmpty || model.counts.length === 1 ? evenBound(model, amounts, countIn(model)) : 0,
    term: (layout) => new EvenTerm(layout, perUnit(layout.model.plan, amounts), countIn(layout.model)),
    markOf: (position) => amounts[position],
  };
}

function evenBound(model: Model, amounts: readonly number[], count: number): number {
  const total = sum(amounts);
  const centre = Math.round(total / count);
  const square = (load: number): number => (load - centre) ** 2;
  const { base, step } = residueOf(amounts);
  // At best, each of the heaviest units has a block to itself.
  const heaviest = new Float64Array(count).fill(base < 0 ? -Infinity : 0);
  if (base >= 0) heaviest.set(perUnit(model.plan, amounts).sort().reverse().subarray(0, count));
  const topTotals = runningTotals(amounts.toSorted((left, right) => right - left));

  const boundFor = (used: Shape): number => {
    const empty = count - sum(used.map((part) => part.count));
    const rest = count - empty;
    if (empty > 0) return empty * square(0) + evenShares(total, rest, square);
    let bound = leastSpread(
      used,
      (total - amounts.length * base) / step,
      (size) => (centre - size * base) / step,
      (size, steps) => square(size * base + steps * step),
    );
    // Small blocks may fall short of their share even with the heaviest items.
    let [blocks, seats] = [0, 0];
    for (const part of used.slice(0, -1)) {
      blocks += part.count;
      seats += part.count * part.size;
      const most = topTotals[seats];
      if (most / blocks >= total / count) continue;
      bound = Math.max(
        bound,
        evenShares(most, blocks, square) + evenShares(total - most, count - blocks, square),
      );
    }
    return bound;
  };
  return Math.max(leastAbove(heaviest, count, total, centre), leastOverShapes(model, boundFor));
}

class EvenTerm implements Term {
  private readonly loads: Float64Array;
  private readonly floors: Float64Array;
  private readonly mean: number;
  /** The least that one more item adds; -Infinity if any is negative. */
  private readonly leastItem: number;
  private readonly sizes: readonly [least: number, most: number];

  constructor(
    private readonly layout: Layout,
    private readonly amounts: Float64Array,
    private readonly count: number,
  ) {
    const { model } = layout;
    const least = Math.min(
      ...amounts.subarray(0, model.units).map((amount, unit) => amount / model.unitSizes[unit]),
    );
    this.loads = emptyLoads(model, amounts);
    this.floors = new Float64Array(model.slots);
    this.mean = this.loads[model.slots] / count;
    this.leastItem = least < 0 ? -Infinity : Math.floor(least);
    this.sizes = sizeRange(model);
  }

  change(unit: number, other: number, from: number, to: number): number {
    const moved = this.amounts[unit] - this.amounts[other];
    return 2 * moved * (moved + this.loads[to] - this.loads[from]);
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const moved = this.amounts[unit] - this.amounts[other];
    this.loads[from] -= moved;
    this.loads[to] += moved;
  }

  total(): number {
    const { order, used } = this.layout;
    const centre = Math.round(this.mean);
    let total = (this.count - used) * centre ** 2;
    for (let i = 0; i < used; i++) total += (this.loads[order[i]] - centre) ** 2;
    return total;
  }

  floor(): number {
    const { loads, floors, leastItem } = this;
    const { order, sizes, model, unplaced } = this.layout;
    if (unplaced.length === 0) return this.total();
    const centre = Math.round(this.mean);
    let [full, open, left] = [0, 0, loads[model.slots]];
    for (let i = 0; i < this.count; i++) {
      const slot = order[i];
      if (sizes[slot] >= Math.min(this.sizes[1], model.sizeSets[slot].most) && sizes[slot] > 0) {
        full += (loads[slot] - centre) ** 2;
        continue;
      }
      const seats = sizes[slot] === 0 ? 0 : Math.max(this.sizes[0] - sizes[slot], 0);
      floors[open++] = leastItem < 0 ? leastItem : loads[slot] + seats * leastItem;
      left += loads[slot];
    }
    return full + leastAbove(floors, open, left, centre);
  }

  isTroubled(unit: number): boolean {
    return Math.abs(this.loads[this.layout.slotOf[unit]] - this.mean) >= 1;
  }
}
