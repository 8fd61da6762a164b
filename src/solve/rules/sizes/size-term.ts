import { Faults, strain } from '../../model/faults.js';
import type { DoubleExchange, Layout, RuleTerm } from '../../model/layout.js';
import { SizeSet, sizeRange } from '../../model/model.js';

/** How far the slots' sizes, and the number of blocks, are from allowed ones. */
export class SizeTerm implements RuleTerm {
  readonly scale: number;
  /** The last place is the number of blocks. */
  readonly faults: Faults;
  private readonly counts: SizeSet;
  private readonly smallest: number;
  private readonly isCountFixed: boolean;
  private readonly areAllUsed: boolean;

  constructor(
    private readonly layout: Layout,
    private readonly sets: readonly SizeSet[],
    counts: readonly number[],
  ) {
    const { model } = layout;
    this.scale = model.plan.n / model.units;
    this.counts = new SizeSet(counts, model.slots);
    this.smallest = sizeRange(model)[0];
    this.isCountFixed = counts.length === 1;
    this.areAllUsed = this.isCountFixed && counts[0] === model.slots;
    this.faults = new Faults(model.slots);
    for (let slot = 0; slot < model.slots; slot++) this.faults.set(slot, this.faultAt(slot, 0));
    this.faults.set(model.slots, this.countFault(0));
  }

  private faultAt(slot: number, size: number): number {
    const set = this.sets[slot];
    // Where the count is fixed, a small block is no nearer to being right for being nearly empty.
    const isNeeded = this.isCountFixed && size < set.least && (size > 0 || this.areAllUsed);
    return strain(isNeeded ? set.least - size : set.gaps[size], this.scale);
  }

  /** A missing block counts for more than the first item in it would leave lacking. */
  private countFault(used: number): number {
    return this.areAllUsed ? 0 : this.counts.gaps[used] * strain(this.smallest, this.scale);
  }

  private changeBy(moved: number, from: number, to: number): number {
    if (moved === 0) return 0;
    const { faults } = this;
    const { sizes, used, model } = this.layout;
    const opened = +(sizes[to] === 0) - +(sizes[from] === moved);
    return (
      faults.rise(from, this.faultAt(from, sizes[from] - moved)) +
      faults.rise(to, this.faultAt(to, sizes[to] + moved)) +
      (opened === 0 ? 0 : faults.rise(model.slots, this.countFault(used + opened)))
    );
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { unitSizes } = this.layout.model;
    return this.changeBy(unitSizes[unit] - unitSizes[other], from, to);
  }

  changeOfTwo({ unit, other, from, to, mate, otherMate }: DoubleExchange): number {
    const { unitSizes } = this.layout.model;
    const moved = unitSizes[unit] + unitSizes[mate] - unitSizes[other] - unitSizes[otherMate];
    return this.changeBy(moved, from, to);
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { faults } = this;
    const { sizes, used, model } = this.layout;
    const moved = model.unitSizes[unit] - model.unitSizes[other];
    if (moved === 0) return;
    if (from < model.slots) faults.set(from, this.faultAt(from, sizes[from] - moved));
    if (to < model.slots) faults.set(to, this.faultAt(to, sizes[to] + moved));
    const opened = +(to < model.slots && sizes[to] === 0) - +(from < model.slots && sizes[from] === moved);
    if (opened !== 0) faults.set(model.slots, this.countFault(used + opened));
  }

  total(): number {
    return this.faults.total;
  }

  admits(unit: number, slot: number): boolean {
    const { sizes, used, model } = this.layout;
    return (
      sizes[slot] + model.unitSizes[unit] <= this.sets[slot].most &&
      (sizes[slot] > 0 || used < this.counts.most)
    );
  }

  floor(): number {
    const { sizes, used, model, unplaced } = this.layout;
    let needed = 0;
    let certain = 0;
    for (let slot = 0; slot < model.slots; slot++) {
      const size = this.sets[slot].next[sizes[slot]];
      needed += size - sizes[slot];
      if (size > 0) certain++;
    }
    const count = this.counts.next[certain];
    return +(
      count - used > unplaced.length || needed + (count - certain) * this.smallest > sizes[model.slots]
    );
  }

  isTroubled(unit: number): boolean {
    return this.faults.amounts[this.layout.slotOf[unit]] > 0;
  }
}
