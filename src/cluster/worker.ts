import { setTimeout as sleep } from 'node:timers/promises';
import type { Job as QueueEntry, Worker } from 'bullmq';
import type { Piscina } from 'piscina';
import { checkOptions, messageOf } from '../base/checks.js';
import { checkThreads, startPool } from '../parallel/pool.js';
import { loadTask, moduleUrl } from '../parallel/task.js';
import type { Parts } from '../parallel/work.js';
import { type Connection, connect } from './connection.js';
import { checkJobName, fingerprintOf, JobStore, KEY_PREFIX, type PartEntry } from './store.js';

export interface WorkerOptions {
  /** The only code that the worker runs. */
  task: URL | string;
  /** A `redis://` or `rediss://` URL. */
  redis: string;
  job: string;
  /** One a core by default. */
  threads?: number;
}

/** A killed worker's parts come back after about this long. Parts run on threads, so a long one keeps its lock. */
export const LOCK_MS = 10_000;
const STALL_CHECK_MS = 2000;
/** BullMQ's default of 1 would fail a part whose worker is killed twice. */
const MOST_STALLS = 100;
const CLOSE_MS = 2000;

interface Serving {
  readonly id: string;
  readonly parts: Parts;
  readonly pool: Piscina;
}

/** Takes a job's parts from the queue, maps them on threads, and stores the results. */
export class PartWorker {
  private readonly queueWorker: Worker<PartEntry>;
  /** A chain, so that parts which arrive together share one pool. */
  private serving: Promise<Serving | undefined> = Promise.resolve(undefined);
  private closing: Promise<void> | undefined;

  private constructor(
    private readonly connection: Connection,
    private readonly store: JobStore,
    private readonly task: URL,
    private readonly threads: number,
    private readonly onRefusal: (error: unknown) => void,
  ) {
    this.queueWorker = new connection.bullmq.Worker(
      store.name,
      (entry, token) => this.process(entry, token),
      {
        connection: connection.redis,
        prefix: KEY_PREFIX,
        concurrency: threads,
        lockDuration: LOCK_MS,
        stalledInterval: STALL_CHECK_MS,
        maxStalledCount: MOST_STALLS,
        runRetryDelay: 1000,
      },
    );
    this.queueWorker.on('error', () => {}); // a lost connection or lock: both mend by themselves
  }

  /** `onRefusal` is called if the job turns up later, and is not one for this worker, which then closes. */
  static async start(options: WorkerOptions, onRefusal: (error: unknown) => void): Promise<PartWorker> {
    checkOptions('options', options, ['task', 'redis', 'job', 'threads']);
    checkJobName('job', options.job);
    const threads = checkThreads(options.threads);
    const task = moduleUrl('task', options.task);
    await loadTask(task);
    const connection = await connect(options.redis);
    const store = new JobStore(connection.redis, options.job);
    try {
      await store.read(await fingerprintOf(task));
    } catch (error) {
      connection.redis.disconnect();
      throw error;
    }
    return new PartWorker(connection, store, task, threads, onRefusal);
  }

  /** Stops at once. Parts under way go back to the queue. */
  close(): Promise<void> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async shutDown(): Promise<void> {
    const handBack = async (): Promise<unknown> =>
      Promise.all([this.queueWorker.close(), this.serving.then((serving) => serving?.pool.destroy())]);
    // Where Redis is away the parts cannot go back, but their locks run out.
    await Promise.race([handBack().catch(() => {}), sleep(CLOSE_MS, undefined, { ref: false })]);
    this.connection.redis.disconnect();
  }

  private async process(entry: QueueEntry<PartEntry>, token: string | undefined): Promise<void> {
    const { id, part } = entry.data;
    try {
      const serving = await this.servingFor(id);
      if (this.closing) throw new Error('closing');
      // An entry may be left from a removed job, or be delivered again after its result was stored.
      if (serving?.id !== id || (await this.store.isFinished(entry.data))) return;
      await this.store.saveResult(entry.data, await serving.pool.run(serving.parts.range(part)));
    } catch (error) {
      if (!this.closing) throw new Error(messageOf(error));
      await entry.moveToWait(token);
      throw new this.connection.bullmq.WaitingError();
    }
  }

  private servingFor(id: string): Promise<Serving | undefined> {
    this.serving = this.serving.then(async (serving) => {
      if (this.closing || serving?.id === id) return serving;
      try {
        // The file is read again, because the threads will load it as it is now.
        const job = await this.store.read(await fingerprintOf(this.task));
        if (!job || job.id === serving?.id) return serving;
        await serving?.pool.destroy();
        const pool = startPool(this.task, job.work, this.threads);
        pool.on('error', () => {}); // a thread died between parts, and the pool replaces it
        return { id: job.id, parts: job.parts, pool };
      } catch (error) {
        void this.close();
        this.onRefusal(error);
        return serving;
      }
    });
    return this.serving;
  }
}

/**
 * Starts to work on a job, or to wait for it, until `close()`.
 * If the job turns up later and is for another task, the worker emits a process warning and closes.
 * @example const worker = await startWorker({ task: './task.js', redis: 'redis://localhost', job: 'first' })
 * @throws RangeError if the job exists and was made for another task.
 */
export async function startWorker(options: WorkerOptions): Promise<{ close(): Promise<void> }> {
  const worker = await PartWorker.start(options, (error) =>
    process.emitWarning(`worker closed: ${messageOf(error)}`),
  );
  return { close: () => worker.close() };
}
