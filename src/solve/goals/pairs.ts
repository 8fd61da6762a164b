import { checkFinite } from '../../base/checks.js';
import { range } from '../../base/numbers.js';
import type { Plan } from '../../rules/plan.js';
import type { Layout, Term } from '../layout.js';
import type { Model } from '../model.js';
import { sizeRange } from '../model.js';
import type { SumObjective } from './objective.js';

/** The table of pairs takes 8 n² bytes: 32 MB here. */
export const MAX_PAIRED_ITEMS = 2000;
const MOST_PLACES = 6;

/** Scales the values to whole numbers in place: exactly if they are short decimals, else to 50 bits of their total. */
function scaleToWhole(values: Float64Array): { scale: number; isExact: boolean } {
  const total = values.reduce((sum, value) => sum + Math.abs(value), 0);
  checkFinite('the total of the values of pairs', total);
  const fits = (scale: number): boolean =>
    total * scale < 2 ** 52 && values.every((value) => Math.round(value * scale) / scale === value);
  const exact = range(0, MOST_PLACES)
    .map((places) => 10 ** places)
    .find(fits);
  const scale = exact ?? 2 ** Math.min(50 - Math.ceil(Math.log2(total)), 1000);
  for (let i = 0; i < values.length; i++) values[i] = Math.round(values[i] * scale);
  return { scale, isExact: exact !== undefined };
}

/** The least Σ sign × value over the pairs that share a block. */
export function pairsObjective(
  n: number,
  valueFor: (a: number, b: number) => number,
  sign: number,
): SumObjective {
  const costs = new Float64Array(n * n);
  for (let a = 0; a < n; a++) {
    for (let b = a + 1; b < n; b++) costs[a * n + b] = costs[b * n + a] = sign * valueFor(a, b);
  }
  const { scale, isExact } = scaleToWhole(costs);
  let ofUnits: UnitPairs | undefined;
  let columnTotals: Float64Array | undefined;
  return {
    combine: 'sum',
    pairCosts: costs,
    blockCost(block) {
      let cost = 0;
      for (let i = 1; i < block.length; i++)
        for (let j = 0; j < i; j++) cost += costs[block[i] * n + block[j]];
      return cost;
    },
    growing() {
      columnTotals ??= columnTotalsOf(n, costs);
      const totals = columnTotals;
      let [cost, first] = [0, -1];
      return (position) => {
        if (first < 0) first = position;
        cost += totals[first * n + position];
        return cost;
      };
    },
    slack: () => (isExact ? 0 : (n * n) / 2),
    value: (cost) => (sign * cost) / scale + 0,
    bound: (model) => pairsBound(model, costs),
    term(layout) {
      ofUnits ??= unitPairsOf(layout.model.plan, costs);
      return new PairsTerm(layout, ofUnits);
    },
    markOf: (position) => position,
  };
}

/** [a × n + b] = the cost of b's pairs with the items from a up to b. */
function columnTotalsOf(n: number, costs: Float64Array): Float64Array {
  const totals = new Float64Array(n * n);
  for (let a = n - 2; a >= 0; a--) {
    for (let b = a + 1; b < n; b++) totals[a * n + b] = totals[(a + 1) * n + b] + costs[a * n + b];
  }
  return totals;
}

/** At best, each item has the partners that it would choose. */
function pairsBound(model: Model, costs: Float64Array): number {
  const { n } = model.plan;
  const [least, most] = sizeRange(model);
  let twice = 0;
  for (let item = 0; item < n; item++) {
    const row = costs.slice(item * n, (item + 1) * n).fill(Infinity, item, item + 1);
    const ordered = least === 1 && most === n ? row.filter((cost) => cost < 0) : row.sort();
    for (let i = 0; i < most - 1 && (i < least - 1 || ordered[i] < 0); i++) twice += ordered[i];
  }
  return Math.ceil(twice / 2);
}

export interface UnitPairs {
  /** costs[unit × (units + 1) + other], with zeros for a unit and itself and for "no unit". */
  readonly costs: Float64Array;
  /** The cost of the pairs within units. */
  readonly fixed: number;
}

export function unitPairsOf({ n, units, unitOf }: Plan, itemCosts: Float64Array): UnitPairs {
  const stride = units.length + 1;
  const costs = new Float64Array(stride * stride);
  let fixed = 0;
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < n; b++) {
      if (unitOf[a] !== unitOf[b]) costs[unitOf[a] * stride + unitOf[b]] += itemCosts[a * n + b];
      else if (a < b) fixed += itemCosts[a * n + b];
    }
  }
  return { costs, fixed };
}

class PairsTerm implements Term {
  private readonly stride: number;
  private readonly costs: Float64Array;
  /** withSlot[slot × stride + unit] = the cost of the unit's pairs with the slot's members. */
  private readonly withSlot: Float64Array;
  private readonly largest: number;
  private placed: number;
  /** The total of the negative costs among the units that are not placed. */
  private loose: number;

  constructor(
    private readonly layout: Layout,
    { costs, fixed }: UnitPairs,
  ) {
    const { model } = layout;
    this.stride = model.units + 1;
    this.costs = costs;
    this.withSlot = new Float64Array((model.slots + 1) * this.stride);
    this.largest = sizeRange(model)[1];
    this.placed = fixed;
    this.loose = costs.reduce((total, cost) => total + Math.min(cost, 0), 0) / 2;
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { withSlot, stride } = this;
    const fromRow = from * stride;
    const toRow = to * stride;
    return (
      withSlot[toRow + unit] -
      withSlot[fromRow + unit] +
      withSlot[fromRow + other] -
      withSlot[toRow + other] -
      2 * this.costs[unit * stride + other]
    );
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { withSlot, stride, costs } = this;
    const { slots } = this.layout.model;
    const [unitRow, otherRow, fromRow, toRow] = [unit * stride, other * stride, from * stride, to * stride];
    this.placed += this.change(unit, other, from, to);
    for (let each = 0; each < stride; each++) {
      const moved = costs[unitRow + each] - costs[otherRow + each];
      withSlot[fromRow + each] -= moved;
      withSlot[toRow + each] += moved;
    }
    if (from !== slots && to !== slots) return;
    withSlot.fill(0, slots * stride);
    for (const each of this.layout.unplaced)
      this.loose += (to === slots ? 1 : -1) * Math.min(costs[unitRow + each], 0);
  }

  total(): number {
    return this.placed;
  }

  /** Each remaining unit joins the slot that suits it, and the remaining units meet wherever that gains. */
  floor(): number {
    const { order, used, sizes, model, unplaced } = this.layout;
    let floor = this.placed + this.loose;
    for (const unit of unplaced) {
      let least = used < model.slots ? 0 : Infinity;
      for (let i = 0; i < used; i++) {
        if (sizes[order[i]] < this.largest)
          least = Math.min(least, this.withSlot[order[i] * this.stride + unit]);
      }
      floor += least;
    }
    return floor;
  }
}
