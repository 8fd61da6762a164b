import fc from 'fast-check';
import { best, partitions } from 'set-partitions';
import { expect, test } from 'vitest';
import { spaces } from '../support/arbitraries.js';
import { bruteForce, total } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';

const COMBINE = { sum: total, min: (scores) => Math.min(...scores), max: (scores) => Math.max(...scores) };

property('it matches brute force on random rules and scores, and scores only usable blocks, once', () => {
  const score = fc.oneof(
    { arbitrary: fc.integer({ min: -9, max: 9 }), weight: 12 },
    fc.constantFrom(Infinity, -Infinity),
  );
  const scores = fc.noBias(fc.array(score, { minLength: 256, maxLength: 256 }));
  holds(
    fc.property(
      spaces(0, 8),
      scores,
      fc.constantFrom('min', 'max'),
      fc.constantFrom('sum', 'min', 'max'),
      ([n, rules], table, goal, combine) => {
        const scoreOf = (block) => table[total(block.map((item) => 2 ** item))];
        const forbidden = goal === 'min' ? Infinity : -Infinity;
        const allowed = bruteForce(n, rules).map(({ blocks }) => blocks);
        const usable = allowed.filter((blocks) => blocks.every((block) => scoreOf(block) !== forbidden));
        const scored = [];
        const found = best(partitions(n, rules), {
          score: (block) => scored.push(block.join()) && scoreOf(block),
          goal,
          combine,
        });

        const possible = new Set(allowed.flat().map(String));
        expect(scored.filter((block) => !possible.delete(block))).toEqual([]);
        expect(found === undefined).toBe(usable.length === 0);
        fc.pre(found !== undefined);
        expect(found.score).toBe(
          Math[goal](...usable.map((blocks) => COMBINE[combine](blocks.map(scoreOf)))),
        );
        expect(found.score).toBe(COMBINE[combine](found.blocks.map(scoreOf)));
        expect(usable.map((blocks) => JSON.stringify(blocks))).toContain(JSON.stringify(found.blocks));
      },
    ),
    { runs: 2500, floor: 0.75 },
  );
});

test('ties go to the first block that holds the earliest items, in either direction', () => {
  const space = partitions(6, { blockCount: 3, balanced: true, apart: [[0, 1]] });
  for (const way of [space, space.toReversed()]) {
    expect(best(way, { score: () => 1, goal: 'max' })).toEqual({
      blocks: [
        [0, 2],
        [1, 3],
        [4, 5],
      ],
      score: 3,
    });
  }
});

test('it finds a planted optimum among 18 items, with rising progress', () => {
  const fractions = [];
  const score = (block) => (block.every((item) => item % 3 === block[0] % 3) ? block.length ** 2 : 0);
  const found = best(partitions(18), {
    score,
    goal: 'max',
    onProgress: (fraction) => fractions.push(fraction),
  });
  expect(found.score).toBe(108);
  expect(fractions.length).toBeGreaterThan(5);
  expect(fractions).toEqual(fractions.toSorted((left, right) => left - right));
  expect(fractions.at(-1)).toBe(1);
});

test('a contradiction has no best, however many items there are', () => {
  expect(best(partitions(100, { blockCount: 101 }), { score: () => 0, goal: 'min' })).toBeUndefined();
});

test('what it cannot do is refused by name', () => {
  const options = { score: () => 0, goal: 'min' };
  const score = (block) => (block.join('') === 'ac' ? Number.NaN : 1);
  for (const combine of ['sum', 'min', 'max']) {
    expect(() => best(partitions('abc'), { score, goal: 'min', combine })).toThrow(
      new RangeError('the score of ["a", "c"] is NaN'),
    );
  }
  expect(() => best(partitions('a'), { ...options, score: () => '1' })).toThrow(
    /score of \["a"\] must be a number, got "1"/,
  );
  expect(() => best(partitions(4).slice(1), options)).toThrow(/best cannot take a slice/);
  expect(() => best(partitions(4), { score: () => 0 })).toThrow(/goal must be one of .* undefined/);
  expect(() => best(partitions(4), { ...options, combine: 'mean' })).toThrow(/combine .* "mean"/);
  expect(() => best(partitions(40), options)).toThrow(/at most 26 items, got 40/);
  expect(() => best(partitions(25, { blockCount: 5, apart: [[0, 1]] }), options)).toThrow(
    /steps .* for 25 items, .*; use solve/,
  );
  expect(() => best([], options)).toThrow(/space must be a space made by partitions/);
});
