// The layout of docs/architecture.md: imports point down, and never in a circle.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { inRoot } from './support/system.js';

const LAYERS = [
  'cli page',
  'cluster',
  'parallel',
  'request',
  'roster',
  'solve',
  'index.ts index.js',
  'optimize sums',
  'random subsets named',
  'space',
  'walk counting algorithms',
  'rules',
  'base',
];
/** Inside solve/, no two parts of one line may import each other either. */
const SOLVE_LAYERS = [
  'index',
  'rounds',
  'solve',
  'portfolio statement',
  'search proofs',
  'cuts',
  'answers',
  'types',
  'goals',
  'costs rules',
  'bounds threads',
  'model',
  'engine',
];
const WITH_NODE = ['cli', 'cluster', 'parallel'];
const FOR_FRONT_ENDS = /^(request|roster|base)\/|^((algorithms|solve)\/)?index\.js$/;

const folderOf = (path) => path.split('/')[0];
const depthOf = (path) => LAYERS.findIndex((layer) => layer.split(' ').includes(folderOf(path)));

const IMPORTS = readdirSync(inRoot('src'), { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /\.tsx?$/.test(path))
  .flatMap((from) =>
    [...readFileSync(inRoot(`src/${from}`), 'utf8').matchAll(/(?:\bfrom |import ?\(?)'([^']+)'/g)].map(
      ([, name]) => ({
        from,
        name,
        to: name.endsWith('.js') && name.startsWith('.') ? posix.join(posix.dirname(from), name) : undefined,
      }),
    ),
  );
const CROSSINGS = IMPORTS.filter(({ from, to }) => to && folderOf(from) !== folderOf(to));

test('every folder has a layer, and imports point down', () => {
  expect(CROSSINGS.length).toBeGreaterThan(100);
  expect(CROSSINGS.filter(({ from, to }) => depthOf(from) < 0 || depthOf(to) < depthOf(from))).toEqual([]);
});

test('inside solve, imports point down too', () => {
  const partOf = (path) => path.split(/[/.]/)[1];
  const levelOf = (path) => SOLVE_LAYERS.findIndex((layer) => layer.split(' ').includes(partOf(path)));
  const inside = IMPORTS.filter(
    ({ from, to }) =>
      to && [from, to].every((path) => folderOf(path) === 'solve') && partOf(from) !== partOf(to),
  );
  expect(inside.length).toBeGreaterThan(100);
  expect(inside.filter(({ from, to }) => levelOf(from) < 0 || levelOf(to) <= levelOf(from))).toEqual([]);
});

test('a front end uses only what the two share, and what the package exports', () => {
  const isAllowed = ({ from, to }) =>
    FOR_FRONT_ENDS.test(to) || (folderOf(from) === 'cli' && /^(parallel|cluster)\//.test(to));
  expect(CROSSINGS.filter((each) => depthOf(each.from) === 0 && !isAllowed(each))).toEqual([]);
});

test('no type is exported under the name of another', () => {
  const names = [...new Set(IMPORTS.map(({ from }) => from))].flatMap((path) =>
    [...readFileSync(inRoot(`src/${path}`), 'utf8').matchAll(/^export (?:interface|type|class) (\w+)/gm)].map(
      ([, name]) => name,
    ),
  );
  expect(names.length).toBeGreaterThan(100);
  expect(names.filter((name, at) => names.indexOf(name) < at)).toEqual([]);
});

test('only the command, threads and the cluster import from Node, and only the page imports Preact', () => {
  const usersOf = (pattern) =>
    [...new Set(IMPORTS.filter(({ name }) => pattern.test(name)).map(({ from }) => folderOf(from)))].sort();
  expect([usersOf(/^node:/), usersOf(/^preact/)]).toEqual([WITH_NODE, ['page']]);
});

test('no import leads back to its own file, not even an import of types', () => {
  const stemOf = (path) => path.replace(/\.\w+$/, '');
  let edges = IMPORTS.filter(({ to }) => to).map(({ from, to }) => [stemOf(from), stemOf(to)]);
  expect(edges).toContainEqual(['walk/cut', 'walk/route']);
  // Whatever cannot be peeled off from either end lies on a circle.
  for (let before; before !== edges.length; ) {
    before = edges.length;
    const [sources, targets] = [0, 1].map((end) => new Set(edges.map((edge) => edge[end])));
    edges = edges.filter(([from, to]) => targets.has(from) && sources.has(to));
  }
  expect(edges).toEqual([]);
});
