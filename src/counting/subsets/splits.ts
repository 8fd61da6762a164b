import type { Node } from './graph.js';
import { type ItemSet, sizeOf } from './item-sets.js';

/** Takes the splits into the block `block | lows[i]` and the rest `rest ^ lows[i]`, for i from `from` to `to - 1`. */
export type SplitRun = (block: ItemSet, rest: ItemSet, from: number, to: number, table: number) => void;

/**
 * Lists the ways to split a set into a block of an allowed size and the rest. A subset is one subset of the
 * high bits and one of the low bits, and these are tabled by size: so no subset of a wrong size is
 * visited, and the caller's inner loop is a plain walk over an array that stays close by in memory.
 */
export class Splits {
  /** The subsets of each half, by size. Those of `half` with size s start at starts[half × stride + s]. */
  readonly lows: Int32Array;
  private readonly starts: Int32Array;
  private readonly stride: number;
  private readonly halfBits: number;
  private readonly sizes: Uint8Array;

  constructor(n: number) {
    // The first item is never in a pool.
    this.halfBits = n >> 1;
    this.stride = this.halfBits + 2;
    this.sizes = Uint8Array.from({ length: 1 << this.halfBits }, (_, half) => sizeOf(half));
    this.lows = new Int32Array(3 ** this.halfBits);
    this.starts = new Int32Array(this.stride << this.halfBits);
    let filled = 0;
    for (let half = 0; half < 1 << this.halfBits; half++) {
      const bySize: number[][] = Array.from({ length: this.stride }, (_, size) => (size === 0 ? [0] : []));
      for (let subset = half; subset !== 0; subset = (subset - 1) & half)
        bySize[this.sizes[subset]].push(subset);
      bySize.forEach((subsets, size) => {
        this.starts[half * this.stride + size] = filled;
        for (const subset of subsets.reverse()) this.lows[filled++] = subset;
      });
    }
  }

  /** Visits every block that `node` allows and that is `head` with some of `pool`. The rest is what that leaves of `others`. */
  forEach(node: Node, head: ItemSet, pool: ItemSet, others: ItemSet, visit: SplitRun): void {
    const { lows, starts, stride, halfBits, sizes } = this;
    const low = pool & ((1 << halfBits) - 1);
    const high = pool >> halfBits;
    const headSize = sizeOf(head);
    for (const span of node.spans) {
      const least = span.least - headSize;
      const most = span.most - headSize;
      for (
        let highSize = Math.max(least - sizes[low], 0);
        highSize <= Math.min(most, sizes[high]);
        highSize++
      ) {
        const from = starts[low * stride + Math.max(least - highSize, 0)];
        const to = starts[low * stride + Math.min(most - highSize, sizes[low]) + 1];
        const end = starts[high * stride + highSize + 1];
        for (let i = starts[high * stride + highSize]; i < end; i++) {
          const taken = lows[i] << halfBits;
          visit(head | taken, others ^ taken, from, to, span.table);
        }
      }
    }
  }
}

/**
 * The first block of `set`, with the node after it, that `accept` takes. Blocks that hold earlier items come
 * first. Ties in `best` and seeded draws rest on this order, which leaves `Splits` free to change its own.
 */
export function findBlock(
  node: Node,
  set: ItemSet,
  accept: (block: ItemSet, next: Node) => boolean,
): [block: ItemSet, next: Node] {
  for (let block = set; ; block = (block - 1) & set) {
    const next = node.next[sizeOf(block)];
    if (next && accept(block, next)) return [block, next];
  }
}
