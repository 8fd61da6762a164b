// The order of groups must tell nothing, but a search puts the first person on the list in the first group.

import { Random } from '../../solve/engine/random.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { goalForm } from '../goals/list.js';
import type { Search } from '../pose/search.js';

/** Groups that no rule or goal tells apart change places at random, in the same way in every round. */
export function shuffled(search: Search, rounds: readonly Blocks[], seed: number): readonly Blocks[] {
  const { goals = [], rotate, history = [], consecutive, versus } = search.problem;
  const placesByName = goals.some(({ kind }) => goalForm(kind).holds === 'groups');
  if (consecutive || versus || placesByName || (rotate && history.length > 0)) return rounds;
  const random = new Random(seed);
  const kindOf = (place: number): string => {
    const { members = [], ...limits } = search.groups?.[place] ?? {};
    return members.length > 0 ? String(place) : JSON.stringify(limits);
  };
  const drawOrder = ({ length }: Blocks): number[] => {
    const kinds = Array.from({ length }, (_, place) => kindOf(place));
    const pools = new Map(kinds.map((kind): [string, number[]] => [kind, []]));
    for (const place of random.shuffled([...kinds.keys()])) pools.get(kinds[place])?.push(place);
    return kinds.map((kind) => pools.get(kind)?.pop() as number);
  };
  const shared = rotate && rounds.length > 0 ? drawOrder(rounds[0]) : undefined;
  return rounds.map((blocks) => (shared ?? drawOrder(blocks)).map((place) => blocks[place]));
}
