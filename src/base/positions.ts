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
