import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { checkWhole } from '../base/checks.js';
import { MAX_THREADS } from '../base/limits.js';
import type { IndexRange } from '../space/region.js';
import type { ModuleSource } from './sources.js';
import { TaskThrew } from './task.js';
import type { Workload } from './work.js';

export interface ThreadData {
  readonly task: string;
  readonly sources: readonly ModuleSource[];
  readonly work: Workload;
  /** Whether results come back as their encoded bytes. */
  readonly encodes: boolean;
}

export type Reply = { value: unknown } | { message: string; thrown: unknown } | { changed: string };

/** A thread found a file of the task changed, and so did not use it. */
export class TaskChanged extends Error {}

export function checkThreads(threads: number | undefined): number {
  return threads === undefined ? availableParallelism() : checkWhole('threads', threads, 1, MAX_THREADS);
}

/**
 * Threads that each get the work once, and then take index ranges to map.
 * Piscina comes back to life after `destroy`, as soon as it gets a task or hears of a thread's end. This stays closed.
 */
export class ThreadPool {
  private readonly piscina: Piscina;
  private closing: Promise<void> | undefined;

  /** `onDeath` hears of a thread that died between parts. The pool replaces it. */
  constructor(data: ThreadData, threads: number, onDeath: (cause: unknown) => void = () => {}) {
    this.piscina = new Piscina({
      // By way of its folder, so that the command's bundle finds it too.
      filename: new URL('../parallel/thread-loader.cjs', import.meta.url).href,
      workerData: data,
      minThreads: threads,
      maxThreads: threads,
      // With atomics an idle thread blocks, and what a task has logged or scheduled would wait.
      atomics: 'disabled',
    }).on('error', onDeath);
  }

  async map<R>(range: IndexRange): Promise<R> {
    if (this.closing) throw new Error('its threads were closed');
    const reply: Reply | null = await this.piscina.run(range);
    if (!reply) throw new Error('its thread ended on an uncaught null, or the like');
    if ('changed' in reply) throw new TaskChanged(`${reply.changed} has changed since the task was started`);
    if ('thrown' in reply) throw new TaskThrew(reply.message, { cause: reply.thrown });
    return reply.value as R;
  }

  /** Ends every thread, whatever it is doing. Parts under way are rejected. */
  close(): Promise<void> {
    // A thread that has crashed may be heard to exit later than the others, and must not be replaced then.
    this.piscina.options.minThreads = 0;
    this.closing ??= this.piscina.destroy();
    return this.closing;
  }
}
