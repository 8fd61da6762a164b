// What must never be silent. Every server here is one that the test starts on loopback.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { partitions } from 'set-partitions';
import { mapReduce, startWorker } from 'set-partitions/cluster';
import { mapReduce as onThreads } from 'set-partitions/parallel';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseRedisUrl } from '../../dist/cluster/redis-url.js';
import { startRedis, until, withClient } from '../support/redis.js';
import {
  describeWith,
  inRoot,
  scratchFile,
  scratchFolder,
  setpart,
  startSetpart,
} from '../support/system.js';

const SUM = 'export const reduce = (left, right) => left + right;';
const isPart = (labels) => `part.unrank(0).join('') === '${labels}'`;
/** Counts, but at the part [2, 3) of three items does `odd` first. */
const taskWith = (odd) =>
  scratchFile(
    'task.mjs',
    `export async function map(part) { if (${isPart('010')}) { ${odd} } return Number(part.count()); }\n${SUM}`,
  );

describe.concurrent('on threads', () => {
  test.each([
    ['throw null;', 'null'],
    ['throw undefined;', 'undefined'],
    ['throw 0;', '0'],
    ['throw { code: 42 };', '{code: 42}'],
    ['throw { retry() {} };', '{retry: a function}'],
    ["throw new DOMException('too late', 'TimeoutError');", 'too late'],
    ['return () => 1;', 'its result cannot be cloned: () => 1 could not be cloned'],
    ['await new Promise(() => setTimeout(() => { throw null; }));', ''],
  ])('%s fails with its range and cause', async (odd, cause) => {
    await expect(onThreads(partitions(3), { task: taskWith(odd), threads: 1 })).rejects.toThrow(
      `the task failed on indexes [2, 3): ${cause}`,
    );
  });

  test('an async reduce is awaited, and an edited task is loaded anew', async () => {
    const task = scratchFile(
      'task.mjs',
      'export const map = (part) => Number(part.count()); export const reduce = async (a, b) => a + b;',
    );
    expect(await onThreads(partitions(4), { task })).toBe(15);
    writeFileSync(task, 'export const map = () => 2; export const reduce = (a, b) => a * b;');
    expect(await onThreads(partitions(3), { task })).toBe(32);
  });
});

describe('a Redis URL, on the parser alone', () => {
  test.each([
    [
      ' REDISS://cache.example\n',
      { host: 'cache.example', port: 6379, db: 0, tls: { servername: 'cache.example' } },
    ],
    ['rediss://[::1]:7000/2', { host: '::1', port: 7000, db: 2, tls: {} }],
    [
      'redis://ann:a%25%5C%3F:@b@h:1?family=6',
      { host: 'h', port: 1, db: 0, username: 'ann', password: 'a%\\?:@b', family: 6 },
    ],
    ['redis://h/?password=a%26b&db=3', { host: 'h', port: 6379, db: 3, password: 'a&b' }],
  ])('%j is read', (url, target) => {
    expect(parseRedisUrl('redis', url)).toEqual(target);
  });

  test.each([
    'redis://:hunter2%@h',
    'redis://:hunter2\\x@h',
    'redis://:1?hunter2@h',
    'redis://u:1/hunter2@h',
    'redis://:hunter2#@h',
    'redis://:hun\nter2@h',
    'redis://:hunter2@h:70000',
    'redis://:hunter2@h?password=other',
    'redis://h?hunter2',
    'redis://h?host=hunter2',
    'http://:hunter2@h',
    'hunter2',
  ])('%j is refused, and not shown', (url) => {
    expect(() => parseRedisUrl('redis', url)).toThrow(
      expect.toSatisfy((error) => /must be a URL/.test(error.message) && !inspect(error).includes('hunter2')),
    );
  });

  test('the command shows the example, and hides a password that is cut short', async () => {
    expect((await setpart('remove --job a --redis nonsense')).err).toContain('redis://:PASSWORD@HOST:6379/0');
    expect(
      (await setpart(`remove --redis nonsense --job redis://:hunter2${'x'.repeat(70)}@h`)).err,
    ).not.toContain('hunter2');
  });
});

describeWith(['redis-server'], 'the cluster', (program) => {
  let redis;
  beforeAll(async () => {
    redis = (await startRedis(program)).url;
  });
  const flagsFor = (job, task, url = redis) => ['--task', task, '--job', job, '--redis', url];
  const worker = (flags, threads = 1) => startSetpart(['worker', '--threads', `${threads}`, ...flags]);
  const coordinator = (flags) => startSetpart(['run', '-n', '3', ...flags]);
  const failsWith = async (run, message) =>
    expect(await run.ended).toMatchObject({
      code: expect.toBeOneOf([1, 2]),
      out: '',
      err: expect.stringMatching(message),
    });

  test.concurrent('a part that ends worker after worker fails with its own range', async () => {
    const flags = flagsFor('aborts', taskWith("process.kill(process.pid, 'SIGKILL');"));
    const run = coordinator(flags);
    for (let lost = 0; lost < 4; lost++) await worker(flags, 2).ended;
    await failsWith(run, /failed on indexes \[2, 3\): 4 workers were lost/);
  });

  test.concurrent('a coordinator that was paused goes on, and says that it has no worker', async () => {
    const flags = flagsFor('paused', taskWith(''));
    const run = coordinator(flags);
    await until(() => run.err.includes('no worker of job paused has been seen'));
    run.child.kill('SIGSTOP');
    await new Promise((resolve) => setTimeout(resolve, 32_000));
    run.child.kill('SIGCONT');
    worker(flags);
    expect(await run.ended).toMatchObject({ code: 0, out: '5\n' });
  });

  test.concurrent('a Redis that stays away is still given up on', async () => {
    const server = await startRedis(program);
    const run = coordinator(flagsFor('away', taskWith(''), server.url));
    await until(() => run.err.includes('workers do the rest'));
    await server.kill();
    await failsWith(run, /has not answered for 30 s/);
  });

  test.concurrent('a thread that replaces a dead one does not run an edited task', async () => {
    const [reached, gate] = ['reached', 'gate'].map((name) => join(scratchFolder(), name));
    const task = taskWith(
      `const fs = await import('node:fs'); if (!fs.existsSync('${reached}')) { fs.writeFileSync('${reached}', ''); while (!fs.existsSync('${gate}')); process.exit(1); }`,
    );
    const [original, flags] = [readFileSync(task, 'utf8'), flagsFor('edited', task)];
    const [first, run] = [worker(flags), coordinator(flags)];
    await until(() => existsSync(reached) && run.err.includes('workers do the rest'));
    writeFileSync(task, `export const map = () => 1000;\n${SUM}`);
    writeFileSync(gate, '');
    await failsWith(first, /task.mjs has changed/);
    await run.ended;
    writeFileSync(task, original);
    worker(flags);
    expect((await coordinator(flags).ended).out).toBe('5\n');
  });

  test.concurrent('a worker whose helper differs is refused, in whatever folder', async () => {
    const copy = () => {
      const task = scratchFile(
        'task.mjs',
        `import { one } from './near.mjs';\nexport const map = () => one;\n${SUM}`,
      );
      writeFileSync(join(task, '../near.mjs'), "export { default as one } from './far.cjs';");
      writeFileSync(join(task, '../far.cjs'), "module.exports = require('./one');");
      writeFileSync(join(task, '../one.json'), '1');
      return task;
    };
    const run = coordinator(flagsFor('helpers', copy()));
    await until(() => run.err.includes('workers do the rest'));
    const other = copy();
    appendFileSync(join(other, '../one.json'), '0');
    await failsWith(worker(flagsFor('helpers', other)), /a file that it imports differs/);
    worker(flagsFor('helpers', copy()));
    expect((await run.ended).out).toBe('5\n');
  });

  test.concurrent.each([
    [['--cluster-enabled', 'yes'], /cluster mode/],
    [['--user', 'default', 'on', 'nopass', '~*', '+@all', '-@scripting'], /forbids a command.*eval/],
  ])('a Redis with %j is refused at the start', async (settings, message) => {
    const flags = flagsFor('unfit', taskWith(''), (await startRedis(program, settings)).url);
    const started = worker(flags);
    await Promise.all([failsWith(started, message), failsWith(coordinator(flags), message)]);
    expect(started.err).not.toContain('working');
  });

  test.concurrent('a Redis that becomes a replica stops its worker, and is refused after', async () => {
    const [server, primary] = await Promise.all([startRedis(program), startRedis(program)]);
    const flags = flagsFor('replica', taskWith(''), server.url);
    const started = worker(flags);
    await until(() => started.err.includes('working'));
    await withClient(server.url, (client) => client.replicaof('127.0.0.1', primary.port));
    await failsWith(started, /read-only replica/);
    await failsWith(worker(flags), /read-only replica/);
  });

  test.concurrent('the user that the manual describes can run a job and remove it', async () => {
    const { url } = await startRedis(program);
    const words = /^ACL (.*)$/m.exec(readFileSync(inRoot('docs/cluster.md'), 'utf8'))[1].split(' ');
    await withClient(url, (client) => client.call('ACL', ...words));
    const flags = flagsFor('limited', taskWith(''), url.replace('//', '//setpart:PASSWORD@'));
    const started = worker(flags);
    expect((await coordinator(flags).ended).out).toBe('5\n');
    started.child.kill();
    expect((await started.ended).code).toBe(0);
    expect((await setpart(['remove', ...flags.slice(2)])).err).toContain('removed job limited');
    expect(await withClient(url, (client) => client.keys('*'))).toEqual([]);
  });

  test.concurrent.each([
    [
      ['--proto-max-bulk-len', '1mb'],
      /storing the result failed on indexes \[2, 3\): it is 8 MB, over the 1 MB/,
      true,
    ],
    [['--maxmemory', '4mb'], /Redis .* is out of memory/, true],
    [
      ['--proto-max-bulk-len', '1mb', '--rename-command', 'CONFIG', ''],
      /storing the result failed on indexes \[2, 3\)/,
      false,
    ],
  ])(
    'a result that Redis with %j cannot take stops the worker with that cause',
    async (settings, message, endsRun) => {
      const flags = flagsFor(
        'large',
        taskWith('return new Uint8Array(8e6);'),
        (await startRedis(program, settings)).url,
      );
      const [started, run] = [worker(flags), coordinator(flags)];
      await failsWith(started, message);
      if (endsRun) await failsWith(run, message);
      run.child.kill();
      expect(run.err).not.toContain('the task failed');
    },
  );

  test('a failure from a worker whose clock is ahead is not reported again', async () => {
    const mended = join(scratchFolder(), 'mended');
    const options = {
      task: taskWith(`if (!(await import('node:fs')).existsSync('${mended}')) throw null;`),
      redis,
      job: 'ahead',
    };
    const started = await startWorker({ ...options, threads: 1 });
    await expect(mapReduce(partitions(3), options)).rejects.toThrow('indexes [2, 3): null');
    await withClient(redis, async (client) => {
      await client.zadd('setpart:ahead:failed', Date.now() + 1e8, 'part-2');
      await client.hset('setpart:ahead:part-2', 'finishedOn', Date.now() + 1e8);
    });
    writeFileSync(mended, '');
    expect(await mapReduce(partitions(3), options).finally(started.close)).toBe(5);
  });

  test('a job stored in format 2 resumes, unless it has an unknown rule or comes from a newer Node', async () => {
    const { record, results } = JSON.parse(readFileSync(inRoot('test/fixtures/job-v2.json'), 'utf8'));
    const stored = JSON.parse(record);
    const bytes = Buffer.from(stored.work, 'base64');
    const withWork = (work, more) =>
      JSON.stringify({ ...stored, work: Buffer.from(work).toString('base64'), ...more });
    await withClient(redis, async (client) => {
      await client.set('setpart:v2:record', record);
      await client.set(
        'setpart:rule:record',
        withWork(serialize({ ...deserialize(bytes), rules: { spiral: true } })),
      );
      await client.set('setpart:newer:record', withWork(bytes.with(1, 99), { node: 'v99.0.0' }));
      for (const [part, result] of Object.entries(results))
        await client.hset(`setpart:v2:results:${stored.id}`, part, Buffer.from(result, 'base64'));
    });
    const task = scratchFile('task.mjs', readFileSync(inRoot('test/fixtures/job-v2-task.txt')));
    writeFileSync(join(task, '../helper.mjs'), "export const bar = '|';\n");
    const space = partitions('abcde', {
      blockWeight: [
        { of: (_, i) => i, max: 5 },
        { of: (_, i) => i % 2, max: 1 },
      ],
    });
    const started = await startWorker({ task, redis, job: 'v2', threads: 1 });
    const lines = [...space].map((blocks) => blocks.map((block) => block.join('')).join('|'));
    // The stored results are in capitals, which the task would not give.
    expect(await mapReduce(space, { task, redis, job: 'v2' }).finally(started.close)).toEqual(
      lines.map((line, part) => (part in results ? line.toUpperCase() : line)),
    );
    await expect(startWorker({ task, redis, job: 'rule' })).rejects.toThrow(
      'the rule "spiral", which this release does not know',
    );
    await expect(startWorker({ task, redis, job: 'newer' })).rejects.toThrow(
      `this Node, ${process.version}, cannot read job "newer", which was stored by a newer Node (v99.0.0)`,
    );
  });
});
