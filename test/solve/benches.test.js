import { partitions } from 'set-partitions';
import { rounds } from 'set-partitions/solve';
import { expect, test } from 'vitest';
import { upTo } from '../support/oracle.js';
import { onEagerThreads } from '../support/simulated-threads.js';

const BENCH = { bench: true };
const courts = (count) => [...upTo(count).map(() => ({ blockSize: { min: 0 } })), BENCH];
const benchSizes = (schedule) => schedule.rounds.map((round) => round.at(-1).length);

test('a bench may stay empty', async () => {
  const schedule = await rounds(partitions(4), {
    count: 2,
    groups: [{ blockSize: 2 }, { blockSize: 2 }, BENCH],
  });
  expect([schedule.status, benchSizes(schedule)]).toEqual(['optimal', [0, 0]]);
});

test.each([
  ['a quota', 8, { blockSize: 4, blockWeight: { of: (item) => +(item < 3), min: 2, max: 2 } }, 2, 4],
  [
    'a quota, among many',
    80,
    { blockSize: 4, blockWeight: { of: (item) => +(item < 30), min: 2, max: 2 } },
    20,
    20,
  ],
  [
    'a ceiling, among many',
    80,
    { blockSize: 4, blockWeight: { of: (item) => +(item < 50), max: 1 } },
    20,
    40,
  ],
  ['together', 6, { blockSize: { min: 2, max: 3 }, together: [[0, 1, 2]] }, 3, 0],
  ['apart', 14, { blockSize: 4, apart: [upTo(6)] }, 3, 6],
  ['apart, among many', 60, { blockSize: 4, apart: [upTo(30)] }, 15, 20],
])('as many play as %s allows, and that is proven', async (_, n, rules, most, benched) => {
  const schedule = await rounds(partitions(n, rules), { count: 1, groups: courts(most), steps: 2e6 });
  expect([schedule.status, benchSizes(schedule)]).toEqual(['optimal', [benched]]);
});

test('turns on the bench count those of the history', async () => {
  const space = partitions(9, { blockSize: 7 });
  const options = { count: 4, groups: [{}, BENCH], steps: 1e6 };
  const first = await rounds(space, options);
  const second = await rounds(space, { ...options, history: first.rounds });
  const sat = [...first.rounds, ...second.rounds].flatMap((round) => round[1]);
  expect(new Set(upTo(9).map((item) => sat.filter((each) => each === item).length))).toEqual(new Set([1, 2]));
});

test('a bench keeps its place among the groups, and in the numbers of place', async () => {
  const goals = [{ kind: 'place', goal: 'min', of: (item) => (item % 2 ? [0, 99, 1] : [1, 99, 0]) }];
  const groups = [{ blockSize: 2 }, { ...BENCH, members: [4] }, { blockSize: 2 }];
  const { rounds: planned, values } = await rounds(partitions(5), { count: 1, groups, goals });
  expect([planned, values]).toEqual([[[[1, 3], [4], [0, 2]]], [0]]);
});

test("the user's functions are asked once, however the bench changes", async () => {
  const calls = { measure: 0, pair: 0 };
  const counting =
    (name, of) =>
    (...items) =>
      ++calls[name] && of(...items);
  const goals = [
    { kind: 'average', of: counting('measure', (item) => item) },
    { kind: 'pairs', goal: 'max', of: counting('pair', (a, b) => (a * b) % 5) },
    {
      kind: 'links',
      goal: 'max',
      of: upTo(9)
        .map((item) => [item, item + 1])
        .values(),
    },
  ];
  const schedule = await rounds(partitions(10, { blockSize: 4 }), {
    count: 5,
    groups: courts(2),
    goals,
    steps: 2e5,
  });
  expect([benchSizes(schedule), calls]).toEqual([[2, 2, 2, 2, 2], { measure: 10, pair: 45 }]);
});

test("each thread asks the user's functions once, also where it takes over another's schedule", async () => {
  let calls = 0;
  const goals = [{ kind: 'average', of: (item) => ++calls && item ** 2 }];
  // Threes that each weigh 1000, so that the threads find their first rounds at different times.
  const weights = upTo(8).flatMap((three) => {
    const [first, second] = [250 + ((three * three * 37) % 97), 300 + ((three * 61) % 89)];
    return [first, second, 1000 - first - second];
  });
  const space = partitions(24, { blockSize: 3, blockWeight: { of: (item) => weights[item], max: 1000 } });
  await onEagerThreads(space, { count: 2, goals, steps: 1e5 });
  expect(calls).toBe(3 * 24);
});

test.each([0, 1, 2])('groups share out the turns in the odd one as blocks do, on seed %i', async (seed) => {
  const groups = [3, 2, 2, 2, 2].map((blockSize) => ({ blockSize }));
  const schedule = await rounds(partitions(11), { count: 3, groups, seed, steps: 1e6 });
  expect([schedule.repeats, new Set(schedule.rounds.flatMap(([three]) => three)).size]).toEqual([0, 9]);
});
