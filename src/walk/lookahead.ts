import type { Plan } from '../rules/plan.js';
import { heavierFirst } from '../rules/units.js';
import type { Placement } from './placement.js';

/** The characters of dead states to remember. */
const MEMORY = 1 << 23;

/** One placement on the way down, and the kinds of block that its next unit has been tried in. */
interface Level {
  readonly state: string;
  readonly marks: readonly string[];
  readonly tried: Set<string | undefined>;
}

/**
 * Proves that a placement has no completion, by trying to place the bound units first, the hardest
 * first. Lexicographic order may meet those units last, after countless orders of the free ones.
 */
export class Lookahead {
  private readonly placement: Placement;
  private readonly hardestFirst: readonly number[];
  private readonly dead = new Set<string>();
  private remembered = 0;

  constructor({ units }: Plan, placement: Placement) {
    this.placement = placement;
    this.hardestFirst = [...units.keys()]
      .filter((unit) => units[unit].bound)
      .sort(
        (left, right) =>
          heavierFirst(units[left], units[right]) ||
          units[right].members.length - units[left].members.length ||
          units[right].lists.length - units[left].lists.length ||
          (units[left].lists[0] ?? 0) - (units[right].lists[0] ?? 0),
      );
  }

  /**
   * For a placement of the first few units. False where there is a completion, or where `patience`
   * dead ends did not settle it.
   */
  provesDead(patience: number): boolean {
    const { placement } = this;
    const pending = this.hardestFirst.filter((unit) => placement.blockOf[unit] < 0);
    const levels: Level[] = [];
    let depth = 0;
    for (let deadEnds = 0; depth < pending.length && deadEnds < patience; ) {
      levels[depth] ??= this.levelAt(pending.length, depth);
      const { state, marks, tried } = levels[depth];
      const known = tried.size === 0 && (this.dead.has(state) || placement.isHopeless());
      let block = known ? -1 : placement.moveOn(pending[depth], 1);
      while (block >= 0 && tried.has(marks[block])) block = placement.moveOn(pending[depth], 1);
      if (block >= 0) {
        tried.add(marks[block]);
        depth++;
        continue;
      }
      if (!known) this.remember(state);
      if (depth === 0) return true;
      levels.length = depth--;
      deadEnds++;
    }
    for (; depth >= 0; depth--) {
      if (placement.blockOf[pending[depth]] >= 0) placement.remove(pending[depth]);
    }
    return false;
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

  private remember(state: string): void {
    if (this.remembered > MEMORY) {
      this.dead.clear();
      this.remembered = 0;
    }
    this.remembered += state.length;
    this.dead.add(state);
  }
}
