import type { VNode } from 'preact';
import { listed } from '../../../base/text.js';
import { groupsOf } from '../../../request/goals/group-names.js';
import type { Search } from '../../../request/pose/search.js';
import { matchesIn } from '../../../request/report/figures.js';
import { plainKey, unaccented } from '../../../roster/values/matching.js';
import { hueOf } from '../../hues.js';
import type { Blocks } from '../state/result.js';
import { groupTitle, inNameOrder, namesInOrder, roundTitle } from '../state/result.js';
import type { Shown } from './view.js';

export const hasText = (name: string | number, sought: string): boolean =>
  unaccented(plainKey(String(name))).includes(unaccented(plainKey(sought)));

export function foundIn({ items }: Search, sought: string): number[] {
  return sought.trim() === '' ? [] : [...items.keys()].filter((position) => hasText(items[position], sought));
}

function matchWords(search: Search, blocks: Blocks, position: number, group = -1): VNode | undefined {
  const match = matchesIn(search, blocks).find((sides) => sides.includes(group));
  const rival = match?.find((side) => side !== group);
  if (rival === undefined) return undefined;
  const namesOf = (positions: readonly number[]): string => listed(namesInOrder(search, positions));
  const partners = blocks[group].filter((each) => each !== position);
  return (
    <dd class="company">
      <bdi>
        {partners.length > 0 && `with ${namesOf(partners)}, `}against {namesOf(blocks[rival])}
      </bdi>
    </dd>
  );
}

interface ItineraryProps extends Shown {
  positions: readonly number[];
  Title: 'h2' | 'h3';
}

/** A card for each of some people, with their group in every round. */
export function Itineraries({ search, result, positions, Title }: ItineraryProps): VNode {
  const seatings = result.rounds.map(groupsOf);
  if (positions.length === 0) return <p class="hint">Nobody has that name.</p>;
  return (
    <ul class={`cards itineraries${positions.length > 60 ? ' many' : ''}`} aria-label="Itineraries">
      {inNameOrder(search, positions).map((position) => (
        <li key={position} class="card" style={hueOf(0)}>
          <Title>
            <bdi>{search.items[position]}</bdi>
          </Title>
          <dl>
            {seatings.map((groupOf, round) => (
              <div key={round} class="pair">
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
