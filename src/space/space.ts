import { checkIndex, checkWhole, wrongType } from '../base/checks.js';
import { MAX_PARTS } from '../base/limits.js';
import { copyFinder, positionFinder } from '../base/positions.js';
import type { Index, Labels } from '../base/types.js';
import { leastLabels } from '../rules/multiset.js';
import { type BatchCursor, RunBatchCursor } from '../walk/batch-cursor.js';
import { RunCursor, type SpaceCursor } from '../walk/cursor.js';
import { BitBlockIterator, blocksOf, MAX_BIT_ITEMS } from './block-iterator.js';
import { faultInLabels, groupByLabel, labelsOrFault } from './blocks.js';
import type { Region } from './region.js';
import type { Space } from './types.js';

/** A region with items: checks arguments, and turns labels into blocks and back. */
export class ItemSpace<T> implements Space<T> {
  readonly items: readonly T[];
  readonly #region: Region;
  /** The same items. V8 reads a frozen array more slowly. */
  readonly #items: readonly T[];
  readonly #positionOf: (item: T, where: string) => number;

  constructor(source: readonly T[] | ItemSpace<T>, region: Region) {
    const isSpace = source instanceof ItemSpace;
    this.items = isSpace ? source.items : Object.freeze([...source]);
    this.#items = isSpace ? source.#items : source;
    this.#positionOf = isSpace ? source.#positionOf : positionFinder(source);
    this.#region = region;
    Object.freeze(this);
  }

  /** The region of a space that a user hands back. */
  static regionOf(space: Space<unknown>): Region {
    if (!(space instanceof ItemSpace)) throw wrongType('space', 'a space made by partitions()', space);
    return space.#region;
  }

  static blocksIn<T>(space: Space<T>, labels: Labels): T[][] {
    return (space as ItemSpace<T>).blocksAt(labels);
  }

  [Symbol.iterator](): IterableIterator<T[][]> {
    const items = this.#items;
    if (items.length > MAX_BIT_ITEMS) return blocksOf(this.cursor(), items);
    return new BitBlockIterator(this.#region.route(), items);
  }

  count(): bigint {
    return this.#region.count();
  }

  at(index: Index): T[][] | undefined {
    const labels = this.unrank(index);
    return labels && this.blocksAt(labels);
  }

  indexOf(blocks: readonly (readonly T[])[]): bigint {
    const { multiset } = this.#region.plan.rules;
    const labels = labelsOrFault(blocks, this.#items, multiset ? copyFinder(this.#items) : this.#positionOf);
    if (typeof labels === 'string') return -1n;
    return this.#region.rank(multiset ? leastLabels(multiset, labels, labels.slice()) : labels);
  }

  unrank(index: Index): Labels | undefined {
    return this.#region.unrank(checkIndex('index', index));
  }

  rank(labels: ArrayLike<number>): bigint {
    return faultInLabels(labels, this.#items.length) ? -1n : this.#region.rank(labels);
  }

  slice(start: Index = 0n, end?: Index): Space<T> {
    const region = this.#region.slice(
      checkIndex('start', start),
      end === undefined ? end : checkIndex('end', end),
    );
    return this.within(region);
  }

  split(parts: number): Space<T>[] {
    return this.#region.split(checkWhole('parts', parts, 1, MAX_PARTS)).map((region) => this.within(region));
  }

  toReversed(): Space<T> {
    return this.within(this.#region.toReversed());
  }

  cursor(): SpaceCursor {
    return new RunCursor(this.#region.route());
  }

  batchCursor(): BatchCursor {
    return new RunBatchCursor(this.#region.route());
  }

  protected blocksAt(labels: Labels): T[][] {
    return groupByLabel(labels, this.#items);
  }

  protected positionOf(item: T): number {
    return this.#positionOf(item, 'blocks');
  }

  protected within(region: Region): Space<T> {
    return new ItemSpace(this, region);
  }
}

/** The region of a space that nothing is cut off from, for a function that works on rules and not on indexes. */
export function wholeRegionOf(space: Space<unknown>, caller: string): Region {
  const region = ItemSpace.regionOf(space);
  if (region.plan.rules.named)
    throw new RangeError(`${caller} cannot take a space from namedPartitions; use partitions()`);
  if (region.range) {
    const { start, end } = region.range;
    throw new RangeError(
      `${caller} cannot take a slice (here indexes ${start} to ${end}); pass the whole space`,
    );
  }
  return region;
}
