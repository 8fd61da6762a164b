// Which of the user's rules are at fault, for a front end that shows each one.

import { toSearch } from '../pose/search.js';
import type { Problem } from '../problem/problem.js';
import { runSearch } from './running.js';

/** Enough for the quick proofs. A rule whose absence takes longer to refute stays among the blamed. */
const STEPS_A_TRIAL = 100_000;

const RULE_LISTS = ['together', 'apart', 'togetherBy', 'apartBy', 'quotas', 'totals'] as const;

/** An entry in one of a problem's lists. */
export type Entry = readonly [list: string, index: number];

/**
 * For a problem that nothing satisfies: rules that are proven to contradict each other or the sizes. Each rule in turn
 * is dropped, for good if the proof holds without it.
 */
export async function culpritsIn(problem: Problem): Promise<Entry[]> {
  let kept = RULE_LISTS.flatMap((list) =>
    [...(problem[list] ?? []).keys()].map((index): Entry => [list, index]),
  );
  for (const rule of kept) {
    const others = kept.filter((each) => each !== rule);
    const lists = RULE_LISTS.map((list) => [
      list,
      others.filter(([own]) => own === list).map(([, index]) => problem[list]?.[index]),
    ]);
    const { status } = await runSearch(toSearch({ ...problem, ...Object.fromEntries(lists), goals: [] }), {
      steps: STEPS_A_TRIAL,
    });
    if (status === 'infeasible') kept = others;
  }
  return kept;
}
