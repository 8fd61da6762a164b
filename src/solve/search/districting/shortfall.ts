import type { Layout, Term } from '../../model/layout.js';
import { sizeRange } from '../../model/model.js';

/**
 * Twice the items that blocks lack of their least size. To the rule on sizes a tiny block is nearly an empty slot, which
 * draws blocks down to one item. Only a large move can open or close a connected block, so small ones must pull it back up.
 */
export class ShortfallTerm implements Term {
  private readonly least: Int32Array;

  constructor(private readonly layout: Layout) {
    const { sizeSets, slots } = layout.model;
    const [least] = sizeRange(layout.model);
    this.least = Int32Array.from({ length: slots }, (_, slot) => Math.max(sizeSets[slot].least, least));
  }

  private at(slot: number, size: number): number {
    return size === 0 ? 0 : 2 * Math.max(this.least[slot] - size, 0);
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
