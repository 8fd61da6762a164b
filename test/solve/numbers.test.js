// Proofs hold whatever the sizes of the numbers are. The oracle here works in exact fractions.
import fc from 'fast-check';
import { partitions } from 'set-partitions';
import { rounds, solve } from 'set-partitions/solve';
import { describe, expect, test } from 'vitest';
import { seededWords } from '../../dist/random/words.js';
import { fewerRules, goalsFor, groupsAndGoals, needsOneCount, wildNumbers } from '../support/arbitraries.js';
import { FRACTIONS } from '../support/arithmetic.js';
import { allAnswers, signOf, totalFor } from '../support/goal-oracle.js';
import { upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { PLACE_PROVERS, PROVERS, proveAlone } from '../support/provers.js';
import { choices, repeatsIn } from '../support/schedules.js';

const itself = (item) => item;
const LOWEST_TERMS = { ...FRACTIONS, toNumber: (value) => FRACTIONS.over(value, [1n, 1n]) };
const TOO_LONG = /too many digits to tell them apart/;

/** `rivals` lists the values of every answer. Those that tie with the answer on a goal compete on the next. */
function expectUnbeaten(goals, rivals, trueValues, { status, values, bounds = values }) {
  let tied = rivals;
  for (const [i, goal] of goals.entries()) {
    expect(Math.abs(values[i] - trueValues[i]), `value ${i}`).toBeLessThanOrEqual(
      1e-12 * Math.abs(trueValues[i]) + 1e-15,
    );
    const tolerance = 1e-9 * Math.max(Math.abs(bounds[i]), 1);
    const beating = tied.filter((rival) => signOf(goal) * (bounds[i] - rival[i]) > tolerance);
    expect(beating, `${status}, with bound ${i} at ${bounds[i]}`).toEqual([]);
    tied = tied.filter((rival) => rival.exact[i] === trueValues.exact[i]);
  }
}

/** Values as floats, and as the fractions that tell which of them tie. */
function valuesIn(goals, schedule) {
  const exact = goals.map((goal) => totalFor(goal, schedule, false, LOWEST_TERMS));
  const values = exact.map((value) => (Array.isArray(value) ? FRACTIONS.toNumber(value) : value));
  return Object.assign(values, { exact: exact.map(String) });
}

const problems = (most, numbers) =>
  fc.noBias(
    fc
      .integer({ min: 2, max: most })
      .chain((n) =>
        fc
          .record({ n: fc.constant(n), rules: fewerRules(n), goals: goalsFor(n, numbers), seed: fc.nat(9) })
          .map((problem) =>
            needsOneCount(problem.goals)
              ? { ...problem, rules: { ...problem.rules, blockCount: 2 } }
              : problem,
          ),
      ),
  );

/** Each starts with `place`, which is what the provers for groups look at. */
const placings = (numbers, loosenings) =>
  fc
    .noBias(
      fc.integer({ min: 2, max: 6 }).chain((n) =>
        fc
          .tuple(fewerRules(n), groupsAndGoals(n, numbers), fc.boolean(), fc.constantFrom(...loosenings))
          .map(([rules, { groups, goals }, isPlain, isLoose]) => ({
            n,
            rules: isPlain ? {} : rules,
            // Knapsacks serve only groups of any size.
            groups: isPlain && isLoose ? groups.map(({ blockSize, ...group }) => group) : groups,
            goals,
          })),
      ),
    )
    .filter(({ goals }) => goals.some(({ kind }) => kind === 'place') && !needsOneCount(goals))
    .map((problem) => ({
      ...problem,
      goals: problem.goals.slice(problem.goals.findIndex(({ kind }) => kind === 'place')),
    }))
    .filter(({ goals }) => !needsOneCount(goals));

async function expectTrue({ n, rules, goals, groups }, solving, seen) {
  const solution = await solving.catch((error) => expect(error.message).toMatch(TOO_LONG) && undefined);
  fc.pre(solution !== undefined);
  seen.push(solution.status);
  const rivals = allAnswers(n, rules, groups)
    .map((blocks) => valuesIn(goals, [blocks]))
    .filter((values) => values.every(Number.isFinite));
  if (solution.status === 'infeasible') expect(rivals).toEqual([]);
  if (solution.blocks) expectUnbeaten(goals, rivals, valuesIn(goals, [solution.blocks]), solution);
}

const shareOf = (seen, status) => seen.filter((each) => each === status).length / seen.length;

describe('with mixed magnitudes and large penalties', () => {
  property.each([false, true])(
    'values are true and bounds hold, with consecutive %s',
    async (consecutive) => {
      const seen = [];
      const check = (problem) => {
        const rules = { ...problem.rules, consecutive };
        const { goals, seed } = problem;
        return expectTrue(
          { ...problem, rules },
          solve(partitions(problem.n, rules), { goals, seed, steps: 1e8 }),
          seen,
        );
      };
      await holds(fc.asyncProperty(problems(6, wildNumbers), check), { runs: 1200, floor: 0.8 });
      expect(seen).not.toContain('unknown');
      expect(shareOf(seen, 'feasible')).toBeLessThan(shareOf(seen, 'optimal') / 5);
    },
  );

  property.each(PROVERS)('%s proves nothing false when it runs alone', async (name) => {
    const seen = [];
    const check = (problem) => expectTrue(problem, proveAlone(name, problem), seen);
    await holds(fc.asyncProperty(fc.oneof(problems(6, wildNumbers), problems(6)), check), {
      runs: 600,
      floor: 0.8,
    });
    expect(shareOf(seen, 'optimal')).toBeGreaterThan(0.3);
  });

  property.each(PLACE_PROVERS)('%s proves nothing false about groups when it runs alone', async (name) => {
    const seen = [];
    const check = (problem) => expectTrue(problem, proveAlone(name, problem), seen);
    const loosenings = name === 'knapsack' ? [true] : [true, true, false];
    await holds(
      fc.asyncProperty(fc.oneof(placings(wildNumbers, loosenings), placings(undefined, loosenings)), check),
      {
        runs: 700,
        floor: 0.8,
      },
    );
    expect(shareOf(seen, 'optimal')).toBeGreaterThan(0.1);
  });

  property('rounds with several block counts are best where they say so', async () => {
    const seen = [];
    const check = async ({ n, rules: { blockCount, ...rules }, goals: later, seed }, count) => {
      const goals = [{ kind: 'fewest' }, ...later.slice(0, 2)];
      const history = [
        [upTo(n).filter((item) => (item + seed) % 2), upTo(n).filter((item) => (item + seed + 1) % 2)],
      ];
      const schedule = await rounds(partitions(n, rules), { count, goals, history, seed, steps: 1e8 }).catch(
        (error) => expect(error.message).toMatch(TOO_LONG) && undefined,
      );
      fc.pre(schedule?.status === 'optimal');
      seen.push(new Set(schedule.rounds.map(({ length }) => length)).size);
      const answers = allAnswers(n, rules).filter((blocks) =>
        valuesIn(goals, [blocks]).every(Number.isFinite),
      );
      const all = choices(answers, count);
      expect(schedule.repeats).toBe(Math.min(...all.map((each) => repeatsIn(each, history))));
      const rivals = all
        .filter((each) => repeatsIn(each, history) === schedule.repeats)
        .map((each) => valuesIn(goals, each));
      expectUnbeaten(goals, rivals, valuesIn(goals, schedule.rounds), schedule);
    };
    const arbitrary = fc.oneof(problems(5, wildNumbers), problems(5));
    await holds(fc.asyncProperty(arbitrary, fc.integer({ min: 2, max: 3 }), check), {
      runs: 120,
      floor: 0.4,
    });
    expect(seen).toContain(2);
  });
});

describe('known answers', () => {
  test('a huge penalty hides no small difference', async () => {
    const values = { '01': 1 - 2 ** 53, '02': 9, 13: 9, '03': 5, 12: 5 };
    const goals = [{ kind: 'pairs', goal: 'max', of: (a, b) => values[`${a}${b}`] ?? 0 }];
    expect(await solve(partitions(4, { blockSize: 2 }), { goals, seed: 2 })).toMatchObject({
      status: 'optimal',
      values: [18],
    });
  });

  test.each([-1e9, -1e300])(
    '1,000 items in twos do as well with a penalty of %d as with a small one',
    async (penalty) => {
      const words = seededWords(1);
      const table = Float64Array.from({ length: 1e6 }, () => (words() >>> 0) / 2 ** 32);
      const goals = [
        { kind: 'pairs', goal: 'max', of: (a, b) => (a + 500 === b ? penalty : table[a * 1000 + b]) },
      ];
      const { status, values, bounds } = await solve(partitions(1000, { blockSize: 2 }), {
        goals,
        steps: 8e6,
      });
      expect(status).toBe('feasible');
      expect(values[0]).toBeGreaterThan(485);
      expect(bounds[0]).toBeLessThan(500);
    },
  );

  test('a forbidden pair is never made, and is named where a rule demands it', async () => {
    const goals = [{ kind: 'pairs', goal: 'min', of: (a, b) => (a === 0 && b === 1 ? Infinity : b - a) }];
    expect(await solve(partitions(4, { blockSize: 2 }), { goals })).toMatchObject({
      status: 'optimal',
      values: [4],
    });
    expect((await solve(partitions(4, { together: [[0, 1]] }), { goals })).reason).toBe(
      '0 and 1 must be together, but a goal forbids that pair',
    );
    await expect(solve(partitions(4), { goals: [{ ...goals[0], goal: 'max' }] })).rejects.toThrow(
      'goals[0].of(0, 1) must be finite, got Infinity',
    );
  });

  test('even adds up over rounds with different block counts', async () => {
    const goals = [{ kind: 'fewest' }, { kind: 'even', of: (item) => [1, 1, 0, 1, 1][item] }];
    const space = partitions(5, { blockCount: { min: 2, max: 4 }, apart: [[0, 1]] });
    const history = [
      [
        [2, 4],
        [1, 3],
      ],
    ];
    expect(await rounds(space, { count: 3, history, goals })).toMatchObject({
      status: 'optimal',
      values: [9, 2],
    });
  });

  test('scores that tie as decimals leave the choice to the next goal', async () => {
    const scores = { 0: 2.2, 1: 4.4, 2: 0.4, '0,1': 6.6 };
    const goals = [
      { kind: 'score', goal: 'min', of: (block) => scores[block] ?? 50 },
      { kind: 'lightest', of: () => 1 },
    ];
    expect(await solve(partitions(3), { goals })).toMatchObject({ status: 'optimal', values: [7, 1] });
  });

  test('totals near 2^53 get an answer', async () => {
    const { status } = await solve(partitions([-5e15, 1, 10], { blockCount: 2 }), {
      goals: [{ kind: 'even', of: itself }],
    });
    expect(status).toBe('optimal');
  });

  test('a tiny weight meets a tiny minimum, and no larger one', async () => {
    const space = (min) => partitions([1e6, 1e-9], { blockCount: 2, blockWeight: { of: itself, min } });
    expect((await solve(space(1e-9))).blocks).toEqual([[1e6], [1e-9]]);
    expect([space(1e-9).count(), space(2e-9).count()]).toEqual([1n, 0n]);
  });

  test('a value past the largest number is refused, but the largest number serves as a penalty', async () => {
    const scored = (of) =>
      solve(partitions(3, { blockCount: 2 }), { goals: [{ kind: 'score', goal: 'min', of }] });
    await expect(scored(() => 1e308)).rejects.toThrow(/goals\[0\] is past the largest number/);
    const penalised = await scored((block) =>
      block.includes(0) === block.includes(1) ? 1 : Number.MAX_VALUE,
    );
    expect(penalised).toMatchObject({ status: 'optimal', values: [2] });
  });

  test('numbers with a huge common part are told apart, or refused', async () => {
    const evenly = (rules) =>
      solve(partitions(10, rules), { goals: [{ kind: 'even', of: (item) => 1e15 + item }] });
    expect(await evenly({ blockSize: 5 })).toMatchObject({ status: 'optimal', values: [0.5] });
    await expect(evenly({ blockCount: 2 })).rejects.toThrow(TOO_LONG);
  });

  test('where the digits do not suffice for a proof, none is claimed', async () => {
    const { status, values, bounds } = await solve(
      partitions([1e12, 1e12, 1 / 3, 1 / 7], { blockCount: 2 }),
      {
        goals: [{ kind: 'even', of: itself }],
      },
    );
    expect([status, bounds[0] < values[0]]).toEqual(['feasible', true]);
    expect(values[0]).toBeCloseTo((1 / 3 - 1 / 7) ** 2 / 2, 14);
  });
});
