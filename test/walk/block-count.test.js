import fc from 'fast-check';
import { bell, partitions, stirling2 } from 'set-partitions';
import { algorithmU, algorithmUStar } from 'set-partitions/algorithms';
import { describe, expect, test } from 'vitest';
import { bruteForce, everyK, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { texts, walk, walkBatches } from '../support/walks.js';

test.each(upTo(9))('every path matches brute force for every K on %i items', (n) => {
  for (const blockCount of everyK(n)) {
    const forwards = partitions(n, { blockCount });
    const all = bruteForce(n, { blockCount });
    for (const [space, expected] of [
      [forwards, all],
      [forwards.toReversed(), all.toReversed()],
    ]) {
      const list = texts(expected).join(' ');
      expect(space.count()).toBe(BigInt(expected.length));
      expect(walk(space.cursor()).join(' ')).toBe(list);
      expect(walkBatches(space).join(' ')).toBe(list);
      expect(JSON.stringify([...space])).toBe(JSON.stringify(expected.map(({ blocks }) => blocks)));
      expect(expected.map((_, index) => space.unrank(index).join('')).join(' ')).toBe(list);
      expect(expected.every(({ labels }, index) => space.rank(labels) === BigInt(index))).toBe(true);
    }
  }
});

describe('on more items', () => {
  const cases = fc.oneof(fc.integer({ min: 9, max: 40 }), fc.integer({ min: 250, max: 300 })).chain((n) => {
    const count = fc.oneof(
      fc.integer({ min: 1, max: n }),
      fc.integer({ min: n - 3, max: n }),
      fc.integer({ min: 1, max: 4 }),
    );
    return fc.tuple(fc.constant(n), fc.array(count, { minLength: 1, maxLength: 3 }), fc.boolean());
  });
  const spaceOf = ([n, blockCount, reversed]) => {
    const space = partitions(n, { blockCount });
    return reversed ? space.toReversed() : space;
  };

  property('the cursor and the batches start as U and U* do', () => {
    const options = { most: 2500, separator: ',' };
    holds(
      fc.property(cases, ([n, ks, reversed]) => {
        const space = spaceOf([n, ks, reversed]);
        const expected = walk((reversed ? algorithmUStar : algorithmU)(n, ks), options).join(' ');
        expect(walk(space.cursor(), options).join(' ')).toBe(expected);
        expect(walkBatches(space, options).join(' ')).toBe(expected);
      }),
      { runs: 60 },
    );
  });

  property('a slice anywhere, which starts and ends within batches, walks just its indexes', () => {
    holds(
      fc.property(cases, fc.nat(999), fc.nat(2500), (description, thousandths, length) => {
        const space = spaceOf(description);
        const start = (space.count() * BigInt(thousandths)) / 1000n;
        const slice = space.slice(start, start + BigInt(length));
        const rows = walk(slice.cursor(), { separator: ',' });
        expect(BigInt(rows.length)).toBe(slice.count());
        expect(walkBatches(slice, { separator: ',' }).join(' ')).toBe(rows.join(' '));
        expect(walk(slice.toReversed().cursor(), { separator: ',' }).reverse().join(' ')).toBe(
          rows.join(' '),
        );
        for (let i = 0; i < rows.length; i += 97)
          expect(space.rank(rows[i].split(',').map(Number))).toBe(start + BigInt(i));
      }),
      { runs: 60 },
    );
  });

  test('with k close to n, the whole walk matches U and U*', () => {
    for (const ks of [[59], [59, 60], [1, 59]]) {
      const space = partitions(60, { blockCount: ks });
      expect(walk(space.cursor())).toEqual(walk(algorithmU(60, ks)));
      expect(walk(space.toReversed().cursor())).toEqual(walk(algorithmUStar(60, ks)));
    }
    expect(walk(partitions(16, { blockCount: [14, 16] }).cursor())).toEqual(walk(algorithmU(16, [14, 16])));
  });
});

test('labels take 16 bits only where over 256 blocks are allowed', () => {
  expect(partitions(300, { blockCount: 256 }).cursor().labels).toBeInstanceOf(Uint8Array);
  expect(partitions(300, { blockSize: 2 }).unrank(0)).toBeInstanceOf(Uint8Array);
  expect(partitions(300, { blockCount: 257 }).batchCursor().labels).toBeInstanceOf(Uint16Array);
  expect([...partitions(300).unrank(-1)]).toEqual(upTo(300));
});

test('10,000 items are walked, though they are too many to count', () => {
  const space = partitions(10_000);
  const [first] = space;
  const [last] = space.toReversed();
  expect([first.length, last.length]).toEqual([1, 10_000]);
  expect(walkBatches(space.toReversed(), { most: 3, separator: ',' })).toEqual(
    walk(algorithmUStar(10_000, upTo(10_001)), { most: 3, separator: ',' }),
  );
  expect(() => space.count()).toThrow(/counting takes at most 2000 items, got 10000; walking/);
  expect(() => partitions(1001).at(5)).toThrow(/indexing takes at most 1000 items, got 1001/);
});

test('1,000 items are counted and indexed', () => {
  const space = partitions(1000);
  const index = space.count() / 3n;
  // Bell(1000) has 1,928 digits (OEIS A107015), and Touchard's congruence gives Bell(p + 3) = Bell(3) + Bell(4) mod p.
  expect(String(space.count())).toHaveLength(1928);
  expect(space.count() % 997n).toBe(20n);
  expect(space.rank(space.unrank(index))).toBe(index);
});

test('2,000 items are indexed where the blocks are nearly as many', () => {
  const space = partitions(2000, { blockCount: [1, 1999] });
  const cursor = space.cursor();
  for (let index = 0; index <= 1_234_567; index++) cursor.next();
  expect(space.unrank(1_234_567)).toEqual(cursor.labels);
  expect(space.rank(cursor.labels)).toBe(1_234_567n);
  expect(() => partitions(2000, { blockCount: 1935 }).at(0)).toThrow(/at most 1000 items, got 2000/);
  expect(() => partitions(2001, { blockCount: 2000 }).at(0)).toThrow(/at most 2000 items, got 2001/);
});

test('published counts are exact', () => {
  expect(upTo(9).map(bell)).toEqual([1n, 1n, 2n, 5n, 15n, 52n, 203n, 877n, 4140n]);
  expect(bell(17)).toBe(82864869804n);
  expect(bell(23)).toBe(44152005855084346n);
  expect(stirling2(26, 10)).toBe(13199555372846848005n);
  expect(stirling2(200, 199)).toBe(19900n);
  expect([stirling2(0, 0), stirling2(3, 0), stirling2(3, 4)]).toEqual([1n, 0n, 0n]);
  expect(() => bell(2001)).toThrow(RangeError);
});

test('thousands of batch cursors can be alive at once, and none disturbs another', () => {
  const spaces = upTo(3000).map((i) => partitions(7 + (i % 12), { blockCount: 2 + (i % 5) }).slice(i % 7));
  const batches = spaces.map((space) => space.batchCursor());
  const held = batches.map((batch) => batch.next() && batch.labels);
  held.forEach((labels, i) => {
    const n = spaces[i].items.length;
    expect(labels.slice(-n).join()).toBe(spaces[i].unrank(batches[i].rows - 1).join());
  });
});

test('batches stay right while other cursors push their tables out of the kernel', () => {
  const space = partitions(10);
  const batch = space.batchCursor();
  for (let index = 0, turn = 0; batch.next(); index += batch.rows, turn++) {
    expect(batch.labels.slice(-10)).toEqual(space.unrank(index + batch.rows - 1));
    partitions(250, { blockCount: 250 - turn })
      .toReversed()
      .batchCursor()
      .next();
  }
  expect(batch.next()).toBe(false);
});

test('long batch cursors stay right side by side, once each has a memory of its own', () => {
  const spaces = [partitions(12), partitions(12).toReversed()];
  const batches = spaces.map((space) => space.batchCursor());
  const seen = [0, 0];
  while (batches.map((batch) => batch.next()).includes(true)) {
    batches.forEach(({ labels, rows }, i) => {
      seen[i] += rows;
      expect([labels.length, labels.slice(-12)]).toEqual([12 * rows, spaces[i].unrank(seen[i] - 1)]);
    });
  }
  expect(seen).toEqual([4_213_597, 4_213_597]);
});
