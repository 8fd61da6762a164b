import type { Message } from '../../../base/messages.js';
import { saidBy } from '../../../base/messages.js';
import { toSearch } from '../../../request/pose/search.js';
import type { Findings, Outcome, Report } from '../../../request/report/report.js';
import { reportOf } from '../../../request/report/report.js';
import { withCourtsSettled } from '../../../request/run/courts.js';
import { findingsOn } from '../../../request/run/findings.js';
import { runSearch } from '../../../request/run/running.js';
import { shuffled } from '../../../request/run/shuffling.js';
import { budgetsFor } from '../../../request/run/starving.js';
import type { Job } from './job.js';
import { updated } from './updating.js';

/** Tries for groups other than the last ones. Where only those exist, they come again. */
const MOST_REDRAWS = 30;

export type Reply =
  | {
      readonly kind: 'progress' | 'done';
      readonly report: Report;
      readonly seed: number;
      readonly groupNames?: readonly string[];
    }
  | { readonly kind: 'failed'; readonly message: Message };

const keyOf = (partitions: Outcome['partitions']): string =>
  partitions.map((blocks) => blocks.map(String).sort().join(' ')).join(';');

async function run(job: Job, post: (reply: Reply) => void): Promise<void> {
  const { problem, seed: firstSeed, last = [] } = job;
  if (job.homes) {
    const report = await updated(job, (best) => post({ kind: 'progress', report: best, seed: firstSeed }));
    return post({ kind: 'done', report, seed: firstSeed });
  }
  const search = await withCourtsSettled(toSearch(problem));
  const { groupNames } = search;
  const shown = (outcome: Outcome): Outcome => ({
    ...outcome,
    partitions: shuffled(search, outcome.partitions, firstSeed),
  });
  const reportOn = (outcome: Outcome, findings?: Findings): Report =>
    reportOf(search, shown(outcome), findings);
  for (let seed = firstSeed; ; seed++) {
    const outcome = await runSearch(search, { ...budgetsFor(search).main, seed }, (best) =>
      post({ kind: 'progress', report: reportOn(best), seed, groupNames }),
    );
    const isRepeat =
      search.priorities.length === 0 &&
      outcome.status === 'optimal' &&
      keyOf(outcome.partitions) === keyOf(last);
    if (isRepeat && seed < firstSeed + MOST_REDRAWS) continue;
    return post({
      kind: 'done',
      report: reportOn(outcome, await findingsOn(search, outcome, { seed })),
      seed,
      groupNames,
    });
  }
}

export function serveSearches(): void {
  const post = (reply: Reply): void => postMessage(reply);
  addEventListener('message', ({ data }: MessageEvent<Job>) =>
    run(data, post).catch((error) => post({ kind: 'failed', message: saidBy(error) })),
  );
}
