import { messageOf } from '../../base/checks.js';
import type { Stated } from '../../request/blame.js';
import { culpritsIn } from '../../request/blame.js';
import type { Choices } from '../../request/choices.js';
import { toProblem } from '../../request/problem.js';
import type { Outcome, Search } from '../../request/search.js';
import { runSearch, toSearch, withLocks } from '../../request/search.js';
import type { Roster } from '../../roster/roster.js';

/** Tries for groups other than the last ones. Where only those exist, they come again. */
const MOST_REDRAWS = 30;

export interface Job {
  readonly roster: Roster;
  readonly choices: Choices;
  readonly rounds: number;
  readonly seed: number;
  readonly locks?: readonly (readonly number[])[];
  readonly last?: Outcome['partitions'];
}

export type Reply =
  | {
      readonly kind: 'progress' | 'done';
      readonly outcome: Outcome;
      readonly seed: number;
      readonly culprits?: readonly Stated[];
    }
  | { readonly kind: 'failed'; readonly message: string };

const keyOf = (partitions: Outcome['partitions']): string =>
  partitions.map((blocks) => blocks.map(String).sort().join(' ')).join(';');

async function run(
  { roster, choices, rounds, seed: firstSeed, locks, last = [] }: Job,
  post: (reply: Reply) => void,
): Promise<void> {
  const searchFor = async (asked: Choices): Promise<Search> => {
    const search = toSearch(await toProblem(roster, asked, true), asked);
    return locks ? withLocks(search, locks) : search;
  };
  const search = await searchFor(choices);
  for (let seed = firstSeed; ; seed++) {
    const outcome = await runSearch(
      search,
      { seed },
      (best) => post({ kind: 'progress', outcome: best, seed }),
      rounds > 1 ? { count: rounds, history: [] } : undefined,
    );
    const isRepeat =
      !choices.goal && outcome.status === 'optimal' && keyOf(outcome.partitions) === keyOf(last);
    if (isRepeat && seed < firstSeed + MOST_REDRAWS) continue;
    const culprits = outcome.status === 'infeasible' ? await culpritsIn(choices, searchFor) : undefined;
    return post({ kind: 'done', outcome, seed, culprits });
  }
}

export function serveSearches(): void {
  const post = (reply: Reply): void => postMessage(reply);
  addEventListener('message', ({ data }: MessageEvent<Job>) =>
    run(data, post).catch((error) => post({ kind: 'failed', message: messageOf(error) })),
  );
}
