import { range } from '../../base/numbers.js';
import type { Faults } from './faults.js';
import type { Model } from './model.js';

/** Two exchanges between the same slots: `mate` goes with the unit, and `otherMate`, which may be "no unit", with the other. */
export type DoubleExchange = Readonly<
  Record<'unit' | 'other' | 'from' | 'to' | 'mate' | 'otherMate', number>
>;

/**
 * A cost that follows a layout. Every change is an exchange: `unit` goes from slot `from` to slot `to`, and
 * `other`, which may be "no unit", goes the opposite way. Both methods see the layout as it is before.
 */
export interface Term {
  /** About how many steps a `change` takes; 1 if absent. */
  readonly steps?: number;
  /** The same for a `floor`, where that is more than a look at each slot. */
  readonly floorSteps?: number;
  /** Where the cost is a sum of faults. `change` then counts each at its price, and `total` is quick. */
  readonly faults?: Faults;
  change(unit: number, other: number, from: number, to: number): number;
  /** The change of both exchanges. A search can do without it, but slowly. */
  changeOfTwo?(two: DoubleExchange): number;
  apply(unit: number, other: number, from: number, to: number): void;
  /** Once every unit is placed. */
  total(): number;
  /** No way to place the remaining units costs less. */
  floor(): number;
  /** Whether moving this unit is likelier than most to help. */
  isTroubled?(unit: number): boolean;
  /** A slot that is likelier than most to suit the unit, picked by a `chance` from 0 up to 1; or -1. */
  suggest?(unit: number, chance: number): number;
  /** The same for a unit that it would like to be with. */
  partnerOf?(unit: number, chance: number): number;
  /** A unit that is likelier than most to be worth trading places with, picked in the same way. */
  counterpartOf?(unit: number, chance: number): number;
  /** What the unit would cost in a slot that is not empty, if no other unit moved or made room. */
  distanceTo?(unit: number, slot: number): number;
}

/** A term that is 0 just where its rule holds. */
export interface RuleTerm extends Term {
  /** The usual size of a violation, by which it is compared with others. */
  readonly scale: number;
  /** False only if the rule cannot hold once the unit, which is not placed, joins the slot. */
  admits(unit: number, slot: number): boolean;
}

/** Units in slots, whether or not that obeys the rules. It starts with no unit placed. */
export class Layout {
  readonly slotOf: Int32Array;
  /** sizes[slot] = its items. The last entry counts those that are not placed. */
  readonly sizes: Int32Array;
  /** members[slot] = its units, in no order. */
  readonly members: number[][];
  /** The slots, those with members first: `used` of them. */
  readonly order: Int32Array;
  used = 0;
  private readonly terms: Pick<Term, 'apply'>[] = [];
  private readonly placeInSlot: Int32Array;
  private readonly placeInOrder: Int32Array;

  constructor(readonly model: Model) {
    const { units, slots, plan } = model;
    this.slotOf = new Int32Array(units).fill(slots);
    this.sizes = new Int32Array(slots + 1).fill(plan.n, slots);
    this.members = Array.from({ length: slots + 1 }, (_, slot) => (slot < slots ? [] : range(0, units - 1)));
    this.placeInSlot = this.slotOf.map((_, unit) => unit);
    this.order = Int32Array.from(range(0, slots - 1));
    this.placeInOrder = this.order.slice();
  }

  get unplaced(): readonly number[] {
    return this.members[this.model.slots];
  }

  /** Keeps a term up to date from now on. Most terms start with no unit placed. */
  follow<T extends Pick<Term, 'apply'>>(term: T): T {
    this.terms.push(term);
    return term;
  }

  move(unit: number, to: number): void {
    this.exchange(unit, this.model.units, this.slotOf[unit], to);
  }

  exchange(unit: number, other: number, from: number, to: number): void {
    const { terms } = this;
    for (let i = 0; i < terms.length; i++) terms[i].apply(unit, other, from, to);
    this.exchangeUnseen(unit, other, from, to);
  }

  /** Tells no term. It must be undone before any term that was not told is asked. */
  exchangeUnseen(unit: number, other: number, from: number, to: number): void {
    this.shift(unit, from, to);
    if (other !== this.model.units) this.shift(other, to, from);
  }

  private shift(unit: number, from: number, to: number): void {
    const { members, placeInSlot, sizes } = this;
    const { slots, unitSizes } = this.model;
    const last = members[from].pop() as number;
    if (last !== unit) {
      members[from][placeInSlot[unit]] = last;
      placeInSlot[last] = placeInSlot[unit];
    }
    if (members[from].length === 0 && from < slots) this.reorder(from, --this.used);
    if (members[to].length === 0 && to < slots) this.reorder(to, this.used++);
    placeInSlot[unit] = members[to].push(unit) - 1;
    sizes[from] -= unitSizes[unit];
    sizes[to] += unitSizes[unit];
    this.slotOf[unit] = to;
  }

  private reorder(slot: number, place: number): void {
    const { order, placeInOrder } = this;
    const displaced = order[place];
    order[placeInOrder[slot]] = displaced;
    placeInOrder[displaced] = placeInOrder[slot];
    order[place] = slot;
    placeInOrder[slot] = place;
  }
}

/** Each slot's total of some amounts. The last entry is for the units that are not placed. */
export function emptyLoads({ slots }: Model, amounts: Float64Array): Float64Array {
  return new Float64Array(slots + 1).fill(
    amounts.reduce((total, amount) => total + amount, 0),
    slots,
  );
}

/** The change of two exchanges between the same slots, for any term. */
export function changeOfTwo(layout: Layout, term: Term, two: DoubleExchange): number {
  if (term.changeOfTwo) return term.changeOfTwo(two);
  const { unit, other, from, to, mate, otherMate } = two;
  const first = term.change(unit, other, from, to);
  term.apply(unit, other, from, to);
  layout.exchangeUnseen(unit, other, from, to);
  const second = term.change(mate, otherMate, from, to);
  term.apply(unit, other, to, from);
  layout.exchangeUnseen(unit, other, to, from);
  return first + second;
}
