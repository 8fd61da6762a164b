import { range, sum } from '../../base/numbers.js';
import type { Plan } from '../../rules/plan.js';
import { sizeBounds } from '../../rules/size-rule.js';
import { kindsOf } from '../../rules/units.js';
import type { GridWeights } from '../../rules/weights.js';
import type { Placement } from '../placement.js';
import type { PrefixVerdict, Prover } from './prover.js';
import { DeadStates } from './prover.js';

/** The recursion goes one level deeper for each unit. */
const MOST_UNITS = 1000;
/** A try here is this many times cheaper than a dead end with marks. */
const EXTRA_PATIENCE = 200;

/**
 * Finishes one block at a time, the fullest first, as in bin completion. A finished block wastes the room that it
 * leaves, and there is only so much to waste. It suits tight weights.
 */
export class ByBlocks implements Prover {
  private readonly dead = new DeadStates();
  private readonly grid: GridWeights;
  /** Each unit's weight, in the weight with the least room to spare. */
  private readonly amounts: Float64Array;
  /** Equal for units that no rule tells apart. */
  private readonly kinds: Int32Array;
  private readonly smallest: number;
  private readonly largest: number;
  private readonly sizes: Int32Array;
  private readonly loads: Float64Array;
  /** The blocks that were there at the start, and are not finished yet; the next one last. */
  private waiting: number[] = [];
  private placed: number[] = [];
  private triesLeft = 0;

  constructor(
    private readonly plan: Plan,
    private readonly placement: Placement,
  ) {
    const { n, units, weights, sizeRule, blockCounts, mostBlocks } = plan;
    const fills = weights.map(({ total, max }) => total / max || 0);
    const tightest = fills.indexOf(Math.max(...fills));
    this.grid = weights[tightest];
    this.amounts = Float64Array.from(units, (unit) => unit.weights[tightest]);
    this.kinds = new Int32Array(units.length);
    for (const [kind, members] of kindsOf(plan).entries())
      for (const unit of members) this.kinds[unit] = kind;
    this.smallest = sizeBounds(n, sizeRule, mostBlocks)[0];
    this.largest = sizeBounds(n, sizeRule, blockCounts[0])[1];
    this.sizes = new Int32Array(mostBlocks + 1);
    this.loads = new Float64Array(mostBlocks + 1);
  }

  search(pending: readonly number[], placed: number[], patience: number): PrefixVerdict {
    const { plan, placement, amounts, kinds, sizes, loads, grid } = this;
    if (pending.length > MOST_UNITS) return 'unknown';
    sizes.fill(0);
    loads.fill(0);
    placement.blockOf.forEach((block, unit) => {
      if (block >= 0) this.count(unit, block, 1);
    });
    // Of blocks with as many seats, those whose needs are the most unusual have the fewest ways.
    const usual = sum(pending.map((unit) => amounts[unit])) / pending.length;
    const oddness = (block: number): number =>
      Math.abs(grid.max - loads[block] - usual * Math.min(this.largest - sizes[block], pending.length));
    const isSized = plan.sizeRule.kind !== 'any';
    this.waiting = range(0, placement.blockCount - 1).sort((left, right) =>
      isSized ? sizes[left] - sizes[right] || oddness(left) - oddness(right) : loads[left] - loads[right],
    );
    this.placed = placed;
    this.triesLeft = EXTRA_PATIENCE * patience;
    const heaviestFirst = pending.toSorted(
      (left, right) => amounts[right] - amounts[left] || kinds[left] - kinds[right],
    );
    if (
      this.finishNext(
        heaviestFirst,
        plan.mostBlocks * grid.max - grid.total,
        plan.mostBlocks * this.largest - plan.n,
      )
    )
      return 'alive';
    return this.triesLeft < 0 ? 'unknown' : 'dead';
  }

  private count(unit: number, block: number, sign: 1 | -1): void {
    this.sizes[block] += sign * this.plan.units[unit].members.length;
    this.loads[block] += sign * this.amounts[unit];
  }

  /** `spare` is the weight, and `seats` the seats, that the remaining blocks may leave unused. */
  private finishNext(left: readonly number[], spare: number, seats: number): boolean {
    const { placement, waiting, plan } = this;
    if (left.length === 0) return true;
    this.triesLeft -= left.length / 8;
    const block = waiting.pop();
    if (block !== undefined) {
      const isDone = this.fill(block, left, 0, spare, seats, false);
      waiting.push(block);
      return isDone;
    }
    // With only new blocks to come, the earlier ones matter just for their number and the shape.
    const shape = plan.sizeRule.kind === 'shapes' ? this.sizes.slice(0, placement.blockCount).sort() : [];
    const state = String.fromCharCode(
      placement.blockCount,
      ...shape,
      ...left.map((unit) => this.kinds[unit]),
    );
    if (this.dead.has(state)) return false;
    if (this.fill(placement.blockCount, left, 0, spare, seats, true)) return true;
    if (this.triesLeft >= 0) this.dead.add(state);
    return false;
  }

  /** Adds units from left[from] on, and then finishes the block. A new block takes the heaviest, so that blocks come in one order. */
  private fill(
    block: number,
    left: readonly number[],
    from: number,
    spare: number,
    seats: number,
    isNew: boolean,
  ): boolean {
    const { placement, amounts, kinds, placed } = this;
    const room = this.grid.max - this.loads[block];
    const need = Math.max(room - spare, this.grid.min - this.loads[block]);
    const free = this.largest - this.sizes[block];
    const isPlain = this.plan.units.length === this.plan.n;
    // The lightest that the seats which must be filled after this one can be.
    let reserved = 0;
    for (let seat = 1; isPlain && seat < Math.max(this.smallest - this.sizes[block], free - seats); seat++)
      reserved += amounts[left[left.length - seat]];

    for (let at = from; free > 0 && at < (isNew ? 1 : left.length); at++) {
      const unit = left[at];
      if (amounts[unit] + reserved > room || (at > from && kinds[unit] === kinds[left[at - 1]])) continue;
      let reach = 0;
      for (let next = at; next < at + free && next < left.length && reach < need; next++)
        reach += amounts[left[next]];
      if (reach < need || --this.triesLeft < 0) break;
      if (!placement.admits(unit, block)) continue;
      placement.add(unit, block);
      placed.push(unit);
      this.count(unit, block, 1);
      if (this.fill(block, left, at + 1, spare, seats, false)) return true;
      this.count(unit, block, -1);
      placement.remove(placed.pop() as number);
    }
    if (isNew || need > 0 || free > seats || this.triesLeft < 0 || !this.isFinished(block)) return false;
    return this.finishNext(
      left.filter((unit) => placement.blockOf[unit] < 0),
      spare - room,
      seats - free,
    );
  }

  private isFinished(block: number): boolean {
    const { sizeRule, weights, units } = this.plan;
    const size = this.sizes[block];
    const loadIn = (weight: number): number =>
      sum(units.map((unit, i) => (this.placement.blockOf[i] === block ? unit.weights[weight] : 0)));
    return (
      size >= this.smallest &&
      (sizeRule.kind !== 'sizes' || sizeRule.sizes.includes(size)) &&
      weights.every((grid, weight) => grid === this.grid || grid.min === 0 || loadIn(weight) >= grid.min)
    );
  }
}
