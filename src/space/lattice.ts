// Partitions of the same items, ordered by refinement. Any whole numbers may name the blocks.

import { checkWhole, wrongType } from '../base/checks.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { newLabels } from '../base/labels.js';
import type { Labels } from '../base/types.js';

export function checkPair(a: ArrayLike<number>, b: ArrayLike<number>, least = 0): void {
  for (const [name, labels] of [
    ['a', a],
    ['b', b],
  ] as const) {
    if (typeof labels !== 'object' || typeof labels?.length !== 'number')
      throw wrongType(name, 'an array of numbers', labels);
    for (let i = 0; i < labels.length; i++) {
      if (!Number.isInteger(labels[i]) || labels[i] < least) checkWhole(`${name}[${i}]`, labels[i], least);
    }
  }
  if (a.length !== b.length) throw new RangeError(`a has ${a.length} labels, but b has ${b.length}`);
}

/** Numbers the blocks by their first item, whatever names them. */
export function numbered(names: ArrayLike<number>): { blockOf: Int32Array; blocks: number } {
  const numberOf = new Map<number, number>();
  const blockOf = Int32Array.from(
    names,
    (name) => numberOf.get(name) ?? numberOf.set(name, numberOf.size).size - 1,
  );
  return { blockOf, blocks: numberOf.size };
}

function toLabelArray(names: ArrayLike<number>): Labels {
  const { blockOf, blocks } = numbered(names);
  const labels = newLabels(
    blockOf.length,
    checkWhole('the number of blocks in the result', blocks, 0, 2 ** 16),
  );
  labels.set(blockOf);
  return labels;
}

/**
 * The coarsest partition that refines both: items share a block where they do in `a` and in `b`.
 * @example meet([0, 0, 1, 1], [0, 1, 1, 1]) // Uint8Array [0, 1, 2, 2]
 * @throws RangeError unless both have as many labels.
 */
export function meet(a: ArrayLike<number>, b: ArrayLike<number>): Labels {
  checkPair(a, b);
  const [first, second] = [numbered(a), numbered(b)];
  return toLabelArray(
    Float64Array.from(first.blockOf, (block, i) => block * second.blocks + second.blockOf[i]),
  );
}

/**
 * The finest partition that both refine: items share a block where a chain of blocks of `a` and `b` links them.
 * @example join([0, 0, 1, 2], [0, 1, 1, 2]) // Uint8Array [0, 0, 0, 1]
 * @throws RangeError unless both have as many labels.
 */
export function join(a: ArrayLike<number>, b: ArrayLike<number>): Labels {
  checkPair(a, b);
  const [first, second] = [numbered(a), numbered(b)];
  const linked = new DisjointSets(first.blocks + second.blocks);
  for (const [i, block] of first.blockOf.entries()) linked.unite(block, first.blocks + second.blockOf[i]);
  return toLabelArray(first.blockOf.map((block) => linked.rootOf(block)));
}

/**
 * Whether each block of `a` lies within one of `b`.
 * @example refines([0, 1, 2], [0, 0, 1]) // true
 * @throws RangeError unless both have as many labels.
 */
export function refines(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  checkPair(a, b);
  const within: number[] = [];
  return numbered(a).blockOf.every((block, i) => {
    within[block] ??= b[i];
    return within[block] === b[i];
  });
}
