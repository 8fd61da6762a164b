// Rules and goals together: a change that an answer already satisfies should cost nothing, and planted answers are found.
import { partitions } from 'set-partitions';
import { solve } from 'set-partitions/solve';
import { describe, expect, test } from 'vitest';
import { problemOf } from '../../bench/solving/families.js';
import { CHANGES, valuesBefore } from '../../bench/solving/harmless.js';
import { mixtures } from '../../bench/solving/mixed.js';
import { seededWords } from '../../dist/random/words.js';
import { Random } from '../../dist/solve/engine/random.js';
import { solveNamed } from '../../dist/solve/solve.js';
import { total, upTo } from '../support/oracle.js';

const words = seededWords(29);
const below = (bound) => (words() >>> 0) % bound;
const table = (rows, columns, bound) => upTo(rows).map(() => upTo(columns).map(() => below(bound)));
const solved = ([n, rules, options], steps) => solve(partitions(n, rules), { ...options, steps });

describe('a harmless change', () => {
  const [values, costs, loads] = [table(72, 72, 100), table(300, 10, 50), table(60, 1, 80)];
  const ring = upTo(600).map((item) => [item, (item + 1) % 600]);
  const points = upTo(120).map((item) => 100 * (item % 6) + below(30));
  const seats = upTo(10).map(() => ({ blockSize: { min: 25, max: 35 } }));

  test.each([
    [
      'dense pairs',
      72,
      { blockSize: 12 },
      { goals: [{ kind: 'pairs', goal: 'max', of: (a, b) => values[a][b] }] },
      0.005,
    ],
    [
      'a ring',
      600,
      { blockCount: 2, blockSize: { max: 306 } },
      { goals: [{ kind: 'links', goal: 'max', of: ring }] },
      0,
    ],
    [
      'choices',
      300,
      {},
      { groups: seats, goals: [{ kind: 'place', goal: 'min', of: (item) => costs[item] }] },
      0,
    ],
    [
      'bins',
      60,
      { blockWeight: { of: (item) => 20 + loads[item][0], max: 150 } },
      { goals: [{ kind: 'fewest' }] },
      0,
    ],
    [
      'clumps',
      120,
      { blockCount: 6 },
      { goals: [{ kind: 'similar', of: [(item) => points[item], (item) => item % 6] }] },
      0,
    ],
  ])('keeps the status and the value of %s', async (_, n, rules, options, margin) => {
    const problem = [n, rules, options];
    const plain = await solved(problem, 2e6);
    const sign = options.goals[0].goal === 'max' ? -1 : 1;
    for (const [name, change] of Object.entries(CHANGES)) {
      const changed = change(problem, plain.blocks);
      if (!changed) continue;
      const { status, values: after } = await solved(changed, 2e6);
      const loss = (sign * (valuesBefore(problem, changed, after)[0] - plain.values[0])) / plain.values[0];
      expect(status, name).toBe(plain.status);
      expect(loss, name).toBeLessThanOrEqual(margin + 1e-9);
    }
  });
});

describe('planted answers', () => {
  const instances = mixtures(new Random(3));
  const named = (name) => instances.find((each) => each.name === name);

  test.each(['dorms-150', 'school-150'])('everyone has a friend in %s', async (name) => {
    const [n, rules, options] = problemOf(named(name));
    const { values } = await solved([n, rules, { ...options, goals: options.goals.slice(0, 1) }], 2e7);
    expect(values).toEqual([0]);
  });

  test('the fewest machines are had with few moves', async () => {
    const instance = named('machines-150');
    const [machines, moves] = (await solved(problemOf(instance), 1e7)).values;
    expect(machines).toBeLessThanOrEqual(instance.known[0]);
    expect(moves).toBeLessThanOrEqual(1.2 * instance.known[1] + 10 * (instance.known[0] - machines));
  });

  /** The strategies that improved the answer. */
  async function withCredits(space, options) {
    const journal = [];
    const { values } = await solveNamed(space, options, undefined, journal);
    return [values, new Set(journal.map(({ strategy }) => strategy))];
  }

  test('resplitting finds totals that are exactly equal', async () => {
    const parts = table(4, 14, 8e3);
    const numbers = parts.flatMap((own) => [...own, 8e4 - total(own)].map((number) => number + 2e4));
    const [values, finders] = await withCredits(partitions(numbers, { blockCount: 4 }), {
      goals: [{ kind: 'even', of: (number) => number }],
      steps: 2e7,
    });
    expect([values, finders.has('resplitting')]).toEqual([[0], true]);
  });

  test('coarsening cuts a chain of rings between them, though an earlier goal is held', async () => {
    const inRing = (ring, i) => (i % 100) * 4 + ring;
    const links = upTo(4).flatMap((ring) =>
      upTo(100).flatMap((i) => [1, 2].map((step) => [inRing(ring, i), inRing(ring, i + step)])),
    );
    const [values, finders] = await withCredits(partitions(400, { blockCount: 4 }), {
      goals: [
        { kind: 'even', of: () => 1, within: 2 },
        { kind: 'links', goal: 'max', of: [...links, [0, 1], [1, 2], [2, 3]] },
      ],
      steps: 6e6,
    });
    expect([values, finders.has('coarsening')]).toEqual([[0, 800], true]);
  });

  test('couples that are only worth much do as well as couples that must be together', async () => {
    const known = table(130, 130, 4);
    const of = (a, b) => (b < 100 && (a ^ 1) === b ? 50 : +(known[a][b] === 0));
    const options = { goals: [{ kind: 'pairs', goal: 'max', of }] };
    const together = upTo(50).map((couple) => [2 * couple, 2 * couple + 1]);
    const [loose, tied] = [
      await solved([130, { blockSize: 10 }, options], 5e6),
      await solved([130, { blockSize: 10, together }, options], 1e7),
    ];
    expect(loose.values[0] - 2500).toBeGreaterThan(0.96 * (tied.values[0] - 2500));
  });
});
