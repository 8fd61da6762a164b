import fc from 'fast-check';
import loadHighs from 'highs';
import { partitions } from 'set-partitions';
import { linearPrograms, solve } from 'set-partitions/solve';
import { expect, test } from 'vitest';
import { seededWords } from '../../dist/random/words.js';
import { Knapsack } from '../../dist/solve/proofs/placing/knapsack.js';
import { allAnswers, valueFor } from '../support/goal-oracle.js';
import { total, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { proveAlone } from '../support/provers.js';

function randomBelow(seed) {
  const words = seededWords(seed);
  return (bound) => (words() >>> 0) % bound;
}

const placeBy = (costs) => ({ kind: 'place', goal: 'min', of: (item) => costs[item] });

property.each([
  ['flow', (below) => ({ blockSize: upTo(8).filter(() => below(2)) })],
  [
    'knapsack',
    (below, weights = upTo(7).map(() => 1 + below(9))) => ({
      blockSize: { min: 0 },
      blockWeight: { of: (item) => weights[item], min: below(2) * 4, max: 9 + below(9) },
    }),
  ],
  [
    'place program',
    (below, weights = upTo(7).map(() => 1 + below(9))) => ({
      blockSize: { min: below(3), max: 4 },
      blockWeight: { of: (item) => weights[item], min: below(2) * 4, max: 9 + below(12) },
    }),
  ],
])('%s alone finds and proves the best of the problems that it is for', async (name, groupFrom) => {
  let proven = 0;
  const check = async (seed) => {
    const below = randomBelow(seed);
    const groups = upTo(3).map(() => groupFrom(below));
    const goal = placeBy(upTo(7).map(() => upTo(3).map(() => below(30))));
    const least = Math.min(...allAnswers(7, {}, groups).map((blocks) => valueFor(goal, blocks)));
    const { status, values } = await proveAlone(name, { n: 7, rules: {}, groups, goals: [goal] });
    // Knapsacks improve a partition, and so have no part where the first try finds none.
    fc.pre(status !== 'unknown' || name !== 'knapsack');
    expect([status, values]).toEqual(least < Infinity ? ['optimal', [least]] : ['infeasible', []]);
    proven += +(status === 'optimal');
  };
  await holds(fc.asyncProperty(fc.nat(), check), { runs: 120, floor: name === 'knapsack' ? 0.4 : 1 });
  expect(proven).toBeGreaterThan(40);
});

/** The total of each subset of some numbers, by its bits. */
const subsetTotals = (numbers) =>
  numbers.reduce((sums, number) => sums.concat(sums.map((sum) => sum + number)), [0]);

property('a knapsack that settles most items without a table still packs best', () => {
  const n = 13;
  const knapsack = new Knapsack(n, 400);
  const check = (seed) => {
    const below = randomBelow(seed);
    const amounts = upTo(n).map(() => below(40));
    const gainOf = [
      () => 1 + below(50),
      (amount) => 2 * amount || 1,
      (amount) => amount + (1 + below(30)) / 7,
      () => (1 + below(9)) * 10 ** (below(13) - 6),
    ][below(4)];
    const costs = amounts.map((amount) => -gainOf(amount));
    const room = 39 + below(260);
    const loads = subsetTotals(amounts);
    const least = Math.min(...subsetTotals(costs).filter((_, bits) => loads[bits] <= room));
    knapsack.costs.set(costs);
    knapsack.amounts.set(amounts);
    knapsack.count = n;
    const cost = knapsack.pack(0, room);
    const taken = (numbers) => total(numbers.filter((_, item) => knapsack.isTaken[item]));
    expect([cost / least, taken(costs) / least, taken(amounts) <= room]).toEqual([
      expect.closeTo(1, 13),
      expect.closeTo(1, 13),
      true,
    ]);
  };
  holds(fc.property(fc.nat(), check), { runs: 1000 });
});

property(
  'where light items are dear, 13 in five groups are placed as well as by trying every subset',
  async () => {
    const n = 13;
    const check = async (seed) => {
      const below = randomBelow(seed);
      const weights = upTo(5).map(() => upTo(n).map(() => 1 + below(60)));
      const costs = weights.map((own) => own.map((weight) => 71 - weight + below(9)));
      const max = 70 + below(30);
      let least = upTo(2 ** n).map((set) => (set === 0 ? 0 : Infinity));
      for (const [group, own] of weights.entries()) {
        const [loads, prices] = [subsetTotals(own), subsetTotals(costs[group])];
        least = least.map((best, set, before) => {
          for (let part = set; part > 0; part = (part - 1) & set)
            if (loads[part] <= max) best = Math.min(best, before[set ^ part] + prices[part]);
          return best;
        });
      }
      const groups = weights.map((own) => ({
        blockSize: { min: 0 },
        blockWeight: { of: (item) => own[item], max },
      }));
      const goals = [placeBy(upTo(n).map((item) => costs.map((own) => own[item])))];
      const { status, values } = await solve(partitions(n), { groups, goals, steps: 1e8 });
      expect([status, values]).toEqual(['optimal', [least.at(-1)]]);
    };
    await holds(fc.asyncProperty(fc.nat(), check), { runs: 15 });
  },
);

test('a large linear program is built in short turns', async () => {
  const below = randomBelow(5);
  const costs = upTo(1000).map(() => upTo(50).map(() => below(1000)));
  const apart = upTo(1500).map((i) => [i % 1000, (i + 1 + below(998)) % 1000]);
  const highs = await loadHighs();
  let mostFactors = 0;
  const watched = (program) => {
    const addRows = program.addRows.bind(program);
    return Object.assign(program, {
      addRows(rows) {
        mostFactors = Math.max(mostFactors, rows.matrix.indices.length);
        return addRows(rows);
      },
    });
  };
  await linearPrograms(async () => ({ createModel: () => watched(highs.createModel()) }));
  const groups = upTo(50).map(() => ({ blockSize: 20 }));
  await proveAlone('place program', { n: 1000, rules: { apart }, groups, goals: [placeBy(costs)] });
  await linearPrograms(async () => highs);
  expect([mostFactors > 0, mostFactors < 40_000]).toEqual([true, true]);
});

test('the bound says something where 10 equal groups are to be chosen from 30', async () => {
  const below = randomBelow(6);
  const costs = upTo(200).map(() => upTo(30).map(() => 1 + below(1000)));
  const { values, bounds } = await solve(partitions(200, { blockCount: 10, balanced: true }), {
    groups: upTo(30).map(() => ({ blockSize: { min: 0 } })),
    goals: [placeBy(costs)],
    steps: 3e7,
  });
  expect(bounds[0]).toBeGreaterThan(0.7 * values[0]);
});

test('choices that do not fit are named', async () => {
  const groups = upTo(3).map(() => ({ blockSize: { max: 2 } }));
  const costs = upTo(6).map((item) => (item < 5 ? [0, 1, Infinity] : [0, 0, 0]));
  const { reason } = await solve(partitions(60), {
    groups: [...groups.slice(1), { blockSize: { max: 60 } }],
    goals: [placeBy(upTo(60).map((item) => costs[Math.min(item, 5)]))],
  });
  expect(reason).toBe(
    '5 items (0, 1, 2, 3, 4) may go only to groups[0], groups[1], where there is room for 4',
  );
});

test.each([1500, 1530])(
  'a ring of 3,000 links is cut in just two places, in blocks of at most %i',
  async (max) => {
    const links = upTo(3000).map((item) => [item, (item + 1) % 3000, 0.1]);
    const { blocks, values, bounds } = await solve(partitions(3000, { blockCount: 2, blockSize: { max } }), {
      goals: [{ kind: 'links', goal: 'max', of: links }],
      steps: 3e7,
    });
    const first = new Set(blocks[0]);
    const kept = links.filter(([a, b]) => first.has(a) === first.has(b)).length;
    expect([kept, values, bounds]).toEqual([2998, [299.8], [300]]);
  },
);

test('links on many items agree with pairs, under rules and with a forbidden one', async () => {
  const below = randomBelow(2);
  const links = upTo(900).map((i) => [i % 450, (i % 450) + 1 + below(9), i === 7 ? Infinity : below(9) - 5]);
  const table = new Map();
  for (const [a, b, value] of links) table.set(`${a} ${b}`, (table.get(`${a} ${b}`) ?? 0) + value);
  const pairs = { kind: 'pairs', goal: 'min', of: (a, b) => table.get(`${a} ${b}`) ?? 0 };
  const sparse = { kind: 'links', goal: 'min', of: links };
  const cut = (goal) =>
    solve(partitions(460, { consecutive: true, blockSize: { max: 12 } }), { goals: [goal] });
  expect(await cut(sparse)).toEqual(await cut(pairs));
  const { blocks, values } = await solve(partitions(460, { blockSize: 10, together: [[0, 1, 2]] }), {
    goals: [sparse],
    steps: 2e6,
  });
  expect(values).toEqual([valueFor(pairs, blocks)]);
});

test('similar on one measure is proven by sorting', async () => {
  const below = randomBelow(3);
  const points = upTo(400).map(() => below(10_000) / 10);
  const goals = [{ kind: 'similar', of: (item) => points[item] }];
  for (const balanced of [false, true]) {
    const [sorted, cut] = await Promise.all([
      solve(partitions(400, { blockCount: 7, balanced }), { goals, steps: 1e6 }),
      solve(
        partitions(
          points.toSorted((left, right) => left - right),
          { blockCount: 7, balanced, consecutive: true },
        ),
        { goals: [{ kind: 'similar', of: (point) => point }] },
      ),
    ]);
    expect([sorted.status, total(sorted.values)]).toEqual(['optimal', expect.closeTo(cut.values[0], 5)]);
  }
});
