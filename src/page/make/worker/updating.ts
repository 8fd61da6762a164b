// Brings groups up to date with the list and the rules, a round at a time.
import type { Message } from '../../../base/messages.js';
import { say } from '../../../base/messages.js';
import { counted } from '../../../base/text.js';
import type { PosedGoal } from '../../../request/goals/form.js';
import { movesIn, staying } from '../../../request/goals/stay.js';
import { BENCH, isBenchName } from '../../../request/pose/groups.js';
import { presenceIn } from '../../../request/pose/ruled-space.js';
import type { Search } from '../../../request/pose/search.js';
import { toSearch, withPart } from '../../../request/pose/search.js';
import type { Problem } from '../../../request/problem/problem.js';
import { playedIn } from '../../../request/report/figures.js';
import type { Outcome, Report } from '../../../request/report/report.js';
import { reportOf } from '../../../request/report/report.js';
import { findingsOn } from '../../../request/run/findings.js';
import { runSearch } from '../../../request/run/running.js';
import { peopleCount } from '../words.js';
import type { Job } from './job.js';

type Blocks = Outcome['partitions'][number];

/** Few people move, so this is plenty. */
const SECONDS = 3;
const MOST_LINKS = 200_000;

/** Those who must move, or are new, go where they have met the fewest. */
function strangers(blocks: Blocks): PosedGoal | undefined {
  if (blocks.length === 0 || blocks.reduce((pairs, { length }) => pairs + length ** 2 / 2, 0) > MOST_LINKS)
    return undefined;
  const of = blocks.flatMap((block) =>
    block.flatMap((a, i) => block.slice(0, i).map((b) => [a, b] as const)),
  );
  return { name: 'new company', goal: { kind: 'links', of, goal: 'min' }, summary: () => say('none')`` };
}

function earlierBlocks({ rows }: Search, { history = [] }: Problem): number[][] {
  const present = presenceIn(rows);
  return history.flatMap(({ groups }) =>
    groups
      .filter(({ name = '' }) => !isBenchName(name))
      .map(({ items }) => present(items.filter((item) => typeof item === 'number'))),
  );
}

/** One round by itself. Of the others it knows only who sits out, so that turns stay fair whatever pairs repeat. */
function roundOf(problem: Problem, benches: readonly (readonly number[])[]): Search {
  return toSearch({
    ...problem,
    rounds: problem.sitOut ? 1 : undefined,
    rotate: undefined,
    history: problem.sitOut ? benches.map((items) => ({ groups: [{ name: BENCH, items }] })) : undefined,
  });
}

function verdictOn(moves: number, rounds: number, proof: string): Message {
  if (moves === 0) return say('updated')`updated. Nobody had to move`;
  const who =
    rounds > 1
      ? `There ${moves === 1 ? 'is' : 'are'} ${counted(moves, 'move')}`
      : `${peopleCount(moves)} moved`;
  return say('updated')`updated. ${who}${proof}`;
}

export async function updated(
  { problem, seed, homes = [], last = [] }: Job,
  onProgress: (report: Report) => void,
): Promise<Report> {
  const first = roundOf(problem, []);
  const rounds: Blocks[] = [...last];
  const takesTurns = first.hasBench && homes.length > 1;
  const reportOn = (partitions: readonly Blocks[], isFewest: boolean): Report => {
    const moves = partitions.flatMap((blocks, round) => movesIn(homes[round], blocks)).length;
    const proof = isFewest ? ', the fewest that the rules allow' : '; a longer search may move fewer';
    return {
      status: 'feasible',
      partitions,
      goals: [],
      details: [],
      verdict: verdictOn(moves, homes.length, takesTurns ? ', and the bench is still taken in turns' : proof),
    };
  };
  const earlier = earlierBlocks(first, problem);
  let isFewest = true;
  for (const [round, own] of homes.entries()) {
    // The round before comes last, as in a history.
    const others = [...rounds.slice(round + 1), ...rounds.slice(0, round)];
    const single = takesTurns
      ? roundOf(
          problem,
          others.map((blocks) => blocks[blocks.length - 1].map((position) => first.rows[position])),
        )
      : first;
    const met = strangers([...earlier, ...others.flatMap((blocks) => playedIn(single, blocks))]);
    const search = withPart(
      met ? withPart(single, met, true) : single,
      { ...staying(own, single, single.hasBench), name: 'few moves' },
      true,
    );
    const outcome = await runSearch(
      search,
      { seed, seconds: Math.max(SECONDS / homes.length, 0.5) },
      (best) => {
        if (homes.length === 1) onProgress(reportOn(best.partitions, false));
      },
    );
    if (outcome.partitions.length === 0) return reportOf(search, outcome, await findingsOn(first, outcome));
    [rounds[round]] = outcome.partitions;
    isFewest &&=
      outcome.status === 'optimal' ||
      outcome.bounds?.[0] === outcome.values[0] ||
      movesIn(own, rounds[round]).length === 0;
  }
  return reportOn(rounds, isFewest);
}
