import fc from 'fast-check';
import { partitions } from 'set-partitions';
import { rounds } from 'set-partitions/solve';
import { describe, expect, test } from 'vitest';
import { fewerRules, goalsFor } from '../support/arbitraries.js';
import { allAnswers, isClose, signOf, valueFor } from '../support/goal-oracle.js';
import { follows, total, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { choices, repeatsIn } from '../support/schedules.js';
import { onEagerThreads } from '../support/simulated-threads.js';

async function expectNoRepeat(n, rules, count, options) {
  const schedule = await rounds(partitions(n, rules), { count, steps: 2e8, ...options });
  expect(schedule).toMatchObject({ status: 'optimal', repeats: 0, bound: 0 });
  expect(
    schedule.rounds.filter((blocks) => follows(blocks, rules) && new Set(blocks.flat()).size === n),
  ).toHaveLength(count);
  expect(repeatsIn(schedule.rounds, options?.history)).toBe(0);
  return schedule;
}

property.each([
  ['one thread', rounds],
  ['three threads', onEagerThreads],
])('against brute force, every value, bound and status holds on %s', async (_, plan) => {
  const pastRound = (n) =>
    fc
      .array(fc.nat(2), { minLength: n + 1, maxLength: n + 1 })
      .map((labels) => [0, 1].map((label) => upTo(n + 1).filter((item) => labels[item] === label)));
  const problem = fc.noBias(
    fc
      .integer({ min: 0, max: 6 })
      .chain((n) =>
        fc.tuple(
          fc.constant(n),
          fewerRules(n),
          goalsFor(n),
          fc.integer({ min: 1, max: 3 }),
          fc.array(pastRound(n), { maxLength: 2 }),
          fc.constantFrom(0, 3000, 1e8, 1e8),
        ),
      ),
  );
  const seen = new Set();
  const check = async ([n, others, goals, count, history, steps]) => {
    const rules = { ...others, blockCount: 2 + (n % 2) * (count % 2) };
    const valuesOf = (schedule) =>
      goals.map((goal) => total(schedule.map((blocks) => valueFor(goal, blocks))));
    const answers = allAnswers(n, rules).filter((blocks) => valuesOf([blocks]).every(Number.isFinite));
    const schedule = await plan(partitions(n, rules), { count, goals, history, steps });
    seen.add(schedule.status);
    if (steps === 1e8) expect(schedule.status).toBe(answers.length > 0 ? 'optimal' : 'infeasible');
    if (schedule.status === 'infeasible') expect(answers).toEqual([]);
    fc.pre(schedule.rounds.length > 0);
    expect(schedule.rounds.filter((blocks) => follows(blocks, rules))).toHaveLength(count);
    expect(schedule.repeats).toBe(repeatsIn(schedule.rounds, history));
    expect(valuesOf(schedule.rounds).map((value, i) => isClose(schedule.values[i], value))).not.toContain(
      false,
    );

    const all = choices(answers, count).map((each) => ({ each, repeats: repeatsIn(each, history) }));
    const fewest = Math.min(...all.map(({ repeats }) => repeats));
    expect(schedule.bound).toBeLessThanOrEqual(fewest);
    fc.pre(schedule.status === 'optimal');
    expect([schedule.repeats, schedule.bound]).toEqual([fewest, fewest]);
    let rivals = all.filter(({ repeats }) => repeats === fewest).map(({ each }) => valuesOf(each));
    goals.forEach((goal, i) => {
      const best = signOf(goal) * Math.min(...rivals.map((values) => signOf(goal) * values[i]));
      expect(schedule.values[i]).toBeCloseTo(best, 8);
      rivals = rivals.filter((values) => isClose(values[i], best));
    });
  };
  await holds(fc.asyncProperty(problem, check), { runs: 200, floor: 0.3 });
  expect([...seen]).toEqual(expect.arrayContaining(['optimal', 'feasible', 'infeasible']));
});

describe('no pair meets twice', () => {
  test('in a round robin, with or without a bye', async () => {
    for (const n of [2, 4, 6, 10, 34, 200]) await expectNoRepeat(n, { blockSize: 2 }, n - 1, { steps: 0 });
    await expectNoRepeat(21, { blockCount: 11, balanced: true }, 21, { steps: 0 });
  });

  test('in an affine plane', async () => {
    for (const q of [2, 3, 4, 5, 7, 8, 9]) await expectNoRepeat(q * q, { blockSize: q }, q + 1, { steps: 0 });
  });

  test.each([
    '12 3 4',
    '15 3 7',
    '18 3 8',
    '21 3 10',
    '24 4 6',
    '27 3 13',
    '28 4 9',
    '30 5 5',
    '32 4 9',
    '40 4 9',
  ])('with people, size and rounds of %s', async (words) => {
    const [n, blockSize, count] = words.split(' ').map(Number);
    await expectNoRepeat(n, { blockSize }, count);
  });

  test('among 23 people in 14 rounds, who take fair turns in the three', async () => {
    const schedule = await expectNoRepeat(23, { blockCount: 11, balanced: true }, 14);
    const inThree = schedule.rounds
      .flat()
      .filter((block) => block.length === 3)
      .flat();
    expect(new Set(upTo(23).map((item) => inThree.filter((each) => each === item).length))).toEqual(
      new Set([1, 2]),
    );
  });

  test('among 300 people, mixed as well as can be', async () => {
    const schedule = await expectNoRepeat(300, { blockSize: 6 }, 10, {
      goals: [{ kind: 'mix', of: (item) => item % 3 }],
    });
    expect(schedule.values).toEqual([0]);
  });

  test('under a quota, a weight and pairs apart', async () => {
    const blockWeight = [
      { of: (item) => item % 2, min: 2, max: 2 },
      { of: (item) => item, max: 60 },
    ];
    await expectNoRepeat(
      28,
      {
        blockSize: 4,
        blockWeight,
        apart: [
          [0, 1, 2],
          [26, 27],
        ],
      },
      4,
    );
  });

  test('a week at a time, while people come and go', async () => {
    const history = [];
    for (const week of upTo(4)) {
      const people = upTo(20).map((person) => person + week);
      const schedule = await rounds(partitions(people, { blockSize: 4 }), { count: 1, history, steps: 1e7 });
      expect([schedule.status, repeatsIn(schedule.rounds, history)]).toEqual(['optimal', 0]);
      history.push(...schedule.rounds);
    }
  });
});

test('repeats that cannot be avoided are spread, and meet the bound', async () => {
  expect(await rounds(partitions(10, { blockSize: 2 }), { count: 20 })).toMatchObject({
    status: 'optimal',
    repeats: 45 + 2 * 10,
    bound: 65,
  });
  // Two tables of six: each table of one round shares six pairs with the other round.
  expect(await rounds(partitions(12, { blockSize: 6 }), { count: 2 })).toMatchObject({
    status: 'optimal',
    repeats: 12,
  });
});

test.each([
  [{}, /count must be a number, got undefined/],
  [{ count: 1001 }, /count must be at most 1000/],
  [{ count: 1, history: [[[0, 1], [1]]] }, /history\[0\] names 1 twice/],
  [{ count: 1, history: [[0, 1]] }, /history\[0\]\[0\] must be an array, got 0/],
  [{ count: 1, rotate: true }, /rotate needs groups/],
  [{ count: 1, groups: [{ bench: true }, { bench: true }] }, /are both benches/],
])('bad options are refused: %j', async (options, message) => {
  await expect(rounds(partitions(4), options)).rejects.toThrow(message);
});
