// The package as users get it. Packing rebuilds dist/, which other tests are using, so this works on a copy.
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { beforeAll, describe, expect, test } from 'vitest';
import { BUNDLERS } from './support/bundlers.js';
import {
  describeWith,
  inRoot,
  linesOf,
  RELEASES,
  scratchFile,
  scratchFolder,
  start,
} from './support/system.js';

const { version, files } = JSON.parse(readFileSync(inRoot('package.json'), 'utf8'));
const SOURCES = [
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.build.json',
  '.gitignore',
  'README.md',
  'LICENSE',
];

async function outputIn(cwd, program, ...args) {
  const { code, out, err } = await start(program, args, { cwd }).ended;
  expect(code, `${program} ${args.join(' ')}\n${out}${err}`).toBe(0);
  return out;
}

function compiledIn(cwd, ...args) {
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
  return outputIn(cwd, process.execPath, inRoot('node_modules/typescript/bin/tsc'), ...flags, ...args);
}

function copyOfSources() {
  const copy = scratchFolder();
  for (const path of [...SOURCES, 'scripts', 'src', ...files.filter((folder) => folder !== 'dist')]) {
    cpSync(inRoot(path), join(copy, path), { recursive: true });
  }
  return copy;
}

async function projectWith(dependency) {
  const project = scratchFolder();
  writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
  await outputIn(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', dependency);
  return project;
}

const USES_EVERY_ENTRY = `
import { partitions } from 'set-partitions';
import { algorithmY } from 'set-partitions/algorithms';
import { startWorker } from 'set-partitions/cluster';
import { mapReduce } from 'set-partitions/parallel';
import { solve } from 'set-partitions/solve';

const batch = partitions(4, { blockCount: 2 }).batchCursor();
const cursor = algorithmY(4, 3);
batch.next();
cursor.next();
const task = 'node_modules/set-partitions/examples/silhouette.js';
const result = await mapReduce(partitions(6), { task, threads: 2 });
console.log(batch.rows, cursor.labels.join(''), result.partitions, typeof startWorker, (await solve(partitions(3))).status);`;

function testInstalled(projectOf) {
  const commandIn = (project) => join(project, 'node_modules/.bin/setpart');

  test('the library runs', async () => {
    writeFileSync(join(projectOf(), 'use.js'), USES_EVERY_ENTRY);
    expect(await outputIn(projectOf(), process.execPath, 'use.js')).toBe('7 0012 203n function optimal\n');
  });

  test('the command runs', async () => {
    const setpart = (args) => outputIn(projectOf(), commandIn(projectOf()), ...args.split(' '));
    expect(await setpart('--version')).toBe(`${version}\n`);
    expect(linesOf(await setpart('list Ana Bo Cy Di --blocks 2'))).toHaveLength(7);
    expect(await setpart('count --file node_modules/set-partitions/examples/league.csv')).toBe(
      '10480142147\n',
    );
    await setpart('page');
    expect(readFileSync(join(projectOf(), 'set-partitions.html'), 'utf8')).toContain(
      'Content-Security-Policy',
    );
  });

  test('the cluster says which optional packages it lacks', async () => {
    expect(existsSync(join(projectOf(), 'node_modules/bullmq'))).toBe(false);
    const task = 'node_modules/set-partitions/examples/silhouette.js';
    const args = ['worker', '--task', task, '--redis', 'redis://127.0.0.1:1', '--job', 'first'];
    expect(await start(commandIn(projectOf()), args, { cwd: projectOf() }).ended).toMatchObject({
      code: 1,
      err: expect.stringContaining('npm install bullmq@6 ioredis'),
    });
  });
}

const USES_THE_TYPES = `
import { best, type Labels, partitions, type Space } from 'set-partitions';
import { algorithmV } from 'set-partitions/algorithms';
import { startWorker } from 'set-partitions/cluster';
import { mapReduce } from 'set-partitions/parallel';
import { type Solution, type Solved, solve } from 'set-partitions/solve';

const space: Space<string> = partitions(['a', 'b'], { apart: [['a', 'b']] });
export const labels: Labels = algorithmV(3).labels;
export const found: string[][] | undefined = best(space, { score: (block) => block.length, goal: 'min' })?.blocks;
export const reduced: Promise<bigint> = mapReduce<bigint>(space, { task: 'task.js' });
export const worker: Promise<{ close(): Promise<void> }> = startWorker({ task: 't.js', redis: 'r', job: 'j' });
export const solved: Promise<Solution<string>> = solve(space, { goals: [{ kind: 'even', of: (item) => item.length }] });
export async function sizeOf(): Promise<number | undefined> {
  const solution = await solve(space);
  const { status, blocks } = solution;
  if (solution.status === 'optimal') return solution.blocks.length;
  return status === 'feasible' ? blocks.length : blocks?.length;
}
export async function kept(saved?: Solution<string>) {
  let result: Solution<string> = await solve(space);
  if (saved) result = saved;
  return result;
}
export const narrowed: Promise<Solved<string>> = solve(space);
export interface Timed extends Solution<string> { ms: number }
export const made = (status: Solution<string>['status']): Solution<string> => ({ status, blocks: undefined, values: [], bounds: [] });
// @ts-expect-error: a count is a bigint
export const count: number = space.count();
// @ts-expect-error: rules name items
partitions(3, { together: [['a', 'b']] });`;

const USES_SOLVE = `
import { partitions } from 'set-partitions';
import { linearPrograms, solve } from 'set-partitions/solve';

const solving = solve(partitions([3, 4, 5, 2], { blockCount: 2 }), { goals: [{ kind: 'lightest', of: (load) => load }] });
Promise.all([solving, linearPrograms()]).then(([{ status, values }, { available, reason }]) =>
  console.log(status, String(values), String(available), reason),
);`;

describe('installed from npm pack', () => {
  let tarball;
  let project;
  beforeAll(async () => {
    const copy = copyOfSources();
    symlinkSync(inRoot('node_modules'), join(copy, 'node_modules'), 'junction');
    await outputIn(copy, 'npm', 'pack');
    tarball = join(copy, `set-partitions-${version}.tgz`);
    project = await projectWith(tarball);
  });

  testInstalled(() => project);

  describe.each(Object.keys(BUNDLERS))('%s, with no settings', (bundler) => {
    test('makes a bundle for browsers that solves, and says that it lacks HiGHS', async () => {
      const path = await BUNDLERS[bundler](project, USES_SOLVE);
      const elsewhere = scratchFile('bundle.mjs', readFileSync(path));
      expect(await outputIn(scratchFolder(), process.execPath, elsewhere)).toMatch(
        /^optimal 7 false HiGHS did not load/,
      );
    });
  });

  test('a bundle for Node finds HiGHS where it is installed', async () => {
    const path = await BUNDLERS.esbuild(project, USES_SOLVE, { platform: 'node' });
    expect(await outputIn(project, process.execPath, path)).toMatch(/^optimal 7 true/);
  });

  test('CommonJS can import it, and the schema is exported', async () => {
    const code =
      "import('set-partitions').then(({ bell }) => console.log(bell(5), require('set-partitions/problem.schema.json').type))";
    writeFileSync(join(project, 'use.cjs'), code);
    expect(await outputIn(project, process.execPath, 'use.cjs')).toBe('52n object\n');
  });

  test('the examples run where the README copies them, in a CommonJS project as npm init makes it', async () => {
    const own = scratchFolder();
    await outputIn(own, 'npm', 'init', '-y', '--init-type=commonjs');
    symlinkSync(join(project, 'node_modules'), join(own, 'node_modules'), 'junction');
    const [copy] = /cp -r node_modules[^`]*/.exec(readFileSync(inRoot('README.md'), 'utf8'));
    await outputIn(own, 'sh', '-c', copy);
    for (const [command, shown] of [
      ['node examples/gray-clustering.js', /^cost /m],
      ['node examples/co-clustering.js', /^1.000 0.9/],
      ['setpart run 1 2 9 --threads 1 --task examples/co-clustering.js', /"together"/],
      ['setpart run 1 2 9 --threads 1 --task examples/silhouette.js', /"silhouette"/],
      ['setpart best 1 2 9 --blocks 2 --score examples/spread-score.js', /^\{1, 2\}\n\{9\}/],
    ]) {
      const { code, out, err } = await start('sh', ['-c', `PATH=node_modules/.bin:$PATH ${command}`], {
        cwd: own,
      }).ended;
      expect([code, out, err], command).toEqual([
        0,
        expect.stringMatching(shown),
        expect.not.stringContaining('Warning'),
      ]);
    }
  });

  test('publint finds nothing', async () => {
    const { buffer } = new Uint8Array(readFileSync(tarball));
    expect((await publint({ pack: { tarball: buffer }, strict: true })).messages).toEqual([]);
  });

  test("the declarations pass a strict check, without the optional packages' or Node's types", async () => {
    writeFileSync(join(project, 'use.ts'), USES_THE_TYPES);
    expect(await compiledIn(project, '--noEmit', 'use.ts')).toBe('');
  });

  test.each(RELEASES)(
    'a program for $name compiles, with declarations, and prints what it did',
    async ({ name, folder }) => {
      const own = join(project, name);
      cpSync(folder, own, { recursive: true });
      cpSync(join(folder, '../task.js'), join(own, 'task.js'));
      expect(await compiledIn(own, '--declaration', 'program.ts')).toBe('');
      expect(await outputIn(own, process.execPath, 'program.js')).toBe(
        readFileSync(join(folder, 'program.txt'), 'utf8'),
      );
    },
  );
});

describeWith(['git'], 'installed from a git URL', (git) => {
  let project;
  beforeAll(async () => {
    const copy = copyOfSources();
    await outputIn(copy, git, 'init');
    await outputIn(copy, git, 'add', '.');
    await outputIn(
      copy,
      git,
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@invalid',
      'commit',
      '-m',
      'Copy',
    );
    project = await projectWith(`git+${pathToFileURL(copy)}`);
  });

  testInstalled(() => project);
});
