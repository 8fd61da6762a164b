// The earlier rounds of a problem, as the search and its report see them.
import { looseKey } from '../../base/text.js';
import { BENCH, isBenchName } from './groups.js';
import type { Search } from './search.js';
import { matchOf } from './sides.js';

export interface PastBlock {
  /** Whoever has left, or is absent, gets a number past the positions. */
  readonly positions: number[];
  /** The place of today's group of its name, or -1. */
  readonly slot: number;
  readonly isBench: boolean;
  /** Equal for two sides that played each other, as far as their names or their order tell. */
  readonly match?: string;
}

export function pastOf({ problem, rows, present, groupNames = [], hasBench }: Search): PastBlock[][] {
  const keyOf = (name: string): string => looseKey(name).replace(/^group /, '');
  const keys = groupNames.map(keyOf);
  let next = rows.length;
  return (problem.history ?? []).map(({ groups }) =>
    groups.map(({ name, items }, i) => {
      const key = keyOf(name !== undefined && isBenchName(name) ? BENCH : (name ?? String(i + 1)));
      const slot = keys.indexOf(key);
      const place = name === undefined ? i : slot;
      return {
        positions: items.map((item) => (typeof item === 'number' ? present([item])[0] : undefined) ?? next++),
        slot,
        match: place >= 0 ? `#${Math.floor(place / 2)}` : matchOf(name ?? ''),
        isBench: key === keyOf(BENCH) && (hasBench === true || !keys.includes(key)),
      };
    }),
  );
}

/** The blocks that played, in twos. One whose opponents are not known stands alone. */
export function pastMatches(round: readonly PastBlock[]): PastBlock[][] {
  const matches = new Map<unknown, PastBlock[]>();
  for (const block of round.filter(({ isBench }) => !isBench)) {
    const key = block.match ?? block;
    matches.set(key, [...(matches.get(key) ?? []), block]);
  }
  return [...matches.values()].flatMap((sides) =>
    sides.length === 2 ? [sides] : sides.map((side) => [side]),
  );
}

/** As `rounds` takes them. With groups, a round whose blocks bear their names is put in their order, which tells who was where. */
export function historyOf(search: Search): number[][][] {
  const { problem, groupNames, hasBench } = search;
  const positionsOf = (blocks: readonly PastBlock[]): number[][] => blocks.map(({ positions }) => positions);
  return pastOf(search).flatMap((round) => {
    const played = round.filter(({ isBench }) => !isBench);
    if (!groupNames) return [positionsOf(played)];
    const placed = groupNames.map((_, group) =>
      positionsOf(round.filter(({ slot }) => slot === group)).flat(),
    );
    const unnamed = played.filter(({ slot }) => slot < 0);
    const strays = problem.versus
      ? pastMatches(unnamed).flatMap(([side, rival]) => [side.positions, rival?.positions ?? []])
      : positionsOf(unnamed);
    const placesCount = problem.rotate || problem.versus;
    // Unless returns or opponents count, a block of another name may stand in any free place.
    for (const [slot, block] of placed.entries())
      if (block.length === 0 && !placesCount && !(hasBench && slot === groupNames.length - 1))
        placed[slot] = strays.pop() ?? [];
    if (strays.length === 0) return [placed];
    // The blocks that have no place go as a round of their own, whose length must not look like that of the groups.
    const unplaced = (blocks: number[][]): number[][] =>
      blocks.length === groupNames.length ? [...blocks, []] : blocks;
    return hasBench || placesCount ? [unplaced(strays), placed] : [unplaced(positionsOf(played))];
  });
}
