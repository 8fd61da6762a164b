// How well `solve` and `rounds` keep to `seconds: 1` on the largest inputs, and how long an abort may have to wait.

import { partitions } from 'set-partitions';
import { rounds, solve } from 'set-partitions/solve';
import { times } from '../lists.js';
import { inChild, peakMegabytes } from '../measure.js';

const noise = (i) => (Math.imul(i + 1, 0x9e3779b1) >>> 8) % 1000;
const column = (j) => (item) => noise(item * 31 + j);
const fraction = (item) => noise(item) / 7;
const pairs = { kind: 'pairs', goal: 'max', of: (a, b) => noise(a * 2000 + b) / 7 };
const inBlocks = (n, blocks, shift) =>
  times(blocks, (block) => times(n, (item) => item).filter((item) => noise(item * shift) % blocks === block));

/** Each gives the function, the number of items, the rules and the options. */
const CASES = {
  '`mix` of 100 categories in 20 to 100 blocks': () => [
    solve,
    1000,
    { balanced: true, blockCount: { min: 20, max: 100 } },
    { goals: [{ kind: 'mix', of: (item) => noise(item) % 100 }] },
  ],
  '1,000 groups with one weight': () => [
    solve,
    10_000,
    {},
    { groups: times(1000, (i) => ({ blockWeight: { of: (item) => noise(item), max: 5500 + i } })) },
  ],
  '1,000 groups with a weight each': () => [
    solve,
    10_000,
    {},
    {
      groups: times(1000, (i) => ({
        blockSize: { max: 5000 + i },
        blockWeight: { of: column(i), max: 9000 },
      })),
    },
  ],
  'two `apart` lists of 5,000, and 5,000 pairs': () => [
    solve,
    10_000,
    {
      apart: [
        times(5000, (i) => i),
        times(5000, (i) => 5000 + i),
        ...times(5000, (i) => [i, 5000 + ((i * 7) % 5000)]),
      ],
    },
    { goals: [{ kind: 'fewest' }, { kind: 'even', of: fraction }] },
  ],
  '100 weights': () => [
    solve,
    10_000,
    { blockWeight: times(100, (j) => ({ of: column(j), max: 5000 })) },
    { goals: [{ kind: 'fewest' }] },
  ],
  '`average` of 50 measures, then 10 goals more': () => [
    solve,
    10_000,
    { blockCount: 100, balanced: true },
    {
      goals: [
        { kind: 'average', of: times(50, (j) => (item) => column(j)(item) / 7) },
        ...times(10, (j) => ({ kind: j % 2 ? 'even' : 'lightest', of: column(j) })),
      ],
    },
  ],
  '`mix` of 5,000 categories in twos': () => [
    solve,
    10_000,
    { blockSize: 2 },
    { goals: [{ kind: 'mix', of: (item) => item >> 1 }] },
  ],
  '`pairs` of 2,000 items': () => [solve, 2000, { blockCount: 2 }, { goals: [pairs, pairs] }],
  '`pairs` of 200 items, with a linear program': () => [
    solve,
    200,
    {},
    { goals: [{ ...pairs, of: (a, b) => pairs.of(a, b) - 72 }] },
  ],
  '`similar` of 20 measures, in 100 balanced blocks': () => [
    solve,
    10_000,
    { blockCount: 100, balanced: true },
    { goals: [{ kind: 'similar', of: times(20, column) }] },
  ],
  '100,000 `links`, with `apart`': () => [
    solve,
    10_000,
    { blockCount: 20, blockSize: { max: 520 }, apart: times(2000, (i) => [i, 5000 + i]) },
    {
      goals: [
        { kind: 'links', goal: 'max', of: times(100_000, (i) => [i % 10_000, (i + 1 + noise(i)) % 10_000]) },
      ],
    },
  ],
  '`friends`, `company` and `overlap`': () => [
    solve,
    10_000,
    { blockSize: 5 },
    {
      goals: [
        { kind: 'friends', of: (item) => times(3, (j) => (item + 1 + column(j)(item)) % 10_000) },
        { kind: 'company', of: (item) => noise(item) % 7 },
        { kind: 'overlap', of: (item) => times(10, (j) => column(j)(item) % 30) },
      ],
    },
  ],
  '`place` in 100 groups, with a weight': () => [
    solve,
    10_000,
    { blockWeight: { of: noise, max: 52_000 } },
    {
      groups: times(100, () => ({})),
      goals: [{ kind: 'place', goal: 'min', of: (item) => times(100, (j) => column(j)(item)) }],
    },
  ],
  '`score` of 24 items': () => [
    solve,
    24,
    { blockSize: { max: 5 } },
    { goals: [{ kind: 'score', goal: 'min', of: (block) => noise(block[0] * block.at(-1)) }] },
  ],
  'four goals at the `consecutive` limit': () => [
    solve,
    10_000,
    { blockCount: 1998, consecutive: true },
    { goals: times(4, (j) => ({ kind: 'even', of: column(j) })) },
  ],
  '`consecutive` with a shape': () => [
    solve,
    190,
    { shape: times(19, (i) => i + 1), consecutive: true },
    { goals: [{ kind: 'even', of: fraction }] },
  ],
  'a round after 1,000 rounds of 2,000': () => [
    rounds,
    2000,
    { blockCount: 4, balanced: true },
    { count: 1, history: times(1000, (i) => inBlocks(2000, 4, i + 1)) },
  ],
  '50 rounds of 2,000 in two blocks': () => [
    rounds,
    2000,
    { blockCount: 2, balanced: true },
    { count: 50, goals: [{ kind: 'even', of: fraction }] },
  ],
  '1,000 rounds of 100': () => [rounds, 100, { blockSize: 4 }, { count: 1000, goals: [pairs] }],
};

export async function budgetProbe(name) {
  const [search, n, rules, options] = CASES[name]();
  const space = partitions(n, rules);
  const start = performance.now();
  let [last, longest] = [start, 0];
  const look = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(look, 1);
  const { status } = await search(space, { ...options, seconds: 1 });
  look();
  clearInterval(timer);
  return { status, ms: last - start, longest, megabytes: peakMegabytes() };
}

export function run({ figure, printTable }) {
  printTable(
    ['input', 'status', 'time, s', 'longest turn, s', 'peak MB'],
    Object.keys(CASES).map((name) => {
      const { status, ms, longest, megabytes } = inChild(import.meta.url, budgetProbe, name);
      return [name, status, figure(ms / 1000), figure(longest / 1000), figure(megabytes)];
    }),
  );
}
