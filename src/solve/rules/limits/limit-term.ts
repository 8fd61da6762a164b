import { sum } from '../../../base/numbers.js';
import { onceEach } from '../../engine/once.js';
import { Faults, strain } from '../../model/faults.js';
import type { DoubleExchange, Layout, RuleTerm } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import { factsOf, Outlook } from './outlook.js';

type Facts = ReturnType<typeof factsOf>;

/** A cell is one limit of one slot that rules something out. Those of a slot run from starts[slot] up to starts[slot + 1]. */
interface Cells {
  readonly starts: Int32Array;
  readonly amounts: readonly Float64Array[];
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** 1 ÷ a usual amount, so that the faults of all limits compare. */
  readonly scales: Float64Array;
  /** The total of the negative amounts. */
  readonly falls: Float64Array;
}

const cellsOf = /* @__PURE__ */ onceEach((model: Model): Cells => {
  const { limits, ownLimits, slots } = model;
  const starts = new Int32Array(slots + 2);
  const amounts: Float64Array[] = [];
  const most = limits.length * slots + sum(ownLimits.map(({ length }) => length));
  const [min, max, scales, falls] = [0, 1, 2, 3].map(() => new Float64Array(most));
  const add = (own: Float64Array, least: number, greatest: number, { counted, rise, fall }: Facts): void => {
    if (least <= fall && greatest >= rise) return;
    const cell = amounts.push(own) - 1;
    min[cell] = least;
    max[cell] = greatest;
    scales[cell] = counted / (rise - fall) || 1;
    falls[cell] = fall;
  };
  // There may be a million cells, so none gets an object of its own.
  const facts = limits.map((limit) => factsOf(limit.amounts));
  for (let slot = 0; slot < slots; slot++) {
    for (let i = 0; i < limits.length; i++)
      add(limits[i].amounts, limits[i].min[slot], limits[i].max[slot], facts[i]);
    for (const own of ownLimits[slot] ?? []) add(own.amounts, own.min, own.max, factsOf(own.amounts));
    // The units that are not placed have no cells.
    starts[slot + 1] = starts[slot + 2] = amounts.length;
  }
  return { starts, amounts, min, max, scales, falls };
});

/** How far the slots' loads are outside their limits. */
export class LimitTerm implements RuleTerm {
  readonly scale = 1;
  readonly steps: number;

  /** A place for each cell. */
  readonly faults: Faults;
  private readonly cells: Cells;
  private readonly loads: Float64Array;
  private outlooks: readonly Outlook[] | undefined;
  readonly floorSteps: number;

  constructor(private readonly layout: Layout) {
    const { slots } = layout.model;
    this.cells = cellsOf(layout.model);
    const { length } = this.cells.amounts;
    this.steps = 0.5 + length / slots / 2;
    this.floorSteps = (layout.model.limits.length * slots) / 8;
    this.faults = new Faults(slots, length);
    this.loads = new Float64Array(length);
  }

  private faultAt(cell: number, load: number): number {
    const { min, max, scales } = this.cells;
    if (load > max[cell]) return strain((load - max[cell]) * scales[cell], 1);
    return load < min[cell] ? strain((min[cell] - load) * scales[cell], 1) : 0;
  }

  /** What a slot would cost more with two units in and two out, any of which may be "no unit". */
  private riseIn(slot: number, plus: number, alsoPlus: number, minus: number, alsoMinus: number): number {
    const { loads, faults } = this;
    const { starts, amounts } = this.cells;
    const { sizes, model } = this.layout;
    const { unitSizes } = model;
    const isEmptied = plus === model.units && sizes[slot] === unitSizes[minus] + unitSizes[alsoMinus];
    let rise = 0;
    for (let cell = starts[slot], end = starts[slot + 1]; cell < end; cell++) {
      const own = amounts[cell];
      const load = loads[cell] + (own[plus] + own[alsoPlus] - own[minus] - own[alsoMinus]);
      rise += faults.rise(cell, isEmptied ? 0 : this.faultAt(cell, load));
    }
    return rise;
  }

  change(unit: number, other: number, from: number, to: number): number {
    const none = this.layout.model.units;
    return this.riseIn(from, other, none, unit, none) + this.riseIn(to, unit, none, other, none);
  }

  changeOfTwo({ unit, other, from, to, mate, otherMate }: DoubleExchange): number {
    return this.riseIn(from, other, otherMate, unit, mate) + this.riseIn(to, unit, mate, other, otherMate);
  }

  private trade(slot: number, entering: number, leaving: number): void {
    const { loads, faults } = this;
    const { starts, amounts } = this.cells;
    const { sizes, model } = this.layout;
    const isEmptied = entering === model.units && sizes[slot] === model.unitSizes[leaving];
    for (let cell = starts[slot], end = starts[slot + 1]; cell < end; cell++) {
      loads[cell] += amounts[cell][entering] - amounts[cell][leaving];
      faults.set(cell, isEmptied ? 0 : this.faultAt(cell, loads[cell]), slot);
    }
  }

  apply(unit: number, other: number, from: number, to: number): void {
    this.trade(from, other, unit);
    this.trade(to, unit, other);
  }

  total(): number {
    return this.faults.total;
  }

  admits(unit: number, slot: number): boolean {
    const { starts, amounts, max, falls } = this.cells;
    for (let cell = starts[slot]; cell < starts[slot + 1]; cell++)
      if (this.loads[cell] + Math.max(amounts[cell][unit], 0) + falls[cell] > max[cell]) return false;
    return true;
  }

  /** The outlooks are followed only from the first call on, since a search that moves placed units has no use for them. */
  floor(): number {
    const { layout } = this;
    if (layout.unplaced.length === 0) return this.total();
    this.outlooks ??= layout.model.limits.map((limit) => layout.follow(new Outlook(layout, limit)));
    return +this.outlooks.some((outlook) => outlook.isHopeless());
  }

  isTroubled(unit: number): boolean {
    const slot = this.layout.slotOf[unit];
    const { starts } = this.cells;
    for (let cell = starts[slot]; cell < starts[slot + 1]; cell++)
      if (this.faults.amounts[cell] > 0) return true;
    return false;
  }
}
