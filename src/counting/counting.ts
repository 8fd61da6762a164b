import { newLabels } from '../base/labels.js';
import { FEW_MERGES, MAX_COUNTED_ITEMS, MAX_INDEXED_ITEMS, MAX_SUBSET_ITEMS } from '../base/limits.js';
import type { Labels } from '../base/types.js';
import { obeys } from '../rules/obeys.js';
import { JUDGED_RULES } from '../rules/plain-rules.js';
import { hasOrder, limitsOnlyBlockCount, type Plan } from '../rules/plan.js';
import { kindsOf } from '../rules/units.js';
import { BlockCountCounter } from './block-count-counter.js';
import type { Counter } from './counter.js';
import { CutCounter } from './cut-counter.js';
import { Effort, OutOfReach } from './effort.js';
import { FrontierCounter } from './frontier-counter.js';
import { KindCounter } from './kind-counter.js';
import { MultisetCounter } from './multiset-counter.js';
import { NestingCounter } from './nesting-counter.js';
import { PlacingCounter } from './placing-counter.js';
import { SubsetCounter } from './subsets/subset-counter.js';

/** The effort that one call may take: a few seconds. */
const ALLOWANCE = 3e9;
/** Placing this many bound units is quicker than a pass over all subsets. */
const FEW_BOUND_UNITS = 8;

/** With more kinds of unit than this, counting by kinds has no hope. */
const FEW_KINDS = 16;

type CounterMaker = (effort: Effort) => Counter;

/**
 * The counters to try, in order. The first whose count is within the allowance serves the plan.
 * Seeded draws depend on which that is, so a plan that has one must keep it.
 */
function countersFor(plan: Plan): CounterMaker[] {
  const { n, rules, weights, hasBound } = plan;
  const bySubsets: CounterMaker = () => new SubsetCounter(plan);
  if (limitsOnlyBlockCount(plan)) return [() => new BlockCountCounter(plan)];
  if (rules.multiset) return [(effort) => new MultisetCounter(plan, effort)];
  if (rules.connected && n <= MAX_SUBSET_ITEMS) return [bySubsets];
  if (rules.connected) return hasOrder(plan) ? [] : [(effort) => new FrontierCounter(plan, effort)];
  if (hasOrder(plan) && !hasBound) return [(effort) => new NestingCounter(plan, effort)];
  if (rules.consecutive) return [(effort) => new CutCounter(plan, effort)];
  if (rules.noncrossing) return n <= MAX_SUBSET_ITEMS ? [bySubsets] : [];
  const hardToPlace = weights.length > 0 || plan.units.filter((unit) => unit.bound).length > FEW_BOUND_UNITS;
  if (hardToPlace && n <= MAX_SUBSET_ITEMS) return [bySubsets];

  const byPlacing: CounterMaker = (effort) => {
    const counter = new PlacingCounter(plan, effort);
    if (hardToPlace && counter.exceeds(ALLOWANCE)) throw new OutOfReach();
    return counter;
  };
  if (weights.length === 0 || plan.hasJudged || kindsOf(plan).length > FEW_KINDS) return [byPlacing];
  const byKinds: CounterMaker = (effort) => new KindCounter(plan, effort);
  return weights.length > 1 ? [byKinds, byPlacing] : [byPlacing, byKinds];
}

/** The rules that make a plan hard to count, in words. */
export function hardestRules({ rules, weights }: Plan): string {
  const always = ['noncrossing', ...JUDGED_RULES] as const;
  const names =
    weights.length > 0
      ? (['multiset', ...always, 'blockWeight'] as const)
      : ([
          'multiset',
          'consecutive',
          ...always,
          'together',
          'apart',
          'blockSize',
          'shape',
          'balanced',
        ] as const);
  return names.filter((name) => rules[name]).join(' with ');
}

/** Counts and indexes a plan, lazily, and refuses what is past the limits. A space and its slices share one. */
export class Counting {
  private readonly plan: Plan;
  private readonly mostIndexedItems: number;
  /** Without those that have failed to count. */
  private makers: CounterMaker[] | undefined;
  private effort = new Effort();
  private counter: Counter | undefined;
  private total: bigint | undefined;

  constructor(plan: Plan) {
    const isSparse = plan.blockCounts.every(
      (blocks) => blocks === 1 || plan.units.length - blocks <= FEW_MERGES,
    );
    this.plan = plan;
    this.mostIndexedItems = isSparse && !hasOrder(plan) ? MAX_COUNTED_ITEMS : MAX_INDEXED_ITEMS;
    if (plan.emptyBecause) this.total = 0n;
  }

  /** For well-formed labels. */
  obeys(labels: ArrayLike<number>): boolean {
    return obeys(this.plan, labels);
  }

  count(): bigint {
    return this.countIfReachable() ?? this.refuse('an exact count');
  }

  /** Throws only past the limit on items. */
  countIfReachable(): bigint | undefined {
    const { plan } = this;
    if (hasOrder(plan)) this.checkItems('counting', MAX_INDEXED_ITEMS);
    if (plan.sizeRule.kind === 'any') this.checkItems('counting', MAX_COUNTED_ITEMS);
    while (this.total === undefined) {
      this.makers ??= countersFor(plan);
      if (this.makers.length === 0) break;
      this.total = this.within((counter) => counter.count());
      if (this.total === undefined) this.makers.shift();
    }
    return this.total;
  }

  /** Refuses before any counting is done. */
  checkIndexable(): void {
    this.checkItems('indexing', this.mostIndexedItems);
  }

  checkDrawable(): void {
    if (this.plan.sizeRule.kind === 'any' || hasOrder(this.plan))
      this.checkItems('drawing', this.mostIndexedItems);
  }

  rank(labels: ArrayLike<number>): bigint {
    return this.metered('an exact index', (counter) => counter.rank(labels));
  }

  unrank(index: bigint): Labels {
    const labels = newLabels(this.plan.n, this.plan.mostBlocks);
    this.metered('an exact index', (counter) => counter.unrank(index, labels));
    return labels;
  }

  pick(index: bigint): Labels {
    const labels = newLabels(this.plan.n, this.plan.mostBlocks);
    this.metered('an exactly uniform draw', (counter) => counter.pick(index, labels));
    return labels;
  }

  private checkItems(action: string, most: number): void {
    const { n, emptyBecause } = this.plan;
    if (n > most && !emptyBecause) {
      throw new RangeError(`${action} takes at most ${most} items, got ${n}; walking the space still works`);
    }
  }

  private metered<R>(what: string, use: (counter: Counter) => R): R {
    // A slice may be asked before anything was counted, which is what settles the counter.
    this.count();
    return (this.within((counter) => [use(counter)]) ?? this.refuse(what))[0];
  }

  /** Undefined where the allowance runs out. */
  private within<R>(use: (counter: Counter) => R): R | undefined {
    // A counter remembers as it works, so starting anew now and then bounds its memory.
    if (this.effort.total > 2 * ALLOWANCE) this.forget();
    this.effort.allow(this.plan.n <= MAX_SUBSET_ITEMS && !this.plan.rules.multiset ? Infinity : ALLOWANCE);
    try {
      this.counter ??= (this.makers as CounterMaker[])[0](this.effort);
      return use(this.counter);
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
      this.forget();
      return undefined;
    }
  }

  private refuse(what: string): never {
    throw new RangeError(
      `${what} is out of reach for ${this.plan.n} items because of ${hardestRules(this.plan)}; ` +
        `walking the space still works${this.plan.rules.multiset ? '' : `, and any rules can be counted on up to ${MAX_SUBSET_ITEMS} items`}`,
    );
  }

  private forget(): void {
    this.effort = new Effort();
    this.counter = undefined;
  }
}
