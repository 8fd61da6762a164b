import { runningTotals, sum } from '../base/numbers.js';
import { kindsAt } from '../rules/multiset.js';
import type { Plan } from '../rules/plan.js';
import { sizeBounds } from '../rules/size-rule.js';
import { Binomials } from './binomials.js';
import type { Prefix } from './counter.js';
import { PrefixCounter } from './counter.js';
import type { Effort } from './effort.js';
import { multisetTotal } from './multiset-total.js';
import type { CountingStage } from './stages.js';
import { firstStages } from './stages.js';

/** Blocks that hold the same so far. New blocks are a class without end, of size 0. */
interface Alike {
  readonly blocks: number;
  readonly size: number;
  readonly loads: readonly number[];
}

/**
 * The copies of one kind are dealt to one class after another, in counts that do not rise. Blocks that get the same
 * count stay alike.
 */
interface State {
  readonly kind: number;
  readonly left: number;
  /** The class being dealt to has `waiting` blocks to go, and the last `given` got `each` copies. */
  readonly current: Alike;
  readonly waiting: number;
  readonly given: number;
  readonly each: number;
  readonly pending: ClassList;
  readonly done: ClassList;
  /** Blocks that are done and can take no later item are finished, and only move the stage on. */
  readonly stage: CountingStage;
}

/** Classes in a fixed order, as a list whose tails are shared, so that equal lists are one object. */
interface ClassList {
  readonly id: number;
  readonly first?: Alike;
  readonly key: string;
  readonly rest?: ClassList;
  readonly blocks: number;
  readonly with: Map<string, ClassList>;
}

const keyOf = ({ blocks, size, loads }: Alike): string => `${blocks} ${size} ${loads}`;

/** Counts the partitions of a multiset, without ever telling equal items apart. */
export class MultisetCounter extends PrefixCounter {
  private readonly copies: readonly number[];
  private readonly starts: readonly number[];
  /** For each kind and weight: the total and the lightest of the later items. */
  private readonly after: readonly { totals: number[]; lightest: number[] }[];
  private readonly stages: readonly CountingStage[];
  private readonly fresh: Alike;
  private readonly largest: number;
  /** Whether any rule looks at the sizes; and whether none looks at anything. */
  private readonly hasSizes: boolean;
  private readonly isFree: boolean;
  private readonly empty: ClassList = { id: 0, key: '', blocks: 0, with: new Map() };
  private lists = 1;
  private readonly known = new Map<CountingStage, Map<string, bigint>>();

  constructor(
    private readonly plan: Plan,
    private readonly effort: Effort,
  ) {
    super();
    const { n, rules, sizeRule, weights, blockCounts } = plan;
    this.copies = rules.multiset as number[];
    this.starts = runningTotals(this.copies);
    this.after = this.starts.slice(1).map((start) => ({
      totals: weights.map((grid) => sum(grid.weights.slice(start))),
      lightest: weights.map((grid) => Math.min(...grid.weights.slice(start))),
    }));
    this.stages = firstStages(plan, new Binomials(effort), effort);
    this.fresh = { blocks: Infinity, size: 0, loads: weights.map(() => 0) };
    this.largest = sizeBounds(n, sizeRule, blockCounts[0])[1];
    this.hasSizes = sizeRule.kind !== 'any';
    this.isFree = !this.hasSizes && weights.length === 0 && blockCounts.length === n;
  }

  count(): bigint {
    return (this.isFree ? multisetTotal(this.copies) : undefined) ?? this.completions([]);
  }

  protected emptyPrefix(): Prefix {
    const labels: number[] = [];
    return {
      completionsWith: (label) => this.completions([...labels, label]),
      append: (label) => void labels.push(label),
    };
  }

  /** For a prefix that, but for its last label, is the start of some least labels. */
  completions(labels: readonly number[]): bigint {
    const { starts, copies } = this;
    const kind = Math.max(starts.findIndex((start) => start >= labels.length) - 1, 0);
    const last = labels.at(-1) ?? 0;
    if (labels.length - 1 > starts[kind] && last < labels[labels.length - 2]) return 0n;
    this.effort.spend(200 * labels.length);
    // Each block's earlier kinds, and its copies of this one.
    const earlier: number[][] = [[]];
    const counts = [0];
    kindsAt(copies)
      .slice(0, labels.length)
      .forEach((each, position) => {
        earlier[labels[position]] ??= [];
        counts[labels[position]] = (counts[labels[position]] ?? 0) + +(each === kind);
        if (each < kind) earlier[labels[position]].push(each);
      });
    const isLikeLast = (block: number): boolean =>
      block > 0 && block < earlier.length && String(earlier[block]) === String(earlier[block - 1]);
    const alikeAt = (block: number, blocks: number): Alike => ({
      ...earlier[block].reduce((alike, each) => this.grown(alike, each, 1), this.fresh),
      blocks,
    });
    let pending = this.empty;
    let waiting = 0;
    for (let block = earlier.length - 1; block > last; block--) {
      waiting++;
      if (isLikeLast(block)) continue;
      if (earlier[block].length > 0) pending = this.listWith(pending, alikeAt(block, waiting));
      waiting = 0;
    }
    const current = alikeAt(last, 0);
    const left = starts[kind + 1] - labels.length + counts[last];
    const most = isLikeLast(last) ? counts[last - 1] : Infinity;

    let total = 0n;
    for (const stage of this.stages) {
      let state: State | undefined = {
        kind,
        left,
        current,
        waiting: earlier[last].length === 0 ? Infinity : waiting + 1,
        given: 0,
        each: 0,
        pending,
        done: this.empty,
        stage,
      };
      for (let block = 0; block < last && state; block++) {
        if (block > 0 && !(isLikeLast(block) && counts[block] === counts[block - 1]))
          state = this.flushed(state);
        state &&= { ...state, current: alikeAt(block, 0), given: state.given + 1, each: counts[block] };
      }
      for (let each = Math.max(counts[last], 1); state && each <= Math.min(most, left); each++) {
        const before: State | undefined = each === most ? state : this.flushed(state);
        const next = before && this.dealt({ ...before, current, each });
        if (next) total += this.ways(next);
      }
    }
    return total;
  }

  private grown({ blocks, size, loads }: Alike, kind: number, copies: number): Alike {
    const { weights } = this.plan;
    // Where no rule looks at sizes, 1 stands for all of them.
    const items = this.hasSizes ? size + copies : Math.min(size + copies, 1);
    return {
      blocks,
      size: items,
      loads: loads.map((load, i) => load + copies * weights[i].weights[this.starts[kind]]),
    };
  }

  private listWith(list: ClassList, alike: Alike, key = keyOf(alike)): ClassList {
    let longer = list.with.get(key);
    if (longer) return longer;
    this.effort.spend(1500);
    longer =
      list.rest && list.key < key
        ? this.listWith(this.listWith(list.rest, alike, key), list.first as Alike, list.key)
        : {
            id: this.lists++,
            first: alike,
            key,
            rest: list,
            blocks: list.blocks + alike.blocks,
            with: new Map(),
          };
    list.with.set(key, longer);
    return longer;
  }

  /** With the blocks that were given `each` set aside as done, or undefined where that breaks a rule. */
  private flushed(state: State): State | undefined {
    const { kind, given, done } = state;
    if (given === 0) return state;
    const { weights, n } = this.plan;
    const { size, loads } = this.grown(state.current, kind, state.each);
    if (size > this.largest || weights.some(({ max }, i) => loads[i] > max)) return undefined;
    const later = n - this.starts[kind + 1];
    const { totals, lightest } = this.after[kind];
    if (
      later > 0 &&
      !(this.hasSizes && size === this.largest) &&
      !weights.some(({ max }, i) => loads[i] + lightest[i] > max)
    ) {
      // A load that is within its bounds whatever comes is forgotten, as NaN, which fails every comparison.
      const kept = loads.map((load, i) =>
        load >= weights[i].min && load + totals[i] <= weights[i].max ? Number.NaN : load,
      );
      // Without rules, no more blocks of a class matter than there are items to come.
      const longer = this.listWith(done, {
        blocks: this.isFree ? Math.min(given, later) : given,
        size,
        loads: kept,
      });
      return longer.blocks + state.pending.blocks > state.stage.mostBlocks
        ? undefined
        : { ...state, given: 0, done: longer };
    }
    let { stage } = state;
    for (let block = 0; block < given; block++) {
      if (!stage.sizes.includes(size) || weights.some(({ min }, i) => loads[i] < min)) return undefined;
      stage = stage.after(size);
    }
    return { ...state, given: 0, stage };
  }

  /** One more block gets `each` copies. */
  private dealt(state: State): State | undefined {
    const next = {
      ...state,
      left: state.left - state.each,
      waiting: state.waiting - 1,
      given: state.given + 1,
    };
    return state.kind === this.copies.length - 1 ? this.flushed(next) : next;
  }

  /** No more blocks get `each` copies: on to a lower count, the next class or the next kind, or else to the end. */
  private passed(from: State): State | bigint {
    let state = this.flushed(from);
    if (!state) return 0n;
    const each = Math.min(state.each - 1, state.left);
    if (each > 0 && state.waiting > 0) return { ...state, each };
    for (;;) {
      if (state.waiting < Infinity) state = this.flushed({ ...state, given: state.waiting, each: 0 });
      else if (state.left > 0) return 0n;
      else if (state.kind === this.copies.length - 1) return state.stage.fresh(0);
      else
        state = {
          ...state,
          kind: state.kind + 1,
          left: this.copies[state.kind + 1],
          pending: state.done,
          done: this.empty,
        };
      if (!state) return 0n;
      const { first = this.fresh, rest = this.empty }: ClassList = state.pending;
      state = { ...state, current: first, waiting: first.blocks, pending: rest, each: state.left };
      this.effort.spend(200);
      if (state.left > 0) return state;
    }
  }

  /** Keeps its own stack, since a path may be as long as the square of the number of items. */
  private ways(start: State): bigint {
    const stack: {
      known: Map<string, bigint>;
      key: string;
      next: (State | bigint | undefined)[];
      total: bigint;
    }[] = [];
    for (let next: State | bigint | undefined = start; ; next = stack[stack.length - 1].next.pop()) {
      let ways = typeof next === 'object' ? undefined : (next ?? 0n);
      if (typeof next === 'object') {
        const { kind, left, current, waiting, given, each, pending, done, stage } = next;
        const key = `${kind} ${left} ${current.size} ${current.loads} ${waiting} ${given} ${each} ${pending.id} ${done.id}`;
        if (!this.known.has(stage)) this.known.set(stage, new Map());
        const known = this.known.get(stage) as Map<string, bigint>;
        this.effort.spend(1200);
        ways = known.get(key);
        if (ways === undefined)
          stack.push({
            known,
            key,
            total: 0n,
            next: [waiting > 0 && left >= each ? this.dealt(next) : 0n, this.passed(next)],
          });
      }
      while (ways !== undefined) {
        const frame = stack.at(-1);
        if (!frame) return ways;
        frame.total += ways;
        ways = frame.next.length === 0 ? frame.total : undefined;
        if (ways !== undefined) stack.pop()?.known.set(frame.key, ways);
      }
    }
  }
}
