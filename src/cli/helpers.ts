// The command's helper threads, on Piscina.

import { availableParallelism, freemem } from 'node:os';
import type { MessagePort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { messageOf } from '../base/checks.js';
import type { Search } from '../request/pose/search.js';
import type { Problem } from '../request/problem/problem.js';
import type { Brief, Transport } from '../request/run/threads.js';
import { helperCount } from '../request/run/threads.js';
import { note } from './output.js';
import type { SearchFlags } from './search-flags.js';

export interface HelperTask {
  readonly problem: Problem;
  readonly courtCount: number | undefined;
  readonly flags: SearchFlags;
  readonly brief: Brief;
  readonly port: MessagePort;
}

/** A container's own limit counts too. */
function freeBytes(): number {
  const limit = process.constrainedMemory() || Infinity;
  return Math.min(freemem(), limit - process.memoryUsage.rss());
}

async function newPool(helpers: number): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  return new Piscina({
    filename: new URL('./helper-thread.cjs', import.meta.url).href,
    // With none to keep, a thread that has failed is not replaced.
    minThreads: 0,
    maxThreads: helpers,
    atomics: 'disabled',
  }).on('error', () => {}); // That of a thread whose task is over, which has nothing left to lose.
}

/** It loads and starts nothing until the search asks for a helper. */
export function helpersFor(search: Search, flags: SearchFlags): Transport {
  const { problem, courtCount } = search;
  const ports: MessagePort[] = [];
  let pool: Promise<Piscina> | undefined;
  let isClosed = false;
  let failure: string | undefined;
  return {
    room: (countsSteps) =>
      helperCount(
        search,
        countsSteps,
        { cores: availableParallelism(), freeBytes: freeBytes() },
        flags.threads,
      ),
    start(brief, deliver) {
      const { port1: own, port2: port } = new MessageChannel() as unknown as Record<string, MessagePort>;
      ports.push(own.on('message', deliver));
      const task: HelperTask = { problem, courtCount, flags, brief, port };
      pool ??= newPool(brief.threads - 1);
      pool
        .then((piscina) => isClosed || piscina.run(task, { transferList: [port] as never }))
        .catch((error) => {
          if (!isClosed) failure ??= messageOf(error);
          deliver({ isLast: true });
        });
      return (letter) => own.postMessage(letter);
    },
    async close() {
      isClosed = true;
      for (const port of ports) port.close();
      await pool?.then(
        (piscina) => piscina.destroy(),
        () => {},
      );
      if (failure !== undefined) note(`a thread failed, and the search went on without it: ${failure}`);
    },
  };
}
