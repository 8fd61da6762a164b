// Steps through the prefixes of named blocks, in which any item may have any label that the sizes leave room for.
import { bytesPerLabel } from '../base/labels.js';
import { isRange, sum } from '../base/numbers.js';
import { addOneOf, hasSum, toProgressions } from '../base/sums.js';
import type { Labels } from '../base/types.js';
import type { PrefixWalk } from '../walk/prefix-walk.js';
import type { Walker } from '../walk/route.js';
import type { Cut } from '../walk/suffixes.js';
import { SuffixCache, Suffixes, WORD_BYTES } from '../walk/suffixes.js';

type Sizes = readonly (readonly number[])[];

/** Tables are many, so each must be small enough that those in use stay in the cache. */
const MOST_ROWS = 2500;
const MOST_KNOWN_STATES = 1 << 16;

/** Whether the blocks can take just `left` more items. */
export function canFill(sizes: Sizes, taken: ArrayLike<number>, left: number): boolean {
  const sums = sizes.reduce(
    (reached, own, block) =>
      addOneOf(
        reached,
        toProgressions(own.filter((size) => size >= taken[block]).map((size) => size - taken[block])),
        left,
      ),
    1n,
  );
  return hasSum(sums, left);
}

class NamedWalk implements PrefixWalk {
  readonly blockCount: number;
  private readonly taken: Int32Array;
  private readonly least: Int32Array;
  private readonly most: Int32Array;
  /** The items that are still to be placed, and how many of them the blocks below their least size need. */
  private left: number;
  private needed: number;
  /** Only where some block's sizes have a gap: whether each state can be completed. */
  private readonly known: Map<string, boolean> | undefined;
  /** rooms[block][taken] has a bit for each number of further items that a suffix may give it. */
  private readonly rooms: Uint16Array[];
  private readonly key: number[];
  private readonly tables = new SuffixCache<string>();

  constructor(
    private readonly sizes: Sizes,
    private readonly cut: Cut,
    private readonly labels: Labels,
  ) {
    this.blockCount = sizes.length;
    this.taken = new Int32Array(sizes.length);
    this.least = Int32Array.from(sizes, (own) => own[0]);
    this.most = Int32Array.from(sizes, (own) => own[own.length - 1]);
    this.left = labels.length;
    this.needed = sum(this.least);
    this.known = sizes.every(isRange) ? undefined : new Map();
    this.key = sizes.map(() => 0);
    this.rooms = sizes.map((own, block) => {
      const rooms = new Uint16Array(this.most[block] + 1);
      for (const size of own)
        for (let more = 0; more <= Math.min(cut.suffixLength, size); more++) rooms[size - more] |= 1 << more;
      return rooms;
    });
  }

  start(given?: ArrayLike<number>): boolean {
    for (let position = 0; position < this.cut.prefixLength; position++) {
      if (given) this.add(given[position]);
      this.labels[position] = given?.[position] ?? this.nextLabel(-1);
    }
    return true;
  }

  advance(length: number): number {
    const { labels } = this;
    const { prefixLength } = this.cut;
    for (let position = prefixLength - 1; position >= length; position--) this.remove(labels[position]);
    for (let position = length - 1; position >= 0; position--) {
      const label = this.nextLabel(labels[position]);
      if (label < 0) continue;
      labels[position] = label;
      for (let later = position + 1; later < prefixLength; later++) labels[later] = this.nextLabel(-1);
      return position;
    }
    return -1;
  }

  suffixes(): Suffixes {
    const { key, rooms, taken } = this;
    for (let block = 0; block < key.length; block++) key[block] = rooms[block][taken[block]];
    const text = String.fromCharCode(...key);
    return (
      this.tables.get(text) ??
      this.tables.add(text, new Suffixes(this.cut, (_, label) => this.nextLabel(label)))
    );
  }

  /** Takes back a label, if one is given, and places the next that can be completed. It is -1 after the last. */
  private nextLabel(label: number): number {
    const { taken, least, most } = this;
    const step = this.cut.reversed ? -1 : 1;
    if (label >= 0) this.remove(label);
    for (
      let next = label >= 0 ? label + step : step > 0 ? 0 : taken.length - 1;
      next >= 0 && next < taken.length;
      next += step
    ) {
      if (taken[next] === most[next] || (taken[next] >= least[next] && this.needed === this.left)) continue;
      this.add(next);
      if (!this.known || this.clearsGaps(this.known)) return next;
      this.remove(next);
    }
    return -1;
  }

  private clearsGaps(known: Map<string, boolean>): boolean {
    const state = String.fromCharCode(...this.taken);
    if (known.size === MOST_KNOWN_STATES) known.clear();
    if (!known.has(state)) known.set(state, canFill(this.sizes, this.taken, this.left));
    return known.get(state) as boolean;
  }

  private add(label: number): void {
    this.left--;
    if (this.taken[label]++ < this.least[label]) this.needed--;
  }

  private remove(label: number): void {
    this.left++;
    if (--this.taken[label] < this.least[label]) this.needed++;
  }
}

export function namedWalker(n: number, sizes: Sizes): Walker {
  const spare = sum(sizes.map((own) => own.at(-1) ?? 0)) - n;
  return {
    cut(reversed, mostSuffixBytes) {
      const labelBytes = bytesPerLabel(sizes.length);
      const longest = Math.min(n, Math.min(mostSuffixBytes, WORD_BYTES) / labelBytes);
      let suffixLength = 0;
      // With r items left, no more than r + spare blocks have room.
      for (let rows = 1; suffixLength < Math.floor(longest); suffixLength++) {
        rows *= Math.min(sizes.length, spare + suffixLength + 1);
        if (rows > MOST_ROWS) break;
      }
      return { prefixLength: n - suffixLength, suffixLength, labelBytes, reversed };
    },
    walk: (cut, labels) => new NamedWalk(sizes, cut, labels),
  };
}
