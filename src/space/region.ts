import type { Labels } from '../base/types.js';
import { Counting } from '../counting/counting.js';
import { obeys } from '../rules/obeys.js';
import type { Plan } from '../rules/plan.js';
import type { Route } from '../walk/runs.js';

/** The indexes from `start` to `end - 1`. */
export interface IndexRange {
  readonly start: bigint;
  readonly end: bigint;
}

/** Part `part` of `parts` consecutive ones of `count` indexes, the larger parts first. */
export function partRange(count: bigint, parts: bigint, part: bigint): IndexRange {
  const startOf = (index: bigint): bigint => {
    const larger = count % parts;
    return index * (count / parts) + (index < larger ? index : larger);
  };
  return { start: startOf(part), end: startOf(part + 1n) };
}

/** A space without its items: a plan, a direction, and perhaps a range. */
export class Region {
  private knownRoute: Route | undefined;

  constructor(
    readonly plan: Plan,
    readonly reversed = false,
    /** Indexes in the whole space, walked forwards. Absent unless something is cut off. */
    readonly range?: IndexRange,
    private readonly counting = new Counting(plan),
  ) {}

  count(): bigint {
    return this.range ? this.range.end - this.range.start : this.counting.count();
  }

  /** As `count`, but refuses first where the indexes could not be used. */
  indexCount(): bigint {
    this.counting.checkIndexable();
    return this.count();
  }

  unrank(index: bigint): Labels | undefined {
    const count = this.indexCount();
    const position = index < 0n ? index + count : index;
    if (position < 0n || position >= count) return undefined;
    return this.counting.unrank(
      (this.range?.start ?? 0n) + (this.reversed ? count - 1n - position : position),
    );
  }

  /** For well-formed labels. */
  rank(labels: ArrayLike<number>): bigint {
    if (!obeys(this.plan, labels)) return -1n;
    const count = this.indexCount();
    const position = this.counting.rank(labels) - (this.range?.start ?? 0n);
    if (position < 0n || position >= count) return -1n;
    return this.reversed ? count - 1n - position : position;
  }

  /** As `count`, but refuses first where `pick` would. */
  pickCount(): bigint {
    this.counting.checkDrawable();
    return this.count();
  }

  /** A different partition for each index below the count, in the order that is cheapest. */
  pick(index: bigint): Labels {
    return this.range ? (this.unrank(index) as Labels) : this.counting.pick(index);
  }

  slice(start: bigint, end?: bigint): Region {
    if (start === 0n && end === undefined) return this;
    const count = this.indexCount();
    const clamp = (index: bigint, least: bigint): bigint => {
      const position = index < 0n ? index + count : index;
      return position < least ? least : position > count ? count : position;
    };
    const from = clamp(start, 0n);
    const to = clamp(end ?? count, from);
    if (to - from === count) return this;
    const first = (this.range?.start ?? 0n) + (this.reversed ? count - to : from);
    return new Region(this.plan, this.reversed, { start: first, end: first + to - from }, this.counting);
  }

  toReversed(): Region {
    return new Region(this.plan, !this.reversed, this.range, this.counting);
  }

  route(): Route {
    const { plan, reversed, range } = this;
    this.knownRoute ??= range
      ? { plan, reversed, empty: range.start === range.end, first: this.unrank(0n), last: this.unrank(-1n) }
      : { plan, reversed, empty: plan.emptyBecause !== undefined };
    return this.knownRoute;
  }
}
