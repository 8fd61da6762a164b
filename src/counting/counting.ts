import { newLabels } from '../base/labels.js';
import { FEW_MERGES, MAX_COUNTED_ITEMS, MAX_INDEXED_ITEMS, MAX_SUBSET_ITEMS } from '../base/limits.js';
import type { Labels } from '../base/types.js';
import { limitsOnlyBlockCount, type Plan } from '../rules/plan.js';
import { BlockCountCounter } from './block-count-counter.js';
import type { Counter } from './counter.js';
import { Effort, OutOfReach } from './effort.js';
import { PlacingCounter } from './placing-counter.js';
import { SubsetCounter } from './subsets/subset-counter.js';

/** The effort that one call may take: a few seconds. */
const ALLOWANCE = 3e9;
/** Placing this many bound units is quicker than a pass over all subsets. */
const FEW_BOUND_UNITS = 8;

/** Seeded draws depend on which counter serves a plan, so a plan that has one must keep it. */
function counterFor(plan: Plan, effort: Effort): Counter {
  if (limitsOnlyBlockCount(plan)) return new BlockCountCounter(plan);
  const hardToPlace =
    plan.weights.length > 0 || plan.units.filter((unit) => unit.bound).length > FEW_BOUND_UNITS;
  return hardToPlace && plan.n <= MAX_SUBSET_ITEMS
    ? new SubsetCounter(plan)
    : new PlacingCounter(plan, effort);
}

/** Counts and indexes a plan, lazily, and refuses what is past the limits. A space and its slices share one. */
export class Counting {
  private readonly plan: Plan;
  private readonly mostIndexedItems: number;
  private effort = new Effort();
  private counter: Counter | undefined;
  private total: bigint | undefined;

  constructor(plan: Plan) {
    const isSparse = plan.blockCounts.every(
      (blocks) => blocks === 1 || plan.units.length - blocks <= FEW_MERGES,
    );
    this.plan = plan;
    this.mostIndexedItems = isSparse ? MAX_COUNTED_ITEMS : MAX_INDEXED_ITEMS;
    if (plan.emptyBecause) this.total = 0n;
  }

  count(): bigint {
    if (this.total === undefined) {
      if (this.plan.sizeRule.kind === 'any') this.checkItems('counting', MAX_COUNTED_ITEMS);
      this.total = this.metered('an exact count', (counter) => counter.count());
    }
    return this.total;
  }

  /** Refuses before any counting is done. */
  checkIndexable(): void {
    this.checkItems('indexing', this.mostIndexedItems);
  }

  checkDrawable(): void {
    if (this.plan.sizeRule.kind === 'any') this.checkItems('drawing', this.mostIndexedItems);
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
    // A counter remembers as it works, so starting anew now and then bounds its memory.
    if (this.effort.total > 2 * ALLOWANCE) this.forget();
    this.effort.allow(this.plan.n <= MAX_SUBSET_ITEMS ? Infinity : ALLOWANCE);
    try {
      this.counter ??= counterFor(this.plan, this.effort);
      return use(this.counter);
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
      this.forget();
      throw new RangeError(
        `${what} is out of reach for ${this.plan.n} items because of ${this.hardestRules()}; ` +
          `walking the space still works, and any rules can be counted on up to ${MAX_SUBSET_ITEMS} items`,
      );
    }
  }

  private forget(): void {
    this.effort = new Effort();
    this.counter = undefined;
  }

  private hardestRules(): string {
    const { rules, weights } = this.plan;
    if (weights.length > 0) return 'blockWeight';
    return (['together', 'apart', 'blockSize', 'shape', 'balanced'] as const)
      .filter((name) => rules[name])
      .join(' with ');
  }
}
