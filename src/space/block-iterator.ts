import type { Cursor, Labels } from '../base/types.js';
import type { Route } from '../walk/route.js';
import { Runs } from '../walk/runs.js';
import { strideOf } from '../walk/suffixes.js';
import { groupByLabel } from './blocks.js';

/** Fresh blocks for each step of any cursor. */
export function* blocksOf<T>(cursor: Cursor, items: readonly T[]): IterableIterator<T[][]> {
  while (cursor.next()) yield groupByLabel(cursor.labels, items);
}

/** The most items for which a block is a small integer, one bit an item. */
export const MAX_BIT_ITEMS = 30;
/** Each label of a suffix is work at every step here, so suffixes are shorter than a cursor's. */
const MOST_SUFFIX_LABELS = 3;

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits ^ (bits - 1));
}

/**
 * Fresh blocks for each partition of a route with few items, in under half the time of `blocksOf`.
 * It keeps the prefix's blocks as bits, and is no generator, so that V8 can inline it into a loop.
 */
export class BitBlockIterator<T> implements IterableIterator<T[][]> {
  private readonly runs: Runs;
  private readonly items: readonly T[];
  private readonly prefixLength: number;
  private readonly stride: number;
  /** blockBits[label] = the block's items within the prefix. A spare 0 ends the blocks. */
  private readonly blockBits: Int32Array;
  private prefixBlockCount = 0;
  private suffixes: Labels;
  /** The rows of the run that are still to come: `at` to `end - 1`. */
  private at = 0;
  private end = 0;

  constructor(route: Route, items: readonly T[]) {
    this.runs = new Runs(route, MOST_SUFFIX_LABELS);
    this.items = items;
    this.prefixLength = this.runs.cut.prefixLength;
    this.suffixes = this.runs.labels; // of the right type, until the first run
    this.stride = strideOf(this.runs.cut);
    this.blockBits = new Int32Array(items.length + 1);
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<T[][]> {
    const done = this.at === this.end && !this.nextRun();
    // One result object, not one for each case, lets V8 leave it out altogether.
    return { done, value: done ? undefined : this.nextBlocks() } as IteratorResult<T[][]>;
  }

  private nextRun(): boolean {
    const { runs, blockBits, prefixLength } = this;
    if (!runs.next(prefixLength)) return false;
    for (let label = 0; blockBits[label] !== 0; label++) blockBits[label] = 0;
    for (let i = 0; i < prefixLength; i++) blockBits[runs.labels[i]] |= 1 << i;
    this.prefixBlockCount = runs.prefixBlockCount;
    this.suffixes = runs.table.labels;
    this.at = runs.from;
    this.end = runs.to;
    return true;
  }

  private nextBlocks(): T[][] {
    const { blockBits, items, prefixLength, suffixes } = this;
    const offset = this.at++ * this.stride - prefixLength;
    let blockCount = this.prefixBlockCount;
    for (let i = prefixLength; i < items.length; i++) {
      const label = suffixes[offset + i];
      blockBits[label] |= 1 << i;
      blockCount += +(label === blockCount); // as a branch, this is mispredicted, and costs a tenth of a step
    }

    const prefixBits = (1 << prefixLength) - 1;
    const blocks = new Array<T[]>(blockCount);
    // A literal is allocated in line and written once, so the small blocks are spelled out.
    for (let label = 0; label < blockCount; label++) {
      let bits = blockBits[label];
      blockBits[label] = bits & prefixBits;
      const first = items[lowestBit(bits)];
      bits &= bits - 1;
      if (bits === 0) {
        blocks[label] = [first];
        continue;
      }
      const second = items[lowestBit(bits)];
      bits &= bits - 1;
      if (bits === 0) {
        blocks[label] = [first, second];
        continue;
      }
      const third = items[lowestBit(bits)];
      bits &= bits - 1;
      if (bits === 0) {
        blocks[label] = [first, second, third];
        continue;
      }
      const fourth = items[lowestBit(bits)];
      bits &= bits - 1;
      if (bits === 0) {
        blocks[label] = [first, second, third, fourth];
        continue;
      }
      const block = [first, second, third, fourth, items[lowestBit(bits)]];
      for (bits &= bits - 1; bits !== 0; bits &= bits - 1) block.push(items[lowestBit(bits)]);
      blocks[label] = block;
    }
    return blocks;
  }
}
