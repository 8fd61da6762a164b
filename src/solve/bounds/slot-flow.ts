/** Path searches are charged to the clock in pieces of about this many cells. */
const CELLS_A_TURN = 50_000;

/**
 * The cheapest way to give items to slots that have a least and a greatest size: a minimum-cost flow, by shortest
 * paths on the slots alone. Each item always sits where its cost plus the slot's price is least. A path moves one
 * item along each of its edges. One more node, the sink, takes from each slot the size that it is meant to have.
 */
export class SlotFlow {
  readonly slotOf: Int32Array;
  readonly members: number[][];
  /** The last is the sink's. */
  private readonly prices: Float64Array;
  /** mover[from × slots + to] = the item of `from` that `to` costs least more; -1 for none, and -2 if not known. */
  private readonly mover: Int32Array;
  private readonly meant: Int32Array;
  private readonly distances: Float64Array;
  private readonly before: Int32Array;
  /** After a failure, the nodes that the surplus could reach. */
  readonly isReached: Uint8Array;
  private cells = 0;

  constructor(
    private readonly costs: Float64Array,
    private readonly slots: number,
    private readonly lows: readonly number[],
    private readonly highs: readonly number[],
  ) {
    this.slotOf = new Int32Array(costs.length / slots);
    this.members = lows.map(() => []);
    this.prices = new Float64Array(slots + 1);
    this.mover = new Int32Array(slots * slots).fill(-2);
    this.meant = new Int32Array(slots);
    this.distances = new Float64Array(slots + 1);
    this.before = new Int32Array(slots + 1);
    this.isReached = new Uint8Array(slots + 1);
  }

  /** Tells whether there is any way. */
  *solve(): Generator<number, boolean> {
    const { costs, slots, members, meant, lows, highs, slotOf } = this;
    for (let item = 0; item < slotOf.length; item++) {
      let best = 0;
      for (let slot = 1, row = item * slots; slot < slots; slot++) {
        const gain = costs[row + best] - costs[row + slot];
        if (
          gain > 0 ||
          (gain === 0 && highs[slot] - members[slot].length > highs[best] - members[best].length)
        )
          best = slot;
      }
      if (costs[item * slots + best] === Infinity) return false;
      members[best].push(item);
      slotOf[item] = best;
      if (item % 256 === 255) yield 32 * slots;
    }
    if (lows.some((low, slot) => low > highs[slot])) return false;
    meant.set(members.map(({ length }, slot) => Math.min(Math.max(length, lows[slot]), highs[slot])));
    for (let node = 0; node <= slots; node++) {
      while (this.surplusAt(node) > 0) {
        if (!this.sendFrom(node)) return false;
        if (this.cells < CELLS_A_TURN) continue;
        yield this.cells / 8;
        this.cells = 0;
      }
    }
    yield 20 + (this.cells + costs.length) / 8;
    return true;
  }

  private surplusAt(node: number): number {
    if (node < this.slots) return this.members[node].length - this.meant[node];
    return this.meant.reduce((total, size) => total + size, -this.slotOf.length);
  }

  private moverFor(from: number, to: number): number {
    const { costs, slots, mover } = this;
    if (mover[from * slots + to] > -2) return mover[from * slots + to];
    const present = this.members[from];
    let [best, least] = [-1, Infinity];
    for (let i = 0; i < present.length; i++) {
      const rise = costs[present[i] * slots + to] - costs[present[i] * slots + from];
      if (rise >= least) continue;
      best = present[i];
      least = rise;
    }
    this.cells += present.length;
    mover[from * slots + to] = best;
    return best;
  }

  private edgeCost(from: number, to: number): number {
    const { costs, slots, meant } = this;
    if (to === slots) return meant[from] < this.highs[from] ? 0 : Infinity;
    if (from === slots) return meant[to] > this.lows[to] ? 0 : Infinity;
    const item = this.moverFor(from, to);
    return item < 0 ? Infinity : costs[item * slots + to] - costs[item * slots + from];
  }

  /** Dijkstra's search to the nearest node that lacks an item, and one item along that path. */
  private sendFrom(source: number): boolean {
    const { slots, prices, distances, before, isReached } = this;
    distances.fill(Infinity)[source] = 0;
    isReached.fill(0);
    let node = source;
    while (this.surplusAt(node) >= 0) {
      isReached[node] = 1;
      let next = -1;
      // The sink comes first among equals, as it most often ends the path.
      for (let to = slots; to >= 0; to--) {
        if (isReached[to]) continue;
        const distance = distances[node] + Math.max(this.edgeCost(node, to) + prices[to] - prices[node], 0);
        if (distance < distances[to]) {
          distances[to] = distance;
          before[to] = node;
        }
        if (next < 0 || distances[to] < distances[next]) next = to;
      }
      this.cells += 2 * slots;
      if (next < 0 || distances[next] === Infinity) return false;
      node = next;
    }
    for (let each = 0; each <= slots; each++)
      if (isReached[each]) prices[each] += distances[node] - distances[each];
    for (; node !== source; node = before[node]) {
      if (node === slots) this.meant[before[node]]++;
      else if (before[node] === slots) this.meant[node]--;
      else this.move(this.moverFor(before[node], node), before[node], node);
    }
    return true;
  }

  private move(item: number, from: number, to: number): void {
    const { costs, slots, mover, members } = this;
    members[from].splice(members[from].indexOf(item), 1);
    members[to].push(item);
    this.slotOf[item] = to;
    const riseOf = (each: number, slot: number): number =>
      each < 0 ? Infinity : costs[each * slots + slot] - costs[each * slots + to];
    for (let slot = 0; slot < slots; slot++) {
      if (mover[from * slots + slot] === item) mover[from * slots + slot] = -2;
      const known = mover[to * slots + slot];
      if (known > -2 && riseOf(item, slot) < riseOf(known, slot)) mover[to * slots + slot] = item;
    }
    this.cells += 2 * slots;
  }

  /** What the prices prove, whatever they are, and the total of the magnitudes that this adds up. */
  bound(): [bound: number, bulk: number] {
    const { costs, slots, lows, highs, slotOf } = this;
    const prices = this.prices.map((price) => price - this.prices[slots]);
    let [bound, bulk] = [0, 0];
    for (let row = 0; row < costs.length; row += slots) {
      let least = Infinity;
      for (let slot = 0; slot < slots; slot++) least = Math.min(least, costs[row + slot] + prices[slot]);
      bound += least;
      bulk += Math.abs(least);
    }
    for (let slot = 0; slot < slots; slot++) {
      const paid = prices[slot] * (prices[slot] > 0 ? Math.min(highs[slot], slotOf.length) : lows[slot]);
      bound -= paid;
      bulk += Math.abs(paid);
    }
    return [bound, bulk];
  }
}
