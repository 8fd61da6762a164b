/** With fewer items than this, one table for all is quickest. */
const LEAST_TO_REDUCE = 12;
/** Far more than rounding can do to a reduced cost, as a part of the bound. */
const MARGIN = 1e-9;

/** One knapsack at a time: the least total cost of some of its items, within a span of whole loads. */
export class Knapsack {
  /** The items, of which the first `count` are in use. */
  readonly costs: Float64Array;
  readonly amounts: Int32Array;
  count = 0;
  /** After `pack`, 1 for each item that is taken. */
  readonly isTaken: Uint8Array;
  /** rows[i × (room + 1) + load] = the least cost of that load from the first i items of the last `fill`. */
  readonly rows: Float64Array;
  /** The cells looked at since the last reset. */
  cells = 0;
  /** How far the last answer was from the bound that allows fractions. It is a good guess for the next. */
  private gap = 0;
  private readonly chosen: Int32Array;

  constructor(mostItems: number, mostRoom: number) {
    this.costs = new Float64Array(mostItems);
    this.amounts = new Int32Array(mostItems);
    this.isTaken = new Uint8Array(mostItems);
    this.chosen = new Int32Array(mostItems);
    this.rows = new Float64Array((mostItems + 1) * (mostRoom + 1));
  }

  /** Fills `rows` for all items. With no minimum to reach, a row holds the least cost up to each load. */
  fillAll(least: number, room: number): void {
    for (let item = 0; item < this.count; item++) this.chosen[item] = item;
    this.fill(this.count, least, room);
  }

  /** Where `least` is 0, every cost must be negative. */
  pack(least: number, room: number): number {
    if (least === 0 && this.count >= LEAST_TO_REDUCE) return this.packCore(room);
    this.fillAll(least, room);
    return this.trace(this.count, least, room);
  }

  private fill(count: number, least: number, room: number): void {
    const { rows, costs, amounts, chosen } = this;
    const width = room + 1;
    rows.fill(least > 0 ? Infinity : 0, 0, width)[0] = 0;
    for (let i = 0, row = 0; i < count; i++, row += width) {
      const amount = amounts[chosen[i]];
      const cost = costs[chosen[i]];
      rows.copyWithin(row + width, row, row + width);
      for (let at = row + amount; at < row + width; at++) {
        const taken = rows[at - amount] + cost;
        if (taken < rows[at]) rows[at + width] = taken;
      }
    }
    this.cells += count * width + 50;
  }

  /** Marks what the last `fill` takes, and gives its cost. */
  private trace(count: number, least: number, room: number): number {
    const { rows, amounts, chosen, isTaken } = this;
    const width = room + 1;
    const last = count * width;
    let load = room;
    for (let other = least; other < width && least > 0; other++)
      if (rows[last + other] < rows[last + load]) load = other;
    const cost = rows[last + load];
    for (let i = count - 1; i >= 0 && cost < Infinity; i--) {
      isTaken[chosen[i]] = +(rows[(i + 1) * width + load] !== rows[i * width + load]);
      load -= isTaken[chosen[i]] * amounts[chosen[i]];
    }
    return cost;
  }

  /**
   * Dembo and Hammer's reduction. Once room has its price, to go against the sign of an item's reduced cost adds that
   * much to the bound. So only items whose reduced cost is within the gap between bound and answer need a table.
   */
  private packCore(room: number): number {
    const { costs, amounts, chosen, isTaken, count } = this;
    const price = this.priceOfRoom(room);
    let bound = -price * room;
    for (let item = 0; item < count; item++) bound += Math.min(costs[item] + price * amounts[item], 0);
    const margin = -MARGIN * bound;
    for (let reach = price > 0 ? 1.5 * this.gap + margin : 0; ; ) {
      let [core, coreLoad, left, cost] = [0, 0, room, 0];
      for (let item = 0; item < count; item++) {
        const reduced = costs[item] + price * amounts[item];
        isTaken[item] = +(reduced < -reach);
        if (reduced < -reach) {
          left -= amounts[item];
          cost += costs[item];
        } else if (reduced <= reach) {
          chosen[core++] = item;
          coreLoad += amounts[item];
        }
      }
      this.cells += 8 * count;
      if (price === 0) return cost;
      left = Math.min(left, coreLoad);
      this.fill(core, 0, left);
      cost += this.trace(core, 0, left);
      this.gap = Math.max(cost - bound, 0);
      if (this.gap + margin <= reach || core === count) return cost;
      reach = Math.min(this.gap, Math.max(2 * reach, this.gap / 4)) + margin;
    }
  }

  /** The gain a unit of load of the first item that does not fit, best first; 0 if all fit. Found as in quickselect. */
  private priceOfRoom(room: number): number {
    const { costs, amounts, chosen } = this;
    let open = 0;
    for (let item = 0; item < this.count; item++) if (amounts[item] > 0) chosen[open++] = item;
    for (let left = room; open > 0; ) {
      const pivot = -costs[chosen[open >> 1]] / amounts[chosen[open >> 1]];
      let [better, level] = [0, 0];
      for (let i = 0; i < open; i++) {
        const gain = -costs[chosen[i]] / amounts[chosen[i]];
        if (gain > pivot) better += amounts[chosen[i]];
        else if (gain === pivot) level += amounts[chosen[i]];
      }
      this.cells += 4 * open;
      const isAbove = better > left;
      if (!isAbove && better + level > left) return pivot;
      if (!isAbove) left -= better + level;
      let kept = 0;
      for (let i = 0; i < open; i++) {
        const gain = -costs[chosen[i]] / amounts[chosen[i]];
        if (isAbove ? gain > pivot : gain < pivot) chosen[kept++] = chosen[i];
      }
      open = kept;
    }
    return 0;
  }
}
