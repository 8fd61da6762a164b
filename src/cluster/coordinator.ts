import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import { range } from '../base/numbers.js';
import { fold, unlessAborted } from '../parallel/fold.js';
import { loadCurrentTask, moduleUrl } from '../parallel/task.js';
import { checkRunOptions, Parts, type RunOptions, toWork } from '../parallel/work.js';
import type { Space } from '../space/types.js';
import { connect, refusalIn } from './connection.js';
import {
  checkJobName,
  entryIdOf,
  type Job,
  JobStore,
  KEY_PREFIX,
  MOST_LOSSES,
  type PartEntry,
  STORING,
  tooManyLosses,
} from './store.js';
import { TICK_MS, watchForOutage } from './watch.js';

const POLL_MS = 100;
/** Checks, a second apart, without a worker or a new result before that is said. */
const LONELY_CHECKS = 10;
const ENTRIES_A_CALL = 1000;

/** Keeps every unfinished part of a job in the queue, and waits for the results. */
class Coordinator {
  private done = 0n;
  private reportedAt = 0;
  private checkedAt = -Infinity;
  private lonelyChecks = 0;
  private finished = 0;

  constructor(
    private readonly store: JobStore,
    private readonly queue: Queue<PartEntry>,
    private readonly job: Job,
    private readonly stopped: AbortSignal,
    private readonly onProgress: RunOptions['onProgress'],
    private readonly onNotice: (message: string) => void,
  ) {}

  /** A part that failed in an earlier run is tried again. */
  async start(): Promise<void> {
    // Not by `clean`, which would compare this machine's clock with a worker's.
    for (const entry of await this.queue.getJobs(['failed'])) await entry?.remove();
    await this.store.forgetLosses(this.job);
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
      if (performance.now() - this.checkedAt > TICK_MS) await this.checkWorkers();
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
        const isStoring = entry.failedReason.startsWith(`${STORING}: `);
        const reason = new Error(entry.failedReason.slice(isStoring ? STORING.length + 2 : 0));
        throw job.parts.failure(entry.data.part, reason, isStoring ? STORING : undefined);
      }
      await entry?.remove();
    }
    // Redis may lose its last second of writes in a crash, and entries with it.
    if (counts.waiting + counts.active === 0) await this.enqueueUnfinished();
  }

  private async checkWorkers(): Promise<void> {
    const { store, job } = this;
    this.checkedAt = performance.now();
    await store.announce('coordinator');
    const lost = await store.lostParts(job);
    const hopeless = lost.find(([, losses]) => losses >= MOST_LOSSES);
    if (hopeless) throw job.parts.failure(hopeless[0], tooManyLosses(hopeless[1]));

    // Workers of the first release do not announce themselves, so a new result counts too.
    const finished = await store.finishedCount(job);
    this.lonelyChecks = finished > this.finished || (await store.hasWorker()) ? 0 : this.lonelyChecks + 1;
    this.finished = finished;
    if (this.lonelyChecks !== LONELY_CHECKS) return;
    const lastSeen = lost.length > 0 ? `; one was lost on ${job.parts.describe(lost[0][0])}` : '';
    this.onNotice(
      `no worker of job ${store.name} has been seen for ${LONELY_CHECKS} s${lastSeen}; waiting for one to start`,
    );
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
        opts: { jobId: entryIdOf(part), removeOnComplete: true },
      }));
    while (entries.length > 0) await this.queue.addBulk(entries.splice(0, ENTRIES_A_CALL));
  }
}

/**
 * Has workers map the parts of a space, and reduces the results in index order, as threads would.
 * Running a job's name again resumes it. Aborting stops the waiting, and leaves the job to the workers.
 * @example await mapReduce(partitions(18), { task: './task.js', redis: 'redis://localhost', job: 'first' })
 * @throws RangeError if the name belongs to a job with another space, data or task.
 */
export function mapReduce<R>(
  space: Space<unknown>,
  options: RunOptions & { redis: string; job: string },
): Promise<R> {
  return coordinate(space, options, (message) => process.emitWarning(message));
}

/** `mapReduce`, for a caller that shows notices in its own way. */
export async function coordinate<R>(
  space: Space<unknown>,
  options: RunOptions & { redis: string; job: string },
  onNotice: (message: string) => void,
): Promise<R> {
  checkRunOptions(options, ['redis', 'job']);
  checkJobName('job', options.job);
  const url = moduleUrl('task', options.task);
  const work = toWork(space, options.data);
  const parts = Parts.of(space);
  const [task, fingerprint] = await unlessAborted(loadCurrentTask<R>(url), options.signal);

  const connection = await connect(options.redis, options.job, options.signal);
  const { redis, bullmq } = connection;
  const stop = new AbortController();
  watchForOutage(connection, stop);
  const run = async (): Promise<R> => {
    const store = new JobStore(redis, options.job);
    const job = await store.open(fingerprint, parts, work);
    const queue = new bullmq.Queue<PartEntry>(options.job, { connection: redis, prefix: KEY_PREFIX });
    queue.on('error', () => {}); // a lost connection: commands wait, and the watch bounds that
    const coordinator = new Coordinator(store, queue, job, stop.signal, options.onProgress, onNotice);
    await coordinator.start();
    return fold(job.parts, task, (part) => coordinator.resultOf<R>(part));
  };
  try {
    return await unlessAborted(unlessAborted(run(), stop.signal), options.signal);
  } catch (error) {
    // Only Redis's own replies: a task's words may look like one.
    throw ((error as Error)?.name === 'ReplyError' && refusalIn(error, connection.address)) || error;
  } finally {
    stop.abort();
    redis.disconnect(); // the queue has no connection or timer of its own
  }
}
