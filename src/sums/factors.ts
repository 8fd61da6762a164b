// A user's factors, checked as they are asked for.
import { checkOptions, checkType, show, wrongType } from '../base/checks.js';
import type { Plan } from '../rules/plan.js';
import { hasOrder } from '../rules/plan.js';
import { wholeRegionOf } from '../space/space.js';
import type { Space } from '../space/types.js';

/** A partition's weight is its count's factor, times each block's factor and each block's size's. One that is absent is 1. */
export interface Factors<T, N> {
  /** Called at most once for a block, and only where the rules allow it. */
  ofBlock?: (block: T[]) => N;
  ofSize?: (size: number) => N;
  ofCount?: (blocks: number) => N;
}

export type Factor = number | bigint;

/** Sums by size take about n³ / 6 steps where the number of blocks matters. */
const MOST_ITEMS_BY_SIZE = 1000;

export const ADVICE = `with no ofBlock, and only rules on counts and sizes, it takes ${MOST_ITEMS_BY_SIZE}`;

export class CheckedFactors<T> {
  readonly plan: Plan;
  readonly items: readonly T[];
  /** Whether only the sizes of blocks matter, to the rules and to the factors. */
  readonly isBySize: boolean;
  /** That of the first factor, which all others must share. */
  type: string | undefined;
  private readonly known = { ofSize: new Map<number, Factor>(), ofCount: new Map<number, Factor>() };

  constructor(
    readonly caller: 'sumOver' | 'distribution',
    space: Space<T>,
    readonly given: Factors<T, Factor>,
  ) {
    const { plan } = wholeRegionOf(space, caller);
    if (plan.rules.multiset)
      throw new RangeError(
        `${caller} cannot take a multiset; use partitions(), which tells equal items apart`,
      );
    checkOptions(caller === 'sumOver' ? 'factors' : 'logFactors', given, ['ofBlock', 'ofSize', 'ofCount']);
    for (const [name, factor] of Object.entries(given))
      if (factor !== undefined) checkType(name, factor, 'function');
    this.plan = plan;
    this.items = [...space.items];
    this.isBySize = plan.n === 0 || (!given.ofBlock && !plan.hasBound && !hasOrder(plan));
    this.type = caller === 'distribution' ? 'number' : undefined;
    if (this.isBySize && plan.n > MOST_ITEMS_BY_SIZE && !plan.emptyBecause)
      throw new RangeError(`${caller} takes at most ${MOST_ITEMS_BY_SIZE} items, got ${plan.n}`);
  }

  /** Undefined where no such factor was given. */
  of(name: 'ofSize' | 'ofCount', number: number): Factor | undefined {
    const factor = this.given[name];
    if (factor && !this.known[name].has(number))
      this.known[name].set(
        number,
        this.checked(factor(number), name, () => number),
      );
    return this.known[name].get(number);
  }

  /** `argument` is asked only for a message, since the user may have changed the array that they were given. */
  checked(value: unknown, name: string, argument: () => unknown): Factor {
    const isLog = this.caller === 'distribution';
    if (typeof value === 'number' || typeof value === 'bigint') this.type ??= typeof value;
    if (
      typeof value === this.type &&
      (typeof value === 'bigint' || Number.isFinite(value) || (isLog && value === -Infinity))
    )
      return value as Factor;
    const call = `${name}(${show(argument())})`;
    if (typeof value === this.type)
      throw new RangeError(
        `${call} is ${value}; ${isLog ? 'a log must be finite or -Infinity' : 'a factor must be finite'}`,
      );
    throw wrongType(
      call,
      isLog ? 'a number' : this.type ? `a ${this.type}, as the earlier factors are` : 'a number or a bigint',
      value,
    );
  }
}
