import fc from 'fast-check';
import { partitions, sample, samples, toBlocks } from 'set-partitions';
import { describe, expect, test } from 'vitest';
import { Effort } from '../../dist/counting/effort.js';
import { FrontierCounter } from '../../dist/counting/frontier-counter.js';
import { KindCounter } from '../../dist/counting/kind-counter.js';
import { PlacingCounter } from '../../dist/counting/placing-counter.js';
import { SubsetCounter } from '../../dist/counting/subsets/subset-counter.js';
import { toPlainRules } from '../../dist/rules/plain-rules.js';
import { toPlan } from '../../dist/rules/plan.js';
import { Lookahead } from '../../dist/walk/lookahead/lookahead.js';
import { Placement } from '../../dist/walk/placement.js';
import { orderlessRules, sizeRules, spaces } from '../support/arbitraries.js';
import { allPartitions, bruteForce, follows, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { texts, walk, walkBatches } from '../support/walks.js';

const planOf = (n, rules) => toPlan(n, toPlainRules(upTo(n), rules));
const asText = (lists) => lists.map((blocks) => JSON.stringify(blocks));

/** Some entries, evenly spread, with their indexes. */
const spread = (list) => [...list.entries()].filter(([index]) => index % Math.ceil(list.length / 12) === 0);

function expectSpace(space, expected, n) {
  const blocks = expected.map((partition) => partition.blocks);
  expect(space.count()).toBe(BigInt(expected.length));
  expect(walk(space.cursor()).join()).toBe(texts(expected).join());
  expect(walkBatches(space).join()).toBe(texts(expected).join());
  expect(asText([...space]).join()).toBe(asText(blocks).join());
  for (const [index, partition] of spread(blocks)) {
    expect(space.at(index)).toEqual(partition);
    expect(space.indexOf(partition.toReversed())).toBe(BigInt(index));
  }
  for (const [, partition] of spread(allPartitions(n))) {
    expect(space.rank(partition.labels)).toBe(BigInt(expected.indexOf(partition)));
  }
  if (expected.length <= 500)
    expect(asText([...samples(space, { unique: true, seed: 1 })]).sort()).toEqual(asText(blocks).sort());
  expect(
    space
      .split(3)
      .flatMap((part) => walk(part.cursor()))
      .join(),
  ).toBe(texts(expected).join());
}

describe('any mix of rules equals the plain list, filtered', () => {
  property('in every method: whole, reversed and sliced', () => {
    const end = fc.integer({ min: -60, max: 60 });
    holds(
      fc.property(spaces(0, 8), end, end, ([n, rules], start, stop) => {
        const space = partitions(n, rules);
        const expected = bruteForce(n, rules);
        expectSpace(space, expected, n);
        expectSpace(space.toReversed(), expected.toReversed(), n);
        expectSpace(
          space.slice(start, stop).toReversed().slice(1),
          expected.slice(start, stop).reverse().slice(1),
          n,
        );
      }),
      { runs: 1500 },
    );
  });

  property('when skipping', () => {
    const skips = fc.array(fc.array(fc.integer({ min: 2, max: 9 }), { maxLength: 2 }), { minLength: 1 });
    holds(
      fc.property(spaces(2, 9), skips, fc.boolean(), fc.nat(20), ([n, rules], lengths, reversed, cut) => {
        const whole = partitions(n, rules);
        const all = texts(bruteForce(n, rules));
        const cursor = (reversed ? whole.toReversed() : whole).slice(cut, -cut || undefined).cursor();
        const expected = (reversed ? all.reverse() : all).slice(cut, -cut || undefined);
        for (let index = 0, step = 0; index < expected.length; step++) {
          expect(cursor.next() && cursor.labels.join('')).toBe(expected[index]);
          const asked = lengths[step % lengths.length].map((length) => Math.min(length, n));
          for (const length of asked) cursor.skip(length);
          const passed = expected[index].slice(0, Math.min(n, ...asked));
          while (expected[index]?.startsWith(passed)) index++;
        }
        expect(cursor.next()).toBe(false);
      }),
      { runs: 400 },
    );
  });

  property('in each counter, whichever would be chosen', () => {
    holds(
      fc.property(spaces(1, 8, orderlessRules), ([n, rules]) => {
        const plan = planOf(n, rules);
        const expected = bruteForce(n, rules);
        fc.pre(!plan.emptyBecause && expected.length < 1000);
        const labels = new Uint8Array(n);
        for (const counter of [
          new SubsetCounter(plan),
          ...(rules.connected
            ? [new FrontierCounter(plan, new Effort())]
            : [new PlacingCounter(plan, new Effort())]),
          ...(rules.connected || plan.rules.alike ? [] : [new KindCounter(plan, new Effort())]),
        ]) {
          expect(counter.count()).toBe(BigInt(expected.length));
          for (const [index, partition] of spread(expected)) {
            counter.unrank(BigInt(index), labels);
            expect(labels.join('')).toBe(partition.text);
            expect(counter.rank(labels)).toBe(BigInt(index));
          }
          const picked = expected.map((_, index) => {
            counter.pick(BigInt(index), labels);
            return labels.join('');
          });
          expect(picked.sort()).toEqual(texts(expected));
        }
      }),
      { runs: 600, floor: 0.7 },
    );
  });

  property('on more items, where walking and counting check each other', () => {
    holds(
      fc.property(fc.oneof(spaces(10, 14), spaces(21, 60, sizeRules)), fc.nat(99), ([n, rules], percent) => {
        const space = partitions(n, rules);
        const start = (space.count() * BigInt(percent)) / 100n;
        const slice = space.slice(start, start + 300n);
        const list = [...slice];
        expect(BigInt(list.length)).toBe(slice.count());
        expect(list.every((blocks) => follows(blocks, rules))).toBe(true);
        const [first] = space;
        const [last] = space.toReversed();
        expect([first, last]).toEqual([space.at(0), space.at(-1)]);
      }),
      { runs: 150 },
    );
  });
});

describe('pruning', () => {
  /** Calls `visit` at every prefix that a placement admits, with whether it has a completion. */
  function explore(plan, visit) {
    const placement = new Placement(plan);
    const descend = (unit) => {
      let completes = unit === plan.units.length;
      while (unit < plan.units.length && placement.moveOn(unit, 1) >= 0)
        completes = descend(unit + 1) || completes;
      visit(placement, completes);
      return completes;
    };
    descend(0);
  }

  property('under size rules, with or without an order, enters no prefix without a completion', () => {
    holds(
      fc.property(
        spaces(1, 9, sizeRules),
        fc.constantFrom({}, { consecutive: true }, { noncrossing: true }),
        ([n, rules], order) => {
          const plan = planOf(n, { ...rules, ...order });
          fc.pre(!plan.emptyBecause);
          let deadEnds = 0;
          explore(plan, (_, completes) => {
            if (!completes) deadEnds++;
          });
          expect(deadEnds).toBe(0);
        },
      ),
      { runs: 500, floor: 0.8 },
    );
  });

  property('by looking ahead finds just the dead prefixes', () => {
    holds(
      fc.property(spaces(3, 7, orderlessRules), ([n, rules]) => {
        const plan = planOf(n, rules);
        fc.pre(!plan.emptyBecause && plan.hasBound);
        let wrong = 0;
        let lookahead;
        explore(plan, (placement, completes) => {
          lookahead ??= new Lookahead(plan, placement);
          if (lookahead.provesDead(Infinity) === completes) wrong++;
        });
        expect(wrong).toBe(0);
      }),
      { runs: 300, floor: 0.4 },
    );
  });

  const last = (count) => upTo(count).map((i) => 100 - count + i);

  test.each([
    [
      'a pair together and apart',
      {
        together: [
          [97, 98],
          [98, 99],
        ],
        apart: [[97, 99]],
      },
    ],
    ['a together list larger than any block', { blockSize: { max: 4 }, together: [last(5)] }],
    ['more apart items than blocks', { blockCount: 4, apart: [last(5)] }],
    ['more apart items than the sizes leave blocks', { blockSize: { min: 25 }, apart: [last(5)] }],
    ['a total weight that cannot fit', { blockCount: 9, blockWeight: { of: () => 1, max: 11 } }],
    ['one item over the maximum', { blockWeight: { of: (item) => (item === 99 ? 12 : 1), max: 11 } }],
    ['sizes that miss the total', { blockSize: [6, 9] }],
    [
      'a triangle in two blocks',
      {
        blockCount: 2,
        apart: [
          [97, 98],
          [98, 99],
          [97, 99],
        ],
      },
    ],
  ])('finds 100 items empty under %s', (_, rules) => {
    const space = partitions(100, rules);
    expect([[...space], [...space.toReversed()], space.count(), sample(space)]).toEqual([
      [],
      [],
      0n,
      undefined,
    ]);
  });

  test.each([
    ['apart items', { blockCount: 10, balanced: true, apart: [last(10)] }],
    ['pairs', { blockSize: 5, together: upTo(20).map((i) => [60 + 2 * i, 61 + 2 * i]) }],
  ])('finds the true first and last partition of 100 items where %s come last', (_, rules) => {
    const space = partitions(100, rules);
    const [first] = space;
    const [final] = space.toReversed();
    expect([space.indexOf(first), space.indexOf(final)]).toEqual([0n, space.count() - 1n]);
  });

  const hashed = (i) => Math.imul(Math.imul(i + 1, 0x9e3779b1) >>> 9, 0x85ebca6b) >>> 8;
  const ratings = upTo(100).map((item) => 40 + (hashed(item) % 60));
  const cap = Math.floor((1.05 * ratings.reduce((sum, rating) => sum + rating)) / 20);

  test.each([
    ['a captain a team, named last', 200, { blockSize: 5, apart: [upTo(200).slice(160)] }],
    ['pairs, the last half apart', 140, { blockSize: 2, apart: [upTo(140).slice(70)] }],
    [
      'a cap 5% over the mean',
      100,
      { blockCount: 20, balanced: true, blockWeight: { of: (item) => ratings[item], max: cap } },
    ],
  ])('finds a first partition under %s', (_, n, rules) => {
    const [first] = partitions(n, rules);
    expect(follows(first, rules)).toBe(true);
  });

  test('refutes three blocks for 100 items with 400 pairs apart', () => {
    const apart = upTo(400).map((i) => [i % 100, (i + 1 + (hashed(i) % 99)) % 100]);
    expect(partitions(100, { blockCount: 3, apart }).cursor().next()).toBe(false);
  });

  test('starts at once on 10,000 items under size rules', () => {
    for (const rules of [{ blockSize: [2, 5] }, { blockSize: { min: 3, max: 7 } }, { balanced: true }]) {
      const cursor = partitions(10_000, rules).toReversed().cursor();
      expect(cursor.next() && follows(toBlocks(cursor.labels, upTo(10_000)), rules)).toBe(true);
    }
  });
});

describe('counts', () => {
  test('match published values', () => {
    expect(partitions(13, { blockSize: { min: 4 } }).count()).toBe(48_764n);
    expect([...partitions(13, { blockSize: { min: 4 } })]).toHaveLength(48_764);
    expect(partitions(7, { shape: [3, 1, 3] }).count()).toBe(70n);
    expect(partitions(50, { blockCount: 5, balanced: true }).count()).toBe(402789797982510165934296910320n);
    expect(partitions(50, { blockSize: 10 }).count()).toBe(402789797982510165934296910320n);
    expect(partitions(4, { blockCount: 3, apart: [[0, 1]] }).count()).toBe(5n);
  });

  test('over subsets reach 20 items: unit weights count as sizes do', () => {
    const byWeight = partitions(20, { blockCount: [4, 6], blockWeight: { of: () => 1, min: 2, max: 6 } });
    const bySize = partitions(20, { blockCount: [4, 6], blockSize: { min: 2, max: 6 } });
    expect(byWeight.count()).toBe(bySize.count());
    expect(byWeight.at(123_456_789_012n)).toEqual(bySize.at(123_456_789_012n));
    expect(bySize.at(123_456_789_012n)).toBeDefined();
  });

  test('by formula index 200 items', () => {
    const space = partitions(200, { blockSize: { min: 3, max: 7 } });
    const middle = space.count() / 2n;
    expect(space.indexOf(space.at(middle))).toBe(middle);
  });

  test('that are out of reach name the rule, and walking still works', () => {
    const space = partitions(60, { blockWeight: { of: (item) => 100 + item * item, max: 9000 } });
    expect(() => space.count()).toThrow(
      /out of reach for 60 items because of blockWeight; walking the space still works/,
    );
    expect(space.cursor().next()).toBe(true);
  });
});

describe('weights', () => {
  const canShare = (weights, bounds) =>
    partitions(weights.length, {
      blockCount: 1,
      blockWeight: { of: (item) => weights[item], ...bounds },
    }).count() === 1n;

  test.each([
    [[0.1, 0.2], { max: 0.3 }, true],
    [[0.7, 0.1], { min: 0.8 }, true],
    [[0.7, 0.1], { max: 0.7 + 0.1 }, true],
    [[1 / 3, 1 / 3, 1 / 3], { min: 1, max: 1 }, true],
    [[2 / 3, 2 / 3, 2 / 3], { min: 2, max: 2 }, true],
    [[1e-30, 2e-30], { min: 3e-30, max: 3e-30 }, true],
    [[1e30, 2e30], { max: 2.9e30 }, false],
    [[0.1, 0.2000000000001], { max: 0.3 }, false],
    [[2 ** 52, 1], { max: 2 ** 52 }, false],
    [[0, 0], { max: 0 }, true],
    [[0, 0], { min: 1e-20 }, false],
  ])('%j within %j: %s', (weights, bounds, fits) => {
    expect(canShare(weights, bounds)).toBe(fits);
  });
});
