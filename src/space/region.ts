import type { Labels } from '../base/types.js';
import { Counting } from '../counting/counting.js';
import type { Plan } from '../rules/plan.js';
import type { Route, Walker } from '../walk/route.js';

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

/** Works its ends out when asked: those of a million parts of a large space would take gigabytes. */
class LazyPart implements IndexRange {
  constructor(
    private readonly whole: Region,
    private readonly parts: number,
    private readonly part: number,
  ) {}

  get start(): bigint {
    return this.ends.start;
  }

  get end(): bigint {
    return this.ends.end;
  }

  private get ends(): IndexRange {
    const { start, end } = partRange(this.whole.count(), BigInt(this.parts), BigInt(this.part));
    return this.whole.rangeOf(start, end);
  }
}

/** What counts and indexes the partitions of a whole space. */
export type Indexing = Pick<Counting, keyof Counting>;

/** A space without its items: a plan, a direction, and perhaps a range. */
export class Region {
  private knownRoute: Route | undefined;

  constructor(
    readonly plan: Plan,
    readonly reversed = false,
    /** Indexes in the whole space, walked forwards. Absent unless something is cut off. */
    readonly range?: IndexRange,
    private readonly counting: Indexing = new Counting(plan),
    private readonly walker?: Walker,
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
    if (!this.counting.obeys(labels)) return -1n;
    const count = this.indexCount();
    const position = this.counting.rank(labels) - (this.range?.start ?? 0n);
    if (position < 0n || position >= count) return -1n;
    return this.reversed ? count - 1n - position : position;
  }

  /** As `count`, but refuses first where `pick` would, and is undefined where the count is out of reach. */
  pickCount(): bigint | undefined {
    this.counting.checkDrawable();
    return this.range ? this.count() : this.counting.countIfReachable();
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
    return this.with(this.rangeOf(from, to));
  }

  /** Its own indexes from `from` up to `to`, as those of the whole space. */
  rangeOf(from: bigint, to: bigint): IndexRange {
    const start = (this.range?.start ?? 0n) + (this.reversed ? this.count() - to : from);
    return { start, end: start + to - from };
  }

  split(parts: number): Region[] {
    const count = this.indexCount();
    const isWhole = (part: number): boolean => parts === 1 || count === 0n || (count === 1n && part === 0);
    // A part of a part settles this one's ends first, so that no chain of them is ever worked through.
    const whole = this.with(this.range && this.rangeOf(0n, count));
    return Array.from({ length: parts }, (_, part) =>
      isWhole(part) ? this : this.with(new LazyPart(whole, parts, part)),
    );
  }

  toReversed(): Region {
    return this.with(this.range, !this.reversed);
  }

  route(): Route {
    const { plan, reversed, range, walker } = this;
    this.knownRoute ??= range
      ? {
          plan,
          reversed,
          walker,
          empty: range.start === range.end,
          first: this.unrank(0n),
          last: this.unrank(-1n),
        }
      : { plan, reversed, walker, empty: plan.emptyBecause !== undefined };
    return this.knownRoute;
  }

  private with(range: IndexRange | undefined, reversed = this.reversed): Region {
    return new Region(this.plan, reversed, range, this.counting, this.walker);
  }
}
