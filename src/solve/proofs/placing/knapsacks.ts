import type { OwnLimit } from '../../model.js';

/**
 * The Lagrangian relaxation that frees each unit from being in just one slot, and pays it a price for each that it is
 * in. What is left is one knapsack a slot.
 */
export class Knapsacks {
  /** After `solve`: how many knapsacks hold each unit, and the last that does. */
  readonly times: Int32Array;
  readonly slotOf: Int32Array;
  /** The total of the magnitudes in the last bound, and the cells looked at since the last reset. */
  bulk = 0;
  cells = 0;
  private readonly slots: number;
  /** The units that have a choice; and each slot's load and cost from the others. */
  free: number[] = [];
  private readonly loads: Float64Array;
  private fixedCost = 0;
  /** rows[i × (room + 1) + load] = the least cost of just that load from the first i candidates. */
  private readonly rows: Float64Array;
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
    this.rows = new Float64Array((units + 1) * width);
    this.later = new Float64Array(width);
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
    this.cells += costs.length;
    return limits.every(({ max }, slot) => loads[slot] <= max);
  }

  /** The free units that the slot could take, and may want. */
  private candidates(slot: number, prices: Float64Array): number[] {
    const { costs, slots, free } = this;
    const { amounts, min, max } = this.limits[slot];
    const room = max - this.loads[slot];
    const dearest = min > this.loads[slot] ? Infinity : 0;
    const units: number[] = [];
    for (let i = 0; i < free.length; i++)
      if (costs[free[i] * slots + slot] - prices[free[i]] < dearest && amounts[free[i]] <= room)
        units.push(free[i]);
    return units;
  }

  /** Fills `rows`, and gives the best load. With no minimum to reach, a row holds the least cost up to each load. */
  private fill(slot: number, units: readonly number[], prices: Float64Array): number {
    const { rows, costs, slots } = this;
    const { amounts, min, max } = this.limits[slot];
    const width = (max - this.loads[slot] + 1) | 0;
    const least = Math.max(min - this.loads[slot], 0) | 0;
    rows.fill(least > 0 ? Infinity : 0, 0, width)[0] = 0;
    for (let i = 0, row = 0; i < units.length; i++, row += width) {
      const amount = amounts[units[i]] | 0;
      const cost = costs[units[i] * slots + slot] - prices[units[i]];
      for (let at = row; at < row + amount; at++) rows[at + width] = rows[at];
      for (let at = row + amount; at < row + width; at++) {
        const taken = rows[at - amount] + cost;
        rows[at + width] = rows[at];
        if (taken < rows[at]) rows[at + width] = taken;
      }
    }
    this.cells += units.length * width + 2 * this.free.length + 50;
    const last = units.length * width;
    let best = width - 1;
    for (let load = least; load < width && least > 0; load++)
      if (rows[last + load] < rows[last + best]) best = load;
    return best;
  }

  /** A bound, for any prices. */
  solve(prices: Float64Array): number {
    const { rows, times, slotOf, limits } = this;
    let bound = this.fixedCost;
    this.bulk = bound;
    for (const unit of this.free) {
      times[unit] = 0;
      bound += prices[unit];
      this.bulk += (this.slots + 1) * Math.abs(prices[unit]);
    }
    for (let slot = 0; slot < this.slots; slot++) {
      const units = this.candidates(slot, prices);
      const width = (limits[slot].max - this.loads[slot] + 1) | 0;
      let load = this.fill(slot, units, prices);
      bound += rows[units.length * width + load];
      if (bound === Infinity) return bound;
      for (let i = units.length - 1; i >= 0; i--) {
        if (rows[(i + 1) * width + load] === rows[i * width + load]) continue;
        times[units[i]]++;
        slotOf[units[i]] = slot;
        load -= limits[slot].amounts[units[i]] | 0;
      }
    }
    this.bulk += Math.abs(bound);
    return bound;
  }

  /** [unit × slots + slot] = how far the bound rises if the free unit is in that slot and in no other. Minimums are left out. */
  rises(prices: Float64Array): Float64Array | undefined {
    const { rows, later, costs, slots, limits, loads } = this;
    if (limits.some(({ min }, slot) => min > loads[slot])) return undefined;
    const rises = new Float64Array(costs.length).fill(Infinity);
    const outs = new Float64Array(this.times.length);
    for (const [slot, { amounts, max }] of limits.entries()) {
      const units = this.candidates(slot, prices);
      const room = this.fill(slot, units, prices);
      const last = units.length * (room + 1);
      const best = rows[last + room];
      const costOf = (unit: number): number => costs[unit * slots + slot] - prices[unit];
      for (const unit of this.free)
        if (loads[slot] + amounts[unit] <= max)
          rises[unit * slots + slot] = rows[last + room - (amounts[unit] | 0)] + costOf(unit) - best;
      later.fill(0);
      for (let i = units.length - 1; i >= 0; i--) {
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
      this.cells += 3 * last;
    }
    for (const unit of this.free)
      for (let slot = 0; slot < slots; slot++) rises[unit * slots + slot] += outs[unit];
    return rises;
  }
}
