import type { DoubleExchange, Layout } from '../../model/layout.js';
import { SlotFaultTerm } from '../slot-fault-term.js';

/** The number of units in slots that they are barred from. */
export class BarTerm extends SlotFaultTerm {
  constructor(
    layout: Layout,
    private readonly barred: Uint8Array,
  ) {
    super(layout);
  }

  protected riseIn(slot: number, entering: number, leaving: number): number {
    const { slots } = this.layout.model;
    return slot < slots ? this.barred[entering * slots + slot] - this.barred[leaving * slots + slot] : 0;
  }

  changeOfTwo({ unit, other, from, to, mate, otherMate }: DoubleExchange): number {
    return this.change(unit, other, from, to) + this.change(mate, otherMate, from, to);
  }
}
