import fc from 'fast-check';
import { join, meet, refines } from 'set-partitions';
import { expect, test } from 'vitest';
import { allPartitions, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';

const isFiner = (a, b) =>
  a.blocks.every((block) => b.blocks.some((other) => block.every((item) => other.includes(item))));

test('on five items, meet and join are the nearest common bounds', () => {
  const all = allPartitions(5);
  for (const a of all) {
    for (const b of all) {
      const below = all.filter((each) => isFiner(each, a) && isFiner(each, b));
      const above = all.filter((each) => isFiner(a, each) && isFiner(b, each));
      expect([
        meet(a.labels, b.labels).join(''),
        join(a.labels, b.labels).join(''),
        refines(a.labels, b.labels),
      ]).toEqual([
        below.find((each) => below.every((other) => isFiner(other, each))).text,
        above.find((each) => above.every((other) => isFiner(each, other))).text,
        isFiner(a, b),
      ]);
    }
  }
});

property('the lattice laws hold, whatever names the blocks', () => {
  const triples = fc.nat(40).chain((n) =>
    fc.tuple(
      ...upTo(3).map(() =>
        fc.array(
          fc.nat(n).map((name) => name * 1e9),
          { minLength: n, maxLength: n },
        ),
      ),
    ),
  );
  holds(
    fc.property(triples, ([a, b, c]) => {
      for (const [one, other] of [
        [meet, join],
        [join, meet],
      ]) {
        expect(one(a, b)).toEqual(one(b, a));
        expect(one(one(a, b), c)).toEqual(one(a, one(b, c)));
        expect(one(a, other(a, b))).toEqual(other(a, a));
      }
      expect([refines(meet(a, b), a), refines(a, join(a, b)), refines(a, b)]).toEqual([
        true,
        true,
        String(meet(a, b)) === String(meet(a, a)),
      ]);
    }),
    { runs: 300 },
  );
});

test('a long chain is joined, and many blocks get wide labels', () => {
  const [even, odd] = [0, 1].map((shift) => upTo(100_000).map((i) => (i + shift) >> 1));
  expect(join(even, odd)).toEqual(new Uint8Array(100_000));
  expect(meet(upTo(300), new Uint8Array(300))).toEqual(Uint16Array.from(upTo(300)));
});

test('bad labels are refused', () => {
  expect(() => meet([0], [0, 1])).toThrow('a has 1 labels, but b has 2');
  expect(() => join([0, -1], [0, 1])).toThrow(/a\[1\] .* got -1/);
  expect(() => refines([0], null)).toThrow(TypeError);
});
