import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { partitions, stirling2 } from 'set-partitions';
import * as paper from 'set-partitions/algorithms';
import { describe, expect, test } from 'vitest';
import { labelsScannedAStep } from '../../bench/paper/scans.js';
import { bruteForce, everyK, total, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { texts, walk } from '../support/walks.js';

const words = (text) => text.trim().split(/\s+/);

describe.each(upTo(9))('on %i items, brute force agrees with', (n) => {
  const expected = (blockCount) => texts(bruteForce(n, { blockCount }));

  test('V', () => {
    expect(walk(paper.algorithmV(n))).toEqual(expected(undefined));
  });

  test('W, X and Y for every k', () => {
    for (const k of upTo(n + 2)) {
      expect(walk(paper.algorithmW(n, k))).toEqual(expected({ max: k }));
      expect(walk(paper.algorithmX(n, k))).toEqual(expected(k));
      expect(walk(paper.algorithmY(n, k))).toEqual(expected(k));
    }
  });

  test('Z and Z* for every range', () => {
    for (const max of upTo(n + 2)) {
      for (const min of upTo(max + 1)) {
        expect(walk(paper.algorithmZ(n, min, max))).toEqual(expected({ min, max }));
        expect(walk(paper.algorithmZStar(n, min, max))).toEqual(expected({ min, max }).reverse());
      }
    }
  });

  test('U and U* for every K', () => {
    for (const ks of everyK(n)) {
      const list = expected(ks);
      expect(walk(paper.algorithmU(n, ks)).join(' ')).toBe(list.join(' '));
      expect(walk(paper.algorithmUStar(n, ks)).reverse().join(' ')).toBe(list.join(' '));
    }
  });
});

property('on more items, the algorithms agree with the tuned cursor', () => {
  const cases = fc
    .integer({ min: 9, max: 300 })
    .chain((n) => fc.tuple(fc.constant(n), fc.integer({ min: 1, max: n }), fc.nat(3)));
  const start = (cursor) => walk(cursor, { most: 300, separator: ',' }).join(' ');
  holds(
    fc.property(cases, ([n, k, more]) => {
      const tuned = (blockCount) => start(partitions(n, { blockCount }).cursor());
      expect(start(paper.algorithmV(n))).toBe(tuned(undefined));
      expect(start(paper.algorithmW(n, k))).toBe(tuned({ max: k }));
      expect(start(paper.algorithmX(n, 2 + more))).toBe(tuned(2 + more));
      expect(start(paper.algorithmY(n, k))).toBe(tuned(k));
      const blockCount = { min: k, max: k + more };
      expect(start(paper.algorithmZ(n, k, k + more))).toBe(tuned(blockCount));
      expect(start(paper.algorithmZStar(n, k, k + more))).toBe(
        start(partitions(n, { blockCount }).toReversed().cursor()),
      );
    }),
    { runs: 30 },
  );
});

describe("the paper's listings", () => {
  test('all, 2- and 3-partitions of 4 items', () => {
    expect(walk(paper.algorithmV(4))).toEqual(
      words('0000 0001 0010 0011 0012 0100 0101 0102 0110 0111 0112 0120 0121 0122 0123'),
    );
    expect(walk(paper.algorithmX(4, 2))).toEqual(words('0001 0010 0011 0100 0101 0110 0111'));
    expect(walk(paper.algorithmY(4, 3))).toEqual(words('0012 0102 0112 0120 0121 0122'));
  });

  test('the stretch of W for n = 7 and k = 3, of which Y keeps the 3-partitions', () => {
    const stretch =
      words(`0100002 0100010 0100011 0100012 0100020 0100021 0100022 0100100 0100101 0100102 0100110
      0100111 0100112 0100120 0100121 0100122 0100200 0100201 0100202 0100210 0100211 0100212 0100220 0100221
      0100222 0101000 0101001 0101002 0101010 0101011 0101012 0101020 0101021 0101022 0101100 0101101 0101102
      0101110 0101111 0101112 0101120 0101121 0101122 0101200 0101201 0101202`);
    expect(walk(paper.algorithmW(7, 3)).join()).toContain(stretch.join());
    expect(walk(paper.algorithmY(7, 3)).join()).toContain(
      stretch.filter((text) => text.includes('2')).join(),
    );
  });

  test('011234 follows 011111 for K = {2, 5}', () => {
    expect(walk(paper.algorithmU(6, [2, 5])).join()).toContain('011111,011234');
    expect(walk(partitions(6, { blockCount: [2, 5] }).cursor()).join()).toContain('011111,011234');
  });

  test('the shares of 2-partitions among 2- and 3-partitions, for n = 3 to 10', () => {
    const shares = [3, 4, 5, 6, 7, 8, 9, 10].map((n) => {
      const list = walk(paper.algorithmZ(n, 2, 3));
      const twos = list.filter((text) => !text.includes('2')).length;
      expect(BigInt(twos)).toBe(stirling2(n, 2));
      return Math.round((100 * twos) / list.length) / 100;
    });
    expect(shares).toEqual([0.75, 0.54, 0.38, 0.26, 0.17, 0.12, 0.08, 0.05]);
  });
});

test.each([
  ['V', undefined, () => paper.algorithmV(7)],
  ['W', { max: 3 }, () => paper.algorithmW(7, 3)],
  ['Y', 6, () => paper.algorithmY(7, 6)],
  ['Z', { min: 2, max: 4 }, () => paper.algorithmZ(7, 2, 4)],
  ['Z*', { min: 2, max: 4 }, () => paper.algorithmZStar(7, 2, 4)],
  ['U', [2, 5], () => paper.algorithmU(7, [2, 5])],
  ['U*', [2, 5], () => paper.algorithmUStar(7, [2, 5])],
])('%s scans just back to the first label that changes', (_, blockCount, makeCursor) => {
  const list = texts(bruteForce(7, { blockCount }));
  const changed = list.slice(1).map((text, step) => 7 - [...text].findIndex((c, i) => c !== list[step][i]));
  // The last scan finds nothing, and passes all 7 labels.
  expect(labelsScannedAStep(makeCursor())).toBe((total(changed) + 7) / list.length);
});

test('a finished algorithm stays finished', () => {
  const cursor = paper.algorithmY(3, 2);
  expect(walk(cursor)).toHaveLength(3);
  expect([cursor.next(), cursor.next()]).toEqual([false, false]);
});

test('bad arguments are named', () => {
  expect(() => paper.algorithmV(-1)).toThrow(new RangeError('n must be a whole number, at least 0, got -1'));
  expect(() => paper.algorithmV(10_001)).toThrow(/at most 10000, got 10001/);
  expect(() => paper.algorithmW(3, '2')).toThrow(new TypeError('k must be a number, got "2"'));
  expect(() => paper.algorithmZ(5, 3, 2)).toThrow(/kMin to kMax has min 3 above max 2/);
  expect(() => paper.algorithmU(5, 2)).toThrow(/ks must be an array, got 2/);
});

test("the algorithms keep the paper's promise of no jumps", () => {
  const folder = new URL('../../src/algorithms/', import.meta.url);
  for (const file of readdirSync(folder)) {
    expect(readFileSync(new URL(file, folder), 'utf8')).not.toMatch(/\b(break|continue)\b/);
  }
});
