import { useMemo, useRef, useState } from 'preact/hooks';
import { randomSeed } from '../../request/drawing.js';
import type { Prepared } from './prepare.js';
import type { Result } from './result.js';
import { lockedProblem } from './result.js';
import { piecesOf } from './stating.js';
import { sentence, verdictFor } from './words.js';
import type { Job, Reply } from './worker.js';

/** Drawing the best so far takes longer with more people, so it comes more seldom. */
const LEAST_REDRAW_MS = 250;
const MOST_REDRAW_MS = 3000;
const REDRAW_MS_A_SEAT = 0.75;
/** Seeds are short, since the command shows them. */
const SEEDS = 1_000_000;

/** Why the last search gave no groups. */
export interface Failure {
  readonly message: string;
  readonly revision: number;
  /** For a contradiction, the keys of the rules at fault; empty if the sizes alone cause it. */
  readonly culprits?: readonly string[];
}

export interface Searcher {
  /** Present during a search. */
  readonly running?: { readonly best?: Result };
  readonly failure?: Failure;
  start(prepared: Prepared, last: Result | undefined): void;
  /** Keeps the best so far. */
  stop(): void;
  /** Keeps nothing. */
  drop(): void;
}

/** Runs each search in a new Web Worker, so that Stop ends it whatever it is doing. */
export function useSearch(script: string, onEnd: (result: Result | undefined) => void): Searcher {
  const url = useMemo(() => URL.createObjectURL(new Blob([script], { type: 'text/javascript' })), [script]);
  const [shown, setShown] = useState<Pick<Searcher, 'running' | 'failure'>>({});
  const current = useRef<Pick<Searcher, 'stop' | 'drop'> | undefined>(undefined);

  function start(prepared: Prepared, last: Result | undefined): void {
    current.current?.drop();
    const { roster, search, setup } = prepared as Required<Prepared>;
    const { revision } = setup;
    const { problem, locked } = lockedProblem(prepared, last);
    const hasLocks = locked.length > 0;
    const worker = new Worker(url);
    let best: Result | undefined;
    const timer = setInterval(
      () => setShown((old) => (old.running?.best === best ? old : { running: { best } })),
      Math.min(
        LEAST_REDRAW_MS + REDRAW_MS_A_SEAT * roster.items.length * (problem.rounds ?? 1),
        MOST_REDRAW_MS,
      ),
    );
    const end = (failure?: Failure): void => {
      worker.terminate();
      clearInterval(timer);
      current.current = undefined;
      setShown({ failure });
    };
    const stop = (): void => {
      end(best ? undefined : { message: 'Stopped before any groups were found.', revision });
      if (best) onEnd({ ...best, verdict: `Stopped. ${best.verdict}` });
    };
    worker.onerror = () => end({ message: 'The search could not run in this browser.', revision });
    worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      if (reply.kind === 'failed') return end({ message: sentence(reply.message), revision });
      const { report, seed } = reply;
      const culprits = reply.culprits?.map(
        ([list, index]) => piecesOf(setup).filter(({ asked }) => list in asked())[index].key,
      );
      const verdict = verdictFor(report, hasLocks);
      if (report.partitions.length > 0) {
        const names = roster.items.map(String);
        best = {
          names,
          rounds: report.partitions,
          groupNames: search.groupNames,
          locked,
          seed,
          revision,
          verdict,
        };
      }
      if (reply.kind === 'progress') return;
      end(best ? undefined : { message: verdict, revision, culprits });
      // Where locks may be the cause, the groups stay, so that they can be unlocked.
      if (best || !hasLocks) onEnd(best);
    };
    worker.postMessage({
      problem,
      seed: randomSeed() % SEEDS,
      last: last?.rounds,
    } satisfies Job);
    current.current = { stop, drop: end };
    setShown({ running: {} });
  }

  return {
    ...shown,
    start,
    stop: () => current.current?.stop(),
    drop: () => (current.current ? current.current.drop() : setShown({})),
  };
}
