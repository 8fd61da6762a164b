import { checkArray, checkWhole, show, wrongType } from '../base/checks.js';
import { newLabels, renumber } from '../base/labels.js';
import { MAX_ITEMS } from '../base/limits.js';
import { positionFinder } from '../base/positions.js';
import type { Labels } from '../base/types.js';

/** Scratch for `groupByLabel`, which calls no other code and leaves it zeroed. */
let sizes = /* @__PURE__ */ new Int32Array(64);

/** `toBlocks` without the checks. Sizing each block first is much quicker than growing it. */
export function groupByLabel<T>(labels: ArrayLike<number>, items: readonly T[]): T[][] {
  const n = items.length;
  if (sizes.length < n) sizes = new Int32Array(n);
  const left = sizes;
  let blockCount = 0;
  for (let i = 0; i < n; i++) if (left[labels[i]]++ === 0) blockCount++;
  const blocks = new Array<T[]>(blockCount);
  for (let block = 0; block < blockCount; block++) blocks[block] = new Array<T>(left[block]);
  for (let i = n - 1; i >= 0; i--) blocks[labels[i]][--left[labels[i]]] = items[i];
  return blocks;
}

/** What keeps `labels` from being a restricted growth string for `n` items, if anything does. */
export function faultInLabels(labels: ArrayLike<number>, n: number): string | undefined {
  if (typeof labels !== 'object' || typeof labels?.length !== 'number') {
    throw wrongType('labels', 'an array of numbers', labels);
  }
  let fault = labels.length === n ? undefined : `there are ${labels.length} labels, but ${n} items`;
  for (let i = 0, used = 0; i < labels.length; i++) {
    if (!Number.isInteger(labels[i]) || labels[i] < 0) checkWhole(`labels[${i}]`, labels[i]);
    if (labels[i] > used) fault ??= `labels[${i}] is ${labels[i]}, but block ${used} has no item before it`;
    if (labels[i] === used) used++;
  }
  return fault;
}

/** The labels of `blocks`, or what keeps them from being a partition of the items. */
export function labelsOrFault<T>(
  blocks: readonly (readonly T[])[],
  items: readonly T[],
  positionOf: (item: T, where: string) => number,
): Labels | string {
  const blockOf = new Array<number>(items.length).fill(-1);
  for (const [index, block] of checkArray('blocks', blocks).entries()) {
    if (checkArray(`blocks[${index}]`, block).length === 0) return `blocks[${index}] is empty`;
    for (const item of block) {
      const position = positionOf(item, 'blocks');
      if (position < 0) return `blocks names ${show(item)}, which is not an item`;
      if (blockOf[position] >= 0) return `blocks names ${show(item)} twice`;
      blockOf[position] = index;
    }
  }
  const missing = blockOf.indexOf(-1);
  if (missing >= 0) return `blocks leaves out ${show(items[missing])}`;
  return renumber(blockOf, newLabels(items.length, blocks.length));
}

/**
 * Groups items by their labels.
 * @example toBlocks([0, 1, 0], ['a', 'b', 'c']) // [['a', 'c'], ['b']]
 * @throws RangeError unless `labels` is a restricted growth string with one label an item.
 */
export function toBlocks<T>(labels: ArrayLike<number>, items: readonly T[]): T[][] {
  if (!Array.isArray(items)) throw wrongType('items', 'an array', items);
  const fault = faultInLabels(labels, items.length);
  if (fault) throw new RangeError(fault);
  return groupByLabel(labels, items);
}

/**
 * The labels of a partition whose blocks and items come in any order.
 * @example toLabels([['b'], ['c', 'a']], ['a', 'b', 'c']) // Uint8Array [0, 1, 0]
 * @throws RangeError unless the blocks hold every item once, or if an item is ambiguous.
 */
export function toLabels<T>(blocks: readonly (readonly T[])[], items: readonly T[]): Labels {
  checkWhole('the number of items', checkArray('items', items).length, 0, MAX_ITEMS);
  const labels = labelsOrFault(blocks, items, positionFinder(items));
  if (typeof labels === 'string') throw new RangeError(labels);
  return labels;
}
