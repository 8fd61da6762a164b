// What `solve` and `rounds` do alike.

import type { Value } from '../base/messages.js';
import { joined, worded } from '../base/messages.js';
import { counted, escapeControls } from '../base/text.js';
import type { Search } from '../request/pose/search.js';
import { toSearch } from '../request/pose/search.js';
import type { Problem } from '../request/problem/problem.js';
import type { Findings, Outcome } from '../request/report/report.js';
import { reportOf, wordsOn } from '../request/report/report.js';
import { withCourtsSettled } from '../request/run/courts.js';
import { findingsOn } from '../request/run/findings.js';
import { budgetsFor } from '../request/run/starving.js';
import type { Transport } from '../request/run/threads.js';
import { leadSearch } from '../request/run/threads.js';
import { readBytes } from './bytes.js';
import { helpersFor } from './helpers.js';
import { Exit, note, tell } from './output.js';
import { withProblem } from './problem.js';
import { Progress } from './progress.js';
import { checkDestination, destinationOf, printReport, saveAndPrint } from './reporting.js';
import { isSameFile, ResultPath } from './result-path.js';
import { withScoreModule } from './score-module.js';
import type { SearchFlags } from './search-flags.js';

const REDRAW_MS = 100;
const INTERRUPTED = 130;
const LONGEST_STATUS = 70;

/**
 * Searches until the budget ends or Ctrl-C, and reports the best that was found. `complete` is what the command adds to the
 * problem, and any `notes` that it gathers are told after those on the table.
 */
export async function searchAndReport(
  flags: SearchFlags,
  complete: (problem: Problem, notes: Value[]) => Problem | Promise<Problem>,
): Promise<void> {
  const { saveProblem, force = false } = flags;
  const destination = destinationOf(flags);
  const problemPath =
    saveProblem === undefined ? undefined : new ResultPath(saveProblem, force, '--save-problem');
  const notes: Value[] = [];
  const search = await withProblem(flags, async (problem) =>
    withScoreModule(await withCourtsSettled(toSearch(await complete(problem, notes))), flags),
  );
  if (destination) await checkDestination(destination, search);
  notes.forEach(note);
  if (problemPath) {
    const { problemFileText, readProblemFile } = await import('../request/problem/file.js');
    // A problem that is written over keeps what only the page uses.
    const extras = isSameFile(flags.problem, saveProblem)
      ? readProblemFile(await readBytes(problemPath.path))
      : {};
    problemPath.write(problemFileText(search.problem, extras));
    const hasCode = flags.score !== undefined;
    tell(
      `wrote ${saveProblem}${hasCode ? ', without --score, since a problem file never names code; give that flag again with --problem' : ''}`,
    );
  }
  const { outcome, isInterrupted, findings } = await watchedSearch(search, helpersFor(search, flags));
  const report = reportOf(search, outcome, findings);
  await saveAndPrint(destination, search, report, () => printReport(search, report, flags));
  const lines = [...report.goals.flatMap(({ verdict }) => verdict ?? []), ...report.details];
  // Who is at fault makes sense only after the verdict.
  const isAnswered = report.partitions.length > 0;
  if (isAnswered) lines.forEach(tell);
  const isOpen = report.status === 'unknown';
  const budget = search.problem.steps === undefined ? '--seconds' : '--steps';
  const advice = isOpen && !isInterrupted ? `; allow more ${budget}` : '';
  tell([isInterrupted ? 'interrupted; ' : '', report.verdict, advice]);
  if (!isAnswered) lines.forEach(tell);
  if (isInterrupted || isOpen) throw new Exit(isInterrupted ? INTERRUPTED : 1);
}

async function watchedSearch(
  search: Search,
  helpers: Transport,
): Promise<{ outcome: Outcome; isInterrupted: boolean; findings?: Findings }> {
  const { seconds, steps, rounds } = search.problem;
  const stop = new AbortController();
  const interrupt = (): void => stop.abort();
  let best: Outcome = {
    status: 'unknown',
    partitions: [],
    values: [],
    schedule: rounds ? { repeats: 0, bound: 0, firstRound: 1 } : undefined,
  };
  let findings: Findings | undefined;
  const progress = new Progress();
  const startedAt = performance.now();
  const timer = setInterval(() => {
    const used = steps === undefined ? (performance.now() - startedAt) / 1000 / (seconds ?? 10) : 0;
    progress.update(() => [
      Math.min(used, 1),
      best.status === 'unknown' ? 'nothing found yet' : `best so far: ${figuresSoFar(search, best)}`,
    ]);
  }, REDRAW_MS);
  process.once('SIGINT', interrupt);
  try {
    const keep = (outcome: Outcome): void => {
      best = outcome;
    };
    await progress.during(async () => {
      keep(await leadSearch(search, { ...budgetsFor(search).main, signal: stop.signal }, keep, helpers));
      findings = await findingsOn(search, best, { signal: stop.signal });
    });
  } catch (error) {
    if (!stop.signal.aborted) throw error;
  } finally {
    clearInterval(timer);
    process.off('SIGINT', interrupt);
  }
  return { outcome: best, isInterrupted: stop.signal.aborted, findings };
}

function figuresSoFar(search: Search, { partitions, schedule }: Outcome): string {
  const figures = [
    ...(schedule ? [counted(schedule.repeats, 'repeat')] : []),
    ...wordsOn(search, partitions).summaries.toReversed(),
  ];
  return escapeControls(worded(joined(figures, '; '))).slice(0, LONGEST_STATUS);
}
