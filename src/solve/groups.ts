import { checkArray, checkOptions, checkWhole, show } from '../base/checks.js';
import { positionFinder } from '../base/positions.js';
import type { PlainWeight } from '../rules/plain-rules.js';
import { readCounts, readWeights } from '../rules/plain-rules.js';
import type { GridWeights } from '../rules/weights.js';
import { toGrid } from '../rules/weights.js';
import type { Group } from './types.js';

export const MAX_GROUPS = 1000;

/** A user's group, checked, as numbers and positions. */
export interface PlainGroup {
  /** Ascending; holds 0 if the group may stay empty. */
  readonly sizes: readonly number[];
  readonly weights: readonly (GridWeights & { readonly given: PlainWeight })[];
  readonly members: readonly number[];
}

export function readGroups<T>(groups: readonly Group<T>[], items: readonly T[]): PlainGroup[] {
  checkWhole('the number of groups', checkArray('groups', groups).length, 0, MAX_GROUPS);
  const positionOf = positionFinder(items);
  return Array.from(groups, (group, index) => {
    const name = `groups[${index}]`;
    checkOptions(name, group, ['blockSize', 'blockWeight', 'members']);
    const { blockSize = { min: 1 }, blockWeight = [], members = [] } = group;
    return {
      sizes: readCounts(`${name}.blockSize`, blockSize, items.length),
      weights: readWeights(`${name}.blockWeight`, blockWeight, items).map((given) => ({
        ...toGrid(given.weights, given.min, given.max),
        given,
      })),
      members: checkArray(`${name}.members`, members).map((item) => {
        const position = positionOf(item, `${name}.members`);
        if (position < 0) throw new RangeError(`${name}.members names ${show(item)}, which is not an item`);
        return position;
      }),
    };
  });
}
