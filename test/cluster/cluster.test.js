import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { namedPartitions, partitions } from 'set-partitions';
import { mapReduce, startWorker } from 'set-partitions/cluster';
import { mapReduce as onThreads } from 'set-partitions/parallel';
import { beforeAll, expect, test, vi } from 'vitest';
import { workIn } from '../../dist/cluster/job-record.js';
import { JobStore } from '../../dist/cluster/store.js';
import { LOCK_MS } from '../../dist/cluster/worker.js';
import { gridLinks } from '../support/graphs.js';
import { bruteForce } from '../support/oracle.js';
import { freePort, startRedis, until, withClient } from '../support/redis.js';
import {
  describeWith,
  inRoot,
  linesOf,
  PROBE_TASK,
  scratchFile,
  scratchFolder,
  setpart,
  shell,
  start,
  startSetpart,
} from '../support/system.js';
import { texts } from '../support/walks.js';

const task = PROBE_TASK;
const otherTask = inRoot('examples/silhouette.js');
/** Five items make 52 parts of one partition each, so the probe's log names the parts. */
const ALL = texts(bruteForce(5));
const HELD = ALL[20];

async function withWorker(options, use) {
  const worker = await startWorker({ threads: 2, ...options });
  try {
    return await use();
  } finally {
    await worker.close();
  }
}

/** A job of real processes, whose part HELD goes on until `release`, unless `probe` says otherwise. */
function processJob(url, name, probe) {
  const [log, gate] = ['log', 'gate'].map((file) => join(scratchFolder(), file));
  const flags = ['--task', task, '--job', name];
  const env = {
    SETPART_REDIS_URL: url,
    PROBE: JSON.stringify({ log, at: HELD, ...(probe ?? { holdUntil: gate }) }),
  };
  const mapped = () => (existsSync(log) ? linesOf(readFileSync(log, 'utf8')) : []);
  return {
    worker: () => startSetpart(['worker', '--threads', '1', ...flags], { env }),
    coordinator: () => startSetpart(['run', '-n', '5', ...flags], { env }),
    isHeld: () => until(() => mapped().includes(HELD)),
    release: () => writeFileSync(gate, ''),
    async expectResult(coordinator, mappedAgain = []) {
      const { code, out } = await coordinator.ended;
      expect([code, JSON.parse(out).labels]).toEqual([0, ALL]);
      expect(mapped().sort()).toEqual([...ALL, ...mappedAgain].sort());
    },
  };
}

describeWith(['redis-server'], 'the cluster', (program) => {
  let redis;
  beforeAll(async () => {
    redis = (await startRedis(program)).url;
  });

  test.concurrent('connected and alike are stored as rules of their own, which older releases refuse', async () => {
    const rules = { connected: gridLinks(3), alike: { of: (item) => item % 4 || undefined, within: 1 } };
    const job = { task, redis, job: 'districts' };
    const { labels } = await withWorker(job, () => mapReduce(partitions(9, rules), job));
    expect(labels).toEqual(texts(bruteForce(9, rules)));
    const record = JSON.parse(await withClient(redis, (client) => client.get('setpart:districts:record')));
    expect([record.format, Object.keys(workIn(record, 'districts').rules)]).toEqual([
      2,
      ['connected', 'alike'],
    ]);
  });

  test.concurrent('a space of named blocks is stored and walked', async () => {
    const job = { task, redis, job: 'named' };
    const { labels } = await withWorker(job, () => mapReduce(namedPartitions(3, [1, { min: 0 }]), job));
    expect(labels).toEqual(['011', '101', '110']);
  });

  test.concurrent('a worker killed mid-part loses only that part', async () => {
    const job = processJob(redis, 'killed-worker');
    const [worker, coordinator] = [job.worker(), job.coordinator()];
    await job.isHeld();
    worker.child.kill('SIGKILL');
    await worker.ended;
    job.release();
    job.worker();
    await job.expectResult(coordinator, [HELD]);
  });

  test.concurrent('a part that computes for longer than the lock is not taken for stalled', async () => {
    const job = processJob(redis, 'long-part', { block: 1.6 * LOCK_MS });
    job.worker();
    job.worker();
    await job.expectResult(job.coordinator());
  });

  test.concurrent('an interrupted worker hands its part back, and exits', async () => {
    const job = processJob(redis, 'interrupted');
    const [worker, coordinator] = [job.worker(), job.coordinator()];
    await job.isHeld();
    worker.child.kill('SIGINT');
    expect((await worker.ended).code).toBe(0);
    expect(await withClient(redis, (client) => client.llen('setpart:interrupted:active'))).toBe(0);
    job.release();
    job.worker();
    await job.expectResult(coordinator, [HELD]);
  });

  test.concurrent('a coordinator that is killed and started again resumes', async () => {
    const job = processJob(redis, 'killed-coordinator');
    job.worker();
    const first = job.coordinator();
    await job.isHeld();
    first.child.kill('SIGKILL');
    const second = job.coordinator();
    await until(() => second.err.includes('has 20 of 52 partitions done'));
    job.release();
    await job.expectResult(second);
    await job.expectResult(job.coordinator());
  });

  test.concurrent('a Redis that is killed and restarted with persistence loses nothing', async () => {
    const server = await startRedis(program, ['--appendonly', 'yes', '--appendfsync', 'always']);
    const job = processJob(server.url, 'restart');
    job.worker();
    const coordinator = job.coordinator();
    await job.isHeld();
    await server.kill();
    job.release();
    await server.launch();
    await job.expectResult(coordinator);
  });

  test.concurrent('a Redis that restarts without persistence is reported', async () => {
    const server = await startRedis(program);
    const coordinator = processJob(server.url, 'lost').coordinator();
    await until(() => coordinator.err.includes('workers do the rest'));
    await server.kill();
    await server.launch();
    expect(await coordinator.ended).toMatchObject({
      code: 1,
      err: expect.stringContaining('is gone from Redis'),
    });
  });

  test('the result is that of threads, and progress reaches the total', async () => {
    const space = partitions([...'abcdefg', new Date(0)], { apart: [['a', 'g']] })
      .toReversed()
      .slice(9);
    const options = { task, data: { echo: new Map([[1n, Float32Array.of(0.5)]]) } };
    const reports = [];
    const result = await withWorker({ task, redis, job: 'same' }, () =>
      mapReduce(space, { ...options, redis, job: 'same', onProgress: (done) => reports.push(done) }),
    );
    expect(result).toEqual(await onThreads(space, options));
    expect(reports.at(-1)).toBe(space.count());
  });

  test('a name is refused for another space, data or task, until its job is removed', async () => {
    const options = { task, redis, job: 'taken', data: { a: 1, b: 2 } };
    const empty = partitions(3, { blockCount: 9 });
    await withWorker({ task, redis, job: 'taken' }, async () => {
      expect((await mapReduce(empty, options)).parts).toEqual(Float64Array.of(1));
      expect((await mapReduce(empty, { ...options, data: { b: 2, a: 1 } })).count).toBe(0n);
      await expect(mapReduce(partitions(3), options)).rejects.toThrow(
        'job "taken" was made for another space',
      );
      await expect(mapReduce(empty, { ...options, data: { a: 1 } })).rejects.toThrow('made for other data');
      await expect(mapReduce(empty, { ...options, task: otherTask })).rejects.toThrow(
        'made for another task',
      );
      await expect(startWorker({ task: otherTask, redis, job: 'taken' })).rejects.toThrow(
        'made for another task',
      );

      const documented = /^setpart remove .*$/m.exec(readFileSync(inRoot('docs/cluster.md'), 'utf8'))[0];
      const removal = await shell(documented.replace('first', 'taken').replace(/redis:\S+/, redis));
      expect(removal).toMatchObject({ code: 0, err: 'setpart: removed job taken\n' });
      expect(await withClient(redis, (client) => client.keys('setpart:taken:re*'))).toEqual([]);
      expect((await mapReduce(partitions(3), options)).count).toBe(5n);
    });
  });

  test('a waiting worker refuses a job for another task, and does it no harm', async () => {
    const stranger = startSetpart(['worker', '--task', otherTask, '--redis', redis, '--job', 'stranger']);
    await until(() => stranger.err.includes('working on job'));
    const job = processJob(redis, 'stranger', {});
    const coordinator = job.coordinator();
    expect(await stranger.ended).toMatchObject({
      code: 2,
      err: expect.stringContaining('made for another task'),
    });
    job.worker();
    await job.expectResult(coordinator);
  });

  test('a part that throws rejects with its range, and is tried again on resuming', async () => {
    const data = { at: '0101', throwUnless: join(scratchFolder(), 'mended') };
    const run = () => mapReduce(partitions(4), { task, redis, job: 'throws', data });
    await withWorker({ task, redis, job: 'throws' }, async () => {
      await expect(run()).rejects.toThrow('the task failed on indexes [6, 7): the probe gave up');
      writeFileSync(data.throwUnless, '');
      expect((await run()).labels).toEqual(texts(bruteForce(4)));
    });
  });

  test('aborting a run and closing a worker leave nothing running', async () => {
    const script = `
      import { namedPartitions, partitions } from 'set-partitions';
      import { mapReduce, startWorker } from 'set-partitions/cluster';
      const options = { task: process.argv[1], redis: process.argv[2], job: 'abort' };
      const worker = await startWorker(options);
      const stop = new AbortController();
      const onProgress = (done) => done > 0n && stop.abort();
      await mapReduce(partitions(4), { ...options, data: { at: '0101', busy: 1e9 }, onProgress, signal: stop.signal }).catch((error) => console.log(error.name));
      await worker.close();`;
    expect(await start(process.execPath, ['--input-type=module', '-e', script, task, redis]).ended).toEqual({
      code: 0,
      out: 'AbortError\n',
      err: '',
    });
  });

  test('a part that waits for Redis while its worker closes starts no thread', async () => {
    const options = { task, redis, job: 'late' };
    const data = { log: join(scratchFolder(), 'log') };
    const worker = await startWorker({ ...options, threads: 1 });
    const stop = new AbortController();
    const run = mapReduce(partitions(1), { ...options, data, signal: stop.signal });
    const outcome = await new Promise((resolve) => {
      vi.spyOn(JobStore.prototype, 'whileStarted').mockImplementationOnce((_, __, work) => {
        const late = worker.close().then(work);
        resolve(late.catch(({ message }) => message));
        return late;
      });
    });
    stop.abort();
    await expect(run).rejects.toThrow('aborted');
    expect([outcome, existsSync(data.log)]).toEqual(['its threads were closed', false]);
  });

  test('a job stored in format 1 resumes without doing its finished parts again', async () => {
    const { record, results } = JSON.parse(readFileSync(inRoot('test/fixtures/job-v1.json'), 'utf8'));
    await withClient(redis, async (client) => {
      await client.set('setpart:v1:record', record);
      await client.set('setpart:future:record', record.replace('"format":1', '"format":99'));
      for (const [part, bytes] of Object.entries(results)) {
        await client.hset(`setpart:v1:results:${JSON.parse(record).id}`, part, Buffer.from(bytes, 'base64'));
      }
    });
    const blockWeight = { of: (_, position) => position / 10, max: 1.1 };
    const rules = {
      blockCount: [2, 3],
      blockSize: { max: 3 },
      shape: [3, 2, 2],
      balanced: true,
      together: [['a', 'b']],
      apart: [['f', 'g']],
      blockWeight,
    };
    const space = partitions('abcdefg', rules).slice(1).toReversed();
    const options = {
      task: scratchFile('task.mjs', readFileSync(inRoot('test/fixtures/job-v1-task.txt'))),
      redis,
      job: 'v1',
    };
    const result = await withWorker(options, () => mapReduce(space, { ...options, data: { tag: 7n } }));
    // The stored results are in capitals, which the task would not give.
    const lines = [...space].map((blocks) => `7${blocks.map((block) => block.join('')).join('|')}`);
    expect(result).toEqual(lines.map((line, part) => (part in results ? line.toUpperCase() : line)));
    await expect(startWorker({ ...options, job: 'future' })).rejects.toThrow(
      /format 99, but this release reads formats 1 and 2/,
    );
  });

  test('a Redis that cannot be used gives a clear error, without the password', async () => {
    const guarded = await startRedis(program, [
      '--requirepass',
      'right',
      '--maxmemory-policy',
      'allkeys-lru',
    ]);
    const silent = createServer(() => {})
      .listen(0, '127.0.0.1')
      .unref();
    await once(silent, 'listening');
    const cases = [
      [`redis://:hunter2@127.0.0.1:${await freePort()}`, /cannot use Redis at 127.0.0.1:\d+: .*ECONNREFUSED/],
      [`redis://:hunter2@127.0.0.1:${silent.address().port}`, /no answer in 4 s/],
      [`redis://:hunter2@127.0.0.1:${guarded.port}`, /WRONGPASS/],
      [`redis://:right@127.0.0.1:${guarded.port}`, /maxmemory-policy allkeys-lru .* noeviction/],
      ['redis://:hunter2/x@127.0.0.1', /must be a URL/],
    ];
    const check = async ([url, message]) => {
      const error = await mapReduce(partitions(3), { task, redis: url, job: 'a' }).catch((error) => error);
      const worker = await setpart(['worker', '--task', task, '--job', 'a'], {
        env: { SETPART_REDIS_URL: url },
      });
      expect([error.message, linesOf(worker.err)]).toEqual([
        expect.stringMatching(message),
        [expect.stringMatching(message)],
      ]);
      expect(inspect(error, { depth: 9 }) + worker.err).not.toContain('hunter2');
    };
    await Promise.all(cases.map(check));
  });
});
