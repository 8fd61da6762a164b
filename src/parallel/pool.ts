import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { checkWhole } from '../base/checks.js';
import { MAX_THREADS } from '../base/limits.js';
import type { Work } from './work.js';

export function checkThreads(threads: number | undefined): number {
  return threads === undefined ? availableParallelism() : checkWhole('threads', threads, 1, MAX_THREADS);
}

/** Threads that each get the work once, and then take index ranges to map. */
export function startPool(task: URL, work: Work, threads: number): Piscina {
  return new Piscina({
    filename: new URL('./thread.js', import.meta.url).href,
    workerData: { task: task.href, work },
    minThreads: threads,
    maxThreads: threads,
    // With atomics an idle thread blocks, and what a task has logged or scheduled would wait.
    atomics: 'disabled',
  });
}
