import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import { range } from '../base/numbers.js';
import { fold, unlessAborted } from '../parallel/fold.js';
import { loadTask, moduleUrl } from '../parallel/task.js';
import { checkRunOptions, Parts, type RunOptions, toWork } from '../parallel/work.js';
import type { Space } from '../space/types.js';
import { type Connection, connect } from './connection.js';
import { checkJobName, fingerprintOf, type Job, JobStore, KEY_PREFIX, type PartEntry } from './store.js';

const POLL_MS = 100;
/** Long enough for Redis to restart. */
const OUTAGE_MS = 30_000;
const ENTRIES_A_CALL = 1000;

/** Keeps every unfinished part of a job in the queue, and waits for the results. */
class Coordinator {
  private done = 0n;
  private reportedAt = 0;

  constructor(
    private readonly store: JobStore,
    private readonly queue: Queue<PartEntry>,
    private readonly job: Job,
    private readonly stopped: AbortSignal,
    private readonly onProgress: RunOptions['onProgress'],
  ) {}

  /** A part that failed in an earlier run is tried again. */
  async start(): Promise<void> {
    await this.queue.clean(0, 0, 'failed');
    await this.enqueueUnfinished();
  }

  async resultOf<R>(part: number): Promise<R> {
    for (;;) {
      this.stopped.throwIfAborted();
      const result = await this.store.result<R>({ id: this.job.id, part });
      const isLast = result !== undefined && part === this.job.parts.length - 1;
      if (isLast || performance.now() - this.reportedAt > POLL_MS) await this.report(isLast);
      if (result) return result.value;
      await this.checkQueue();
      await sleep(POLL_MS, undefined, { signal: this.stopped });
    }
  }

  private async report(isComplete: boolean): Promise<void> {
    if (!this.onProgress) return;
    const { parts } = this.job;
    // Parts differ in size by at most one, so their number tells the progress.
    const done = isComplete ? parts.total : parts.range(await this.store.finishedCount(this.job)).start;
    if (done > this.done) this.done = done;
    this.reportedAt = performance.now();
    this.stopped.throwIfAborted();
    this.onProgress(this.done, parts.total);
  }

  private async checkQueue(): Promise<void> {
    const { store, queue, job } = this;
    await store.checkStored(job);
    const counts = await queue.getJobCounts('waiting', 'active', 'failed');
    if (counts.failed > 0) {
      const [entry] = await queue.getJobs(['failed'], 0, 0, true);
      if (entry?.data.id === job.id && !(await store.isFinished(entry.data))) {
        throw job.parts.failure(entry.data.part, new Error(entry.failedReason));
      }
      await entry?.remove();
    }
    // Redis may lose its last second of writes in a crash, and entries with it.
    if (counts.waiting + counts.active === 0) await this.enqueueUnfinished();
  }

  /** BullMQ ignores an entry whose id it already holds, so this is safe to repeat. */
  private async enqueueUnfinished(): Promise<void> {
    const { id, parts } = this.job;
    const finished = await this.store.finishedParts(this.job);
    const entries = range(0, parts.length - 1)
      .filter((part) => !finished.has(part))
      .map((part) => ({
        name: 'part',
        data: { id, part },
        opts: { jobId: `part-${part}`, removeOnComplete: true },
      }));
    while (entries.length > 0) await this.queue.addBulk(entries.splice(0, ENTRIES_A_CALL));
  }
}

/** Aborts `stop` once Redis has been away for too long. */
function watchForOutage({ redis, address }: Connection, stop: AbortController): void {
  let seenAt = performance.now();
  const timer = setInterval(() => {
    if (performance.now() - seenAt > OUTAGE_MS) {
      stop.abort(
        new Error(
          `Redis at ${address} has not answered for ${OUTAGE_MS / 1000} s; run the job again to resume it`,
        ),
      );
    }
    redis.ping().then(
      () => {
        seenAt = performance.now();
      },
      () => {},
    );
  }, 1000);
  stop.signal.addEventListener('abort', () => clearInterval(timer));
}

/**
 * Has workers map the parts of a space, and reduces the results in index order, as threads would.
 * Running a job's name again resumes it. Aborting stops the waiting, and leaves the job to the workers.
 * @example await mapReduce(partitions(18), { task: './task.js', redis: 'redis://localhost', job: 'first' })
 * @throws RangeError if the name belongs to a job with another space, data or task.
 */
export async function mapReduce<R>(
  space: Space<unknown>,
  options: RunOptions & { redis: string; job: string },
): Promise<R> {
  checkRunOptions(options, ['redis', 'job']);
  checkJobName('job', options.job);
  const url = moduleUrl('task', options.task);
  const work = toWork(space, options.data);
  const parts = Parts.of(space);
  const task = await unlessAborted(loadTask<R>(url), options.signal);
  const fingerprint = await fingerprintOf(url);

  const connection = await connect(options.redis, options.signal);
  const { redis, bullmq } = connection;
  const stop = new AbortController();
  watchForOutage(connection, stop);
  const run = async (): Promise<R> => {
    const store = new JobStore(redis, options.job);
    const job = await store.open(fingerprint, parts, work);
    const queue = new bullmq.Queue<PartEntry>(options.job, { connection: redis, prefix: KEY_PREFIX });
    queue.on('error', () => {}); // a lost connection: commands wait, and the watch above bounds that
    const coordinator = new Coordinator(store, queue, job, stop.signal, options.onProgress);
    await coordinator.start();
    return fold(job.parts, task, (part) => coordinator.resultOf<R>(part));
  };
  try {
    return await unlessAborted(unlessAborted(run(), stop.signal), options.signal);
  } finally {
    stop.abort();
    redis.disconnect(); // the queue has no connection or timer of its own
  }
}
