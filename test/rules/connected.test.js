// `connected` and `alike` in the space: published counts, and what the random rules are too small to reach.
import { bell, gray, multisetPartitions, partitions, sample, samples } from 'set-partitions';
import { describe, expect, test } from 'vitest';
import { gridLinks } from '../support/graphs.js';
import { follows, upTo } from '../support/oracle.js';

const pathOf = (n) => upTo(n - 1).map((item) => [item, item + 1]);

describe('connected', () => {
  test.each([
    [2, 12n],
    [3, 1434n],
    [4, 1_691_690n],
  ])('a grid of side %i has %i partitions', (side, count) => {
    expect(partitions(side * side, { connected: gridLinks(side) }).count()).toBe(count);
  });

  test.each([
    [4, 117],
    [5, 4006],
  ])(
    'a grid of side %i has %i into equal districts, which are walked in the order of their indexes',
    (side, count) => {
      const rules = { connected: gridLinks(side), blockSize: side };
      const space = partitions(side * side, rules);
      const all = [...space];
      expect([all.length, space.count()]).toEqual([count, BigInt(count)]);
      expect(all.every((blocks) => follows(blocks, rules))).toBe(true);
      for (const index of [0, 57, count - 1]) {
        expect(space.at(index)).toEqual(all[index]);
        expect(space.indexOf(all[index])).toBe(BigInt(index));
      }
      expect(space.split(3).flatMap((part) => [...part])).toEqual(all);
      expect(follows(sample(space, { seed: 1 }), rules)).toBe(true);
    },
  );

  test('a grid of side 6 has 451,206 into equal districts', () => {
    expect(partitions(36, { connected: gridLinks(6), blockSize: 6 }).count()).toBe(451_206n);
  });

  test('a path, a tree and a ring', () => {
    expect([...partitions(11, { connected: pathOf(11) })]).toEqual([
      ...partitions(11, { consecutive: true }),
    ]);
    const tree = upTo(23).map((item) => [item + 1, item >> 1]);
    expect(partitions(24, { connected: tree }).count()).toBe(2n ** 23n);
    expect(partitions(60, { connected: [...pathOf(60), [59, 0]], blockCount: 4 }).count()).toBe(487_635n);
  });

  test('no links leave every item alone, and too many pieces leave nothing', () => {
    expect([...partitions(3, { connected: [] })]).toEqual([[[0], [1], [2]]]);
    expect([...partitions(5000, { connected: pathOf(4997), blockCount: 3 })]).toEqual([]);
  });

  test('where it cannot be counted, that is said, and draws are made by rejection', () => {
    const connected = upTo(24).flatMap((a) => upTo(a).flatMap((b) => ((a * b) % 5 === 1 ? [] : [[a, b]])));
    const rules = { connected, blockSize: 4, noncrossing: true };
    expect(() => partitions(24, rules).count()).toThrow('noncrossing with connected');
    for (const blocks of samples(partitions(24, rules), { seed: 1, count: 20 }))
      expect(follows(blocks, rules)).toBe(true);
  });
});

describe('alike', () => {
  test('each value is split by itself', () => {
    const alike = { of: (item) => item % 3 === 0 };
    expect(partitions(12, { alike }).count()).toBe(bell(4) * bell(8));
    expect(partitions(36, { alike }).count()).toBe(bell(12) * bell(24));
    const blockSize = [2, 3];
    const rooms = (n) => partitions(n, { blockSize }).count();
    expect(partitions(36, { alike, blockSize }).count()).toBe(rooms(12) * rooms(24));
  });

  test.each([
    [[0.1, 0.4], 0.3, 2],
    [[1_000_000.1, 1_000_000.4], 0.3, 2],
    [[0.1, 0.400_000_000_1], 0.3, 1],
    [[2 ** 53 - 1, 2 ** 53 - 3], 1, 1],
    [[-1e308, 1e308], 1e308, 1],
  ])('%j within %d have %i partitions', (values, within, count) => {
    expect([...partitions(values, { alike: { of: (value) => value, within } })]).toHaveLength(count);
  });
});

test.each([
  [{ connected: [[0, 7]] }, 'connected names 7, which is not an item'],
  [{ connected: [[0, 1, 2]] }, 'connected[0] must be [item, item], got [0, 1, 2]'],
  [{ connected: true }, 'connected must be an array, got true'],
  [{ alike: { of: 'Sex' } }, 'alike.of must be a function'],
  [{ alike: [{ of: String, within: 1 }] }, 'alike[0].of(0) must be a number, got "0"'],
  [{ alike: { of: Number, within: -1 } }, 'alike.within must not be negative, got -1'],
  [{ alike: { of: Number, max: 1 } }, 'unknown option "max"'],
])('%j is refused', (rules, message) => {
  expect(() => partitions(3, rules)).toThrow(message);
});

test.each([{ connected: [] }, { alike: { of: String } }])(
  'multisets and Gray order refuse %j by name',
  (rules) => {
    const [name] = Object.keys(rules);
    expect(() => multisetPartitions('aab', rules)).toThrow(`not ${name}`);
    expect(() => gray(partitions(3, rules))).toThrow(`not ${name}`);
  },
);
