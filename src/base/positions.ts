import { show } from './checks.js';

const AMBIGUOUS = -2;

/**
 * Finds items by value, as `Array.includes` compares them. The finder gives -1 for an unknown value,
 * and throws, naming `where`, for a value that several items share.
 */
export function positionFinder<T>(items: readonly T[]): (item: T, where: string) => number {
  let positions: Map<T, number> | undefined;
  return (item, where) => {
    if (!positions) {
      positions = new Map();
      for (const [position, each] of items.entries()) {
        positions.set(each, positions.has(each) ? AMBIGUOUS : position);
      }
    }
    const position = positions.get(item) ?? -1;
    if (position === AMBIGUOUS) {
      throw new RangeError(`${where} names ${show(item)}, which is ambiguous: several items equal it`);
    }
    return position;
  };
}

/** The positions of each different value, as a `Map` tells them apart, in order of first appearance. */
export function positionsByValue(items: readonly unknown[]): number[][] {
  const runs = new Map<unknown, number[]>();
  for (const [position, item] of items.entries()) {
    if (!runs.has(item)) runs.set(item, []);
    runs.get(item)?.push(position);
  }
  return [...runs.values()];
}

/** As `positionFinder`, but each call takes another of the items that share the value, for as long as there is one. */
export function copyFinder<T>(items: readonly T[]): (item: T) => number {
  const left = new Map(positionsByValue(items).map((positions) => [items[positions[0]], positions]));
  return (item) => {
    const positions = left.get(item) ?? [-1];
    return positions.length > 1 ? (positions.pop() as number) : positions[0];
  };
}
