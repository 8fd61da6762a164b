import type { ComponentChildren, VNode } from 'preact';
import type { Search } from '../../../request/pose/search.js';
import { matchesIn } from '../../../request/report/figures.js';
import type { Blocks } from '../state/result.js';

/** A round's cards, one a group, with the two sides of each match side by side. */
export function inMatches(
  search: Search,
  blocks: Blocks,
  cards: readonly (VNode | false)[],
): ComponentChildren {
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
