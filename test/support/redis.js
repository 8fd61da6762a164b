import { once } from 'node:events';
import { createServer } from 'node:net';
import { Redis } from 'ioredis';
import { vi } from 'vitest';
import { scratchFolder, start } from './system.js';

export const until = (condition) => vi.waitUntil(condition, { timeout: 90_000, interval: 20 });

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A Redis of its own on loopback, which keeps its data over `kill` and `launch` if `settings` say so. */
export async function startRedis(program, settings = []) {
  const port = await freePort();
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    `${port}`,
    '--dir',
    scratchFolder(),
    '--save',
    '',
    ...settings,
  ];
  let run;
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    async launch() {
      run = start(program, args);
      await until(() => run.out.includes('Ready to accept'));
    },
    async kill() {
      run.child.kill('SIGKILL');
      await run.ended;
    },
  };
  await redis.launch();
  return redis;
}

export async function withClient(url, use) {
  const client = new Redis(url);
  return use(client).finally(() => client.disconnect());
}
