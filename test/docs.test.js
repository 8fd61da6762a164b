// Runs the manual. In a js block, `expression; // => value` is checked, and a first line such as `// task.js`
// saves the block as that file. In a console block, each `$ command` must print just the lines below it.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bell, partitions } from 'set-partitions';
import { afterAll, describe, expect, test } from 'vitest';
import { total } from './support/oracle.js';
import { startRedis } from './support/redis.js';
import {
  describeWith,
  inRoot,
  linesOf,
  MAIN,
  scratchFolder,
  shell,
  start,
  startSetpart,
} from './support/system.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(inRoot('docs')).map((name) => `docs/${name}`),
].filter((path) => path.endsWith('.md'));
const textOf = (page) => readFileSync(inRoot(page), 'utf8');
const blocksOf = (text) =>
  [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, kind, code]) => ({ kind, code }));
const fileNameOf = (code) => /^\/\/ (\S+\.m?js)\n/.exec(code)?.[1];

/** A folder in which the package is installed, with the files that the page shows. */
function folderFor(blocks) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(inRoot('.'), join(folder, 'node_modules/set-partitions'), 'junction');
  symlinkSync(inRoot('examples'), join(folder, 'examples'), 'junction');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  for (const { code } of blocks) if (fileNameOf(code)) writeFileSync(join(folder, fileNameOf(code)), code);
  return folder;
}

async function checkScript(code, cwd) {
  const checked = code.replace(/^( *)(.+); \/\/ => (.+)$/gm, '$1assert.deepStrictEqual($2, $3);');
  expect(checked, 'an example must show a result, on one line with its expression').not.toBe(code);
  expect(checked).not.toContain('// =>');
  writeFileSync(join(cwd, 'example.js'), `import assert from 'node:assert';\n${checked}`);
  expect(await start(process.execPath, ['example.js'], { cwd }).ended).toMatchObject({ code: 0, err: '' });
}

async function checkTranscript(code, cwd) {
  for (const [, command, shown] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    expect((await shell(`{ ${command}; } 2>&1`, { cwd })).out, command).toBe(shown);
  }
}

/** `adapt` may rewrite each block before it runs. */
function testPage(page, adapt = (code) => code) {
  const blocks = blocksOf(textOf(page));
  const cwd = folderFor(blocks);
  for (const [i, { kind, code }] of blocks.entries()) {
    const check = { js: checkScript, console: checkTranscript }[kind];
    if (check && !fileNameOf(code))
      test(`block ${i + 1} runs as shown`, async () => check(await adapt(code), cwd));
  }

  test('its links lead somewhere', () => {
    for (const [link, path, anchor] of textOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(inRoot(target)), link).toBe(true);
      if (!anchor) continue;
      const headings = textOf(target).match(/(?<=^#+ ).*/gm);
      const anchors = headings.map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
      expect(anchors, link).toContain(anchor);
    }
  });
  return { blocks, cwd };
}

describe.each(PAGES.filter((page) => page !== 'docs/cluster.md'))('%s', (page) => {
  testPage(page);
});

describeWith(['redis-server'], 'docs/cluster.md', (program) => {
  let starting;
  const withTestRedis = async (code) => {
    starting ??= startRedis(program);
    return code.replaceAll('redis://localhost:6379', (await starting).url);
  };
  afterAll(async () => (await starting)?.kill());
  const { blocks, cwd } = testPage('docs/cluster.md', withTestRedis);

  test('the three steps run a job', async () => {
    const steps = await withTestRedis(blocks.find(({ code }) => code.startsWith('redis-server')).code);
    const [worker, run] = steps
      .match(/(?<=^setpart )[^#\n]*/gm)
      .map((args) => startSetpart(args.trim(), { cwd }));
    const { out } = await run.ended;
    worker.child.kill();
    expect(out).toBe(`"${bell(12)}"\n`);
  });
});

describeWith(['python3'], 'with Python', (program) => {
  test('the recipe of docs/problem-files.md gets its groups', async () => {
    const { code } = blocksOf(textOf('docs/problem-files.md')).find(({ kind }) => kind === 'python');
    const script = code.replace(
      '"npx", "setpart"',
      `${JSON.stringify(process.execPath)}, ${JSON.stringify(MAIN)}`,
    );
    expect((await start(program, ['-c', script]).ended).out).toBe("optimal [['Ana', 'Di'], ['Bo', 'Cy']]\n");
  });
});

describeWith(['parallel'], 'with GNU parallel', () => {
  test('the shards of docs/parallel.md join up to the whole listing', async () => {
    const [command] = /^parallel .*$/m.exec(textOf('docs/parallel.md'));
    const [joined, whole] = await Promise.all([
      shell(`${command} | cksum`, { env: { PARALLEL_SHELL: 'bash', PARALLEL_HOME: scratchFolder() } }),
      shell('setpart list -n 12 --format labels | cksum'),
    ]);
    expect(joined.out).toBe(whole.out);
  });
});

test('the Gray clustering example finds what scoring each partition afresh finds', async () => {
  const path = 'examples/gray-clustering.js';
  const lines = linesOf((await start(process.execPath, [inRoot(path)]).ended).out);
  const shown = lines
    .slice(0, -1)
    .map((line) => line.split(' ').map((point) => point.match(/\d+/g).map(Number)));
  const spread = (values) => total(values.map((value) => (value - total(values) / values.length) ** 2));
  const costOf = (blocks) =>
    total(blocks.flatMap((block) => [0, 1].map((axis) => spread(block.map((point) => point[axis])))));

  expect(shown.flat()).toHaveLength(12);
  let least = Infinity;
  for (const blocks of partitions(shown.flat(), { blockCount: 3 })) least = Math.min(least, costOf(blocks));
  expect(costOf(shown)).toBeCloseTo(least, 9);
  expect(lines.at(-1)).toBe(`cost ${least.toFixed(2)}`);
});
