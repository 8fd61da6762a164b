import type { VNode } from 'preact';
import { listed } from '../../../base/text.js';
import { groupsOf } from '../../../request/goals/group-names.js';
import type { Search } from '../../../request/pose/search.js';
import { plainKey, unaccented } from '../../../roster/values/matching.js';
import type { Result } from '../state/result.js';
import { groupTitle, inNameOrder, roundTitle } from '../state/result.js';
import { rivalOf } from './matches.js';
import type { Shown } from './sharing.js';

export const hasText = (name: string | number, sought: string): boolean =>
  unaccented(plainKey(String(name))).includes(unaccented(plainKey(sought)));

export function foundIn({ items }: Search, sought: string): number[] {
  return sought.trim() === '' ? [] : [...items.keys()].filter((position) => hasText(items[position], sought));
}

function matchWords(
  search: Search,
  blocks: Result['rounds'][number],
  position: number,
  group = -1,
): VNode | undefined {
  const rival = rivalOf(search, blocks, group);
  if (rival === undefined) return undefined;
  const namesOf = (positions: readonly number[]): string =>
    listed(inNameOrder(search, positions).map((each) => search.items[each]));
  const partners = blocks[group].filter((each) => each !== position);
  return (
    <dd class="company">
      <bdi>
        {partners.length > 0 && `with ${namesOf(partners)}, `}against {namesOf(blocks[rival])}
      </bdi>
    </dd>
  );
}

/** A card for each of some people, with their group in every round. */
export function Itineraries({
  search,
  result,
  positions,
  Title,
}: Shown & { positions: readonly number[]; Title: 'h2' | 'h3' }): VNode {
  const seatings = result.rounds.map(groupsOf);
  if (positions.length === 0) return <p class="hint">Nobody has that name.</p>;
  return (
    <ul
      class={positions.length > 60 ? 'cards itineraries many' : 'cards itineraries'}
      aria-label="Itineraries"
    >
      {inNameOrder(search, positions).map((position) => (
        <li key={position} class="card hue-0">
          <Title>
            <bdi>{search.items[position]}</bdi>
          </Title>
          <dl>
            {seatings.map((groupOf, round) => (
              <div key={round}>
                <dt>{roundTitle(result, round)}</dt>
                <dd>
                  <bdi>
                    {groupOf.has(position) ? groupTitle(result, groupOf.get(position) as number) : 'no group'}
                  </bdi>
                </dd>
                {matchWords(search, result.rounds[round], position, groupOf.get(position))}
              </div>
            ))}
          </dl>
        </li>
      ))}
    </ul>
  );
}
