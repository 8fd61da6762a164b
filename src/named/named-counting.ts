// Counts and indexes of named blocks. Placing m items has m! [x^m] ways in the product of the blocks' series, where a
// block's series has x^s / s! for each number s that it may still take.
import { newLabels } from '../base/labels.js';
import { MAX_COUNTED_ITEMS } from '../base/limits.js';
import { range } from '../base/numbers.js';
import type { Labels } from '../base/types.js';
import { Binomials } from '../counting/binomials.js';
import { Effort, OutOfReach } from '../counting/effort.js';
import type { Indexing } from '../space/region.js';

/** The effort that one call may take: several seconds. */
const ALLOWANCE = 1e10;
const MOST_KEPT = 2e9;

/** The sum of e^(jx) × ways × x^d / d!, as series[j].get(d) = ways. A block that may take nearly any number has few terms so. */
type Series = Map<number, bigint>[];

/** What a block may still take. Blocks that may take the same share one. */
interface Room {
  readonly id: number;
  readonly series: Series;
}

/** A product of rooms, with the products that have one more. */
interface Product {
  readonly series: Series;
  readonly with: Map<Room, Product>;
  readonly ways: Map<number, bigint>;
}

const productOf = (series: Series): Product => ({ series, with: new Map(), ways: new Map() });

export class NamedCounting implements Indexing {
  private readonly effort = new Effort();
  private readonly binomials = new Binomials(this.effort);
  private readonly roomsByKey = new Map<string, Room>();
  /** rooms[block][taken]. Null where it can take no allowed size. */
  private readonly rooms: (Room | null)[][];
  private products = productOf([new Map([[0, 1n]])]);
  private keptSince = 0;

  constructor(
    private readonly n: number,
    private readonly sizes: readonly (readonly number[])[],
  ) {
    this.rooms = sizes.map(() => []);
  }

  obeys(labels: ArrayLike<number>): boolean {
    const taken = this.sizes.map(() => 0);
    for (let i = 0; i < labels.length; i++) taken[labels[i]]++;
    return (
      taken.length === this.sizes.length && taken.every((size, block) => this.sizes[block].includes(size))
    );
  }

  count(): bigint {
    return this.metered(() =>
      this.ways(
        this.sizes.map((_, block) => this.roomOf(block, 0)),
        this.n,
      ),
    );
  }

  countIfReachable(): bigint {
    return this.count();
  }

  checkIndexable(): void {
    if (this.n > MAX_COUNTED_ITEMS)
      throw new RangeError(
        `named blocks are counted, indexed and drawn for at most ${MAX_COUNTED_ITEMS} items, got ${this.n}; walking the space still works`,
      );
  }

  checkDrawable(): void {
    this.checkIndexable();
  }

  rank(labels: ArrayLike<number>): bigint {
    let index = 0n;
    this.descend((position, label, completions) => {
      if (label < labels[position]) index += completions();
      return label === labels[position];
    });
    return index;
  }

  unrank(index: bigint): Labels {
    let rest = index;
    return this.descend((_, __, completions) => {
      const ways = completions();
      if (rest < ways) return true;
      rest -= ways;
      return false;
    });
  }

  /** A block at a time: its size, and then its members. Seeded draws depend on this order, so it must never change. */
  pick(index: bigint): Labels {
    const { n, sizes, binomials } = this;
    const labels = newLabels(n, sizes.length);
    const pool = range(0, n - 1);
    let rest = index;
    return this.metered(() => {
      const later = [this.products];
      for (let block = sizes.length - 1; block > 0; block--)
        later.push(this.times(later[later.length - 1], this.roomOf(block, 0) as Room));
      for (const [block, own] of sizes.entries()) {
        const others = later.pop() as Product;
        for (const size of own) {
          const each = this.waysIn(others, pool.length - size);
          const ways = each && each * binomials.choose(pool.length, size);
          if (rest < ways) {
            for (const position of binomials.takeSubset(pool, size, rest / each)) labels[position] = block;
            rest %= each;
            break;
          }
          rest -= ways;
        }
      }
      return labels;
    });
  }

  /** Gives each position the first label that `takes` accepts. */
  private descend(takes: (position: number, label: number, completions: () => bigint) => boolean): Labels {
    const { n, sizes } = this;
    const labels = newLabels(n, sizes.length);
    const taken = sizes.map(() => 0);
    return this.metered(() => {
      const rooms = sizes.map((_, block) => this.roomOf(block, 0));
      for (let position = 0; position < n; position++) {
        const known = new Map<Room | null, bigint>();
        const completionsWith = (label: number): bigint => {
          const next = this.roomOf(label, taken[label] + 1);
          if (!next) return 0n;
          if (!known.has(rooms[label]))
            known.set(rooms[label], this.ways(rooms.with(label, next), n - position - 1));
          return known.get(rooms[label]) as bigint;
        };
        const label = sizes.findIndex((_, each) => takes(position, each, () => completionsWith(each)));
        labels[position] = label;
        rooms[label] = this.roomOf(label, ++taken[label]);
      }
      return labels;
    });
  }

  private roomOf(block: number, taken: number): Room | null {
    if (this.rooms[block][taken] === undefined) {
      const more = this.sizes[block].filter((size) => size >= taken).map((size) => size - taken);
      const isMore = new Set(more);
      const barred =
        more.length > (this.n - taken) / 2
          ? range(0, this.n - taken).filter((size) => !isMore.has(size))
          : undefined;
      const key = barred ? `not ${barred}` : String(more);
      const series = barred
        ? [new Map(barred.map((size) => [size, -1n])), new Map([[0, 1n]])]
        : [new Map(more.map((size) => [size, 1n]))];
      if (!this.roomsByKey.has(key)) this.roomsByKey.set(key, { id: this.roomsByKey.size, series });
      this.rooms[block][taken] = more.length > 0 ? (this.roomsByKey.get(key) as Room) : null;
    }
    return this.rooms[block][taken];
  }

  private ways(rooms: readonly (Room | null)[], items: number): bigint {
    if (rooms.includes(null)) return 0n;
    this.effort.spend(50 * rooms.length);
    // In a fixed order, products that differ in one room share the rest.
    const sorted = (rooms as Room[]).toSorted((left, right) => left.id - right.id);
    return this.waysIn(
      sorted.reduce((product, room) => this.times(product, room), this.products),
      items,
    );
  }

  private times(product: Product, room: Room): Product {
    let result = product.with.get(room);
    if (result) return result;
    const series: Series = Array.from(
      { length: product.series.length + room.series.length - 1 },
      () => new Map(),
    );
    for (const [i, left] of product.series.entries()) {
      for (const [j, right] of room.series.entries()) {
        for (const [a, ways] of left) {
          this.effort.multiply(right.size, a, a);
          for (const [b, sign] of right) {
            if (a + b > this.n) break;
            series[i + j].set(
              a + b,
              (series[i + j].get(a + b) ?? 0n) + ways * sign * this.binomials.choose(a + b, b),
            );
          }
        }
      }
    }
    result = productOf(series);
    product.with.set(room, result);
    return result;
  }

  private waysIn({ series, ways }: Product, items: number): bigint {
    let total = ways.get(items);
    if (total !== undefined || items < 0) return total ?? 0n;
    total = series[0].get(items) ?? 0n;
    for (let base = 1; base < series.length; base++) {
      this.effort.multiply(4 * series[base].size, items, items);
      for (const [degree, each] of series[base])
        if (degree <= items)
          total += each * this.binomials.choose(items, degree) * BigInt(base) ** BigInt(items - degree);
    }
    ways.set(items, total);
    return total;
  }

  private metered<R>(work: () => R): R {
    this.checkIndexable();
    if (this.effort.total - this.keptSince > MOST_KEPT)
      [this.products, this.keptSince] = [productOf(this.products.series), this.effort.total];
    this.effort.allow(ALLOWANCE);
    try {
      return work();
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
      throw new RangeError(
        `an exact count or index is out of reach for ${this.n} items in ${this.sizes.length} named blocks of such sizes; walking the space still works`,
      );
    }
  }
}
