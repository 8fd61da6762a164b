import type { Placement } from '../placement.js';
import type { PrefixVerdict, Prover } from './prover.js';
import { DeadStates, takeBack } from './prover.js';

/** One placement on the way down, and the kinds of block that its next unit has been tried in. */
interface Level {
  readonly state: string;
  readonly marks: readonly string[];
  readonly tried: Set<string | undefined>;
}

/** Places the units in a fixed order, once in each kind of block, and remembers the states that fail. It suits any rules. */
export class ByHardness implements Prover {
  private readonly dead = new DeadStates();

  constructor(private readonly placement: Placement) {}

  search(pending: readonly number[], placed: number[], patience: number): PrefixVerdict {
    const { placement } = this;
    // Marks are dear, and most placements that are alive need no second try.
    for (const unit of pending) {
      if (placement.moveOn(unit, 1) < 0) break;
      placed.push(unit);
    }
    if (placed.length === pending.length) return 'alive';
    takeBack(placement, placed);

    const levels: Level[] = [];
    for (let deadEnds = 0; placed.length < pending.length; ) {
      const depth = placed.length;
      levels[depth] ??= this.levelAt(pending.length, depth);
      const { state, marks, tried } = levels[depth];
      const known = tried.size === 0 && (this.dead.has(state) || placement.isHopeless());
      let block = known ? -1 : placement.moveOn(pending[depth], 1);
      while (block >= 0 && tried.has(marks[block])) block = placement.moveOn(pending[depth], 1);
      if (block >= 0) {
        tried.add(marks[block]);
        placed.push(pending[depth]);
        continue;
      }
      if (!known) this.dead.add(state);
      if (depth === 0) return 'dead';
      if (++deadEnds >= patience) {
        takeBack(placement, placed);
        return 'unknown';
      }
      levels.length = depth;
      placed.pop();
    }
    return 'alive';
  }

  /** The three numbers settle which units are placed, and the marks all that the rules remember of them. */
  private levelAt(pending: number, depth: number): Level {
    const marks = this.placement.marks();
    return {
      state: [pending, depth, this.placement.unplaced, ...marks.toSorted()].join(' '),
      marks,
      tried: new Set(),
    };
  }
}
