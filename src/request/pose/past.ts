// The earlier rounds of a problem, as the search and its report see them.
import { looseKey } from '../../base/text.js';
import { BENCH, isBenchName } from './groups.js';
import type { Search } from './search.js';

export interface PastBlock {
  /** Whoever has left, or is absent, gets a number past the positions. */
  readonly positions: number[];
  /** The place of today's group of its name, or -1. */
  readonly slot: number;
  readonly isBench: boolean;
}

export function pastOf({ problem, rows, present, groupNames = [], hasBench }: Search): PastBlock[][] {
  const keyOf = (name: string): string => looseKey(name).replace(/^group /, '');
  const keys = groupNames.map(keyOf);
  let next = rows.length;
  return (problem.history ?? []).map(({ groups }) =>
    groups.map(({ name, items }, i) => {
      const key = keyOf(name !== undefined && isBenchName(name) ? BENCH : (name ?? String(i + 1)));
      return {
        positions: items.map((item) => (typeof item === 'number' ? present([item])[0] : undefined) ?? next++),
        slot: keys.indexOf(key),
        isBench: key === keyOf(BENCH) && (hasBench === true || !keys.includes(key)),
      };
    }),
  );
}
