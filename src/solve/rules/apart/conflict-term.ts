import type { Conflicts } from '../../model/conflicts.js';
import type { Layout, RuleTerm } from '../../model/layout.js';

/** The number of pairs that share a slot, though they must be apart. */
export class ConflictTerm implements RuleTerm {
  readonly scale = 1;
  readonly steps: number;
  private clashes = 0;

  constructor(
    private readonly layout: Layout,
    private readonly conflicts: Conflicts,
  ) {
    const { units, counts } = layout.model;
    this.steps = 1 + Math.min((2 * conflicts.edges) / units, units / counts[counts.length - 1]) / 4;
  }

  /** Scans the unit's rivals or the slot's members, whichever are fewer. A table would be units × slots. */
  private rivalsIn(unit: number, slot: number): number {
    const { slotOf, members, model } = this.layout;
    if (unit === model.units || slot === model.slots || slot === model.exempt) return 0;
    const { conflicts } = this;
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

  change(unit: number, other: number, from: number, to: number): number {
    const { exempt } = this.layout.model;
    return (
      this.rivalsIn(unit, to) -
      this.rivalsIn(unit, from) +
      this.rivalsIn(other, from) -
      this.rivalsIn(other, to) -
      (from === exempt || to === exempt ? 1 : 2) * this.conflicts.between(unit, other)
    );
  }

  apply(unit: number, other: number, from: number, to: number): void {
    this.clashes += this.change(unit, other, from, to);
  }

  total(): number {
    return this.clashes;
  }

  floor(): number {
    return this.clashes;
  }

  admits(unit: number, slot: number): boolean {
    return this.rivalsIn(unit, slot) === 0;
  }

  isTroubled(unit: number): boolean {
    return this.clashes > 0 && this.rivalsIn(unit, this.layout.slotOf[unit]) > 0;
  }
}
