import { createHash, randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { Deserializer, Serializer } from 'node:v8';
import type { Redis } from 'ioredis';
import { checkType, messageOf, show } from '../base/checks.js';
import { Parts, type Work } from '../parallel/work.js';

/** Every key of a job starts with `setpart:NAME:`, BullMQ's too. */
export const KEY_PREFIX = 'setpart';
const FORMAT = 2;

/** A job as stored: JSON under the key `record`. docs/architecture.md describes the format. */
interface StoredJob {
  readonly format: number;
  /** Tells a job from an earlier one of the same name. */
  readonly id: string;
  readonly task: string;
  readonly total: string;
  readonly parts: number;
  readonly work: string;
}

export interface Job {
  readonly id: string;
  readonly parts: Parts;
  readonly work: Work;
}

/** All that a queue entry holds. */
export interface PartEntry {
  readonly id: string;
  readonly part: number;
}

/** BullMQ would use JSON, which loses bigints and typed arrays. This is the encoding of structured clone. */
export function encode(value: unknown): Buffer {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(value);
  return serializer.releaseBuffer();
}

function decode<T>(bytes: Buffer): T {
  const deserializer = new Deserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}

/** Of the module's text, so that it is the same at any path and with any line ends. */
export async function fingerprintOf(task: URL): Promise<string> {
  const text = task.protocol === 'file:' ? await readFile(task, 'utf8') : task.href;
  return createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex');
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
  async open(task: string, parts: Parts, work: Work): Promise<Job> {
    let bytes: Buffer;
    try {
      bytes = encode(work);
    } catch (cause) {
      throw new TypeError(`the items and data cannot be stored: ${messageOf(cause)}`, { cause });
    }
    const fresh: StoredJob = {
      format: FORMAT,
      id: randomUUID(),
      task,
      total: String(parts.total),
      parts: parts.length,
      work: bytes.toString('base64'),
    };
    await this.redis.set(this.key('record'), JSON.stringify(fresh), 'NX');
    const job = await this.read(task);
    if (!job) throw this.gone();
    if (job.id === fresh.id) return job;

    // Values are compared, not bytes: one value has many encodings.
    const { data, ...space } = decode<Work>(bytes);
    const { data: storedData, ...storedSpace } = job.work;
    if (!isDeepStrictEqual(space, storedSpace)) throw this.madeFor('another space');
    if (!isDeepStrictEqual(data, storedData)) throw this.madeFor('other data');
    return job;
  }

  /** The stored job, if there is one. Refuses a job for another task. */
  async read(task: string): Promise<Job | undefined> {
    const text = await this.redis.get(this.key('record'));
    if (text === null) return undefined;
    const stored: StoredJob = JSON.parse(text);
    if (stored.format !== 1 && stored.format !== FORMAT) {
      throw new RangeError(
        `job ${show(this.name)} has format ${show(stored.format)}, but this release reads formats 1 and ${FORMAT}; upgrade set-partitions`,
      );
    }
    if (stored.task !== task) throw this.madeFor('another task');
    const work = decode<Work>(Buffer.from(stored.work, 'base64'));
    if (stored.format === 1 && work.rules.blockWeight)
      work.rules.blockWeight = [work.rules.blockWeight].flat();
    return { id: stored.id, parts: new Parts(BigInt(stored.total), stored.parts), work };
  }

  /** Throws if the job has been removed, or lost with Redis's memory. */
  async checkStored({ id }: Job): Promise<void> {
    if (!(await this.redis.getrange(this.key('record'), 0, 100)).includes(id)) throw this.gone();
  }

  /** The queue delivers a part at least once. Only its first result is kept, so it counts exactly once. */
  async saveResult({ id, part }: PartEntry, result: unknown): Promise<void> {
    await this.redis.hsetnx(this.key(`results:${id}`), String(part), encode(result));
  }

  async result<R>({ id, part }: PartEntry): Promise<{ value: R } | undefined> {
    const bytes = await this.redis.hgetBuffer(this.key(`results:${id}`), String(part));
    return bytes ? { value: decode<R>(bytes) } : undefined;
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
