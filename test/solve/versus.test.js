import fc from 'fast-check';
import { partitions } from 'set-partitions';
import { rounds } from 'set-partitions/solve';
import { describe, expect, test } from 'vitest';
import { fewerRules, goalsFor, needsOneCount } from '../support/arbitraries.js';
import { followsGroups, isClose, signOf, valueFor } from '../support/goal-oracle.js';
import { total, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import {
  followsWithBench,
  opponentRepeatsIn,
  repeatsIn,
  seatCosts,
  seatings,
  sequences,
} from '../support/schedules.js';
import { onEagerThreads } from '../support/simulated-threads.js';

const BENCH = { bench: true, blockSize: { min: 0 } };
const OPTIONAL = { blockSize: { min: 0 } };
const courts = (n) => [...upTo(2 * Math.floor(n / 4)).map(() => ({})), BENCH];
const isFilled = ({ length }) => length > 0;

property.each([
  ['one thread', rounds],
  ['three threads', onEagerThreads],
])('against brute force, every value and status holds on %s', async (_, plan) => {
  const problem = fc.noBias(
    fc.integer({ min: 2, max: 5 }).chain((n) =>
      fc.record({
        n: fc.constant(n),
        rules: fewerRules(n).map(({ shape, ...rules }) => rules),
        goals: goalsFor(n)
          .filter((goals) => !needsOneCount(goals))
          .map((goals) => goals.slice(0, 1)),
        groups: fc.constantFrom(
          undefined,
          undefined,
          [{}, {}],
          [{ members: [0] }, { blockSize: 2 }, BENCH],
          [{ blockSize: { min: 1, max: 2 } }, { blockSize: { min: 1, max: 2 } }, BENCH],
          [{}, {}, OPTIONAL, OPTIONAL],
          [{ blockSize: 1 }, { members: [1] }, OPTIONAL, { blockSize: { max: 1 } }, BENCH],
        ),
        count: fc.integer({ min: 1, max: n < 5 ? 3 : 2 }),
        rotate: fc.boolean(),
        past: fc.array(fc.array(fc.nat(), { minLength: n, maxLength: n }), { maxLength: 2 }),
        steps: fc.constantFrom(0, 3000, 1e8, 1e8, 1e8),
      }),
    ),
  );
  const seen = new Set();
  const check = async ({ n, rules, goals, groups, count, rotate: rotates, past, steps }) => {
    const slots = groups?.length ?? 4;
    const hasBench = slots % 2 > 0;
    const history = past.map((labels) =>
      upTo(slots).map((slot) => upTo(n).filter((item) => labels[item] % slots === slot)),
    );
    const options = { count, goals, groups, history, rotate: rotates && groups !== undefined };
    const sidesOf = (blocks) => (hasBench ? blocks.slice(0, -1) : blocks);
    const benchOf = (blocks) => (hasBench ? blocks.at(-1) : []);
    const valuesOf = (schedule) =>
      goals.map((goal) => total(schedule.map((blocks) => valueFor(goal, sidesOf(blocks).filter(isFilled)))));
    const isValid = (blocks) => {
      const { length: sides } = sidesOf(blocks).filter(isFilled);
      return (
        sides % 2 === 0 &&
        blocks.slice(0, sides).every(isFilled) &&
        (!groups || followsGroups(blocks, groups)) &&
        followsWithBench(sidesOf(blocks), benchOf(blocks), rules) &&
        valuesOf([blocks]).every(Number.isFinite)
      );
    };
    // The smallest bench, and then the most sides.
    const turnoutOf = (blocks) => 10 * benchOf(blocks).length - sidesOf(blocks).filter(isFilled).length;
    const allowed = seatings(n, slots).filter(isValid);
    const turnout = Math.min(...allowed.map(turnoutOf));
    const answers = allowed.filter((blocks) => turnoutOf(blocks) === turnout);
    const costsOf = (schedule) => [
      ...seatCosts(n, schedule, { ...options, groups: groups ?? [] }),
      opponentRepeatsIn(schedule, history),
      ...valuesOf(schedule).map((value, i) => signOf(goals[i]) * value),
    ];

    const schedule = await plan(partitions(n, rules), { ...options, versus: true, steps });
    seen.add(schedule.status);
    if (steps === 1e8) expect(schedule.status).toBe(answers.length > 0 ? 'optimal' : 'infeasible');
    if (schedule.status === 'infeasible') expect(answers).toEqual([]);
    fc.pre(schedule.rounds.length > 0);
    expect(schedule.rounds.filter(isValid)).toHaveLength(count);
    const own = costsOf(schedule.rounds);
    expect([schedule.repeats, schedule.opponentRepeats]).toEqual(own.slice(3, 5));
    expect(valuesOf(schedule.rounds).map((value, i) => isClose(schedule.values[i], value))).not.toContain(
      false,
    );

    fc.pre(schedule.status === 'optimal' && answers.length ** count <= 4000);
    expect(schedule.rounds.map(turnoutOf)).toEqual(upTo(count).fill(turnout));
    let rivals = sequences(answers, count).map(costsOf);
    for (const [i, cost] of own.entries()) {
      expect(cost).toBeCloseTo(Math.min(...rivals.map((costs) => costs[i])), 8);
      rivals = rivals.filter((costs) => isClose(costs[i], cost));
    }
  };
  await holds(fc.asyncProperty(problem, check), { runs: 100, floor: 0.15 });
  expect([...seen]).toEqual(expect.arrayContaining(['optimal', 'feasible', 'infeasible']));
});

describe('doubles', () => {
  test.each([8, 9, 12, 13, 16])(
    '%i players partner each other once, and oppose each other twice',
    async (n) => {
      const pairs = (n * (n - 1)) / 2;
      const [count, groups] = n % 2 ? [n, courts(n)] : [n - 1];
      for (const seed of upTo(3)) {
        const space = partitions(n, { blockSize: 2 });
        const schedule = await rounds(space, { count, groups, versus: true, seed, steps: 2e7 });
        const sides = schedule.rounds.map((blocks) => blocks.filter(({ length }) => length === 2));
        // All pairs are partners, and twice as many duels make one repeat a pair only where they are spread evenly.
        expect([sides.flat().length, repeatsIn(sides), opponentRepeatsIn(sides)]).toEqual([pairs, 0, pairs]);
        expect(schedule).toMatchObject({ status: 'optimal', repeats: 0, opponentRepeats: pairs });
      }
    },
  );

  test('with one woman a side, a bench and the evening before', async () => {
    const space = partitions(18, { blockSize: 2, blockWeight: { of: (item) => item % 2, min: 1, max: 1 } });
    const options = { count: 2, groups: courts(18), versus: true, steps: 2e6 };
    const { rounds: history } = await rounds(space, options);
    const schedule = await rounds(space, { ...options, history });
    const all = [...history, ...schedule.rounds];
    expect(all.flat().filter(([a, b]) => a % 2 === b % 2)).toEqual([]);
    expect([
      schedule.status,
      repeatsIn(all.map((blocks) => blocks.slice(0, -1))),
      opponentRepeatsIn(all),
    ]).toEqual(['optimal', 0, 0]);
  });

  test('the goals are sought among the schedules that repeat no opponent', async () => {
    const goals = [{ kind: 'mix', of: (item) => item % 2 }];
    const schedule = await rounds(partitions(24, { blockSize: 2 }), {
      count: 5,
      goals,
      versus: true,
      steps: 5e6,
    });
    expect([schedule.status, opponentRepeatsIn(schedule.rounds)]).toEqual(['optimal', 0]);
    expect(schedule.rounds.flat().filter(([a, b]) => a % 2 === b % 2)).toEqual([]);
  });
});

test('an odd number of sides is refused, or has a reason', async () => {
  await expect(rounds(partitions(6), { count: 1, versus: true, groups: [{}, {}, {}] })).rejects.toThrow(
    'versus needs an even number of groups that play, got 3',
  );
  expect(await rounds(partitions(6, { blockSize: 2 }), { count: 1, versus: true })).toMatchObject({
    status: 'infeasible',
    reason: expect.stringContaining('no even number of blocks'),
  });
});
