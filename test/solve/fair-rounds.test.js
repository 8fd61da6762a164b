// An item's place in the list must not decide its luck.
import { partitions } from 'set-partitions';
import { rounds } from 'set-partitions/solve';
import { expect, test } from 'vitest';
import { total, upTo } from '../support/oracle.js';

const SEEDS = 120;
const BENCH = { bench: true };
const firstGroup = [{ kind: 'place', goal: 'min', of: () => [0, 1, 1] }];

/** Each gives those who have the bad luck, or the good. */
const CASES = {
  'sits out first': [5, { blockSize: 2 }, { count: 2, groups: [{}, {}, BENCH] }, ([first]) => first[2]],
  'sits out once more': [
    5,
    { blockSize: 3 },
    { count: 3, groups: [{}, BENCH] },
    (all) => upTo(5).filter((item) => all.filter(([, bench]) => bench.includes(item)).length > 1),
  ],
  'sits out a match': [
    5,
    { blockSize: 2 },
    { count: 1, versus: true, groups: [{}, {}, BENCH] },
    ([only]) => only[2],
  ],
  'is in the odd block': [
    7,
    { blockCount: 3, balanced: true },
    { count: 1 },
    ([only]) => only.find(({ length }) => length === 3),
  ],
  'gets the group that all want': [
    6,
    { blockSize: 2 },
    { count: 1, groups: [{}, {}, {}], goals: firstGroup },
    ([only]) => only[0],
  ],
  'gets it, beside a bench': [
    6,
    { blockSize: 2 },
    { count: 1, groups: [{}, {}, BENCH], goals: firstGroup, steps: 300 },
    ([only]) => only[0],
  ],
};

test.each(Object.keys(CASES))('the seed decides who %s', async (name) => {
  const [n, rules, options, pick] = CASES[name];
  const counts = upTo(n).fill(0);
  for (const seed of upTo(SEEDS)) {
    const schedule = await rounds(partitions(n, rules), { steps: 3000, ...options, seed });
    for (const item of pick(schedule.rounds)) counts[item]++;
  }
  const chance = total(counts) / n / SEEDS;
  const deviation = Math.sqrt(SEEDS * chance * (1 - chance));
  expect(chance).toBeGreaterThan(0.1);
  expect(counts.filter((count) => Math.abs(count - SEEDS * chance) > 4 * deviation)).toEqual([]);
});
