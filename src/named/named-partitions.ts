import { checkArray, checkWhole } from '../base/checks.js';
import { newLabels } from '../base/labels.js';
import { say } from '../base/messages.js';
import type { Counts, Labels } from '../base/types.js';
import { readCounts } from '../rules/plain-rules.js';
import type { Plan } from '../rules/plan.js';
import { toPlan } from '../rules/plan.js';
import { faultInLabels } from '../space/blocks.js';
import { itemsFrom } from '../space/partitions.js';
import type { IndexRange } from '../space/region.js';
import { Region } from '../space/region.js';
import { ItemSpace } from '../space/space.js';
import type { Space } from '../space/types.js';
import { NamedCounting } from './named-counting.js';
import { canFill, namedWalker } from './named-walk.js';

const MOST_NAMED_BLOCKS = 1000;

/** `sizes` are each block's allowed sizes, ascending. */
export function namedRegion(n: number, sizes: number[][], reversed = false, range?: IndexRange): Region {
  const isPossible = canFill(sizes, new Int32Array(sizes.length), n);
  const plan: Plan = {
    ...toPlan(n, { named: sizes }),
    blockCounts: isPossible ? [sizes.length] : [],
    mostBlocks: sizes.length,
    emptyBecause: isPossible
      ? undefined
      : () => say`[no-sizes] the sizes of the groups cannot add up to ${n}`,
  };
  return new Region(plan, reversed, range, new NamedCounting(n, sizes), namedWalker(n, sizes));
}

/** A label is its block's place, so blocks keep their order and may be empty. */
export class NamedSpace<T> extends ItemSpace<T> {
  private get blockCount(): number {
    return ItemSpace.regionOf(this).plan.mostBlocks;
  }

  override *[Symbol.iterator](): IterableIterator<T[][]> {
    const cursor = this.cursor();
    while (cursor.next()) yield this.blocksAt(cursor.labels);
  }

  override indexOf(blocks: readonly (readonly T[])[]): bigint {
    const labels = newLabels(this.items.length, this.blockCount);
    const placed = new Set<number>();
    let isPartition = checkArray('blocks', blocks).length === this.blockCount;
    for (const [label, block] of blocks.entries()) {
      for (const item of checkArray(`blocks[${label}]`, block)) {
        const position = this.positionOf(item);
        isPartition &&= position >= 0 && placed.size < placed.add(position).size;
        labels[position] = label;
      }
    }
    return isPartition && placed.size === labels.length ? this.rank(labels) : -1n;
  }

  override rank(labels: ArrayLike<number>): bigint {
    // Only its checks of the type apply, since these labels need not grow one at a time.
    faultInLabels(labels, this.items.length);
    return labels.length === this.items.length ? ItemSpace.regionOf(this).rank(labels) : -1n;
  }

  protected override blocksAt(labels: Labels): T[][] {
    const { items } = this;
    const blocks = Array.from({ length: this.blockCount }, (): T[] => []);
    for (let position = 0; position < items.length; position++)
      blocks[labels[position]].push(items[position]);
    return blocks;
  }

  protected override within(region: Region): Space<T> {
    return new NamedSpace(this, region);
  }
}

/**
 * The ways to put the items 0 … n-1 into blocks that are told apart. Block i has a size from `sizes[i]`, which may allow 0.
 * @example [...namedPartitions(2, [1, 1])] // [[[0], [1]], [[1], [0]]]
 * @throws TypeError or RangeError for malformed sizes, or for more than 10,000 items or 1,000 blocks.
 */
export function namedPartitions(n: number, sizes: readonly Counts[]): Space<number>;
/**
 * The same for any items.
 * @example namedPartitions('abc', [2, { min: 0 }]).at(0) // [['a', 'b'], ['c']]
 */
export function namedPartitions<T>(items: Iterable<T> | number, sizes: readonly Counts[]): Space<T>;
export function namedPartitions<T>(source: Iterable<T> | number, sizes: readonly Counts[]): Space<T> {
  const items = itemsFrom(source);
  checkWhole('the length of sizes', checkArray('sizes', sizes).length, 0, MOST_NAMED_BLOCKS);
  return new NamedSpace(
    items,
    namedRegion(
      items.length,
      Array.from(sizes, (own, i) => readCounts(`sizes[${i}]`, own, items.length)),
    ),
  );
}
