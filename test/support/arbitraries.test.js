import fc from 'fast-check';
import { expect } from 'vitest';
import { anyRules, fewerRules, orderlessRules, sizeRules, spaces } from './arbitraries.js';
import { bruteForce } from './oracle.js';
import { property, SEED } from './properties.js';

property.each(Object.entries({ anyRules, fewerRules, orderlessRules, sizeRules }))(
  'most spaces under %s have several partitions, and some have none',
  (_, rulesFor) => {
    const drawn = fc.sample(spaces(0, 7, rulesFor), { seed: SEED, numRuns: 3000 });
    const counts = drawn.map(([n, rules]) => bruteForce(n, rules).length);
    expect(counts.filter((count) => count > 1).length).toBeGreaterThan(2100);
    expect(counts.filter((count) => count === 0).length).toBeGreaterThan(30);
  },
);
