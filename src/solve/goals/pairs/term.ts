import type { Plan } from '../../../rules/plan.js';
import { totalOfLeast } from '../../bounds/selection.js';
import type { Adjacency } from '../../costs/adjacency.js';
import { anyTarget, toAdjacency } from '../../costs/adjacency.js';
import { lazily } from '../../costs/exact.js';
import type { Graph } from '../../costs/graph.js';
import { likelyPartner } from '../../costs/graph.js';
import { onceEach } from '../../engine/once.js';
import type { DoubleExchange, Layout, Term } from '../../model/layout.js';
import { hasFreeSizes, sizeRange } from '../../model/model.js';

/** A sum that falls to less than this part of what left it has lost digits, and is added up anew. */
const CANCELLED = 2 ** -12;
const MOST_PARTNERS = 50;
/** Where all pairs have values, one in this many of the others is a likely partner. */
const NEAR_PART = 20;

interface UnitPairs {
  /** costs[unit × (units + 1) + other], with zeros for a unit and itself and for "no unit". */
  readonly costs: Float64Array;
  /** The cost of the pairs within units. */
  readonly fixed: number;
  /** The total of the negative costs between units. */
  readonly loose: number;
  /** Each unit's partners that gain, where those are few. */
  readonly partners?: Graph;
  /** Otherwise, a few of its cheapest. */
  readonly nearest: () => Adjacency;
}

/** Gives the pairs of any plan's units. Where those are merged from the last plan's, that one's smaller table is the source. */
export function unitPairsIn(itemCosts: Float64Array): (plan: Plan) => UnitPairs {
  let last: { plan: Plan; pairs: UnitPairs } | undefined;
  return onceEach((plan: Plan) => {
    const parents = last?.plan.units.map(({ members }) => plan.unitOf[members[0]]) ?? [];
    const finer =
      last?.plan.unitOf.every((unit, position) => parents[unit] === plan.unitOf[position]) && last.pairs;
    const pairs = finer
      ? mergedPairs(finer, parents.length + 1, parents, plan.units.length)
      : mergedPairs({ costs: itemCosts, fixed: 0 }, plan.n, plan.unitOf, plan.units.length);
    last = { plan, pairs };
    return pairs;
  });
}

function mergedPairs(
  finer: Pick<UnitPairs, 'costs' | 'fixed'>,
  finerStride: number,
  parentOf: readonly number[],
  units: number,
): UnitPairs {
  const stride = units + 1;
  const costs = new Float64Array(stride * stride);
  const parents = Int32Array.from(parentOf);
  let { fixed } = finer;
  let loose = 0;
  for (let a = 0, source = finer.costs; a < parents.length; a++) {
    for (let b = 0, row = parents[a] * stride; b < parents.length; b++)
      costs[row + parents[b]] += source[a * finerStride + b];
  }
  for (let own = 0; own < costs.length; own += stride + 1) {
    fixed += costs[own] / 2;
    costs[own] = 0;
  }
  for (let i = 0; i < costs.length; i++) loose += (costs[i] - Math.abs(costs[i])) / 4;
  return {
    costs,
    fixed,
    loose,
    partners: partnersIn(costs, stride),
    nearest: lazily(() => nearestIn(costs, stride)),
  };
}

function partnersIn(costs: Float64Array, stride: number): Graph | undefined {
  const gaining: number[] = [];
  for (let i = 0; i < costs.length; i++)
    if (costs[i] < 0 && gaining.push(i) > Math.min(costs.length / 4, MOST_PARTNERS * stride))
      return undefined;
  const adjacency = toAdjacency(
    stride,
    gaining.map((i) => Math.floor(i / stride)),
    gaining.map((i) => i % stride),
  );
  return { ...adjacency, costs: Float64Array.from(gaining, (i) => costs[i]), fixed: 0 };
}

function nearestIn(costs: Float64Array, stride: number): Adjacency {
  const units = stride - 1;
  const count = Math.min(Math.ceil(units / NEAR_PART), MOST_PARTNERS, units - 1);
  const [owners, targets]: number[][] = [[], []];
  const row = new Float64Array(units);
  for (let unit = 0; unit < units && count > 0; unit++) {
    row.set(costs.subarray(unit * stride, unit * stride + units));
    row[unit] = Infinity;
    totalOfLeast(row, units, count);
    const limit = Math.max(...row.subarray(0, count));
    // Of equals, each unit takes those that follow it.
    let spare = row.subarray(0, count).filter((cost) => cost === limit).length;
    for (let step = 1; step < units; step++) {
      const other = (unit + step) % units;
      const cost = costs[unit * stride + other];
      if (cost > limit || (cost === limit && spare-- <= 0)) continue;
      owners.push(unit);
      targets.push(other);
    }
  }
  return toAdjacency(stride, owners, targets);
}

/** Where the costs are not whole, taking one away would leave a rounding error behind, so that is avoided or repaired. */
export class PairsTerm implements Term {
  readonly suggest: Term['suggest'];
  readonly partnerOf: Term['partnerOf'];
  private readonly stride: number;
  private readonly costs: Float64Array;
  /** withSlot[slot × stride + unit] = the cost of the unit's pairs with the slot's members. */
  private readonly withSlot: Float64Array;
  private readonly largest: number;
  private placed: number;
  /** The total of the negative costs among the units that are not placed. */
  private loose: number;
  /** `placed` and `loose` before each unit was placed. Units are taken out again in the opposite order. */
  private readonly earlier: number[] = [];
  private readonly fixed: number;

  constructor(
    private readonly layout: Layout,
    { costs, fixed, loose, partners, nearest }: UnitPairs,
    private readonly isWhole: boolean,
  ) {
    const { model } = layout;
    this.stride = model.units + 1;
    this.costs = costs;
    this.withSlot = new Float64Array((model.slots + 1) * this.stride);
    this.largest = sizeRange(model)[1];
    this.placed = fixed;
    this.fixed = fixed;
    if (partners) this.partnerOf = (unit, chance) => likelyPartner(partners, unit, chance);
    else if (hasFreeSizes(model)) this.suggest = (unit) => this.bestSlot(unit);
    else this.partnerOf = (unit, chance) => anyTarget(nearest(), unit, chance);
    this.loose = loose;
  }

  /** Of the blocks that the unit is not in. */
  private bestSlot(unit: number): number {
    const { order, used, slotOf } = this.layout;
    let best = -1;
    let least = Infinity;
    for (let i = 0; i < used; i++) {
      const cost = this.withSlot[order[i] * this.stride + unit];
      if (cost >= least || order[i] === slotOf[unit]) continue;
      best = order[i];
      least = cost;
    }
    return best;
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { withSlot, stride } = this;
    const fromRow = from * stride;
    const toRow = to * stride;
    const between = this.costs[unit * stride + other];
    const leaving = withSlot[fromRow + unit] + withSlot[toRow + other];
    const change = withSlot[toRow + unit] + withSlot[fromRow + other] - 2 * between - leaving;
    if (this.isWhole || Math.abs(change) >= Math.abs(between) * CANCELLED) return change;
    return this.added(unit, to, other, stride - 1) + this.added(other, from, unit, stride - 1) - leaving;
  }

  changeOfTwo({ unit, other, from, to, mate, otherMate }: DoubleExchange): number {
    const { costs, stride } = this;
    const cross =
      costs[unit * stride + mate] +
      costs[other * stride + otherMate] -
      costs[unit * stride + otherMate] -
      costs[other * stride + mate];
    return this.change(unit, other, from, to) + this.change(mate, otherMate, from, to) + 2 * cross;
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { withSlot, stride, costs } = this;
    const { slots } = this.layout.model;
    if (from === slots) return void this.place(unit, to);
    if (to === slots) return void this.takeOut(unit, from);
    const [unitRow, otherRow, fromRow, toRow] = [unit * stride, other * stride, from * stride, to * stride];
    this.placed += this.change(unit, other, from, to);
    if (this.isWhole) {
      // Two at a time, since this loop is much of a search. It may leave out the last entry, which is for "no unit".
      for (let each = 0; each < stride - 1; each += 2) {
        const moved = costs[unitRow + each] - costs[otherRow + each];
        const next = costs[unitRow + each + 1] - costs[otherRow + each + 1];
        withSlot[fromRow + each] -= moved;
        withSlot[fromRow + each + 1] -= next;
        withSlot[toRow + each] += moved;
        withSlot[toRow + each + 1] += next;
      }
      return;
    }
    for (let each = 0; each < stride; each++) {
      const moved = costs[unitRow + each] - costs[otherRow + each];
      const least = Math.abs(moved) * CANCELLED;
      const atFrom = withSlot[fromRow + each] - moved;
      const atTo = withSlot[toRow + each] + moved;
      withSlot[fromRow + each] = Math.abs(atFrom) < least ? this.added(each, from, unit, other) : atFrom;
      withSlot[toRow + each] = Math.abs(atTo) < least ? this.added(each, to, other, unit) : atTo;
    }
  }

  /** The cost of a unit's pairs with the slot's members, once one has left and one has entered. */
  private added(unit: number, slot: number, leaving: number, entering: number): number {
    const row = unit * this.stride;
    let total = this.costs[row + entering];
    for (const member of this.layout.members[slot]) if (member !== leaving) total += this.costs[row + member];
    return total;
  }

  private place(unit: number, slot: number): void {
    const { withSlot, stride, costs } = this;
    const [unitRow, row] = [unit * stride, slot * stride];
    this.earlier.push(this.placed, this.loose);
    this.placed += withSlot[row + unit];
    for (let each = 0; each < stride; each++) withSlot[row + each] += costs[unitRow + each];
    let lost = 0;
    for (const each of this.layout.unplaced)
      lost += (costs[unitRow + each] - Math.abs(costs[unitRow + each])) / 2;
    this.loose -= lost;
  }

  private takeOut(unit: number, slot: number): void {
    const { withSlot, stride, costs } = this;
    this.loose = this.earlier.pop() as number;
    this.placed = this.earlier.pop() as number;
    for (let each = 0, row = slot * stride; each < stride; each++) {
      if (this.isWhole) withSlot[row + each] -= costs[unit * stride + each];
      else withSlot[row + each] = this.added(each, slot, unit, stride - 1);
    }
  }

  total(): number {
    if (this.isWhole) return this.placed;
    return this.layout.slotOf.reduce(
      (total, slot, unit) => total + this.withSlot[slot * this.stride + unit] / 2,
      this.fixed,
    );
  }

  /** Each remaining unit joins the slot that suits it, and the remaining units meet wherever that gains. */
  floor(): number {
    const { order, used, sizes, model, unplaced } = this.layout;
    if (unplaced.length === 0) return this.placed;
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
