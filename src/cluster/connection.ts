import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { messageOf } from '../base/checks.js';
import { unlessAborted } from '../parallel/fold.js';

const CONNECT_MS = 4000;
const RECONNECT_MS = 500;

export interface Connection {
  readonly bullmq: typeof import('bullmq');
  readonly redis: Redis;
  /** The host and port, which is all of the URL that may be shown. */
  readonly address: string;
}

async function importPeers(): Promise<[typeof import('bullmq'), { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import('bullmq'), import('ioredis')]);
  } catch (cause) {
    if (!/MODULE_NOT_FOUND/.test(String((cause as NodeJS.ErrnoException).code))) throw cause;
    throw new Error('running on Redis needs two optional packages: npm install bullmq@6 ioredis', { cause });
  }
}

export function parseRedisUrl(name: string, url: string): URL {
  const parsed = typeof url === 'string' && URL.canParse(url) ? new URL(url) : undefined;
  // An unescaped "/" or "#" in a password would put part of it where the host belongs.
  if (
    !parsed?.hostname ||
    !/^rediss?:$/.test(parsed.protocol) ||
    !/^\/?\d*$/.test(parsed.pathname) ||
    parsed.hash
  ) {
    throw new TypeError(
      `${name} must be a URL such as redis://:password@host:6379/0, with special characters percent-encoded ` +
        '(the value is not shown, as it may hold a password)',
    );
  }
  return parsed;
}

/** Fails within seconds if Redis cannot be used now. Once made, the connection comes back by itself. */
export async function connect(url: string, signal?: AbortSignal): Promise<Connection> {
  const { hostname, port } = parseRedisUrl('redis', url);
  const address = `${hostname}:${port || 6379}`;
  const [bullmq, { Redis }] = await importPeers();
  // BullMQ asks for no limit on retries, so that commands wait out a restart.
  const redis = new Redis(url, {
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MS,
    disconnectTimeout: 0,
  });
  const deadline = new AbortController();
  try {
    const ready = new Promise((resolve, reject) => {
      redis.once('ready', resolve).on('error', reject);
      sleep(CONNECT_MS, new Error(`no answer in ${CONNECT_MS / 1000} s`), { signal: deadline.signal }).then(
        reject,
        () => {},
      );
    });
    await unlessAborted(ready, signal);
    await checkEviction(redis);
  } catch (error) {
    redis.disconnect();
    signal?.throwIfAborted();
    // No `cause`: the client's errors carry the command that failed, which may be AUTH with the password.
    throw new Error(
      `cannot use Redis at ${address}: ${messageOf(error) || (error as NodeJS.ErrnoException).code}`,
    );
  } finally {
    deadline.abort();
  }
  return { bullmq, redis, address };
}

/** Under the other policies, Redis drops only keys that expire, and of ours those are locks. */
async function checkEviction(redis: Redis): Promise<void> {
  const policy = /^maxmemory_policy:(\S+)/m.exec(await redis.info('memory'))?.[1];
  if (policy?.startsWith('allkeys')) {
    throw new Error(`its maxmemory-policy ${policy} may drop a job's results; set it to noeviction`);
  }
}
