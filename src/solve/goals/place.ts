import { checkFinite, show, wrongType } from '../../base/checks.js';
import { range, sum } from '../../base/numbers.js';
import type { Of } from '../../base/types.js';
import { exactTotal, lazily, reported } from '../costs/exact.js';
import type { SumObjective } from '../costs/objective.js';
import { sumPrecision, toSummands } from '../costs/precision.js';
import type { Direction, GoalKind } from '../costs/reading.js';
import { askEach, isCost, readSign } from '../costs/reading.js';
import type { SetUp } from '../engine/clock.js';
import type { DoubleExchange, Layout, Term } from '../model/layout.js';
import type { Model } from '../model/model.js';
import { withBars } from '../rules/seats.js';

/** Σ over the items of `of(item)[its group]`. An infinite value in the losing direction keeps the item out of that group. */
export interface PlaceGoal<T> {
  kind: 'place';
  of: Of<T, readonly number[]>;
  goal: Direction;
}

export const PLACE: GoalKind<PlaceGoal<unknown>> = {
  options: ['of', 'goal'],
  *read(goal, context) {
    const { name, items, model, groupOfSlot = range(0, model.slots - 1) } = context;
    if (!model.groups) throw new RangeError(`${name} is place, which needs groups`);
    const sign = readSign(name, goal.goal);
    const groups = groupOfSlot.length;
    const costs = new Float64Array(items.length * model.slots);
    for (const [position, row] of (yield* askEach(`${name}.of`, goal.of, context)).entries()) {
      const where = (): string => `${name}.of(${show(items[position])})`;
      if (!Array.isArray(row) && !ArrayBuffer.isView(row)) throw wrongType(where(), 'an array', row);
      if (row.length !== groups)
        throw new RangeError(`${where()} has ${row.length} values, but there are ${groups} groups`);
      for (let slot = 0; slot < model.slots; slot++) {
        const value = slot === model.exempt ? 0 : row[groupOfSlot[slot]];
        costs[position * model.slots + slot] = isCost(value, sign)
          ? sign * value
          : checkFinite(`${where()}[${groupOfSlot[slot]}]`, value);
      }
      if (position % 64 === 0) yield;
    }
    return yield* placeObjective(model, costs, sign);
  },
};

/** `costs[position × slots + slot]` is sign × the value. The objective takes the table over. */
export function* placeObjective(
  { plan, slots, units }: Model,
  costs: Float64Array,
  sign: number,
): SetUp<SumObjective> {
  const { scale, isWhole, grain } = toSummands(costs, 'place');
  // What is forbidden becomes a rule, so that every sum stays finite.
  const slotCosts = new Float64Array((units + 1) * slots);
  const barred = costs.includes(Infinity) ? new Uint8Array(slotCosts.length) : undefined;
  let gains = 0;
  for (const [position, unit] of plan.unitOf.entries()) {
    if (position % 64 === 0) yield;
    let least = 0;
    for (let slot = 0; slot < slots; slot++) {
      const cost = costs[position * slots + slot];
      if (barred && cost === Infinity) barred[unit * slots + slot] = 1;
      else slotCosts[unit * slots + slot] += cost;
      least = Math.min(least, cost);
    }
    gains -= least;
  }
  const favourites = lazily(() => favouritesIn(slotCosts, units, slots, barred));
  const costsIn = (block: readonly number[], slot: number): number[] =>
    block.map((position) => costs[position * slots + slot]);
  const areAlike = (slot: number, other: number): boolean =>
    other >= 0 &&
    plan.unitOf.every((_, position) => costs[position * slots + slot] === costs[position * slots + other]);
  return {
    ...sumPrecision(plan.n, gains, isWhole, grain),
    combine: 'sum',
    slotCosts,
    blockCost: (block, _, slot = 0) => sum(costsIn(block, slot)),
    restrict: (model) => ({
      ...(barred ? withBars(model, barred) : model),
      twins: model.twins.map((other, slot) => (areAlike(slot, other) ? other : -1)),
    }),
    unit: sign / scale,
    least: -gains,
    valueIn: (blocks) => reported((sign * exactTotal(blocks.flatMap(costsIn))) / scale),
    bound: ({ pinned }) =>
      sum(
        [...pinned].map(
          (slot, unit) => slotCosts[unit * slots + (slot < 0 ? favourites()[unit * FAVOURITES] : slot)],
        ),
      ),
    term(layout) {
      const { model } = layout;
      if (model.units === units) return new PlaceTerm(layout, slotCosts, favourites());
      const merged = new Float64Array((model.units + 1) * slots);
      for (const [unit, { members }] of plan.units.entries())
        for (let slot = 0; slot < slots; slot++)
          merged[model.plan.unitOf[members[0]] * slots + slot] += slotCosts[unit * slots + slot];
      return new PlaceTerm(layout, merged, favouritesIn(merged, model.units, slots, model.barred));
    },
    markOf: (position) => position,
  };
}

const FAVOURITES = 4;

/** For each unit, its cheapest slots in order. Where it has few, the first comes again. */
function favouritesIn(
  costs: Float64Array,
  units: number,
  slots: number,
  barred: Uint8Array | undefined,
): Int32Array {
  const favourites = new Int32Array(units * FAVOURITES);
  for (let unit = 0, row = 0; unit < units; unit++, row += slots) {
    const best: number[] = [];
    for (let slot = 0; slot < slots; slot++) {
      let place = best.length;
      while (place > 0 && costs[row + slot] < costs[row + best[place - 1]]) place--;
      if (place < FAVOURITES && !barred?.[row + slot]) best.splice(place, 0, slot);
      if (best.length > FAVOURITES) best.pop();
    }
    for (let place = 0; place < FAVOURITES; place++)
      favourites[unit * FAVOURITES + place] = best[place] ?? best[0] ?? 0;
  }
  return favourites;
}

class PlaceTerm implements Term {
  private readonly slots: number;

  constructor(
    private readonly layout: Layout,
    private readonly costs: Float64Array,
    private readonly favourites: Int32Array,
  ) {
    this.slots = layout.model.slots;
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { costs, slots } = this;
    return (
      costs[unit * slots + to] -
      costs[unit * slots + from] +
      (costs[other * slots + from] - costs[other * slots + to])
    );
  }

  changeOfTwo({ unit, other, from, to, mate, otherMate }: DoubleExchange): number {
    return this.change(unit, other, from, to) + this.change(mate, otherMate, from, to);
  }

  apply(): void {}

  total(): number {
    return this.floor();
  }

  floor(): number {
    const { costs, slots, favourites } = this;
    const { slotOf } = this.layout;
    let floor = 0;
    for (let unit = 0; unit < slotOf.length; unit++)
      floor += costs[unit * slots + (slotOf[unit] < slots ? slotOf[unit] : favourites[unit * FAVOURITES])];
    return floor;
  }

  isTroubled(unit: number): boolean {
    const { costs, slots } = this;
    return (
      costs[unit * slots + this.layout.slotOf[unit]] >
      costs[unit * slots + this.favourites[unit * FAVOURITES]]
    );
  }

  suggest(unit: number, chance: number): number {
    return this.favourites[unit * FAVOURITES + ((chance * chance * FAVOURITES) | 0)];
  }
}
