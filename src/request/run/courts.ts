// How many groups play beside a bench or in matches, where only a search can tell.
import { filledBlocks } from '../goals/words.js';
import { hasOpenCourts } from '../pose/courts.js';
import type { Search } from '../pose/search.js';
import { searchIn } from '../pose/search.js';
import { playedIn } from '../report/figures.js';
import { runSearch } from './running.js';

const STEPS_A_PROBE = 300_000;

/** One round with no goals, if its bench is proven the smallest. */
async function probe(search: Search): Promise<{ benched: number; courts: number } | undefined> {
  const problem = { ...search.problem, rounds: 1, rotate: false, history: [] };
  const oneRound = { ...search, problem, priorities: [] };
  const { status, partitions } = await runSearch(oneRound, { steps: STEPS_A_PROBE });
  if (status !== 'optimal') return undefined;
  const played = filledBlocks([playedIn(search, partitions[0])]);
  return { benched: search.items.length - played.flat().length, courts: played.length };
}

/**
 * The same search with no idle court. Of the counts that let the most play, it seeks the greatest, since small blocks
 * repeat the fewest pairs. Where the probe proves nothing, the courts stay open.
 */
export async function withCourtsSettled(search: Search): Promise<Search> {
  const open = hasOpenCourts(search) ? await probe(search) : undefined;
  if (!open) return search;
  // `rounds` itself fields the most sides.
  if (search.problem.versus) return searchIn({ ...search, courtCount: open.courts });
  let [works, most] = [open.courts, search.count ?? 0];
  for (let tried = most; works < most; tried = Math.ceil((works + most) / 2)) {
    if ((await probe(searchIn({ ...search, courtCount: tried })))?.benched === open.benched) works = tried;
    else most = tried - 1;
  }
  return searchIn({ ...search, courtCount: works });
}
