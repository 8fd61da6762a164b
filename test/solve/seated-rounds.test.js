import fc from 'fast-check';
import { partitions } from 'set-partitions';
import { rounds } from 'set-partitions/solve';
import { describe, expect, test } from 'vitest';
import { fewerRules, goalsFor, needsOneCount } from '../support/arbitraries.js';
import { followsGroups, isClose, signOf, valueFor } from '../support/goal-oracle.js';
import { follows, total, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { repeatsIn } from '../support/schedules.js';

const slotsOf = (schedule, item) =>
  schedule.map((blocks) => blocks.findIndex((block) => block.includes(item)));

/** What `rounds` seeks before the goals, for rounds whose last block is the bench. */
function seatCosts(n, schedule, { history = [], rotate, groups }) {
  const bench = groups.findIndex((group) => group.bench);
  const all = upTo(n).map((item) => slotsOf([...history, ...schedule], item));
  const isNew = (round) => round >= history.length;
  const played = (each) => each.map((blocks) => blocks.filter((_, slot) => slot !== bench));
  const guests = all.filter((_, item) => !groups.some(({ members }) => members?.includes(item)));
  return [
    total(all.map((slots) => slots.filter((slot) => slot === bench && slot >= 0).length ** 2)),
    total(
      all.map(
        (slots) =>
          slots.filter(
            (slot, round) => slot >= 0 && slot === bench && isNew(round) && slots[round - 1] === bench,
          ).length,
      ),
    ),
    rotate
      ? total(
          guests.map(
            (slots) =>
              slots.filter((slot, round) => slot !== bench && isNew(round) && slots.indexOf(slot) < round)
                .length,
          ),
        )
      : 0,
    repeatsIn(played(schedule), played(history)),
  ];
}

property('against brute force, every value, bound and status holds', async () => {
  const problem = fc.noBias(
    fc.integer({ min: 3, max: 5 }).chain((n) =>
      fc.record({
        n: fc.constant(n),
        rules: fewerRules(n).map(({ shape, together, ...rules }) => rules),
        goals: goalsFor(n, undefined, 3)
          .filter((goals) => !needsOneCount(goals))
          .map((goals) => goals.slice(0, 2)),
        benched: fc.nat(2),
        members: fc.constantFrom([], [], [0]),
        count: fc.integer({ min: 1, max: n < 5 ? 3 : 2 }),
        rotate: fc.boolean(),
        past: fc.option(fc.array(fc.nat(2), { minLength: n, maxLength: n })),
        steps: fc.constantFrom(0, 3000, 1e8, 1e8),
      }),
    ),
  );
  const seen = new Set();
  const check = async ({ n, rules, goals, benched, members, count, rotate, past, steps }) => {
    const groups = [
      { members },
      {},
      benched > 0 ? { blockSize: benched, bench: true } : { blockSize: { max: 1 } },
    ];
    const history = past ? [upTo(3).map((slot) => upTo(n).filter((item) => past[item] === slot))] : [];
    const options = { count, goals, groups, history, rotate, steps };
    const playing = (blocks) => (benched > 0 ? blocks.with(2, []) : blocks);
    const valuesOf = (schedule) =>
      goals.map((goal) => total(schedule.map((blocks) => valueFor(goal, playing(blocks)))));
    const isValid = (blocks) => {
      const played = playing(blocks).filter(({ length }) => length > 0);
      const apart = rules.apart?.map((list) => list.filter((item) => played.flat().includes(item)));
      return (
        followsGroups(blocks, groups) &&
        follows(played, { ...rules, apart }) &&
        valuesOf([blocks]).every(Number.isFinite)
      );
    };
    const answers = upTo(3 ** n)
      .map((code) =>
        upTo(3).map((slot) => upTo(n).filter((item) => Math.floor(code / 3 ** item) % 3 === slot)),
      )
      .filter(isValid);
    const schedule = await rounds(partitions(n, rules), options);
    seen.add(schedule.status);
    if (steps === 1e8) expect(schedule.status).toBe(answers.length > 0 ? 'optimal' : 'infeasible');
    if (schedule.status === 'infeasible') expect(answers).toEqual([]);
    if (schedule.rounds.length === 0) return;
    expect(schedule.rounds.filter(isValid)).toHaveLength(count);
    const own = seatCosts(n, schedule.rounds, options);
    expect(schedule.repeats).toBe(own[3]);
    expect(valuesOf(schedule.rounds).map((value, i) => isClose(schedule.values[i], value))).not.toContain(
      false,
    );
    if (schedule.status !== 'optimal' || answers.length ** count > 3000) return;

    let rivals = upTo(count)
      .reduce((all) => all.flatMap((each) => answers.map((blocks) => [...each, blocks])), [[]])
      .map((each) => ({ each, costs: seatCosts(n, each, options) }));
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
  await holds(fc.asyncProperty(problem, check), { runs: 300 });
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
