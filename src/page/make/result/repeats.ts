// Which pairs meet again.
import { ascending } from '../../../base/numbers.js';
import { listed } from '../../../base/text.js';
import { groupsOf } from '../../../request/goals/group-names.js';
import { figure } from '../../../request/goals/words.js';
import { pastOf } from '../../../request/pose/past.js';
import type { Search } from '../../../request/pose/search.js';
import { playedIn } from '../../../request/report/figures.js';
import type { Result } from '../state/result.js';

const MOST_NAMED = 8;
/** Counting stops here, since large groups have millions of pairs. */
const MOST_COUNTED = 5000;

/** The pairs of positions that share a group in these rounds, and did in an earlier one. */
function repeatedPairs(search: Search, rounds: Result['rounds']): [number, number][] {
  const earlier = pastOf(search).map((blocks) =>
    groupsOf(blocks.map((each) => (each.isBench ? [] : each.positions))),
  );
  const pairs = new Map<string, [number, number]>();
  for (const blocks of rounds.map((each) => playedIn(search, each))) {
    for (const homes of earlier) {
      for (const block of blocks) {
        const byHome = new Map<number | undefined, number[]>();
        for (const position of block.filter((each) => homes.has(each)).sort(ascending)) {
          const mates = byHome.get(homes.get(position)) ?? [];
          for (const mate of mates) pairs.set(`${mate} ${position}`, [mate, position]);
          if (pairs.size > MOST_COUNTED) return [...pairs.values()];
          byHome.set(homes.get(position), [...mates, position]);
        }
      }
    }
    earlier.push(groupsOf(blocks));
  }
  return [...pairs.values()];
}

/** Undefined where there is no earlier round to repeat. */
export function repeatsLine(
  search: Search,
  rounds: Result['rounds'],
): { text: string; count: number } | undefined {
  if (rounds.length + (search.problem.history?.length ?? 0) < 2) return undefined;
  const pairs = repeatedPairs(search, rounds);
  const count = pairs.length;
  const [one, many] = search.problem.versus ? ['plays together', 'play together'] : ['meets', 'meet'];
  if (count === 0) return { count, text: `No pair ${one} again.` };
  const names = pairs.map((pair) => pair.map((position) => search.items[position]).join(' & '));
  if (count > MOST_COUNTED) {
    const some = listed(names.slice(0, MOST_NAMED));
    return { count, text: `Over ${figure(MOST_COUNTED)} pairs ${many} again, such as ${some}.` };
  }
  const subject = count === 1 ? `1 pair ${one}` : `${figure(count)} pairs ${many}`;
  return { count, text: `${subject} again: ${listed(names, MOST_NAMED)}.` };
}
