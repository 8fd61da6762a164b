// An item's place in the list decides nothing: over many seeds, equals lose equally often.
import { partitions } from 'set-partitions';
import { solve } from 'set-partitions/solve';
import { expect, test } from 'vitest';
import { upTo } from '../support/oracle.js';

const SEEDS = 120;
const first = (count) => [{ kind: 'place', goal: 'min', of: () => upTo(count) }];
const inLast = (blocks) => blocks.at(-1);
const inSmallest = (blocks) => blocks.toSorted((left, right) => left.length - right.length)[0];

test.each([
  ['a flow', 12, {}, { groups: [{ blockSize: 9 }, {}], goals: first(2) }, inLast],
  ['knapsacks', 12, {}, { groups: [{ blockWeight: { of: () => 2, max: 18 } }, {}], goals: first(2) }, inLast],
  [
    'units',
    12,
    { together: upTo(6).map((i) => [2 * i, 2 * i + 1]) },
    { groups: [{ blockSize: 8 }, {}], goals: first(2) },
    inLast,
  ],
  [
    'a limit that binds nobody',
    12,
    { blockWeight: { of: (item) => 50 + item, max: 600 } },
    { groups: [{ blockSize: 9 }, {}], goals: first(2) },
    inLast,
  ],
  ['a pair apart', 12, { apart: [[0, 1]], blockSize: 4 }, { groups: [{}, {}, {}], goals: first(3) }, inLast],
  [
    'a pair together',
    12,
    { together: [[0, 1]], blockSize: 4 },
    { groups: [{}, {}, {}], goals: first(3) },
    inLast,
  ],
  [
    'no goal and weights',
    12,
    { shape: [9, 3], blockWeight: { of: (item) => item, max: 65 } },
    {},
    inSmallest,
  ],
  ['no goal', 12, { shape: [9, 3] }, {}, inSmallest],
  [
    'a score',
    8,
    { shape: [6, 2] },
    { goals: [{ kind: 'score', goal: 'max', of: ({ length }) => length ** 2 }] },
    inSmallest,
  ],
  ['runs', 12, { shape: [9, 3] }, { goals: [{ kind: 'similar', of: () => 1 }] }, inSmallest],
])('ties are drawn by the seed, with %s', async (_, n, rules, options, losersIn) => {
  const losses = upTo(n).map(() => 0);
  for (const seed of upTo(SEEDS))
    for (const item of losersIn((await solve(partitions(n, rules), { ...options, seed, steps: 1e6 })).blocks))
      losses[item]++;
  const mean = losses.reduce((all, each) => all + each) / n;
  // Four standard deviations.
  expect(losses.filter((each) => Math.abs(each - mean) > 4 * Math.sqrt(mean * (1 - mean / SEEDS)))).toEqual(
    [],
  );
});
