import { useMemo, useRef, useState } from 'preact/hooks';
import type { Result } from '../state/result.js';
import { sentence } from '../voice.js';
import type { JobReply } from './job.js';
import type { Errand, Failure } from './task.js';

/** Drawing the best so far takes longer with more people, so it comes more seldom. */
const LEAST_REDRAW_MS = 250;
const MOST_REDRAW_MS = 3000;
const REDRAW_MS_A_SEAT = 0.75;

export interface Searcher {
  /** Present during a search. */
  readonly running?: { readonly best?: Result };
  readonly failure?: Failure;
  start(task: Errand): void;
  /** Keeps the best so far. */
  stop(): void;
  /** Keeps nothing. A `failure` says why no search can start. */
  drop(failure?: Failure): void;
}

/** Runs each search in a new Web Worker, so that Stop ends it whatever it is doing. */
export function useSearch(script: string, onResult: (result: Result) => void): Searcher {
  const url = useMemo(() => URL.createObjectURL(new Blob([script], { type: 'text/javascript' })), [script]);
  const [shown, setShown] = useState<Pick<Searcher, 'running' | 'failure'>>({});
  const current = useRef<Pick<Searcher, 'stop' | 'drop'> | undefined>(undefined);

  function start({ job, resultOf, failureOf }: Errand): void {
    current.current?.drop();
    const worker = new Worker(url);
    const seats = job.problem.roster.items.length * (job.problem.rounds ?? 1);
    let best: Result | undefined;
    const timer = setInterval(
      () => setShown((old) => (old.running?.best === best ? old : { running: { best } })),
      Math.min(LEAST_REDRAW_MS + REDRAW_MS_A_SEAT * seats, MOST_REDRAW_MS),
    );
    const end = (failure?: Failure): void => {
      worker.terminate();
      clearInterval(timer);
      current.current = undefined;
      setShown({ failure });
    };
    const stop = (): void => {
      end(best ? undefined : { message: 'Stopped before any groups were found.' });
      if (best) onResult(best);
    };
    worker.onerror = () => end({ message: 'The search could not run in this browser.' });
    worker.onmessage = ({ data: reply }: MessageEvent<JobReply>) => {
      if (reply.kind === 'failed') return end({ message: sentence(reply.message) });
      // The best so far is kept only if the search is stopped.
      best = resultOf(reply, reply.kind === 'progress') ?? best;
      if (reply.kind === 'progress') return;
      end(best ? undefined : failureOf(reply));
      if (best) onResult(best);
    };
    worker.postMessage({ ...job, script });
    current.current = { stop, drop: end };
    setShown({ running: {} });
  }

  return {
    ...shown,
    start,
    stop: () => current.current?.stop(),
    drop: (failure) => (current.current ? current.current.drop(failure) : setShown({ failure })),
  };
}
