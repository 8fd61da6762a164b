import { renumber } from '../base/labels.js';
import type { Labels } from '../base/types.js';
import { areUnlike } from '../rules/alike.js';
import type { Plan } from '../rules/plan.js';
import { sizeBounds } from '../rules/size-rule.js';
import { heavierFirst } from '../rules/units.js';
import { byUnits, type Prefix, PrefixCounter } from './counter.js';
import { type Effort, OutOfReach } from './effort.js';
import { type Filler, fillerFor } from './filler.js';
import { placingExceeds, visitCost } from './placing-cost.js';

/** The recursion goes one level deeper for each bound unit. */
const MOST_BOUND_UNITS = 1000;

/** All that the rules remember of a block. Blocks with the same key have the same completions. */
interface Block {
  readonly size: number;
  readonly loads: readonly number[];
  /** The pending units that may not join, as bits. */
  readonly barred: bigint;
  readonly key: string;
}

/** A partly built partition. */
interface State {
  readonly blocks: readonly Block[];
  /** The bound units that are not placed yet, as bits. */
  readonly pending: bigint;
  /** How many free units are not placed yet. */
  readonly free: number;
}

function toBlock(size: number, loads: readonly number[], barred: bigint): Block {
  return { size, loads, barred, key: `${size},${loads},${barred.toString(32)}` };
}

const NEW_BLOCK = /* @__PURE__ */ toBlock(0, [], 0n);

/** The bound units: like with like, else heavy ones first, else list by list, so that few lists are half placed at a time. */
function placingOrder({ units, apart, weights, alike: [spans] }: Plan): number[] {
  const bound = [...units.keys()].filter((unit) => units[unit].bound);
  if (spans) return bound.sort((left, right) => spans.from[left] - spans.from[right]);
  if (weights.length > 0) return bound.sort((left, right) => heavierFirst(units[left], units[right]));
  const order = new Set<number>();
  const visit = (unit: number): void => {
    if (order.has(unit)) return;
    order.add(unit);
    for (const list of units[unit].lists) apart[list].forEach(visit);
  };
  bound.forEach(visit);
  return [...order];
}

/**
 * Counts do not depend on the order of items, so this places the bound units first, in every way that
 * the rules can tell apart, and leaves the free items to a formula. Size rules alone have nothing to place.
 */
export class PlacingCounter extends PrefixCounter {
  private readonly plan: Plan;
  private readonly effort: Effort;
  private readonly filler: Filler;
  private readonly order: readonly number[];
  /** bitOf[unit] = its bit, by its place in `order`; 0 for a free unit. */
  private readonly bitOf: readonly bigint[];
  /** rivalsOf[unit] = the bits of the units that it must be apart from. */
  private readonly rivalsOf: readonly bigint[];
  private readonly largest: number;
  private readonly start: State;
  private readonly known = new Map<string, bigint>();

  constructor(plan: Plan, effort: Effort) {
    super();
    const { units, n } = plan;
    if (units.filter((unit) => unit.bound).length > MOST_BOUND_UNITS) throw new OutOfReach();
    this.plan = plan;
    this.effort = effort;
    this.filler = fillerFor(plan, effort);
    this.order = placingOrder(plan);
    const bitOf = units.map(() => 0n);
    this.order.forEach((unit, place) => {
      bitOf[unit] = 1n << BigInt(place);
    });
    const listBits = plan.apart.map((list) => list.reduce((bits, unit) => bits | bitOf[unit], 0n));
    this.bitOf = bitOf;
    this.rivalsOf = units.map(({ lists }, unit) => {
      const unlike = this.order.filter((other) => areUnlike(plan.alike, unit, other));
      return [...lists.map((list) => listBits[list]), ...unlike.map((other) => bitOf[other])].reduce(
        (all, bits) => all | bits,
        0n,
      );
    });
    this.largest = sizeBounds(n, plan.sizeRule, plan.blockCounts[0])[1];
    this.start = {
      blocks: [],
      pending: (1n << BigInt(this.order.length)) - 1n,
      free: units.length - this.order.length,
    };
  }

  /** Whether `count` would surely spend more than this. The forecast does not know the judged rules. */
  exceeds(allowance: number): boolean {
    return (
      !this.plan.hasJudged &&
      placingExceeds(this.plan, this.order, this.filler.alikeFrom, this.largest, allowance)
    );
  }

  count(): bigint {
    return this.completions(this.start);
  }

  override pick(index: bigint, labels: Labels): void {
    const { units, unitOf } = this.plan;
    const blockOf = new Array<number>(units.length);
    let state = this.start;
    let rest = index;
    for (const unit of this.order) {
      const completionsIn = this.completionsByBlock(state, unit);
      let block = 0;
      for (; rest >= completionsIn(block); block++) rest -= completionsIn(block);
      blockOf[unit] = block;
      state = this.placed(state, unit, block) as State;
    }
    const sizes = state.blocks.map((block) => block.size);
    const filled = this.filler.pick(sizes, state.free, rest);
    for (let unit = 0, free = 0; unit < units.length; unit++) blockOf[unit] ??= filled[free++];
    renumber(
      unitOf.map((unit) => blockOf[unit]),
      labels,
    );
  }

  protected emptyPrefix(): Prefix {
    let state = this.start;
    let completionsIn = this.completionsByBlock(state, 0);
    this.filler.expect(state.free);
    return byUnits(this.plan, {
      completions: () => this.completions(state),
      completionsWith: (_, label) => completionsIn(label),
      append: (unit, label) => {
        state = this.placed(state, unit, label) as State;
        completionsIn = this.completionsByBlock(state, unit + 1);
      },
    });
  }

  /** Gives the completions once `unit` joins a block, and works them out once for blocks that are alike. */
  private completionsByBlock(state: State, unit: number): (block: number) => bigint {
    const byKey = new Map<string | undefined, bigint>();
    return (block) => {
      const key = state.blocks[block]?.key;
      let completions = byKey.get(key);
      if (completions === undefined) {
        const next = this.placed(state, unit, block);
        completions = next ? this.completions(next) : 0n;
        byKey.set(key, completions);
      }
      return completions;
    };
  }

  private completions(state: State): bigint {
    const { blocks, pending, free } = state;
    this.effort.spend(visitCost(blocks.length, this.order.length));
    const key = [pending.toString(32), free, ...blocks.map((block) => block.key).sort()].join(' ');
    let completions = this.known.get(key);
    if (completions !== undefined) return completions;
    completions = 0n;
    if (pending !== 0n) {
      const lowestBit = (pending & -pending).toString(2).length - 1;
      const completionsIn = this.completionsByBlock(state, this.order[lowestBit]);
      for (let block = 0; block <= blocks.length; block++) completions += completionsIn(block);
    } else if (blocks.every(({ loads }) => this.plan.weights.every(({ min }, i) => loads[i] >= min))) {
      completions = this.filler.count(
        blocks.map((block) => block.size),
        free,
      );
    }
    this.known.set(key, completions);
    return completions;
  }

  /** The state once `unit` joins a block, or undefined where a rule plainly forbids that. */
  private placed({ blocks, pending, free }: State, unit: number, label: number): State | undefined {
    const { weights, mostBlocks } = this.plan;
    const { members, weights: amounts } = this.plan.units[unit];
    const bit = this.bitOf[unit];
    const block = blocks[label] ?? NEW_BLOCK;
    let size = block.size + members.length;
    if (label >= mostBlocks || size > this.largest || block.barred & bit) return undefined;
    const loads = amounts.map((amount, i) => amount + (block.loads[i] ?? 0));
    if (weights.some(({ max }, i) => loads[i] > max)) return undefined;

    // Forgetting what no rule can tell apart makes more states equal.
    size = Math.min(size, this.filler.alikeFrom);
    weights.forEach(({ min, max, total }, i) => {
      if (max === total) loads[i] = Math.min(loads[i], min);
    });
    const stillPending = pending & ~bit;
    const next = blocks.map((each) =>
      each.barred & bit ? toBlock(each.size, each.loads, each.barred ^ bit) : each,
    );
    next[label] = toBlock(size, loads, (block.barred | this.rivalsOf[unit]) & stillPending);
    const { alike, sizeRule } = this.plan;
    // Under `alike` a block is soon closed to all that are left. Then any allowed size is as good as another.
    for (let i = 0; alike.length > 0 && free === 0 && sizeRule.kind === 'sizes' && i < next.length; i++) {
      if (next[i].barred !== stillPending) continue;
      if (!sizeRule.sizes.includes(next[i].size)) return undefined;
      next[i] = toBlock(sizeRule.sizes[0], next[i].loads, stillPending);
    }
    return { blocks: next, pending: stillPending, free: bit ? free : free - 1 };
  }
}
