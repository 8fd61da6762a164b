// What `solve` and `rounds` do alike.
import { counted, escapeControls } from '../base/text.js';
import { reportIn, reportLines, rounded, verdictOf } from '../request/report.js';
import type { FileKind } from '../request/result-file.js';
import { resultFile } from '../request/result-file.js';
import type { Outcome, RoundsChoices, Search } from '../request/search.js';
import { runSearch } from '../request/search.js';
import { Exit, tell, toTerminal, write } from './output.js';
import { Progress } from './progress.js';
import { ResultPath } from './result-path.js';
import type { SearchFlags } from './search-flags.js';

const REDRAW_MS = 100;
const INTERRUPTED = 130;

export interface Destination {
  readonly path: ResultPath;
  readonly kind: FileKind;
}

export function destinationOf({ output, force = false }: SearchFlags): Destination | undefined {
  if (output === undefined) {
    if (force) throw new RangeError('--force needs --output');
    return undefined;
  }
  const kind = (['csv', 'xlsx'] as const).find((ending) => output.toLowerCase().endsWith(`.${ending}`));
  if (!kind) throw new RangeError(`--output ${output}: the name must end in .csv or .xlsx`);
  return { path: new ResultPath(output, force), kind };
}

/** Searches until the budget ends or Ctrl-C, and reports the best that was found. */
export async function searchAndReport(
  search: Search,
  flags: SearchFlags,
  destination: Destination | undefined,
  rounds?: RoundsChoices,
): Promise<void> {
  const { seconds, steps, seed } = flags;
  const stop = new AbortController();
  const interrupt = (): void => stop.abort();
  let best: Outcome = { status: 'unknown', partitions: [], values: [] };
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
    keep(
      await progress.during(() =>
        runSearch(search, { seconds, steps, seed, signal: stop.signal }, keep, rounds),
      ),
    );
  } catch (error) {
    if (!stop.signal.aborted) throw error;
  } finally {
    clearInterval(timer);
    process.off('SIGINT', interrupt);
  }

  const hasAnswer = best.status === 'optimal' || best.status === 'feasible';
  // The file comes first, since a reader that closes the pipe ends the command; but its failure must not lose the answer.
  const saving =
    hasAnswer && destination
      ? resultFile(destination.kind, search, best).then((bytes) => destination.path.write(bytes))
      : undefined;
  await saving?.catch(() => {});
  if (hasAnswer)
    await write(
      flags.format ? await reportIn(flags.format, search, best, toTerminal) : reportLines(search, best),
    );
  await saving;
  if (saving) tell(`wrote ${destination?.path.path}`);
  const advice =
    best.status === 'unknown' && !stop.signal.aborted
      ? `; allow more ${steps === undefined ? '--seconds' : '--steps'}`
      : '';
  tell(`${stop.signal.aborted ? 'interrupted; ' : ''}${verdictOf(search, best)}${advice}`);
  if (stop.signal.aborted || best.status === 'unknown') throw new Exit(stop.signal.aborted ? INTERRUPTED : 1);
}

function figuresSoFar({ goals }: Search, { values, schedule }: Outcome): string {
  const figures = goals.map(({ text }, goal) => `${escapeControls(text)} ${rounded(values[goal])}`);
  return [...(schedule ? [counted(schedule.repeats, 'repeat')] : []), ...figures].join(', ');
}
