// Brings groups up to date with the list and the rules, a round at a time.
import { counted } from '../../base/text.js';
import { staying } from '../../request/goals/stay.js';
import { isBenchName } from '../../request/groups.js';
import type { Problem } from '../../request/problem.js';
import type { Outcome, Report } from '../../request/report.js';
import { reportOf } from '../../request/report.js';
import { presenceIn } from '../../request/ruled-space.js';
import { runSearch } from '../../request/running.js';
import type { Part, Search } from '../../request/search.js';
import { toSearch, withPart } from '../../request/search.js';
import type { Job } from './job.js';
import { peopleCount } from './words.js';

type Blocks = Outcome['partitions'][number];

/** Few people move, so this is plenty. */
const SECONDS = 3;
const MOST_LINKS = 200_000;

/** Those who must move, or are new, go where they have met the fewest. */
function strangers(blocks: Blocks): Part | undefined {
  if (blocks.length === 0 || blocks.reduce((pairs, { length }) => pairs + length ** 2 / 2, 0) > MOST_LINKS)
    return undefined;
  const of = blocks.flatMap((block) =>
    block.flatMap((a, i) => block.slice(0, i).map((b) => [a, b] as const)),
  );
  return { text: 'new company', goal: { kind: 'links', of, goal: 'min' }, summary: () => '' };
}

function earlierBlocks({ rows }: Search, { history = [] }: Problem): number[][] {
  const present = presenceIn(rows);
  return history.flatMap(({ groups }) =>
    groups
      .filter(({ name = '' }) => !isBenchName(name))
      .map(({ items }) => present(items.filter((item) => typeof item === 'number'))),
  );
}

export async function updated(
  { problem, seed, homes = [], last = [] }: Job,
  onProgress: (report: Report) => void,
): Promise<Report> {
  const single = toSearch({
    ...problem,
    rounds: problem.sitOut ? 1 : undefined,
    rotate: undefined,
    history: undefined,
  });
  const rounds: Blocks[] = [...last];
  let [moves, isFewest] = [0, true];
  const reportOn = (outcome: Outcome, isDone: boolean): Report => {
    const count = moves + outcome.values[0];
    const who =
      rounds.length > 1
        ? `There ${count === 1 ? 'is' : 'are'} ${counted(count, 'move')}`
        : `${peopleCount(count)} moved`;
    const proof =
      isFewest && isDone ? ', the fewest that the rules allow' : '; a longer search may move fewer';
    return {
      status: 'feasible',
      partitions: rounds,
      goals: [],
      details: [],
      verdict: `updated. ${count === 0 ? 'Nobody had to move' : who + proof}`,
    };
  };
  for (const [round, own] of homes.entries()) {
    const others = rounds
      .filter((_, each) => each !== round)
      .flatMap((blocks) => blocks.slice(0, problem.sitOut ? -1 : undefined));
    const met = strangers([...earlierBlocks(single, problem), ...others]);
    const search = withPart(
      met ? withPart(single, met, true) : single,
      { ...staying(own, single), text: 'few moves' },
      true,
    );
    const outcome = await runSearch(
      search,
      { seed, seconds: Math.max(SECONDS / homes.length, 0.5) },
      (best) => {
        if (homes.length === 1) onProgress({ ...reportOn(best, false), partitions: best.partitions });
      },
    );
    if (outcome.partitions.length === 0) return reportOf(search, outcome);
    [rounds[round]] = outcome.partitions;
    isFewest &&= outcome.status === 'optimal' || [0, outcome.bounds?.[0]].includes(outcome.values[0]);
    if (round === homes.length - 1) return reportOn(outcome, true);
    moves += outcome.values[0];
  }
  throw new RangeError('there are no groups to update');
}
