import { setTimeout as sleep } from 'node:timers/promises';
import type { Job as QueueEntry, Worker } from 'bullmq';
import { checkOptions, messageOf } from '../base/checks.js';
import { checkThreads, TaskChanged, ThreadPool } from '../parallel/pool.js';
import { fingerprintOf } from '../parallel/sources.js';
import { loadTask, moduleUrl } from '../parallel/task.js';
import type { Parts } from '../parallel/work.js';
import { type Connection, connect, refusalIn } from './connection.js';
import {
  checkJobName,
  JobStore,
  KEY_PREFIX,
  MOST_LOSSES,
  type PartEntry,
  STORING,
  tooManyLosses,
} from './store.js';
import { Turnstile } from './turnstile.js';
import { TICK_MS } from './watch.js';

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
/** BullMQ also counts the stalls of parts that only shared a worker with the cause, so losses are counted apart from it. */
const MOST_STALLS = 100;
/** Redis's own limit on a value, where it does not tell us another. */
const USUAL_MOST_BYTES = 512 * 2 ** 20;
const MOST_RESENDS = 3;
const CLOSE_MS = 2000;

interface Serving {
  readonly id: string;
  readonly parts: Parts;
  readonly pool: ThreadPool;
}

/** Takes a job's parts from the queue, maps them on threads, and stores the results. */
export class PartWorker {
  private readonly queueWorker: Worker<PartEntry>;
  /** A chain, so that parts which arrive together share one pool. */
  private serving: Promise<Serving | undefined> = Promise.resolve(undefined);
  /** The pool of the latest job. Closing takes it from here, since the chain may be waiting for Redis. */
  private pool: ThreadPool | undefined;
  private closing: Promise<void> | undefined;
  private readonly turnstile = new Turnstile();
  private readonly heartbeat: ReturnType<typeof setInterval>;
  private connections = 0;

  private constructor(
    private readonly connection: Connection,
    private readonly store: JobStore,
    private readonly task: URL,
    private readonly threads: number,
    private readonly mostBytes: number,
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
    // A lost connection or lock mends by itself, but a refusal would only be tried again without end.
    const onError = (error: unknown): void => this.stopFor(refusalIn(error, connection.address));
    this.queueWorker.on('error', onError);
    connection.redis.on('error', onError).on('ready', () => this.connections++);
    this.heartbeat = setInterval(() => {
      if (connection.redis.status === 'ready') store.announce('worker').catch(onError);
    }, TICK_MS);
  }

  /** `onRefusal` gets the cause if the worker has to close: the job is not one for it, or Redis cannot be used. */
  static async start(options: WorkerOptions, onRefusal: (error: unknown) => void): Promise<PartWorker> {
    checkOptions('options', options, ['task', 'redis', 'job', 'threads']);
    checkJobName('job', options.job);
    const threads = checkThreads(options.threads);
    const task = moduleUrl('task', options.task);
    await loadTask(task);
    const connection = await connect(options.redis, options.job);
    const store = new JobStore(connection.redis, options.job);
    try {
      await store.read(await fingerprintOf(task));
      await store.announce('worker');
    } catch (error) {
      connection.redis.disconnect();
      throw ((error as Error).name === 'ReplyError' && refusalIn(error, connection.address)) || error;
    }
    const setting = await connection.redis.config('GET', 'proto-max-bulk-len').catch(() => []);
    const mostBytes = Number(Object.values(setting as object).at(-1)) || USUAL_MOST_BYTES;
    return new PartWorker(connection, store, task, threads, mostBytes, onRefusal);
  }

  private stopFor(cause: unknown): void {
    if (!cause || this.closing) return;
    void this.close();
    this.onRefusal(cause);
  }

  /** Stops at once. Parts under way go back to the queue. */
  close(): Promise<void> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async shutDown(): Promise<void> {
    clearInterval(this.heartbeat);
    const handedBack = Promise.allSettled([this.queueWorker.close(), this.pool?.close()]);
    // Where Redis is away the parts cannot go back, but their locks run out.
    await Promise.race([handedBack, sleep(CLOSE_MS, undefined, { ref: false })]);
    this.connection.redis.disconnect();
  }

  private async process(entry: QueueEntry<PartEntry>, token: string | undefined): Promise<void> {
    const { store } = this;
    const { id, part } = entry.data;
    try {
      const serving = await this.servingFor(id);
      if (this.closing) throw new Error('closing');
      const [isFinished, losses] = await Promise.all([
        store.isFinished(entry.data),
        store.losses(entry.data),
      ]);
      // An entry may be left from a removed job, or be delivered again after its result was stored.
      if (serving?.id !== id || isFinished) return;
      if (losses >= MOST_LOSSES) throw tooManyLosses(losses);
      // A part that has lost a worker runs alone, so that another loss is surely its own.
      await this.turnstile.pass(losses > 0, () =>
        store.whileStarted(entry.data, losses, async () =>
          this.save(entry.data, serving, await serving.pool.map(serving.parts.range(part))),
        ),
      );
    } catch (error) {
      if (error instanceof TaskChanged) this.stopFor(error);
      if ((error as Error)?.name === 'ReplyError') this.stopFor(refusalIn(error, this.connection.address));
      if (!this.closing || messageOf(error).startsWith(STORING)) throw new Error(messageOf(error));
      await entry.moveToWait(token);
      throw new this.connection.bullmq.WaitingError();
    }
  }

  /** A result that Redis will not take stops the worker, since the next would fare no better. */
  private async save(entry: PartEntry, { parts }: Serving, bytes: Uint8Array): Promise<void> {
    const { redis, address } = this.connection;
    const size = `${Math.ceil(bytes.length / 2 ** 20)} MB`;
    const connections = this.connections;
    let onReady = (): void => {};
    try {
      if (bytes.length > this.mostBytes) {
        throw new Error(
          `it is ${size}, over the ${Math.floor(this.mostBytes / 2 ** 20)} MB that Redis takes in one value; have map return less`,
        );
      }
      // Past a limit that it has not told us, Redis hangs up, and the client would send the value again without end.
      const hungUp = new Promise<never>((_, reject) => {
        onReady = () => {
          if (this.connections - connections >= MOST_RESENDS)
            reject(new Error(`Redis hangs up on its ${size}; have map return less`));
        };
      });
      redis.setMaxListeners(0).on('ready', onReady);
      await Promise.race([
        this.store.saveResult(entry, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)),
        hungUp,
      ]);
    } catch (error) {
      if (this.closing && !refusalIn(error, address) && bytes.length <= this.mostBytes) throw error;
      const cause = refusalIn(error, address) ?? error;
      this.stopFor(parts.failure(entry.part, cause, STORING));
      throw new Error(`${STORING}: ${messageOf(cause)}`);
    } finally {
      redis.off('ready', onReady);
    }
  }

  private servingFor(id: string): Promise<Serving | undefined> {
    this.serving = this.serving.then(async (serving) => {
      if (this.closing || serving?.id === id) return serving;
      try {
        // The file is read again, because the threads will load it as it is now.
        const fingerprint = await fingerprintOf(this.task);
        const job = await this.store.read(fingerprint);
        if (!job || job.id === serving?.id) return serving;
        await serving?.pool.close();
        if (this.closing) return serving;
        this.pool = new ThreadPool(
          { task: this.task.href, sources: fingerprint.sources, work: job.work, encodes: true },
          this.threads,
        );
        return { id: job.id, parts: job.parts, pool: this.pool };
      } catch (error) {
        this.stopFor(error);
        return serving;
      }
    });
    return this.serving;
  }
}

/**
 * Starts to work on a job, or to wait for it, until `close()`.
 * If the job turns up later and is for another task, or Redis refuses, the worker emits a process warning and closes.
 * @example const worker = await startWorker({ task: './task.js', redis: 'redis://localhost', job: 'first' })
 * @throws RangeError if the job exists and was made for another task.
 */
export async function startWorker(options: WorkerOptions): Promise<{ close(): Promise<void> }> {
  const worker = await PartWorker.start(options, (error) =>
    process.emitWarning(`worker closed: ${messageOf(error)}`),
  );
  return { close: () => worker.close() };
}
