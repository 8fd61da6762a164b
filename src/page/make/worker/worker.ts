import { saidBy } from '../../../base/messages.js';
import type { Findings, Outcome } from '../../../request/report/report.js';
import { reportOf } from '../../../request/report/report.js';
import { withCourtsSettled } from '../../../request/run/courts.js';
import { findingsOn } from '../../../request/run/findings.js';
import { shuffled } from '../../../request/run/shuffling.js';
import { budgetsFor } from '../../../request/run/starving.js';
import { searchOf } from '../problem/prepare.js';
import type { HelperJob } from './helpers.js';
import { help, searchOnThreads } from './helpers.js';
import type { JobAnswer, JobReply, OnProgress, PageJob } from './job.js';
import { costsOf } from './job.js';
import { goalsBeforePairs, updated } from './round-by-round.js';

/** Tries for groups other than the last ones. Where only those exist, they come again. */
const MOST_REDRAWS = 30;

const keyOf = (partitions: Outcome['partitions']): string =>
  partitions.map((blocks) => blocks.map(String).sort().join(' ')).join(';');

export async function answerTo(job: PageJob, onProgress: OnProgress): Promise<JobAnswer> {
  if (job.homes) return updated(job, onProgress);
  const { problem, seconds, seed: firstSeed, last = [] } = job;
  const search = await withCourtsSettled(
    searchOf(seconds === undefined ? problem : { ...problem, seconds, steps: undefined }),
  );
  if (job.goalsFirst) return goalsBeforePairs(search, job, onProgress);
  for (let seed = firstSeed; ; seed++) {
    const answerOf = (outcome: Outcome, findings?: Findings): JobAnswer => {
      const partitions = shuffled(search, outcome.partitions, firstSeed);
      const report = reportOf(search, { ...outcome, partitions }, findings);
      const { repeats = 0, opponentRepeats = 0 } = outcome.schedule ?? {};
      const costs = [repeats, opponentRepeats, ...costsOf(search, outcome)];
      return { report, seed, groupNames: search.groupNames, costs };
    };
    const outcome = await searchOnThreads(job, search, {}, { ...budgetsFor(search).main, seed }, (best) =>
      onProgress(answerOf(best)),
    );
    const isRepeat =
      search.priorities.length === 0 &&
      outcome.status === 'optimal' &&
      keyOf(outcome.partitions) === keyOf(last);
    if (!isRepeat || seed >= firstSeed + MOST_REDRAWS)
      return answerOf(outcome, await findingsOn(search, outcome, { seed }));
  }
}

export function serveSearches(): void {
  const post = (reply: JobReply): void => postMessage(reply);
  const serve = ({ data }: MessageEvent<PageJob | HelperJob>): Promise<void> =>
    'brief' in data
      ? help(data)
      : answerTo(data, (best) => post({ kind: 'progress', ...best })).then(
          (answer) => post({ kind: 'done', ...answer }),
          (error) => post({ kind: 'failed', message: saidBy(error) }),
        );
  addEventListener('message', serve, { once: true });
}
