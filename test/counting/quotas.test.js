import fc from 'fast-check';
import { partitions, sample, samples } from 'set-partitions';
import { expect, test } from 'vitest';
import { Effort } from '../../dist/counting/effort.js';
import { PlacingCounter } from '../../dist/counting/placing-counter.js';
import { wholeRegionOf } from '../../dist/space/space.js';
import { orderlessRules, spaces } from '../support/arbitraries.js';
import { follows, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';

const factorial = (n) => upTo(n).reduce((product, i) => product * BigInt(i + 1), 1n);
const quota = (isOne, min, max) => ({ of: (item) => +isOne(item), min, max });

test('3 men and 4 women make 36 mixed splits of 3, 2 and 2', () => {
  const blockWeight = [quota((item) => item < 3, 1), quota((item) => item >= 3, 1)];
  expect(partitions(7, { shape: [3, 2, 2], blockWeight }).count()).toBe(36n);
});

test('60 people in fives, with quotas on two columns, are counted and drawn', () => {
  // Each team has one of 12 keepers, two of 24 other women and two of 24 other men.
  const exact = [quota((item) => item < 12, 1, 1), quota((item) => item >= 36, 2, 2)];
  expect(partitions(60, { blockSize: 5, blockWeight: exact }).count()).toBe(
    (factorial(24) / 2n ** 12n) ** 2n,
  );
  const rules = {
    blockSize: 5,
    blockWeight: [quota((item) => item % 2 === 0, 2, 3), quota((item) => item % 3 === 0, 1, 2)],
  };
  expect(follows(sample(partitions(60, rules), { seed: 1 }), rules)).toBe(true);
});

test('draws need no count: a loose cap on 30 people, and a third round of 28', () => {
  const capped = {
    blockCount: 6,
    balanced: true,
    blockWeight: { of: (item) => 40 + ((item * 37) % 60), max: 400 },
  };
  expect(follows(sample(partitions(30, capped), { seed: 1 }), capped)).toBe(true);
  const apart = [];
  for (const seed of upTo(3)) {
    const [round] = samples(partitions(28, { blockSize: 4, apart }), { seed, count: 1 });
    expect(follows(round, { blockSize: 4, apart })).toBe(true);
    apart.push(...round);
  }
});

property(
  'the forecast that skips a count never skips one that would fit, which would change seeded draws',
  () => {
    let skipped = 0;
    const check = ([n, rules]) => {
      const { plan } = wholeRegionOf(partitions(n, rules));
      fc.pre(!plan.emptyBecause);
      const effort = new Effort();
      new PlacingCounter(plan, effort).count();
      const forecast = new PlacingCounter(plan, new Effort());
      expect(forecast.exceeds(effort.total)).toBe(false);
      skipped += forecast.exceeds(effort.total / 4);
    };
    holds(fc.property(spaces(4, 11, orderlessRules), check), { runs: 1000, floor: 0.8 });
    expect(skipped).toBeGreaterThan(0);
  },
);
