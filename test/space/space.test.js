import { partitions, toBlocks, toLabels } from 'set-partitions';
import { describe, expect, test } from 'vitest';
import { upTo } from '../support/oracle.js';
import { walk } from '../support/walks.js';

describe('edge cases', () => {
  test('no items have one partition, with no blocks', () => {
    expect([...partitions([])]).toEqual([[]]);
    expect(partitions(0, { balanced: true, blockSize: 3, shape: [] }).count()).toBe(1n);
    expect(partitions(0, { blockCount: 1 }).count()).toBe(0n);
  });

  test('rules that nothing satisfies give an empty space', () => {
    for (const blockCount of [4, 0, [], { min: 9 }]) expect([...partitions(3, { blockCount })]).toEqual([]);
  });

  test('two items in one block', () => {
    expect([...partitions(2, { blockCount: 1 })]).toEqual([[[0, 1]]]);
  });

  test('items are neither sorted nor converted', () => {
    const object = {};
    expect([...partitions(['1', 2])]).toEqual([[['1', 2]], [['1'], [2]]]);
    expect(partitions(new Set([object, undefined])).at(1)[0][0]).toBe(object);
  });

  test('iteration yields fresh values, and can be repeated', () => {
    const space = partitions(3);
    const all = [...space];
    expect(new Set(all.map((blocks) => JSON.stringify(blocks))).size).toBe(5);
    expect(new Set(all.flat()).size).toBe(10);
    expect([...space]).toEqual(all);
  });

  test('a space does not change with its input', () => {
    const items = ['a', 'b'];
    const blockCount = [2];
    const space = partitions(items, { blockCount });
    items.push('c');
    blockCount.push(1);
    expect([...space]).toEqual([[['a'], ['b']]]);
    expect(() => space.items.push('d')).toThrow(TypeError);
  });

  test('equal items are distinct, but cannot be named', () => {
    expect(partitions(['a', 'a', 'b']).count()).toBe(5n);
    expect(() => partitions(['a', 'a']).indexOf([['a'], ['a']])).toThrow(/"a", which is ambiguous/);
  });
});

describe('indexes', () => {
  const space = partitions('abcd');

  test('count from the end when negative, and give undefined when outside', () => {
    expect(space.at(-1)).toEqual([['a'], ['b'], ['c'], ['d']]);
    expect([space.at(15), space.at(-16), space.unrank(10n ** 30n)]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('are found for blocks in any order, and are -1n for anything absent', () => {
    expect(
      space.indexOf([
        ['d', 'b'],
        ['c', 'a'],
      ]),
    ).toBe(6n);
    for (const blocks of [[['a']], [[...'abcde']], [[...'abcd'], []], [[...'abcd'], ['a']]]) {
      expect(space.indexOf(blocks)).toBe(-1n);
    }
    for (const labels of [
      [0, 2, 1, 0],
      [0, 1],
      [1, 0, 0, 0],
    ])
      expect(space.rank(labels)).toBe(-1n);
  });

  test('slice as an array does', () => {
    const all = [...space];
    const ends = [undefined, 0, 1, 7, 15, 99, -1, -7, -99];
    for (const start of ends) {
      for (const end of ends) expect([...space.slice(start, end)]).toEqual(all.slice(start, end));
    }
  });

  test('split into consecutive parts, the larger first', () => {
    expect(space.split(4).map((part) => part.count())).toEqual([4n, 4n, 4n, 3n]);
    for (const parts of [1, 4, 20])
      expect(space.split(parts).flatMap((part) => [...part])).toEqual([...space]);
  });

  test('go past 2^53', () => {
    const large = partitions(40);
    const start = 2n ** 100n;
    expect([...large.slice(start, start + 3n)].map((blocks) => large.indexOf(blocks))).toEqual([
      start,
      start + 1n,
      start + 2n,
    ]);
  });
});

describe('a cursor', () => {
  test('keeps one array, and stays finished', () => {
    const cursor = partitions(6).cursor();
    const { labels } = cursor;
    expect(walk(cursor)).toHaveLength(203);
    cursor.skip(3);
    expect([cursor.next(), cursor.next()]).toEqual([false, false]);
    expect(cursor.labels).toBe(labels);
  });

  test('refuses to skip past its length, or before it starts', () => {
    const cursor = partitions(3).cursor();
    expect(() => cursor.skip(1)).toThrow(/call next\(\) first/);
    cursor.next();
    expect(() => cursor.skip(4)).toThrow(/at most 3, got 4/);
  });
});

test('toBlocks and toLabels are inverses, and name what is wrong', () => {
  expect(toBlocks([0, 1, 0], ['a', 'b', 'c'])).toEqual([['a', 'c'], ['b']]);
  expect(toLabels([['b'], ['c', 'a']], ['a', 'b', 'c'])).toEqual(Uint8Array.of(0, 1, 0));
  expect(
    toLabels(
      upTo(300).map((i) => [i]),
      upTo(300),
    ),
  ).toEqual(Uint16Array.from(upTo(300)));
  expect(() => toBlocks([0, 2], ['a', 'b'])).toThrow(/labels\[1\] is 2/);
  expect(() => toBlocks([0], ['a', 'b'])).toThrow(/1 labels, but 2 items/);
  expect(() => toLabels([['a']], ['a', 'b'])).toThrow(/leaves out "b"/);
});

function* endless() {
  for (;;) yield 0;
}

test.each([
  [() => partitions(null), TypeError, /items must be a number or an iterable, got null/],
  [() => partitions(2.5), RangeError, /n must be a whole number.*2\.5/],
  [() => partitions(10_001), RangeError, /at most 10000, got 10001/],
  [() => partitions(endless()), RangeError, /at most 10000 items/],
  [() => partitions(3, 2), TypeError, /rules must be an object, got 2/],
  [() => partitions(3, { blocks: 2 }), TypeError, /unknown option "blocks" \(set to 2\)/],
  [() => partitions(3, { blockCount: '2' }), TypeError, /blockCount must be .* got "2"/],
  [() => partitions(3, { blockCount: new Set([2]) }), TypeError, /blockCount must be .* Set/],
  [() => partitions(3, { blockCount: Number.NaN }), RangeError, /blockCount .* NaN/],
  [() => partitions(3, { blockCount: [1, -1] }), RangeError, /blockCount\[1\] .* -1/],
  [() => partitions(3, { blockCount: { min: 3, max: 2 } }), RangeError, /blockCount has min 3 above max 2/],
  [() => partitions(3, { blockSize: { least: 3 } }), TypeError, /unknown option "least".* in blockSize/],
  [() => partitions(8, { shape: [3, 4] }), RangeError, /shape sums to 7, but there are 8 items/],
  [() => partitions(3, { balanced: 1 }), TypeError, /balanced must be a boolean, got 1/],
  [() => partitions(3, { apart: [0, 1] }), TypeError, /apart\[0\] must be an array, got 0/],
  [() => partitions(3, { apart: [[1, 1]] }), RangeError, /apart names 1 twice/],
  [
    () => partitions('ab', { together: [['a', 'z']] }),
    RangeError,
    /together names "z", which is not an item/,
  ],
  [() => partitions('aab', { apart: [['a', 'b']] }), RangeError, /apart names "a", which is ambiguous/],
  [() => partitions('ab', { blockWeight: { of: () => -1 } }), RangeError, /blockWeight.of\("a"\) .* -1/],
  [() => partitions('ab', { blockWeight: { of: () => Infinity } }), RangeError, /finite .* Infinity/],
  [() => partitions('ab', { blockWeight: { of: () => '1' } }), TypeError, /must be a number, got "1"/],
  [() => partitions('ab', { blockWeight: { of: () => 1, min: 2, max: 1 } }), RangeError, /min 2 above max 1/],
  [() => partitions(3).at(2 ** 53), RangeError, /safe integer, got 9007199254740992/],
  [() => partitions(3).at('1'), TypeError, /index must be .* "1"/],
  [() => partitions(3).rank('001'), TypeError, /labels must be .* "001"/],
  [() => partitions(3).split(0), RangeError, /parts .* 0/],
])('bad input is named: %s', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});
