import { numberOf, say } from '../../../base/messages.js';
import { range, sortedSet, sum } from '../../../base/numbers.js';
import { named } from '../../../rules/plan.js';
import type { Task } from '../../answers/task.js';
import { Transport } from '../../bounds/transport.js';
import type { Method } from '../../engine/turns.js';
import { clashIn } from '../../rules/apart.js';
import type { Placing } from './placing.js';
import { slotCostsFor, Trail, toPlacing } from './placing.js';

/** A deeper search would not end, and each level takes room on the stack. */
const DEEPEST = 400;

/**
 * Solves a sum over slots as a flow, which is exact where sizes are the only rules. It branches on a size that lies in
 * a gap, and on two items that must be apart. Under any other rule it gives only a bound.
 */
export const flowSearch: Method<Task> = {
  suits: (task) => task.model.units === task.model.plan.n && slotCostsFor(task) !== undefined,
  *run(task) {
    return yield* new FlowSearch(task, yield* toPlacing(task)).search(0);
  },
};

class FlowSearch {
  private readonly lows: number[];
  private readonly highs: number[];
  private readonly trail: Trail;

  constructor(
    private readonly task: Task,
    private readonly placing: Placing,
  ) {
    this.lows = [...placing.lows];
    this.highs = [...placing.highs];
    this.trail = new Trail(placing.costs, placing.model.slots);
  }

  /** Tells whether nothing better is left under the present bounds. */
  *search(depth: number): Generator<number, boolean> {
    const { task, placing, lows, highs, trail } = this;
    const { slots, sizeSets } = placing.model;
    const flow = new Transport(placing.costs, slots, lows, highs);
    if (!(yield* flow.solve())) {
      if (depth === 0 && !task.focus) this.explain(flow);
      return true;
    }
    const bound = placing.safe(...flow.bound());
    if (depth === 0) placing.raise(bound);
    if (bound > placing.ceiling()) return true;
    if (depth > DEEPEST) return false;

    const sizes = flow.members.map(({ length }) => length);
    const [gap] = range(0, slots - 1)
      .filter((slot) => sizeSets[slot].gaps[sizes[slot]] > 0)
      .sort((left, right) => sizeSets[right].gaps[sizes[right]] - sizeSets[left].gaps[sizes[left]]);
    const clash = gap === undefined && clashIn(placing.model, flow.slotOf);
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
      const slot = flow.slotOf[unit];
      const keepFirst = (): void => {
        trail.fix(unit, slot);
        trail.bar(other, slot);
      };
      branches.push(() => trail.bar(unit, slot), keepFirst);
    } else {
      task.offer(flow.slotOf);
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
  private explain({ isReached, members }: Transport): void {
    const { slots } = this.placing.model;
    const isCrowded = !isReached[slots];
    const blamed = range(0, slots - 1).filter((slot) => Boolean(isReached[slot]) === isCrowded);
    const { units } = this.placing.model.plan;
    const items = sortedSet(blamed.flatMap((slot) => members[slot].flatMap((unit) => units[unit].members)));
    const seats = sum(blamed.map((slot) => (isCrowded ? this.highs : this.lows)[slot]));
    if (!isReached.includes(1)) return;
    this.task.explain((naming) => {
      const groups = named(blamed, { ...naming, item: naming.group });
      return isCrowded
        ? say(
            'crowded-groups',
          )`${numberOf(items.length, 'item')} (${named(items, naming)}) may go only to ${groups}, where there is room for ${seats}`
        : say(
            'starved-groups',
          )`${groups} must have at least ${numberOf(seats, 'item')}, but only ${items.length} may go there`;
    });
  }
}
