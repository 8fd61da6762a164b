import type { Layout, RuleTerm } from '../../model/layout.js';

/** The number of units in slots that they are barred from. */
export class BarTerm implements RuleTerm {
  readonly scale = 1;
  private misplaced = 0;

  constructor(
    private readonly layout: Layout,
    private readonly barred: Uint8Array,
  ) {}

  private barAt(unit: number, slot: number): number {
    const { slots } = this.layout.model;
    return slot < slots ? this.barred[unit * slots + slot] : 0;
  }

  change(unit: number, other: number, from: number, to: number): number {
    return this.barAt(unit, to) - this.barAt(unit, from) + this.barAt(other, from) - this.barAt(other, to);
  }

  apply(unit: number, other: number, from: number, to: number): void {
    this.misplaced += this.change(unit, other, from, to);
  }

  total(): number {
    return this.misplaced;
  }

  floor(): number {
    return this.misplaced;
  }

  admits(unit: number, slot: number): boolean {
    return this.barAt(unit, slot) === 0;
  }

  isTroubled(unit: number): boolean {
    return this.barAt(unit, this.layout.slotOf[unit]) > 0;
  }
}
