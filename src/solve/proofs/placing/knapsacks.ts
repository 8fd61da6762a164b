import type { OwnLimit } from '../../model/model.js';
import { Knapsack } from './knapsack.js';

/**
 * The Lagrangian relaxation that frees each unit from being in just one slot, and pays it a price for each that it is
 * in. What is left is one knapsack a slot.
 */
export class Knapsacks {
  /** After `solve`: how many knapsacks hold each unit, and the last that does. */
  readonly times: Int32Array;
  readonly slotOf: Int32Array;
  /** The total of the magnitudes in the last bound. */
  bulk = 0;
  private readonly slots: number;
  /** The units that have a choice; and each slot's load and cost from the others. */
  free: number[] = [];
  private readonly loads: Float64Array;
  private fixedCost = 0;
  private readonly knapsack: Knapsack;
  /** The unit that each item of the knapsack is. */
  private readonly units: Int32Array;
  private readonly later: Float64Array;

  constructor(
    private readonly costs: Float64Array,
    private readonly limits: readonly OwnLimit[],
  ) {
    this.slots = limits.length;
    const units = costs.length / this.slots;
    const width = Math.max(...limits.map(({ max }) => max)) + 1;
    this.times = new Int32Array(units);
    this.slotOf = new Int32Array(units);
    this.loads = new Float64Array(this.slots);
    this.knapsack = new Knapsack(units, width - 1);
    this.units = new Int32Array(units);
    this.later = new Float64Array(width);
  }

  /** The cells looked at since the last call. */
  spent(): number {
    const { cells } = this.knapsack;
    this.knapsack.cells = 0;
    return cells;
  }

  /** Looks at what is barred by now. False if some unit or slot is past help. */
  review(): boolean {
    const { costs, slots, loads, limits, slotOf, times } = this;
    this.free = [];
    this.fixedCost = 0;
    loads.fill(0);
    for (let unit = 0; unit < times.length; unit++) {
      let open = 0;
      for (let slot = 0; slot < slots; slot++) {
        if (costs[unit * slots + slot] === Infinity) continue;
        open++;
        slotOf[unit] = slot;
      }
      if (open === 0) return false;
      times[unit] = 1;
      if (open > 1) this.free.push(unit);
      else {
        loads[slotOf[unit]] += limits[slotOf[unit]].amounts[unit];
        this.fixedCost += costs[unit * slots + slotOf[unit]];
      }
    }
    this.knapsack.cells += costs.length;
    return limits.every(({ max }, slot) => loads[slot] <= max);
  }

  /** Gives the knapsack the free units that the slot could take, and may want. It returns the slot's room. */
  private load(slot: number, prices: Float64Array): number {
    const { costs, slots, free, knapsack, units } = this;
    const { amounts, min, max } = this.limits[slot];
    const room = (max - this.loads[slot]) | 0;
    const dearest = min > this.loads[slot] ? Infinity : 0;
    let count = 0;
    for (let i = 0; i < free.length; i++) {
      const cost = costs[free[i] * slots + slot] - prices[free[i]];
      if (!(cost < dearest) || amounts[free[i]] > room) continue;
      units[count] = free[i];
      knapsack.costs[count] = cost;
      knapsack.amounts[count++] = amounts[free[i]];
    }
    knapsack.count = count;
    knapsack.cells += 2 * free.length;
    return room;
  }

  private pack(slot: number, prices: Float64Array): number {
    const room = this.load(slot, prices);
    return this.knapsack.pack(Math.max(this.limits[slot].min - this.loads[slot], 0) | 0, room);
  }

  /** The free units that the slot takes at these prices. */
  contents(slot: number, prices: Float64Array): number[] {
    const { knapsack, units } = this;
    this.pack(slot, prices);
    return [...units.subarray(0, knapsack.count)].filter((_, item) => knapsack.isTaken[item]);
  }

  /** A bound, for any prices. */
  solve(prices: Float64Array): number {
    const { knapsack, units, times, slotOf } = this;
    let bound = this.fixedCost;
    this.bulk = bound;
    for (const unit of this.free) {
      times[unit] = 0;
      bound += prices[unit];
      this.bulk += (this.slots + 1) * Math.abs(prices[unit]);
    }
    for (let slot = 0; slot < this.slots; slot++) {
      bound += this.pack(slot, prices);
      if (bound === Infinity) return bound;
      for (let item = 0; item < knapsack.count; item++) {
        if (!knapsack.isTaken[item]) continue;
        times[units[item]]++;
        slotOf[units[item]] = slot;
      }
    }
    this.bulk += Math.abs(bound);
    return bound;
  }

  /** [unit × slots + slot] = how far the bound rises if the free unit is in that slot and in no other. Minimums are left out. */
  rises(prices: Float64Array): Float64Array | undefined {
    const { knapsack, units, later, costs, slots, limits, loads } = this;
    const { rows } = knapsack;
    if (limits.some(({ min }, slot) => min > loads[slot])) return undefined;
    const rises = new Float64Array(costs.length).fill(Infinity);
    const outs = new Float64Array(this.times.length);
    for (const [slot, { amounts, max }] of limits.entries()) {
      const room = this.load(slot, prices);
      knapsack.fillAll(0, room);
      const last = knapsack.count * (room + 1);
      const best = rows[last + room];
      const costOf = (unit: number): number => costs[unit * slots + slot] - prices[unit];
      for (const unit of this.free)
        if (loads[slot] + amounts[unit] <= max)
          rises[unit * slots + slot] = rows[last + room - (amounts[unit] | 0)] + costOf(unit) - best;
      later.fill(0);
      for (let i = knapsack.count - 1; i >= 0; i--) {
        const [unit, amount, row] = [units[i], amounts[units[i]] | 0, i * (room + 1)];
        const cost = costOf(unit);
        let [without, beside] = [Infinity, Infinity];
        for (let load = 0; load <= room; load++)
          without = Math.min(without, rows[row + load] + later[room - load]);
        for (let load = 0; load <= room - amount; load++)
          beside = Math.min(beside, rows[row + load] + later[room - amount - load]);
        for (let load = room; load >= amount; load--)
          later[load] = Math.min(later[load], later[load - amount] + cost);
        outs[unit] += without - best;
        rises[unit * slots + slot] = beside + cost - without;
      }
      knapsack.cells += 3 * last;
    }
    for (const unit of this.free)
      for (let slot = 0; slot < slots; slot++) rises[unit * slots + slot] += outs[unit];
    return rises;
  }
}
