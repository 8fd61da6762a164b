import { numberOf, say } from '../../../base/messages.js';
import { range, runningTotals, sortedSet, sum } from '../../../base/numbers.js';
import { named } from '../../../rules/plan.js';
import type { Task } from '../../answers/task.js';
import { SlotFlow } from '../../bounds/slot-flow.js';
import type { Method } from '../../engine/turns.js';
import { clashIn } from '../../rules/apart/conditions.js';
import { APART } from '../../rules/apart.js';
import { hasOnly } from '../../rules/list.js';
import { SEATS } from '../../rules/seats.js';
import { SIZES } from '../../rules/sizes.js';
import type { Placing } from './placing.js';
import { slotCostsFor, Trail, toPlacing } from './placing.js';

/** A deeper search would not end, and each level takes room on the stack. */
const DEEPEST = 400;
/** Where other rules or earlier goals may refuse every leaf, only a few choices are worth trying. */
const DEEPEST_IN_DOUBT = 12;

/**
 * Solves a sum over slots as a flow, which is exact where sizes are the only rules. It branches on a size that lies in
 * a gap, on items that must be together, and on two that must be apart. Where another rule binds, it gives only a bound.
 */
export const flowSearch: Method<Task> = {
  suits: (task) => slotCostsFor(task) !== undefined,
  *run(task) {
    return yield* new FlowSearch(task, yield* toPlacing(task)).search(0);
  },
};

class FlowSearch {
  private readonly lows: number[];
  private readonly highs: number[];
  private readonly trail: Trail;
  /** The flow places single items, each at an equal part of its unit's cost. rows[unit] = its first; unitAt[row] is the reverse. */
  private readonly costs: Float64Array;
  private readonly rows: readonly number[];
  private readonly unitAt: readonly number[];
  private readonly deepest: number;

  constructor(
    private readonly task: Task,
    private readonly placing: Placing,
  ) {
    this.lows = [...placing.lows];
    this.highs = [...placing.highs];
    const { units, slots, unitSizes, plan } = placing.model;
    this.rows = runningTotals(unitSizes.subarray(0, units));
    this.unitAt = range(0, units - 1).flatMap((unit) => new Array<number>(unitSizes[unit]).fill(unit));
    this.costs = units === plan.n ? placing.costs : new Float64Array(plan.n * slots);
    for (const [row, unit] of units === plan.n ? [] : this.unitAt.entries())
      for (let slot = 0; slot < slots; slot++)
        this.costs[row * slots + slot] = placing.costs[unit * slots + slot] / unitSizes[unit];
    this.trail = new Trail(this.costs, slots);
    this.deepest =
      task.held.length === 0 && hasOnly(placing.model, SIZES, SEATS, APART) ? DEEPEST : DEEPEST_IN_DOUBT;
  }

  /** Tells whether nothing better is left under the present bounds. */
  *search(depth: number): Generator<number, boolean> {
    const { task, placing, lows, highs, trail } = this;
    const { slots, sizeSets, units } = placing.model;
    const flow = new SlotFlow(this.costs, slots, lows, highs);
    if (!(yield* flow.solve())) {
      if (depth === 0 && !task.focus) this.explain(flow);
      return true;
    }
    const [cost, bulk] = flow.bound();
    const bound = placing.safe(cost, (bulk * flow.slotOf.length) / units);
    if (depth === 0) placing.raise(bound);
    if (bound > placing.ceiling()) return true;
    if (depth > this.deepest) return false;

    const sizes = flow.members.map(({ length }) => length);
    const [gap] = range(0, slots - 1)
      .filter((slot) => sizeSets[slot].gaps[sizes[slot]] > 0)
      .sort((left, right) => sizeSets[right].gaps[sizes[right]] - sizeSets[left].gaps[sizes[left]]);
    const slotOf = Int32Array.from({ length: units }, (_, unit) => flow.slotOf[this.rows[unit]]);
    const torn = this.unitAt.find((unit, row) => flow.slotOf[row] !== slotOf[unit]);
    const clash = torn === undefined ? clashIn(placing.model, slotOf) : [torn];
    const rowsOf = (unit: number): number[] => range(this.rows[unit], this.rows[unit + 1] - 1);
    const branches: (() => void)[] = [];
    if (gap !== undefined) {
      const above = sizeSets[gap].next[sizes[gap]];
      const below = sizeSets[gap].gaps.lastIndexOf(0, sizes[gap]);
      branches.push(
        () => void highs.splice(gap, 1, below),
        () => void lows.splice(gap, 1, above),
      );
      if (above - sizes[gap] < sizes[gap] - below) branches.reverse();
    } else if (clash) {
      const [unit, other] = clash;
      const slot = slotOf[unit];
      const bar = (barred: number): void => {
        for (const row of rowsOf(barred)) trail.bar(row, slot);
      };
      const keep = (): void => {
        for (const row of rowsOf(unit)) trail.fix(row, slot);
        if (other !== undefined) bar(other);
      };
      branches.push(() => bar(unit), keep);
      if (other === undefined) branches.reverse();
    } else {
      task.offer(slotOf);
      yield flow.slotOf.length;
      return bound > placing.ceiling();
    }
    const [mark, ownLows, ownHighs] = [trail.length, [...lows], [...highs]];
    for (const branch of branches) {
      branch();
      if (!(yield* this.search(depth + 1))) return false;
      trail.undoTo(mark);
      Object.assign(lows, ownLows);
      Object.assign(highs, ownHighs);
    }
    return true;
  }

  /** Hall's condition: the slots that the surplus can reach are too small, or the others cannot be filled. */
  private explain({ isReached, members }: SlotFlow): void {
    const { slots } = this.placing.model;
    const isCrowded = !isReached[slots];
    const blamed = range(0, slots - 1).filter((slot) => Boolean(isReached[slot]) === isCrowded);
    const { units } = this.placing.model.plan;
    const positionAt = (row: number): number =>
      units[this.unitAt[row]].members[row - this.rows[this.unitAt[row]]];
    const items = sortedSet(blamed.flatMap((slot) => members[slot].map(positionAt)));
    const seats = sum(blamed.map((slot) => (isCrowded ? this.highs : this.lows)[slot]));
    if (!isReached.includes(1)) return;
    this.task.explain((naming) => {
      const groups = named(blamed, { ...naming, item: naming.group });
      return isCrowded
        ? say`[crowded-groups] ${numberOf(items.length, 'item')} (${named(items, naming)}) may go only to ${groups}, where there is room for ${seats}`
        : say`[starved-groups] ${groups} must have at least ${numberOf(seats, 'item')}, but only ${items.length} may go there`;
    });
  }
}
