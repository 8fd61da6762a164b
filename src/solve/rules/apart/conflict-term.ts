import type { Conflicts } from '../../model/conflicts.js';
import type { DoubleExchange, Layout } from '../../model/layout.js';
import { SlotFaultTerm } from '../slot-fault-term.js';

/** The number of pairs that share a slot, though they must be apart. */
export class ConflictTerm extends SlotFaultTerm {
  readonly steps: number;

  constructor(
    layout: Layout,
    private readonly conflicts: Conflicts,
  ) {
    super(layout);
    const { units, counts } = layout.model;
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

  protected riseIn(slot: number, entering: number, leaving: number): number {
    const { exempt, slots } = this.layout.model;
    if (slot === exempt || slot === slots) return 0;
    return (
      this.rivalsIn(entering, slot) - this.rivalsIn(leaving, slot) - this.conflicts.between(entering, leaving)
    );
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
}
