import { sum, UNREACHABLE } from '../../base/numbers.js';
import type { Plan } from '../../rules/plan.js';
import type { Shape } from '../../rules/size-rule.js';
import { withoutOne } from '../../rules/size-rule.js';
import type { KeyWriter } from '../suffix-key.js';
import { CutCounts } from './cut-counts.js';
import type { Guard } from './guard.js';
import { SizeSums } from './size-sums.js';

/** A block that later items may still join, on top of those below it. */
interface OpenBlock {
  readonly block: number;
  readonly size: number;
  readonly loads: readonly number[];
  /** The last position that its units hold. */
  readonly reach: number;
  readonly below: OpenBlock | undefined;
}

interface State {
  readonly top: OpenBlock | undefined;
  readonly blocks: number;
  /** The items that are not placed. */
  readonly left: number;
  /** Each shape that is still possible, without the closed blocks. */
  readonly shapes: readonly Shape[];
}

/**
 * For `consecutive` and `noncrossing`. Joining a block closes those that were opened after it, and under
 * `consecutive` so does opening one. A closed block must be finished, and the rest must still fit the sizes.
 */
export class ClosingGuard implements Guard {
  /** states[unit] = the state before that unit. */
  private readonly states: State[];
  /** For the units that are placed. */
  private readonly blockOf: number[] = [];
  private readonly sums: SizeSums | undefined;
  private readonly cuts: CutCounts | undefined;

  constructor(private readonly plan: Plan) {
    const { n, sizeRule, blockCounts, rules } = plan;
    const shapes =
      sizeRule.kind === 'shapes' ? blockCounts.map((count) => sizeRule.shapes.get(count) as Shape) : [];
    this.states = [{ top: undefined, blocks: 0, left: n, shapes }];
    this.sums = sizeRule.kind === 'sizes' ? new SizeSums(sizeRule.sizes, blockCounts, n) : undefined;
    this.cuts = rules.consecutive && plan.hasBound ? new CutCounts(plan) : undefined;
  }

  admits(unit: number, block: number): boolean {
    const state = this.after(unit, block);
    return state !== undefined && this.hasRoom(state);
  }

  add(unit: number, block: number): void {
    this.states[unit + 1] = this.after(unit, block) as State;
  }

  remove(): void {}

  describe(): void {}

  keyWriter(first: number): KeyWriter {
    return (key, blocks) => {
      let open = this.states[first].top;
      for (let block = blocks - 1; block >= 0; block--) {
        key.add(+(open?.block === block), 2);
        if (open?.block === block) open = open.below;
      }
    };
  }

  /** The state once the unit has joined the block, and the items before the next unit have joined theirs. */
  private after(unit: number, block: number): State | undefined {
    const { n, units, unitOf, rules } = this.plan;
    const { members, weights } = units[unit];
    let { top, blocks, left, shapes } = this.states[unit];
    const closeTop = (position: number): boolean => {
      const closed = top as OpenBlock;
      top = closed.below;
      shapes = shapes.flatMap((shape) =>
        shape.some(({ size }) => size === closed.size) ? [withoutOne(shape, closed.size)] : [],
      );
      return closed.reach < position && this.isFinished(closed);
    };
    if (block === blocks) {
      if (rules.consecutive && top && !closeTop(members[0])) return undefined;
      top = { block: blocks++, size: 0, loads: weights.map(() => 0), reach: 0, below: top };
    }
    if (rules.consecutive && block !== top?.block) return undefined;
    while (top && top.block > block) if (!closeTop(members[0])) return undefined;
    if (top?.block !== block) return undefined;
    const reach = Math.max(top.reach, members[members.length - 1]);
    top = {
      block,
      size: top.size + members.length,
      loads: top.loads.map((load, i) => load + weights[i]),
      reach,
      below: top.below,
    };
    this.blockOf[unit] = block;
    for (let position = members[0] + 1; position < n && unitOf[position] <= unit; position++) {
      while (top && top.block > this.blockOf[unitOf[position]]) if (!closeTop(position)) return undefined;
    }
    return { top, blocks, left: left - members.length, shapes };
  }

  private isFinished({ size, loads }: OpenBlock): boolean {
    return (
      (!this.sums || this.sums.goals[size] === size) &&
      this.plan.weights.every(({ min }, i) => loads[i] >= min)
    );
  }

  private hasRoom({ top, blocks, left, shapes }: State): boolean {
    const { sums, cuts, plan } = this;
    if (cuts && top && !cuts.mayFinish(plan.n - left - top.size, plan.n - left, blocks)) return false;
    if (plan.sizeRule.kind === 'any') return true;
    const sizes: number[] = [];
    for (let open = top; open; open = open.below) sizes.push(open.size);
    if (sums) {
      const goals = sizes.map((size) => sums.goals[size] ?? UNREACHABLE);
      return sums.canPlace(
        left + sum(sizes) - sum(goals),
        blocks,
        goals.map((goal) => [goal, 1]),
      );
    }
    sizes.sort((first, second) => second - first);
    return shapes.some((shape) =>
      sizes.every((size, larger) => sum(shape.map((part) => (part.size >= size ? part.count : 0))) > larger),
    );
  }
}
