import { sum } from '../../../base/numbers.js';
import type { Neighbours } from '../../../rules/links.js';
import type { Layout, RuleTerm } from '../../model/layout.js';

/** The pieces of each slot past its first. An item that comes or goes changes them by the pieces that it touches. */
export class PiecesTerm implements RuleTerm {
  readonly scale = 1;
  readonly steps: number;
  readonly floorSteps: number;
  /** The links that it has looked at so far, for a search that counts its steps closely. */
  looks = 0;
  /** slotAt[position] */
  private readonly slotAt: Int32Array;
  /** pieces[slot]. It stays 0 for the exempt slot, and for "not placed". */
  private readonly pieces: Int32Array;
  private excess = 0;
  /** These equal `stamp` for the items that the current search seeks, and for those that it has met. */
  private readonly soughtAt: Float64Array;
  private readonly metAt: Float64Array;
  private stamp = 0;
  private readonly queue: Int32Array;

  constructor(
    private readonly layout: Layout,
    private readonly neighbours: Neighbours,
  ) {
    const { plan, slots, units, counts } = layout.model;
    const ends = sum(neighbours.map(({ length }) => length));
    // A move that breaks a block up takes a search through much of it.
    this.steps = 2 + ends / units / 2 + Math.min(ends / counts[0] ** 2, ends / counts[0] / 16);
    this.floorSteps = (ends + plan.n) / 4;
    this.slotAt = new Int32Array(plan.n).fill(slots);
    this.pieces = new Int32Array(slots + 1);
    this.soughtAt = new Float64Array(plan.n);
    this.metAt = new Float64Array(plan.n);
    this.queue = new Int32Array(plan.n);
  }

  /** How many pieces of a slot an item touches, without itself. The search ends once it has met all that it touches. */
  private touched(position: number, slot: number): number {
    const { neighbours, slotAt, soughtAt, metAt, queue } = this;
    const stamp = ++this.stamp;
    const own = neighbours[position];
    let [sought, found, looks] = [0, 0, own.length];
    for (let i = 0; i < own.length; i++) {
      if (slotAt[own[i]] !== slot) continue;
      soughtAt[own[i]] = stamp;
      sought++;
    }
    metAt[position] = stamp;
    for (let i = 0; sought > 0; i++) {
      if (soughtAt[own[i]] !== stamp || metAt[own[i]] === stamp) continue;
      found++;
      sought--;
      metAt[own[i]] = stamp;
      queue[0] = own[i];
      for (let taken = 0, queued = 1; taken < queued && sought > 0; taken++) {
        const others = neighbours[queue[taken]];
        looks += others.length;
        for (let j = 0; j < others.length; j++) {
          const next = others[j];
          if (slotAt[next] !== slot || metAt[next] === stamp) continue;
          metAt[next] = stamp;
          queue[queued++] = next;
          if (soughtAt[next] === stamp) sought--;
        }
      }
    }
    this.looks += looks;
    return found;
  }

  /** Moves a unit's items in `slotAt`, and with `isCounted` in `pieces` too. */
  private shift(unit: number, from: number, to: number, isCounted: boolean): void {
    const { plan, units, slots, exempt } = this.layout.model;
    if (unit === units) return;
    for (const position of plan.units[unit].members) {
      if (isCounted && from !== slots && from !== exempt)
        this.pieces[from] += this.touched(position, from) - 1;
      if (isCounted && to !== slots && to !== exempt) this.pieces[to] += 1 - this.touched(position, to);
      this.slotAt[position] = to;
    }
  }

  private excessIn(slot: number): number {
    return Math.max(this.pieces[slot] - 1, 0);
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { pieces, excess } = this;
    const [inFrom, inTo] = [pieces[from], pieces[to]];
    this.apply(unit, other, from, to);
    const rise = this.excess - excess;
    this.shift(unit, to, from, false);
    this.shift(other, from, to, false);
    pieces[from] = inFrom;
    pieces[to] = inTo;
    this.excess = excess;
    return rise;
  }

  apply(unit: number, other: number, from: number, to: number): void {
    this.excess -= this.excessIn(from) + this.excessIn(to);
    this.shift(unit, from, to, true);
    this.shift(other, to, from, true);
    this.excess += this.excessIn(from) + this.excessIn(to);
  }

  total(): number {
    return this.excess;
  }

  /** Items that are not placed must be able to join each slot's pieces up. */
  floor(): number {
    const { unplaced, order, used } = this.layout;
    if (this.excess === 0 || unplaced.length === 0) return this.excess;
    for (let i = 0; i < used; i++) if (this.pieces[order[i]] > 1 && !this.mayJoinUp(order[i])) return 1;
    return 0;
  }

  private mayJoinUp(slot: number): boolean {
    const { neighbours, slotAt, metAt, queue } = this;
    const { model, members, sizes } = this.layout;
    if (sizes[slot] >= model.sizeSets[slot].most) return false;
    const stamp = ++this.stamp;
    queue[0] = model.plan.units[members[slot][0]].members[0];
    metAt[queue[0]] = stamp;
    let missing = sizes[slot] - 1;
    for (let taken = 0, queued = 1; taken < queued && missing > 0; taken++) {
      for (const next of neighbours[queue[taken]]) {
        if (metAt[next] === stamp || (slotAt[next] !== slot && slotAt[next] !== model.slots)) continue;
        metAt[next] = stamp;
        queue[queued++] = next;
        if (slotAt[next] === slot) missing--;
      }
    }
    return missing === 0;
  }

  admits(): boolean {
    return true;
  }

  isTroubled(unit: number): boolean {
    return this.pieces[this.layout.slotOf[unit]] > 1;
  }

  suggest(unit: number, chance: number): number {
    const others = this.neighbours[this.layout.model.plan.units[unit].members[0]];
    return others.length > 0 ? this.slotAt[others[(chance * others.length) | 0]] : -1;
  }
}
