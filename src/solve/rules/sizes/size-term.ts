import type { Layout, RuleTerm } from '../../model/layout.js';
import { SizeSet, sizeRange } from '../../model/model.js';

/** How far the slots' sizes, and the number of blocks, are from allowed ones. */
export class SizeTerm implements RuleTerm {
  readonly scale = 1;
  private readonly counts: SizeSet;
  private readonly smallest: number;

  constructor(private readonly layout: Layout) {
    this.counts = new SizeSet(layout.model.counts, layout.model.slots);
    this.smallest = sizeRange(layout.model)[0];
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { sizes, used, model } = this.layout;
    const moved = model.unitSizes[unit] - model.unitSizes[other];
    if (moved === 0) return 0;
    const fromGaps = model.sizeSets[from].gaps;
    const toGaps = model.sizeSets[to].gaps;
    const opened = +(sizes[to] === 0) - +(sizes[from] === moved);
    return (
      fromGaps[sizes[from] - moved] -
      fromGaps[sizes[from]] +
      (toGaps[sizes[to] + moved] - toGaps[sizes[to]]) +
      (opened === 0 ? 0 : this.countGap(used + opened) - this.countGap(used))
    );
  }

  /** A block too many or too few counts for more than its items, so that emptying one is worth the way. */
  private countGap(used: number): number {
    return this.counts.gaps[used] * this.smallest;
  }

  apply(): void {}

  total(): number {
    const { sizes, used, model } = this.layout;
    let total = this.countGap(used);
    for (let slot = 0; slot < model.slots; slot++) total += model.sizeSets[slot].gaps[sizes[slot]];
    return total;
  }

  admits(unit: number, slot: number): boolean {
    const { sizes, used, model } = this.layout;
    return (
      sizes[slot] + model.unitSizes[unit] <= model.sizeSets[slot].most &&
      (sizes[slot] > 0 || used < this.counts.most)
    );
  }

  floor(): number {
    const { sizes, used, model, unplaced } = this.layout;
    let needed = 0;
    let certain = 0;
    for (let slot = 0; slot < model.slots; slot++) {
      const size = model.sizeSets[slot].next[sizes[slot]];
      needed += size - sizes[slot];
      if (size > 0) certain++;
    }
    const count = this.counts.next[certain];
    return +(
      count - used > unplaced.length || needed + (count - certain) * this.smallest > sizes[model.slots]
    );
  }

  isTroubled(unit: number): boolean {
    const { sizes, slotOf, model } = this.layout;
    return model.sizeSets[slotOf[unit]].gaps[sizes[slotOf[unit]]] > 0;
  }
}
