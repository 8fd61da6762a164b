import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { messageOf } from '../base/checks.js';
import { unlessAborted } from '../parallel/fold.js';
import { parseRedisUrl } from './redis-url.js';
import { KEY_PREFIX } from './store.js';

const CONNECT_MS = 4000;
const RECONNECT_MS = 500;

export interface Connection {
  readonly bullmq: typeof import('bullmq');
  readonly redis: Redis;
  /** The host and port, which is all of the URL that may be shown. */
  readonly address: string;
}

/** Replies that will not change by trying again, and what each means. */
const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [/\bOOM\b/, 'it is out of memory; raise its maxmemory or remove old jobs, and run the job again'],
  [/\bREADONLY\b/, 'it is a read-only replica; use the primary'],
  [
    /\bNOPERM\b|can't (run this command|access)|ACL failure|unknown command/i,
    'it forbids a command or key that jobs need, as docs/cluster.md lists them',
  ],
  [/\b(CROSSSLOT|MOVED|CLUSTERDOWN)\b/, 'it is in cluster mode; use a single server'],
  [/\b(WRONGPASS|NOAUTH)\b/, 'it does not accept the user or password'],
  [/\b(MISCONF|NOREPLICAS)\b/, 'it accepts no writes'],
];

/** The error to stop with, if this is Redis refusing for good. It has no `cause`: the client's errors carry the command, which may be AUTH. */
export function refusalIn(error: unknown, address: string): Error | undefined {
  const message = messageOf(error);
  const meaning = REFUSALS.find(([pattern]) => pattern.test(message))?.[1];
  return meaning
    ? new Error(`cannot use Redis at ${address}: ${meaning} (${withoutArguments(message)})`)
    : undefined;
}

/** A reply may quote the command's arguments, a password among them. */
function withoutArguments(message: string): string {
  return message.replace(/,? with args beginning with.*| script: .*/s, '');
}

async function importPeers(): Promise<[typeof import('bullmq'), { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import('bullmq'), import('ioredis')]);
  } catch (cause) {
    if (!/MODULE_NOT_FOUND/.test(String((cause as NodeJS.ErrnoException).code))) throw cause;
    throw new Error('running on Redis needs two optional packages: npm install bullmq@6 ioredis', { cause });
  }
}

/**
 * Fails within seconds if Redis cannot be used now; for a `job`, also if it could not run one.
 * Once made, the connection comes back by itself.
 */
export async function connect(
  url: string,
  job: string | undefined,
  signal?: AbortSignal,
): Promise<Connection> {
  const target = parseRedisUrl('redis', url);
  const address = `${target.host.includes(':') ? `[${target.host}]` : target.host}:${target.port}`;
  const [bullmq, { Redis }] = await importPeers();
  // BullMQ asks for no limit on retries, so that commands wait out a restart.
  const redis = new Redis({
    ...target,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MS,
    disconnectTimeout: 0,
  });
  const deadline = new AbortController();
  try {
    const usable = new Promise((resolve, reject) => {
      redis.once('ready', () => checkServer(redis, job).then(resolve, reject)).on('error', reject);
      sleep(CONNECT_MS, new Error(`no answer in ${CONNECT_MS / 1000} s`), { signal: deadline.signal }).then(
        reject,
        () => {},
      );
    });
    await unlessAborted(usable, signal);
  } catch (error) {
    redis.disconnect();
    signal?.throwIfAborted();
    const problem = (error as Error).message || String((error as NodeJS.ErrnoException).code);
    throw (
      refusalIn(error, address) ?? new Error(`cannot use Redis at ${address}: ${withoutArguments(problem)}`)
    );
  } finally {
    deadline.abort();
  }
  return { bullmq, redis, address };
}

async function checkServer(redis: Redis, job: string | undefined): Promise<void> {
  const info = await redis.info();
  if (/^cluster_enabled:1/m.test(info)) throw new Error('it is in cluster mode; use a single server');
  if (/^role:slave/m.test(info)) throw new Error('it is a read-only replica; use the primary');
  if (job === undefined) return;
  // Under the other policies, Redis drops only keys that expire, and of ours those are locks.
  const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1];
  if (policy?.startsWith('allkeys')) {
    throw new Error(`its maxmemory-policy ${policy} may drop a job's results; set it to noeviction`);
  }
  // The queue is made of scripts. This one needs no memory, so that a full Redis can still give a finished job's result.
  await redis.eval("return redis.call('DEL', KEYS[1])", 1, `${KEY_PREFIX}:${job}:probe`);
}
