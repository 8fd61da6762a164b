import type { Layout, Term } from '../../model/layout.js';
import { slotSizes } from '../../model/model.js';

/**
 * How far blocks are outside their sizes, at a rising rate, so that items flow from a large block to a small one through
 * those that lie between. It also pulls a tiny block back up, which to the rule on sizes is nearly an empty slot.
 */
export class SizePressure implements Term {
  private readonly least: number[];
  private readonly most: number[];

  constructor(private readonly layout: Layout) {
    [this.least, this.most] = slotSizes(layout.model);
  }

  private at(slot: number, size: number): number {
    const gap = size === 0 ? 0 : Math.max(this.least[slot] - size, size - this.most[slot], 0);
    return gap + Math.round(gap * Math.sqrt(gap));
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { sizes, model } = this.layout;
    const moved = model.unitSizes[unit] - model.unitSizes[other];
    return (
      this.at(from, sizes[from] - moved) -
      this.at(from, sizes[from]) +
      this.at(to, sizes[to] + moved) -
      this.at(to, sizes[to])
    );
  }

  apply(): void {}

  total(): number {
    const { order, used, sizes } = this.layout;
    let total = 0;
    for (let i = 0; i < used; i++) total += this.at(order[i], sizes[order[i]]);
    return total;
  }

  floor(): number {
    return 0;
  }

  isTroubled(unit: number): boolean {
    const slot = this.layout.slotOf[unit];
    return this.at(slot, this.layout.sizes[slot]) > 0;
  }
}
