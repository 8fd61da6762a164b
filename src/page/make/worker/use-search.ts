import { useMemo, useRef, useState } from 'preact/hooks';
import { movesIn } from '../../../request/goals/stay.js';
import { randomSeed } from '../../../request/listing/drawing.js';
import type { Report } from '../../../request/report/report.js';
import type { Prepared } from '../problem/prepare.js';
import { piecesOf } from '../problem/stating.js';
import type { Result } from '../state/result.js';
import { alignedTo, keysOf } from '../state/result.js';
import { setupRenamed } from '../state/state.js';
import { sentence } from '../voice.js';
import { verdictFor } from '../words.js';
import type { Job } from './job.js';
import { lockedProblem, updateOf } from './job.js';
import type { Reply } from './worker.js';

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
  /** An update moves as few people as it can from the last groups. */
  start(prepared: Prepared, last: Result | undefined, isUpdate: boolean): void;
  /** Keeps the best so far. */
  stop(): void;
  /** Keeps nothing. */
  drop(): void;
}

/** An update may leave a numbered group empty, which then goes. */
function placedBy(
  { partitions }: Report,
  { homes }: Pick<Job, 'homes'>,
  isNamed: boolean,
): Pick<Result, 'rounds' | 'changed'> {
  if (!homes) return { rounds: partitions };
  return {
    rounds: partitions.map((blocks) => blocks.filter(({ length }) => isNamed || length > 0)),
    changed: partitions.map((blocks, round) => ({
      moved: movesIn(homes[round], blocks).map(([position]) => position),
      added: blocks.flat().filter((position) => homes[round][position] === undefined),
    })),
  };
}

/** Runs each search in a new Web Worker, so that Stop ends it whatever it is doing. */
export function useSearch(script: string, onEnd: (result: Result | undefined) => void): Searcher {
  const url = useMemo(() => URL.createObjectURL(new Blob([script], { type: 'text/javascript' })), [script]);
  const [shown, setShown] = useState<Pick<Searcher, 'running' | 'failure'>>({});
  const current = useRef<Pick<Searcher, 'stop' | 'drop'> | undefined>(undefined);

  function start(prepared: Prepared, kept: Result | undefined, isUpdate: boolean): void {
    current.current?.drop();
    const { roster, search, setup, corrections } = prepared as Required<Prepared>;
    const { revision } = setup;
    const last = kept && alignedTo(search, kept, corrections);
    const { locked, ...job }: Pick<Job, 'problem' | 'homes'> & { locked: number[] } =
      isUpdate && last ? updateOf(search, setup, last) : lockedProblem(search, last);
    const { problem } = job;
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
      const culprits = report.culprits?.map(
        ([list, index]) =>
          piecesOf(setupRenamed(setup, corrections), roster).filter(({ asked }) => list in asked())[
            index as number
          ]?.key ?? 'others',
      );
      const verdict =
        isUpdate && report.partitions.length > 0 ? sentence(report.verdict) : verdictFor(report, hasLocks);
      if (report.partitions.length > 0) {
        best = {
          names: keysOf(search),
          ...placedBy(report, job, search.groupNames !== undefined),
          firstRound: isUpdate ? last?.firstRound : report.schedule?.firstRound,
          groupNames: search.groupNames && (reply.groupNames ?? search.groupNames),
          locked,
          seed,
          revision,
          verdict,
          lines: isUpdate
            ? undefined
            : [...report.goals.flatMap((goal) => goal.verdict ?? []), ...report.details].map(sentence),
        };
      }
      if (reply.kind === 'progress') return;
      end(best ? undefined : { message: verdict, revision, culprits });
      // Where locks or a change may be the cause, the groups stay, so that it can be taken back.
      if (best || !(hasLocks || isUpdate)) onEnd(best);
    };
    worker.postMessage({
      ...job,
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
