import type { Conflicts } from '../../model/conflicts.js';
import { Faults } from '../../model/faults.js';
import type { DoubleExchange, Layout, RuleTerm } from '../../model/layout.js';

/** The number of pairs that share a slot, though they must be apart. */
export class ConflictTerm implements RuleTerm {
  readonly scale = 1;
  readonly steps: number;
  readonly faults: Faults;

  constructor(
    private readonly layout: Layout,
    private readonly conflicts: Conflicts,
  ) {
    const { units, counts, slots } = layout.model;
    this.faults = new Faults(slots);
    this.steps = 1 + Math.min((2 * conflicts.edges) / units, units / counts[counts.length - 1]) / 4;
  }

  /** Scans the unit's rivals or the slot's members, whichever are fewer. A table would be units × slots. */
  private rivalsIn(unit: number, slot: number): number {
    const { slotOf, members, model } = this.layout;
    const { conflicts } = this;
    if (unit === model.units || conflicts.degrees[unit] === 0) return 0;
    const present = members[slot];
    let found = 0;
    if (conflicts.degrees[unit] < present.length) {
      const rivals = conflicts.rivalsOf(unit);
      for (let i = 1; i < rivals.length; i++) if (slotOf[rivals[i]] === slot) found++;
    } else {
      for (let i = 0; i < present.length; i++) found += conflicts.between(unit, present[i]);
    }
    return found;
  }

  /** How many more clashes a slot has, once one unit has entered and another has left. */
  private riseIn(slot: number, entering: number, leaving: number): number {
    const { exempt, slots } = this.layout.model;
    if (slot === exempt || slot === slots) return 0;
    return (
      this.rivalsIn(entering, slot) - this.rivalsIn(leaving, slot) - this.conflicts.between(entering, leaving)
    );
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { prices } = this.faults;
    return prices[from] * this.riseIn(from, other, unit) + prices[to] * this.riseIn(to, unit, other);
  }

  changeOfTwo({ unit, other, from, to, mate, otherMate }: DoubleExchange): number {
    const { conflicts } = this;
    const { prices } = this.faults;
    const { exempt } = this.layout.model;
    // Each exchange by itself takes the other's units to stay where they are.
    const cross =
      conflicts.between(unit, mate) +
      conflicts.between(other, otherMate) -
      conflicts.between(unit, otherMate) -
      conflicts.between(other, mate);
    const weight = (from === exempt ? 0 : prices[from]) + (to === exempt ? 0 : prices[to]);
    return this.change(unit, other, from, to) + this.change(mate, otherMate, from, to) + weight * cross;
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { faults } = this;
    faults.set(from, faults.amounts[from] + this.riseIn(from, other, unit));
    faults.set(to, faults.amounts[to] + this.riseIn(to, unit, other));
  }

  total(): number {
    return this.faults.total;
  }

  floor(): number {
    return this.faults.total;
  }

  admits(unit: number, slot: number): boolean {
    return slot === this.layout.model.exempt || this.rivalsIn(unit, slot) === 0;
  }

  isTroubled(unit: number): boolean {
    const slot = this.layout.slotOf[unit];
    return this.faults.amounts[slot] > 0 && this.rivalsIn(unit, slot) > 0;
  }
}
