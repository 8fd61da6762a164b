import { isDeepStrictEqual } from 'node:util';
import type { Redis } from 'ioredis';
import { checkType, show } from '../base/checks.js';
import { decodeValue } from '../parallel/encoding.js';
import type { Fingerprint } from '../parallel/sources.js';
import type { Workload } from '../parallel/work.js';
import { Parts } from '../parallel/work.js';
import { newRecord, parseRecord, workIn } from './job-record.js';

/** Every key of a job starts with `setpart:NAME:`, BullMQ's too. */
export const KEY_PREFIX = 'setpart';
/** A part that has ended this many workers is taken to be the cause. */
export const MOST_LOSSES = 4;
/** Starts the reason of a failed queue entry where the fault is not the task's. */
export const STORING = 'storing the result';
const PRESENCE_MS = 5000;

export interface Job {
  readonly id: string;
  readonly parts: Parts;
  readonly work: Workload;
}

/** All that a queue entry holds. */
export interface PartEntry {
  readonly id: string;
  readonly part: number;
}

export function entryIdOf(part: number): string {
  return `part-${part}`;
}

export function tooManyLosses(losses: number): Error {
  return new Error(
    `${losses} workers were lost while they ran this part; it may need more memory than they have`,
  );
}

export function checkJobName(name: string, job: string): void {
  checkType(name, job, 'string');
  if (!/^[\w.-]{1,100}$/.test(job)) {
    throw new RangeError(`${name} must be 1 to 100 letters, digits, ".", "_" or "-", got ${show(job)}`);
  }
}

/** A job's record and results in Redis. These are the truth; the queue can be rebuilt from them. */
export class JobStore {
  constructor(
    private readonly redis: Redis,
    readonly name: string,
  ) {}

  /** Creates the job, or resumes the same job. */
  async open(task: Fingerprint, parts: Parts, work: Workload): Promise<Job> {
    const fresh = newRecord(task, parts, work);
    // Resuming writes nothing here, so that it also works where Redis is full.
    if (!(await this.redis.exists(this.key('record'))))
      await this.redis.set(this.key('record'), JSON.stringify(fresh), 'NX');
    const job = await this.read(task);
    if (!job) throw this.gone();
    if (job.id === fresh.id) return job;

    // Values are compared, not bytes: one value has many encodings.
    const { data, ...space } = workIn(fresh, this.name);
    const { data: storedData, ...storedSpace } = job.work;
    if (!isDeepStrictEqual(space, storedSpace)) throw this.madeFor('another space');
    if (!isDeepStrictEqual(data, storedData)) throw this.madeFor('other data');
    return job;
  }

  /** The stored job, if there is one. Refuses a job for another task. */
  async read({ task, imports }: Fingerprint): Promise<Job | undefined> {
    const text = await this.redis.get(this.key('record'));
    if (text === null) return undefined;
    const record = parseRecord(text, this.name);
    if (record.task !== task) throw this.madeFor('another task');
    if ((record.imports ?? imports) !== imports)
      throw this.madeFor('another task: a file that it imports differs');
    return {
      id: record.id,
      parts: new Parts(BigInt(record.total), record.parts),
      work: workIn(record, this.name),
    };
  }

  /** Returns how many keys there were. The record goes first, so that a coordinator sees that the job is gone. */
  async remove(): Promise<number> {
    let removed = await this.redis.unlink(this.key('record'));
    for await (const keys of this.redis.scanStream({ match: this.key('*'), count: 1000 })) {
      if (keys.length > 0) removed += await this.redis.unlink(...keys);
    }
    return removed;
  }

  /** Throws if the job has been removed, or lost with Redis's memory. */
  async checkStored({ id }: Job): Promise<void> {
    if (!(await this.redis.getrange(this.key('record'), 0, 100)).includes(id)) throw this.gone();
  }

  /** The queue delivers a part at least once. Only its first result is kept, so it counts exactly once. */
  async saveResult({ id, part }: PartEntry, encoded: Buffer): Promise<void> {
    await this.redis.hsetnx(this.key(`results:${id}`), String(part), encoded);
  }

  async result<R>({ id, part }: PartEntry): Promise<{ value: R } | undefined> {
    const bytes = await this.redis.hgetBuffer(this.key(`results:${id}`), String(part));
    return bytes ? { value: decodeValue<R>(bytes, `a result of job ${show(this.name)}`) } : undefined;
  }

  async isFinished({ id, part }: PartEntry): Promise<boolean> {
    return (await this.redis.hexists(this.key(`results:${id}`), String(part))) === 1;
  }

  async finishedParts({ id }: Job): Promise<Set<number>> {
    return new Set((await this.redis.hkeys(this.key(`results:${id}`))).map(Number));
  }

  finishedCount({ id }: Job): Promise<number> {
    return this.redis.hlen(this.key(`results:${id}`));
  }

  /** How many workers started the part and were never heard of again. */
  async losses({ id, part }: PartEntry): Promise<number> {
    return Number(await this.redis.hget(this.key(`started:${id}`), String(part)));
  }

  /** Counts the part as started until `work` ends, in whatever way. Only a lost worker leaves the count up. */
  async whileStarted<R>({ id, part }: PartEntry, losses: number, work: () => Promise<R>): Promise<R> {
    await this.redis.hset(this.key(`started:${id}`), String(part), losses + 1);
    try {
      return await work();
    } finally {
      this.redis.hdel(this.key(`started:${id}`), String(part)).catch(() => {});
    }
  }

  /** The unfinished parts that were started, but that no worker holds now, with their losses. */
  async lostParts({ id }: Job): Promise<[part: number, losses: number][]> {
    const started = Object.entries(await this.redis.hgetall(this.key(`started:${id}`)));
    const isLost = async (part: string): Promise<boolean> =>
      !(await this.redis.exists(this.key(`${entryIdOf(Number(part))}:lock`))) &&
      !(await this.isFinished({ id, part: Number(part) }));
    const lost = await Promise.all(started.map(([part]) => isLost(part)));
    return started.filter((_, i) => lost[i]).map(([part, losses]) => [Number(part), Number(losses)]);
  }

  async forgetLosses({ id }: Job): Promise<void> {
    await this.redis.del(this.key(`started:${id}`));
  }

  /** Says for a few seconds that someone of this kind is there. As a write, it also fails where Redis takes none. */
  async announce(who: 'worker' | 'coordinator'): Promise<void> {
    await this.redis.set(this.key(`seen:${who}`), '', 'PX', PRESENCE_MS);
  }

  async hasWorker(): Promise<boolean> {
    return (await this.redis.exists(this.key('seen:worker'))) === 1;
  }

  private key(suffix: string): string {
    return `${KEY_PREFIX}:${this.name}:${suffix}`;
  }

  private madeFor(what: string): Error {
    return new RangeError(
      `job ${show(this.name)} was made for ${what}; use another name, or remove that job`,
    );
  }

  private gone(): Error {
    return new Error(
      `job ${show(this.name)} is gone from Redis: it was removed, or Redis restarted without persistence`,
    );
  }
}
