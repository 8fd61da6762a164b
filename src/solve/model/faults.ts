/**
 * Where a cost is a sum of faults that each have a place, such as a slot or a person: how large each is, and what it
 * counts for. A search can then press on just the places that stay at fault.
 */
export class Faults {
  readonly amounts: Float64Array;
  /** What a unit of fault at each place counts for in its term's `change`. All are 1 until a search prices them. */
  readonly prices: Float64Array;
  /** charges[slot] = the priced faults that lie in it, which is the most that a change of it can mend. The last is for the whole. */
  readonly charges: Float64Array;
  /** The slot in which each place lies. */
  private readonly homes: Int32Array;
  private sum = 0;
  private faulty = 0;

  /** By default the places are the slots, and one more for the whole. */
  constructor(slots: number, places = slots + 1) {
    this.amounts = new Float64Array(places);
    this.prices = new Float64Array(places).fill(1);
    this.charges = new Float64Array(slots + 1);
    this.homes = new Int32Array(places);
  }

  /** Unpriced. It is exactly 0 where no place is at fault. */
  get total(): number {
    return this.faulty === 0 ? 0 : Math.max(this.sum, Number.MIN_VALUE);
  }

  /** What it would cost more if the fault at a place had this amount. */
  rise(place: number, amount: number): number {
    return this.prices[place] * (amount - this.amounts[place]);
  }

  set(place: number, amount: number, slot = place): void {
    const before = this.amounts[place];
    if (before === 0 && amount === 0) return;
    this.charges[this.homes[place]] -= this.prices[place] * before;
    this.charges[slot] += this.prices[place] * amount;
    this.homes[place] = slot;
    this.amounts[place] = amount;
    this.sum += amount - before;
    this.faulty += +(amount > 0) - +(before > 0);
  }

  /** Adds the charges up anew, after a change of prices. */
  recharge(): void {
    const { amounts, prices, charges, homes } = this;
    charges.fill(0);
    this.sum = 0;
    for (let place = 0; place < amounts.length; place++) {
      charges[homes[place]] += prices[place] * amounts[place];
      this.sum += amounts[place];
    }
  }
}

/** The fault of an excess. It grows faster than the excess, since a goal that gathers gains more the larger a block gets. */
export function strain(excess: number, usual: number): number {
  return excess <= 0 ? 0 : excess + (excess * excess) / usual;
}
