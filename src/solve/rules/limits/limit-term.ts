import type { Layout, RuleTerm } from '../../model/layout.js';
import { emptyLoads } from '../../model/layout.js';
import type { Limit } from '../../model/model.js';

/** How far the slots' loads are outside a limit. */
export class LimitTerm implements RuleTerm {
  readonly scale: number;
  readonly loads: Float64Array;
  private readonly amounts: Float64Array;
  private readonly min: Float64Array;
  private readonly max: Float64Array;
  /** The least amount that is not 0, and the greatest. */
  private readonly lightest: number;
  private readonly heaviest: number;
  /** The total of the negative amounts that are not placed. */
  private fall: number;

  constructor(
    private readonly layout: Layout,
    { amounts, min, max }: Limit,
  ) {
    this.amounts = amounts;
    this.min = min;
    this.max = max;
    this.loads = emptyLoads(layout.model, amounts);
    let [counted, bulk, lightest, heaviest, fall] = [0, 0, Infinity, 0, 0];
    for (let unit = 0; unit < amounts.length; unit++) {
      if (amounts[unit] === 0) continue;
      counted++;
      bulk += Math.abs(amounts[unit]);
      lightest = Math.min(lightest, amounts[unit]);
      heaviest = Math.max(heaviest, amounts[unit]);
      fall += Math.min(amounts[unit], 0);
    }
    this.scale = bulk / counted || 1;
    this.lightest = lightest;
    this.heaviest = heaviest;
    this.fall = fall;
  }

  private excess(slot: number, load: number, size: number): number {
    return size === 0 ? 0 : Math.max(load - this.max[slot], this.min[slot] - load, 0);
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { loads } = this;
    const { sizes, model } = this.layout;
    const moved = this.amounts[unit] - this.amounts[other];
    const items = model.unitSizes[unit] - model.unitSizes[other];
    return (
      this.excess(from, loads[from] - moved, sizes[from] - items) -
      this.excess(from, loads[from], sizes[from]) +
      (this.excess(to, loads[to] + moved, sizes[to] + items) - this.excess(to, loads[to], sizes[to]))
    );
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { slots } = this.layout.model;
    const moved = this.amounts[unit] - this.amounts[other];
    this.loads[from] -= moved;
    this.loads[to] += moved;
    if (moved < 0) this.fall += (+(to === slots) - +(from === slots)) * moved;
  }

  total(): number {
    const { sizes, model } = this.layout;
    let total = 0;
    for (let slot = 0; slot < model.slots; slot++) total += this.excess(slot, this.loads[slot], sizes[slot]);
    return total;
  }

  admits(unit: number, slot: number): boolean {
    return this.loads[slot] + Math.max(this.amounts[unit], 0) + this.fall <= this.max[slot];
  }

  /** What is left must fill every slot to its minimum, and fit the room that some unit could still use. */
  floor(): number {
    const { loads, min, max, fall } = this;
    const { sizes, model, unplaced, used } = this.layout;
    if (unplaced.length === 0) return this.total();
    const left = loads[model.slots];
    let needed = model.groups ? 0 : Math.max(model.counts[0] - used, 0) * Math.max(min[0], 0);
    let room = 0;
    for (let slot = 0; slot < model.slots; slot++) {
      const { most, mayBeEmpty } = model.sizeSets[slot];
      const seats = most - sizes[slot];
      const free = Math.min(max[slot] - loads[slot], seats * this.heaviest);
      if (sizes[slot] > 0 || !mayBeEmpty) {
        if (free < fall || min[slot] - loads[slot] > free - fall) return 1;
        needed += Math.max(min[slot] - loads[slot], 0);
      }
      if (free >= this.lightest) room += Math.max(free, 0);
    }
    return +(left > room || (needed > 0 && left < needed));
  }

  isTroubled(unit: number): boolean {
    const slot = this.layout.slotOf[unit];
    return this.excess(slot, this.loads[slot], 1) > 0;
  }
}
