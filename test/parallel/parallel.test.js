import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { namedPartitions, partitions } from 'set-partitions';
import { mapReduce } from 'set-partitions/parallel';
import { expect, test, vi } from 'vitest';
import { gridLinks } from '../support/graphs.js';
import { allPartitions, bruteForce, total } from '../support/oracle.js';
import { inRoot, PROBE_TASK, scratchFile, scratchFolder, setpart, start } from '../support/system.js';
import { texts } from '../support/walks.js';

const task = PROBE_TASK;

test('the result is in index order, and the same to the last bit for any number of threads', async () => {
  const [one, three] = await Promise.all(
    [1, 3].map((threads) => mapReduce(partitions(9), { task, threads })),
  );
  expect(one.labels.join()).toBe(texts(bruteForce(9)).join());
  expect([one.count, one.parts]).toEqual([21_147n, Float64Array.of(256)]);
  expect(three).toEqual(one);
});

test('rules, a slice, a reversal, and any items and data that can be cloned all arrive', async () => {
  const items = [new Date(0), new Map([[1, 2n]]), { a: [1] }, undefined, Uint8Array.of(1), 'f', 6];
  const blockWeight = { of: (_, position) => position / 10, max: 1.1 };
  const space = partitions(items, { blockWeight, apart: [['f', items[0]]], blockSize: { max: 3 } });
  const expected = texts(bruteForce(7, { blockWeight, apart: [[5, 0]], blockSize: { max: 3 } }));
  const echo = new Set([10n ** 30n]);
  const result = await mapReduce(space.slice(5).toReversed().slice(3), {
    task: pathToFileURL(task),
    data: { echo },
  });
  expect(result).toMatchObject({ labels: expected.slice(5).reverse().slice(3), items, echo });
});

test('so do connected and alike', async () => {
  const rules = { connected: gridLinks(3), alike: { of: (item) => item % 4 || undefined, within: 1 } };
  const { labels } = await mapReduce(partitions(9, rules), { task, threads: 1 });
  expect(labels).toEqual(texts(bruteForce(9, rules)));
});

test('an empty space is mapped once', async () => {
  expect(await mapReduce(partitions(3, { blockCount: 9 }), { task })).toMatchObject({
    count: 0n,
    parts: Float64Array.of(1),
  });
});

test('progress rises to the total', async () => {
  const reports = [];
  await mapReduce(partitions(8), { task, onProgress: (done, all) => reports.push([done, all]) });
  expect(reports.every(([done], i) => i === 0 || done > reports[i - 1][0])).toBe(true);
  expect(reports.at(-1)).toEqual([4140n, 4140n]);
});

test("a task that throws, or a thread that dies, rejects with the cause and the part's range", async () => {
  const run = (data) =>
    mapReduce(partitions(4), { task, data: { at: '0101', ...data } }).catch((error) => error);
  const thrown = await run({ throwUnless: join(scratchFolder(), 'never') });
  expect(thrown.message).toBe('the task failed on indexes [6, 7): the probe gave up');
  expect(thrown.cause).toBeInstanceOf(RangeError);
  expect((await run({ exit: true })).message).toMatch(/indexes \[6, 7\): .*exited with code: 3/);
});

test('aborting stops a task that never yields, and lets the process end', async () => {
  const log = join(scratchFolder(), 'log');
  const script = `
    import { existsSync } from 'node:fs';
    import { namedPartitions, partitions } from 'set-partitions';
    import { mapReduce } from 'set-partitions/parallel';
    const stop = new AbortController();
    const watch = setInterval(() => existsSync(process.argv[1]) && stop.abort(new Error('enough')), 10);
    const data = { log: process.argv[1], most: 1, at: '0'.repeat(40), busy: 1e9 };
    await mapReduce(partitions(40), { task: process.argv[2], data, threads: 1, signal: stop.signal }).catch((error) => console.log(error.message));
    clearInterval(watch);`;
  const run = start(process.execPath, ['--input-type=module', '-e', script, log, task]);
  await vi.waitUntil(() => existsSync(log) || run.err, { timeout: 60_000 });
  expect(await run.ended).toEqual({ code: 0, out: 'enough\n', err: '' });
  await expect(mapReduce(partitions(3), { task, signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  });
});

test('a thread requires no module of ours but its loader, since ending it meanwhile can crash Node', async () => {
  const spy = scratchFile(
    'required.mjs',
    `import { createRequire } from 'node:module';
    export const map = () => Object.keys(createRequire(import.meta.url).cache);
    export const reduce = (left) => left;`,
  );
  const required = await mapReduce(partitions(1), { task: spy });
  expect(required.filter((path) => path.startsWith(inRoot('dist'))).map((path) => basename(path))).toEqual([
    'thread-loader.cjs',
  ]);
});

test('bad input is named', async () => {
  const space = partitions(3);
  const half = scratchFile('half.mjs', 'export const map = () => 1;');
  await expect(mapReduce(space, { task: half })).rejects.toThrow(
    /half.mjs does not export a function named reduce/,
  );
  await expect(mapReduce(space, { task: 'nowhere.js' })).rejects.toThrow(/nowhere.js does not exist/);
  await expect(mapReduce(space, { task, threads: 0 })).rejects.toThrow(/threads .* 0/);
  await expect(mapReduce(space, { task, job: 'a' })).rejects.toThrow(/unknown option "job"/);
  await expect(mapReduce(partitions([() => {}]), { task })).rejects.toThrow(/must survive structured clone/);
  await expect(mapReduce(partitions(1001), { task })).rejects.toThrow(/at most 1000 items/);
});

test('setpart run prints JSON with bigints, typed arrays and collections intact', async () => {
  const module = scratchFile(
    'task.cjs',
    'module.exports = { map: () => [2n ** 70n, BigInt64Array.of(-1n), Float64Array.of(0.5, -Infinity), new Map([[1, new Set("a")]])], reduce: (left) => left };',
  );
  expect(await setpart(`run -n 3 --task ${module}`)).toEqual({
    code: 0,
    out: '["1180591620717411303424",["-1"],[0.5,"-Infinity"],[[1,["a"]]]]\n',
    err: '',
  });
});

test('a thread whose exit is heard of after the run is not replaced', async () => {
  const threads = [];
  const note = (thread) => threads.push({ onExit: thread.listeners('exit') });
  process.on('worker', note);
  await mapReduce(partitions(2), { task, threads: 1 });
  for (const listener of threads[0].onExit) listener(1);
  await new Promise(setImmediate);
  process.off('worker', note);
  expect(threads).toHaveLength(1);
});

test('the co-clustering example matches numerical integration over every partition', async () => {
  const values = [1, 1.6, 2.9, 3.3, 6];
  const mean = total(values) / values.length;
  const normal = (x, centre, deviation) => Math.exp(-(((x - centre) / deviation) ** 2) / 2) / deviation;
  const weightOf = (block) => {
    let likelihood = 0;
    for (let centre = -10; centre < 20; centre += 0.01) {
      likelihood += block.reduce(
        (product, item) => product * normal(values[item], centre, 0.5),
        normal(centre, mean, 5),
      );
    }
    return ((likelihood * 0.01) / Math.sqrt(2 * Math.PI)) * [1, 1, 2, 6, 24][block.length - 1];
  };
  const weights = allPartitions(5).map(({ blocks }) =>
    blocks.reduce((product, block) => product * weightOf(block), 1),
  );
  const asTask = await mapReduce(partitions(values), {
    task: inRoot('examples/co-clustering.js'),
    threads: 1,
  });
  const together = (await import('../../examples/co-clustering.js')).posterior(values).together();
  for (const [i, j] of [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 4],
  ]) {
    const shared = weights.filter(
      (_, index) => allPartitions(5)[index].labels[i] === allPartitions(5)[index].labels[j],
    );
    expect(together[i][j]).toBeCloseTo(total(shared) / total(weights), 9);
    expect(asTask.together[i][j]).toBeCloseTo(together[i][j], 12);
  }
});

test('the silhouette example finds the plain clusters, also among named blocks', async () => {
  const task = inRoot('examples/silhouette.js');
  const values = [0, 10, 1, 11];
  // The outer items have (10.5 - 1) / 10.5, and the inner ones (9.5 - 1) / 9.5.
  const expected = {
    silhouette: expect.closeTo((9.5 / 10.5 + 8.5 / 9.5) / 2, 12),
    blocks: [
      [0, 1],
      [10, 11],
    ],
  };
  expect(await mapReduce(partitions(values), { task })).toEqual({ ...expected, partitions: 15n });
  expect(await mapReduce(namedPartitions(values, [2, 2]), { task })).toEqual({ ...expected, partitions: 6n });
});
