import type { ComponentChildren } from 'preact';
import type { Search } from '../../../request/pose/search.js';
import { matchesIn } from '../../../request/report/figures.js';
import type { Result } from '../state/result.js';

type Blocks = Result['rounds'][number];

/** The group that a group plays, if any. */
export function rivalOf(search: Search, blocks: Blocks, group: number): number | undefined {
  return matchesIn(search, blocks)
    .find((sides) => sides.includes(group))
    ?.find((side) => side !== group);
}

/** A round's cards, one a group, with the two sides of each match side by side. */
export function inMatches(
  search: Search,
  blocks: Blocks,
  cards: readonly ComponentChildren[],
): ComponentChildren[] {
  const matches = matchesIn(search, blocks);
  const sides = new Set(matches.flat());
  return [
    ...matches.map(([side, rival], match) => (
      <fieldset key={`match ${side}`} class="match" aria-label={`Match ${match + 1}`}>
        {cards[side]}
        <span class="against">v</span>
        {cards[rival]}
      </fieldset>
    )),
    ...cards.filter((_, group) => !sides.has(group)),
  ];
}
