import { gray, grayCursor, partitions } from 'set-partitions';
import { expect, test } from 'vitest';
import { bruteForce, everyK, upTo } from '../support/oracle.js';
import { texts, walk } from '../support/walks.js';

/** Walks a Gray cursor, and counts the jumps and the steps that are not what the cursor says they are. */
function audit(cursor, most = Infinity) {
  const report = { steps: 0, jumps: 0, faults: 0 };
  let before;
  for (; report.steps < most && cursor.next(); report.steps++) {
    const { labels, moved, from } = cursor;
    if (before && moved === -1) report.jumps++;
    else if (
      before
        ? from !== before[moved] || labels.some((label, i) => (label !== before[i]) !== (i === moved))
        : moved !== -1
    )
      report.faults++;
    before = labels.slice();
  }
  return report;
}

test.each(upTo(9))('on %i items, for every K, it lists each partition once and jumps once a gap', (n) => {
  for (const blockCount of everyK(n)) {
    const space = partitions(n, { blockCount });
    const expected = texts(bruteForce(n, { blockCount }));
    const reachable = blockCount.filter((k) => k >= 1 && k <= n);
    const jumps = reachable.filter((k, i) => i > 0 && k - reachable[i - 1] > 1).length;
    const list = walk(grayCursor(space));
    expect(list.toSorted().join()).toBe(expected.join());
    expect(walk(grayCursor(space.toReversed())).reverse().join()).toBe(list.join());
    for (const way of [space, space.toReversed()]) {
      expect(audit(grayCursor(way))).toEqual({ steps: expected.length, jumps, faults: 0 });
    }
  }
});

test('past the tabled lengths it still lists each partition once', () => {
  expect(walk(grayCursor(partitions(10))).sort()).toEqual(texts(bruteForce(10)));
  for (const space of [
    partitions(11),
    partitions(11).toReversed(),
    partitions(300, { blockCount: { min: 299 } }),
  ]) {
    expect(audit(grayCursor(space))).toEqual({ steps: Number(space.count()), jumps: 0, faults: 0 });
  }
});

test('the order is fixed', () => {
  expect(walk(grayCursor(partitions(4))).join(' ')).toBe(
    '0000 0001 0011 0111 0101 0100 0110 0010 0012 0112 0102 0122 0121 0120 0123',
  );
  expect([...gray(partitions('abc', { blockCount: 2 }))]).toEqual([
    [['a', 'b'], ['c']],
    [['a'], ['b', 'c']],
    [['a', 'c'], ['b']],
  ]);
});

test('it walks 10,000 items', () => {
  for (const blockCount of [undefined, 5000, 9999]) {
    expect(audit(grayCursor(partitions(10_000, { blockCount })), 1500)).toEqual({
      steps: 1500,
      jumps: 0,
      faults: 0,
    });
  }
});

test('it refuses slices and other rules by name, at once', () => {
  expect(() => gray(partitions(4).slice(1))).toThrow(/gray cannot take a slice/);
  const others = {
    blockSize: 2,
    shape: [2, 2],
    balanced: true,
    together: [[0, 1]],
    apart: [[0, 1]],
    blockWeight: { of: () => 1 },
  };
  for (const [name, rule] of Object.entries(others))
    expect(() => gray(partitions(4, { [name]: rule }))).toThrow(`not ${name}`);
});
