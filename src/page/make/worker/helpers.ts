// The page's helper threads. The search's worker starts them from its own script, so they end when it does.
import type { Search } from '../../../request/pose/search.js';
import { searchIn } from '../../../request/pose/search.js';
import type { Problem } from '../../../request/problem/problem.js';
import type { Outcome } from '../../../request/report/report.js';
import { runSearch } from '../../../request/run/running.js';
import type { Brief, Letter, Transport } from '../../../request/run/threads.js';
import { helperCount, helpSearch, leadSearch } from '../../../request/run/threads.js';
import type { Budget } from '../../../solve/index.js';
import { searchOf } from '../problem/prepare.js';
import type { ResultExtras } from './extras.js';
import { withExtras } from './extras.js';
import type { PageJob } from './job.js';

/** A browser tells at most the device's whole memory, in GB. It is taken to be this otherwise, and half of it to be free. */
const USUAL_GIGABYTES = 4;

export interface HelperJob {
  readonly problem: Problem;
  readonly courtCount: number | undefined;
  readonly extras: ResultExtras;
  readonly brief: Brief;
}

function helpersFor(script: string, search: Search, extras: ResultExtras): Transport {
  const { problem, courtCount } = search;
  const workers: Worker[] = [];
  let url: string | undefined;
  return {
    room(countsSteps) {
      const { hardwareConcurrency: cores = 1, deviceMemory = USUAL_GIGABYTES } = navigator as {
        hardwareConcurrency?: number;
        deviceMemory?: number;
      };
      return helperCount(search, countsSteps, { cores, freeBytes: (deviceMemory * 1e9) / 2 });
    },
    start(brief, deliver) {
      try {
        url ??= URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
        const worker = new Worker(url);
        workers.push(worker);
        worker.onmessage = ({ data }: MessageEvent<Letter>) => deliver(data);
        worker.onerror = (event) => {
          // It would otherwise go on to the page, as a failure of the whole search.
          event.preventDefault();
          deliver({ isLast: true });
        };
        worker.postMessage({ problem, courtCount, extras, brief } satisfies HelperJob);
        return (letter) => worker.postMessage(letter);
      } catch {
        deliver({ isLast: true });
        return () => {};
      }
    },
    close() {
      for (const worker of workers) worker.terminate();
      if (url) URL.revokeObjectURL(url);
    },
  };
}

/** `search` has its `extras` already. */
export function searchOnThreads(
  { script }: PageJob,
  search: Search,
  extras: ResultExtras,
  budget: Budget,
  onProgress: (best: Outcome) => void,
): Promise<Outcome> {
  if (script === undefined) return runSearch(search, budget, onProgress);
  return leadSearch(search, budget, onProgress, helpersFor(script, search, extras));
}

export const withCourts = (search: Search, courtCount: number | undefined): Search =>
  courtCount === undefined ? search : searchIn({ ...search, courtCount });

export function help({ problem, courtCount, extras, brief }: HelperJob): Promise<void> {
  const pose = (): Search => withExtras(withCourts(searchOf(problem), courtCount), extras);
  const send = (letter: Letter): void => postMessage(letter);
  return helpSearch(pose, brief, {
    send,
    listen: (deliver) => addEventListener('message', ({ data }: MessageEvent<Letter>) => deliver(data)),
  }).catch(() => send({ isLast: true }));
}
