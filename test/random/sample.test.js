import { partitions, sample, samples, toLabels } from 'set-partitions';
import { describe, expect, test, vi } from 'vitest';
import { rejectionDraws } from '../../dist/random/rejection.js';
import { seededWords, uniformBelow } from '../../dist/random/words.js';
import { wholeRegionOf } from '../../dist/space/space.js';
import { follows, total, upTo } from '../support/oracle.js';

/** Pearson's statistic against equal chances, as a standard normal score (Wilson and Hilferty). */
function zScore(draws, outcomes) {
  const seen = new Map();
  for (const draw of draws) seen.set(JSON.stringify(draw), (seen.get(JSON.stringify(draw)) ?? 0) + 1);
  const expected = draws.length / outcomes;
  const chiSquare =
    total([...seen.values()].map((times) => (times - expected) ** 2 / expected)) +
    (outcomes - seen.size) * expected;
  const variance = 2 / (9 * (outcomes - 1));
  return (Math.cbrt(chiSquare / (outcomes - 1)) - 1 + variance) / Math.sqrt(variance);
}

/** A fair sampler fails this once in about 2,000 seeds. */
const looksUniform = (draws, outcomes) => Math.abs(zScore(draws, outcomes)) < 3.5;

describe('the chi-square test', () => {
  test.each([
    ['4 items in 2 blocks', partitions(4, { blockCount: 2 })],
    ['a K with a gap', partitions(6, { blockCount: [2, 5] })],
    [
      'a reversed slice past 2^53',
      partitions(30)
        .toReversed()
        .slice(2n ** 70n, 2n ** 70n + 45n),
    ],
    ['sizes with a gap', partitions(7, { blockSize: [1, 3] })],
    ['balanced blocks', partitions(6, { balanced: true })],
    ['together and apart', partitions(7, { blockSize: { min: 2 }, together: [[0, 6]], apart: [[1, 2]] })],
    ['weights', partitions(6, { blockWeight: { of: (item) => item, max: 7 } })],
  ])('accepts draws from %s', (_, space) => {
    const outcomes = Number(space.count());
    expect(looksUniform([...samples(space, { count: 200 * outcomes, seed: 7 })], outcomes)).toBe(true);
  });

  test.each([
    [
      'dealt into one shape',
      7,
      { shape: [3, 2, 2], apart: [[0, 1, 2]], blockWeight: { of: (item) => item, max: 9 } },
    ],
    ['drawn from a larger space', 6, { blockCount: [2, 3], together: [[0, 5]], apart: [[1, 2]] }],
  ])('accepts draws by rejection, %s', (_, n, rules) => {
    const space = partitions(n, rules);
    const outcomes = Number(space.count());
    const draws = rejectionDraws(wholeRegionOf(space).plan, seededWords(7), false);
    const indexes = upTo(200 * outcomes).map(() => Number(space.rank(draws.next().value)));
    expect(indexes).not.toContain(-1);
    expect(looksUniform(indexes, outcomes)).toBe(true);
  });

  test('rejects picking a shape first', () => {
    const halves = [
      [2, 2],
      [3, 1],
    ].flatMap((shape) => [...samples(partitions(4, { shape }), { count: 3500, seed: 7 })]);
    expect(looksUniform(halves, 7)).toBe(false);
  });

  test('rejects a modulo bias', () => {
    const space = partitions(5);
    const words = seededWords(7);
    expect(
      looksUniform(
        upTo(10_400).map(() => space.at((words() >>> 26) % 52)),
        52,
      ),
    ).toBe(false);
  });

  test('accepts the pairs that neighbouring seeds draw, and seeds that differ only in high bits', () => {
    const space = partitions(4, { blockCount: 2 });
    const pairs = (step) =>
      upTo(4900).map((i) => [2 * i, 2 * i + 1].map((seed) => sample(space, { seed: seed * step })));
    for (const step of [1, -1, 2 ** 32]) expect(looksUniform(pairs(step), 49)).toBe(true);
  });

  test('accepts the orders in which unique draws drain a space', () => {
    const space = partitions(3).slice(1);
    expect(
      looksUniform(
        upTo(4800).map((seed) => [...samples(space, { unique: true, seed })]),
        24,
      ),
    ).toBe(true);
  });

  test('accepts both ends of an index of many words', () => {
    const words = seededWords(7);
    const indexes = upTo(6000).map(() => uniformBelow(3n << 100n, words));
    expect(
      looksUniform(
        indexes.map((index) => [Number(index >> 99n), Number(index % 5n)]),
        30,
      ),
    ).toBe(true);
  });
});

test.each([
  ['no rules', partitions(12), { seed: 0 }, '010211234030 012323411311'],
  ['a negative seed', partitions(12), { seed: -1 }, '012222303453 012134156322'],
  [
    'the largest seed',
    partitions(40, { blockCount: [2, 7] }),
    { seed: 2 ** 53 - 1 },
    '0123045435134644132525040143526515456063 0123453024001111512114555130364216252434',
  ],
  ['unique', partitions(4), { seed: 1, unique: true, count: 5 }, '0123 0111 0120 0011 0121'],
  [
    'a reversed slice',
    partitions(12).toReversed().slice(1000, 9000),
    { seed: 1 },
    '012345665427 012345671484',
  ],
  [
    'sizes',
    partitions(24, { blockSize: [2, 3, 5] }),
    { seed: 1 },
    '001203444441215256736711 012314553040164075672101',
  ],
  [
    'sizes and a count',
    partitions(24, { blockSize: { min: 2 }, blockCount: 5 }),
    { seed: 1 },
    '010122322200213343413232 012022302041130023401414',
  ],
  ['a shape', partitions(12, { shape: [5, 3, 3, 1] }), { seed: 1 }, '010210132020 001123103300'],
  ['balanced', partitions(12, { balanced: true }), { seed: 1 }, '012323440314 012210033442'],
  [
    'apart',
    partitions(12, {
      apart: [
        [3, 7],
        [7, 9],
      ],
    }),
    { seed: 1 },
    '012330120442 012304553676',
  ],
  [
    'together, apart and sizes',
    partitions(30, { blockCount: 6, balanced: true, together: [[1, 26]], apart: [[0, 29, 4]] }),
    { seed: 1 },
    '012322451043435134452205301501 001223345024424455515113130023',
  ],
  [
    'many apart items',
    partitions(12, {
      apart: [
        [0, 1, 2],
        [3, 4, 5],
        [6, 7, 8],
      ],
    }),
    { seed: 1 },
    '012345231604 012231145121',
  ],
  [
    'weights over subsets',
    partitions(12, { blockWeight: { of: (item) => item, max: 20 } }),
    { seed: 1 },
    '012213314542 012034256260',
  ],
  [
    'weights past subsets',
    partitions(24, { blockCount: 3, blockWeight: { of: (item) => item % 4, max: 13 } }),
    { seed: 1 },
    '000012020111202101022012 010221110001010022222220',
  ],
])('seeded draws never change: %s', (_, space, options, expected) => {
  const drawn = [...samples(space, { count: 2, ...options })];
  expect(
    drawn
      .map((blocks) => [...toLabels(blocks, space.items)].map((label) => label.toString(36)).join(''))
      .join(' '),
  ).toBe(expected);
  expect(sample(space, { seed: options.seed })).toEqual(drawn[0]);
});

test('unseeded draws come from the crypto source', () => {
  const source = vi.spyOn(crypto, 'getRandomValues');
  const drawn = [...samples(partitions(40), { count: 200 })];
  expect(source).toHaveBeenCalled();
  expect(new Set(drawn.map((blocks) => JSON.stringify(blocks))).size).toBe(200);
  source.mockRestore();
});

test('unique draws drain a space and end, and need no memory for a vast one', () => {
  const drawn = [...samples(partitions(10), { unique: true, seed: 1 })];
  expect([drawn.length, new Set(drawn.map((blocks) => blocks.join('|'))).size]).toEqual([115_975, 115_975]);
  expect([...samples(partitions(100), { unique: true, count: 5 })]).toHaveLength(5);
});

test('an empty space gives nothing', () => {
  const space = partitions(3, { blockCount: 4 });
  expect([sample(space), [...samples(space)], [...samples(space, { unique: true })]]).toEqual([
    undefined,
    [],
    [],
  ]);
  expect(sample(partitions(0))).toEqual([]);
});

test.each([
  [1000, { blockCount: [2, 500] }],
  [5000, { blockCount: 1250, balanced: true }],
  [2000, { blockCount: 300, balanced: true, together: [[0, 1999]], apart: [[5, 1000, 1998]] }],
  [200, { blockSize: { min: 3, max: 7 }, apart: [[0, 199]] }],
])('a draw from %i items obeys %j', (n, rules) => {
  const blocks = sample(partitions(n, rules), { seed: 1 });
  expect(follows(blocks, rules)).toBe(true);
  expect(blocks.flat().sort((left, right) => left - right)).toEqual(upTo(n));
});

test('bad options are refused before the first draw', () => {
  const space = partitions(3);
  expect(() => samples(space, { seed: 2 ** 53 })).toThrow(
    /seed must be a safe integer, got 9007199254740992/,
  );
  expect(() => samples(space, { seed: '1' })).toThrow(TypeError);
  expect(() => samples(space, { count: -1 })).toThrow(/count .* -1/);
  expect(() => sample(space, { count: 2 })).toThrow(/unknown option "count"/);
  expect(() => samples(partitions(1001))).toThrow(/drawing takes at most 1000 items/);
});
