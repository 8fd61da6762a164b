import fc from 'fast-check';
import { partitions } from 'set-partitions';
import { rounds } from 'set-partitions/solve';
import { describe, expect, test } from 'vitest';
import { fewerRules, goalsFor, needsOneCount } from '../support/arbitraries.js';
import { followsGroups, isClose, signOf, valueFor } from '../support/goal-oracle.js';
import { total, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { followsWithBench, seatCosts, seatings, sequences, slotsOf } from '../support/schedules.js';
import { onEagerThreads } from '../support/simulated-threads.js';

property.each([
  ['one thread', rounds],
  ['three threads', onEagerThreads],
])('against brute force, every value, bound and status holds on %s', async (_, plan) => {
  const problem = fc.noBias(
    fc.integer({ min: 3, max: 5 }).chain((n) =>
      fc.record({
        n: fc.constant(n),
        rules: fewerRules(n).map(({ shape, ...rules }) => rules),
        goals: goalsFor(n, undefined, 3)
          .filter((goals) => !needsOneCount(goals))
          .map((goals) => goals.slice(0, 2)),
        second: fc.constantFrom({}, { blockSize: { min: 0 } }, { without: [0, 2] }),
        third: fc.constantFrom(
          { blockSize: { max: 1 } },
          { bench: true, without: [1] },
          ...[1, 2, { max: 2 }, undefined].map((blockSize) => ({ blockSize, bench: true })),
        ),
        members: fc.constantFrom([], [], [0]),
        count: fc.integer({ min: 1, max: n < 5 ? 3 : 2 }),
        rotate: fc.boolean(),
        past: fc.option(fc.array(fc.nat(2), { minLength: n, maxLength: n })),
        steps: fc.constantFrom(0, 3000, 1e8, 1e8),
      }),
    ),
  );
  const seen = new Set();
  const check = async ({ n, rules, goals, second, third, members, count, rotate, past, steps }) => {
    const groups = [{ members }, second, third];
    const history = past ? [upTo(3).map((slot) => upTo(n).filter((item) => past[item] === slot))] : [];
    const options = { count, goals, groups, history, rotate, steps };
    const playing = (blocks) => (third.bench ? blocks.with(2, []) : blocks);
    const valuesOf = (schedule) =>
      goals.map((goal) => total(schedule.map((blocks) => valueFor(goal, playing(blocks)))));
    const benchOf = (blocks) => (third.bench ? blocks[2] : []);
    const stated = groups.map((group) =>
      group.bench ? { ...group, blockSize: group.blockSize ?? { min: 0 } } : group,
    );
    const isValid = (blocks) =>
      followsGroups(blocks, stated) &&
      followsWithBench(playing(blocks), benchOf(blocks), rules) &&
      valuesOf([blocks]).every(Number.isFinite);
    const allowed = seatings(n, 3).filter(isValid);
    const benched = Math.min(...allowed.map((blocks) => benchOf(blocks).length));
    const answers = allowed.filter((blocks) => benchOf(blocks).length === benched);
    const schedule = await plan(partitions(n, rules), options);
    seen.add(schedule.status);
    if (steps === 1e8) expect(schedule.status).toBe(answers.length > 0 ? 'optimal' : 'infeasible');
    if (schedule.status === 'infeasible') expect(answers).toEqual([]);
    fc.pre(schedule.rounds.length > 0);
    expect(schedule.rounds.filter(isValid)).toHaveLength(count);
    const own = seatCosts(n, schedule.rounds, options);
    expect(schedule.repeats).toBe(own[3]);
    expect(valuesOf(schedule.rounds).map((value, i) => isClose(schedule.values[i], value))).not.toContain(
      false,
    );
    fc.pre(schedule.status === 'optimal' && answers.length ** count <= 3000);
    expect(schedule.rounds.map((blocks) => benchOf(blocks).length)).toEqual(upTo(count).fill(benched));

    let rivals = sequences(answers, count).map((each) => ({ each, costs: seatCosts(n, each, options) }));
    for (const [i, cost] of own.entries()) {
      expect(cost).toBe(Math.min(...rivals.map(({ costs }) => costs[i])));
      rivals = rivals.filter(({ costs }) => costs[i] === cost);
    }
    let values = rivals.map(({ each }) => valuesOf(each));
    for (const [i, goal] of goals.entries()) {
      const best = signOf(goal) * Math.min(...values.map((each) => signOf(goal) * each[i]));
      expect(schedule.values[i]).toBeCloseTo(best, 8);
      values = values.filter((each) => isClose(each[i], best));
    }
  };
  await holds(fc.asyncProperty(problem, check), { runs: 120, floor: 0.2 });
  expect([...seen]).toEqual(expect.arrayContaining(['optimal', 'feasible', 'infeasible']));
});

describe('known answers', () => {
  test.each([
    [14, 2, 7, [3]],
    [19, 3, 8, [2, 3]],
  ])(
    '%i players on %i courts take fair turns in %i rounds, never twice running',
    async (n, courts, count, turns) => {
      const groups = [...upTo(courts).map(() => ({})), { bench: true }];
      const schedule = await rounds(partitions(n, { blockSize: 4 }), { count, groups, steps: 2e6 });
      const sat = upTo(n).map(
        (item) => slotsOf(schedule.rounds, item).filter((slot) => slot === courts).length,
      );
      const [, twiceRunning, , repeats] = seatCosts(n, schedule.rounds, { groups });
      expect([[...new Set(sat)].sort(), twiceRunning, repeats]).toEqual([turns, 0, schedule.repeats]);
    },
  );

  test.each([
    [20, 0],
    [25, 5],
  ])('%i people visit each of five stations, %i as hosts, and no pair repeats', async (n, hosts) => {
    const groups = upTo(5).map((station) => ({ members: station < hosts ? [20 + station] : [] }));
    const schedule = await rounds(partitions(n, { blockSize: n / 5 }), {
      count: 5,
      groups,
      rotate: true,
      steps: 1e7,
    });
    expect([schedule.status, seatCosts(n, schedule.rounds, { groups, rotate: true })]).toEqual([
      'optimal',
      [0, 0, 0, 0],
    ]);
  });

  test('a tiny round can be solved again thousands of times', async () => {
    const homes = [0, 1, 1, 2, 1, 0, 0];
    const goals = [{ kind: 'place', goal: 'min', of: (i) => upTo(3).map((g) => +((homes[i] ?? g) !== g)) }];
    const groups = [{ members: [0] }, {}, { bench: true }];
    const space = partitions(8, { blockSize: 3, blockCount: 2 });
    const schedule = await rounds(space, { count: 1, groups, goals, steps: 4e6 });
    expect(schedule.values).toEqual([0]);
  });

  test('the goals look at those who play', async () => {
    const groups = [{}, {}, { bench: true }];
    const goals = [{ kind: 'even', of: (item) => item }];
    const schedule = await rounds(partitions(10, { blockSize: 4 }), { count: 1, groups, goals, steps: 1e6 });
    expect([schedule.values[0] <= 0.5, schedule.values]).toEqual([
      true,
      [valueFor(goals[0], schedule.rounds[0].slice(0, 2))],
    ]);
  });
});
