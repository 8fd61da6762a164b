import { checkArray, checkOptions, checkType, checkWhole, show } from '../../base/checks.js';
import type { DecimalGrid } from '../../base/decimals.js';
import { decimalGrid } from '../../base/decimals.js';
import { sortedSet } from '../../base/numbers.js';
import { positionFinder } from '../../base/positions.js';
import type { Counts, Weight } from '../../base/types.js';
import type { PlainWeight } from '../../rules/plain-rules.js';
import { readCounts, readWeights, weightsOfItems } from '../../rules/plain-rules.js';
import type { GridWeights } from '../../rules/weights.js';
import { toGrid } from '../../rules/weights.js';
import type { SetUp } from '../engine/clock.js';
import { CALLBACKS } from '../engine/clock.js';
import type { Part } from './part.js';

export const MAX_GROUPS = 1000;
/** Different lists of weights × items. Each number is held three times. */
const MAX_WEIGHT_CELLS = 20_000_000;

/** A block with rules of its own. */
export interface Group<T> {
  /** A group stays empty only where this allows 0. */
  blockSize?: Counts;
  /** Holds unless the group is empty. */
  blockWeight?: Weight<T> | readonly Weight<T>[];
  /** These must be in it. */
  members?: readonly T[];
  /** These may not be in it. */
  without?: readonly T[];
  /** For `rounds` alone: its items sit the round out, and meet nobody. It may stay empty. */
  bench?: boolean;
}

/** A user's group, checked, as numbers and positions. Groups with equal sizes or weights share those arrays. */
export interface PlainGroup {
  /** Ascending; holds 0 if the group may stay empty. */
  readonly sizes: readonly number[];
  readonly weights: readonly (GridWeights & { readonly given: PlainWeight })[];
  readonly members: readonly number[];
  /** Ascending. */
  readonly without: readonly number[];
}

/** Gives one array for all lists with equal entries. */
export function interner(): <L extends readonly number[]>(list: L) => L {
  const known = new Map<number, (readonly number[])[]>();
  return (list) => {
    let hash = 0;
    for (let i = 0; i < list.length; i++) hash += list[i] * (1 + (Math.imul(i, 0x9e3779b1) >>> 12));
    const alike = known.get(hash) ?? [];
    known.set(hash, alike);
    const twin = alike.find(
      (each) => each.length === list.length && each.every((entry, i) => entry === list[i]),
    );
    if (!twin) alike.push(list);
    return (twin ?? list) as typeof list;
  };
}

export function* readGroups<T>(groups: readonly Group<T>[], items: readonly T[]): SetUp<PlainGroup[]> {
  checkWhole('the number of groups', checkArray('groups', groups).length, 0, MAX_GROUPS);
  const positionOf = positionFinder(items);
  const intern = interner();
  const asked = new Map<unknown, number[]>();
  const grids = new Map<readonly number[], DecimalGrid>();
  const weightsBy = (name: string, of: Weight<T>['of']): number[] => {
    if (!asked.has(of)) asked.set(of, intern(weightsOfItems(name, of, items)));
    return asked.get(of) as number[];
  };
  const gridOf = (weights: readonly number[]): DecimalGrid => {
    if (!grids.has(weights)) grids.set(weights, decimalGrid(weights));
    if (grids.size * items.length > MAX_WEIGHT_CELLS) {
      throw new RangeError(
        `groups take at most ${MAX_WEIGHT_CELLS} different weights × items, got over ${grids.size - 1} × ${items.length}`,
      );
    }
    return grids.get(weights) as DecimalGrid;
  };
  const positionsOf = (name: string, listed: readonly T[]): number[] =>
    checkArray(name, listed).map((item) => {
      const position = positionOf(item, name);
      if (position < 0) throw new RangeError(`${name} names ${show(item)}, which is not an item`);
      return position;
    });
  const plain: PlainGroup[] = [];
  for (const [index, group] of Array.from(groups).entries()) {
    const name = `groups[${index}]`;
    checkOptions(name, group, ['blockSize', 'blockWeight', 'members', 'without', 'bench']);
    if (group.bench !== undefined) checkType(`${name}.bench`, group.bench, 'boolean');
    const { blockSize = { min: group.bench ? 0 : 1 }, blockWeight = [], members = [], without = [] } = group;
    const sizes = intern(readCounts(`${name}.blockSize`, blockSize, items.length));
    yield;
    const stated = readWeights(`${name}.blockWeight`, blockWeight, weightsBy);
    yield CALLBACKS;
    plain.push({
      sizes,
      weights: stated.map((given) => ({
        ...toGrid(given.weights, given.min, given.max, gridOf(given.weights)),
        given,
      })),
      members: positionsOf(`${name}.members`, members),
      without: intern(sortedSet(positionsOf(`${name}.without`, without))),
    });
  }
  return plain;
}

/** The same group, for some of the items alone. */
export function groupAmong({ sizes, weights, members, without }: PlainGroup, part: Part): PlainGroup {
  return {
    sizes: sizes.filter((size) => size <= part.positions.length),
    weights: weights.map(({ given: { weights, min, max } }) => {
      const given = { weights: part.pick(weights), min, max };
      return { ...toGrid(given.weights, min, max), given };
    }),
    members: part.placesOf(members),
    without: part.placesOf(without),
  };
}
