import { Faults } from '../../model/faults.js';
import type { DoubleExchange, Layout, RuleTerm } from '../../model/layout.js';

/** The number of units in slots that they are barred from. */
export class BarTerm implements RuleTerm {
  readonly scale = 1;
  readonly faults: Faults;

  constructor(
    private readonly layout: Layout,
    private readonly barred: Uint8Array,
  ) {
    this.faults = new Faults(layout.model.slots);
  }

  private barAt(unit: number, slot: number): number {
    const { slots } = this.layout.model;
    return slot < slots ? this.barred[unit * slots + slot] : 0;
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { prices } = this.faults;
    return (
      prices[from] * (this.barAt(other, from) - this.barAt(unit, from)) +
      prices[to] * (this.barAt(unit, to) - this.barAt(other, to))
    );
  }

  changeOfTwo({ unit, other, from, to, mate, otherMate }: DoubleExchange): number {
    return this.change(unit, other, from, to) + this.change(mate, otherMate, from, to);
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { faults } = this;
    faults.set(from, faults.amounts[from] + this.barAt(other, from) - this.barAt(unit, from));
    faults.set(to, faults.amounts[to] + this.barAt(unit, to) - this.barAt(other, to));
  }

  total(): number {
    return this.faults.total;
  }

  floor(): number {
    return this.faults.total;
  }

  admits(unit: number, slot: number): boolean {
    return this.barAt(unit, slot) === 0;
  }

  isTroubled(unit: number): boolean {
    return this.barAt(unit, this.layout.slotOf[unit]) > 0;
  }
}
