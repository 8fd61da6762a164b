// The links of `connected`.

import { checkArray, checkWhole, show, wrongType } from '../base/checks.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { MAX_LINKS } from '../base/limits.js';
import { sortedSet } from '../base/numbers.js';
import { positionFinder } from '../base/positions.js';

/** For each item, the others that it is linked to, ascending. */
export type Neighbours = readonly (readonly number[])[];

/** A repeat, or a link of an item to itself, joins nothing new and is dropped. */
export function readLinks<T>(links: readonly (readonly [T, T])[], items: readonly T[]): Neighbours {
  const positionOf = positionFinder(items);
  const neighbours = items.map((): number[] => []);
  checkWhole('the length of connected', checkArray('connected', links).length, 0, MAX_LINKS);
  for (const [i, link] of links.entries()) {
    if (!Array.isArray(link) || link.length !== 2) throw wrongType(`connected[${i}]`, '[item, item]', link);
    const [one, other] = Array.from(link, (item) => {
      const position = positionOf(item, 'connected');
      if (position < 0) throw new RangeError(`connected names ${show(item)}, which is not an item`);
      return position;
    });
    if (one === other) continue;
    neighbours[one].push(other);
    neighbours[other].push(one);
  }
  return neighbours.map(sortedSet);
}

/** For each item, the first item of its piece. With labels, only the links within a block count. */
export function piecesOf(neighbours: Neighbours, labels: ArrayLike<number> = []): number[] {
  const pieces = new DisjointSets(neighbours.length);
  neighbours.forEach((others, item) => {
    for (const other of others) if (other < item && labels[other] === labels[item]) pieces.unite(item, other);
  });
  return neighbours.map((_, item) => pieces.rootOf(item));
}
