import fc from 'fast-check';
import { best, distribution, multisetPartitions, partitions, sumOver } from 'set-partitions';
import { describe, expect, test } from 'vitest';
import { spaces } from '../support/arbitraries.js';
import { bruteForce, total, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { start } from '../support/system.js';

const factorial = (n) => (n < 2 ? 1n : BigInt(n) * factorial(n - 1));
const logFactorial = (n) => total(upTo(n).map((i) => Math.log(i + 1)));
const bitsOf = (block) => total(block.map((item) => 2 ** item));
const MOBIUS = (blocks) => (blocks % 2 ? 1n : -1n) * factorial(blocks - 1);

/** Any of the three factors, each from a table of such values. */
const factorsOf = (value) =>
  fc
    .tuple(
      fc.subarray(['ofBlock', 'ofSize', 'ofCount'], { minLength: 1 }),
      fc.noBias(fc.array(value, { minLength: 280, maxLength: 280 })),
    )
    .map(([names, table]) => {
      const all = {
        ofBlock: (block) => table[bitsOf(block)],
        ofSize: (size) => table[256 + size],
        ofCount: (count) => table[270 + count],
      };
      return Object.fromEntries(names.map((name) => [name, all[name]]));
    });
const factorsAt = ({ ofBlock, ofSize, ofCount }, blocks) =>
  [ofCount?.(blocks.length), ...blocks.flatMap((block) => [ofBlock?.(block), ofSize?.(block.length)])].filter(
    (each) => each !== undefined,
  );
const SPACES = fc.oneof(
  spaces(0, 8),
  fc.tuple(
    fc.constantFrom(7, 8),
    fc.record(
      { blockCount: fc.subarray([1, 2, 3, 5, 7]), blockSize: fc.subarray([1, 2, 3, 4, 6]) },
      { requiredKeys: [] },
    ),
  ),
);

describe('sumOver', () => {
  property('matches brute force, in bigints and in numbers, and asks only for usable blocks, once', () => {
    const value = fc.oneof({ arbitrary: fc.bigInt(-4n, 4n), weight: 9 }, fc.constant(3n));
    holds(
      fc.property(SPACES, factorsOf(value), fc.constantFrom(1n, 10n ** 30n), ([n, rules], small, scale) => {
        const all = bruteForce(n, rules).map(({ blocks }) => blocks);
        const mapped = (map) =>
          Object.fromEntries(
            Object.entries(small).map(([name, factor]) => [name, (each) => map(factor(each), each)]),
          );
        const sumOf = (factors) =>
          all.reduce(
            (sum, blocks) => sum + factorsAt(factors, blocks).reduce((product, each) => product * each, 1n),
            0n,
          );
        const large = mapped((factor) => factor * scale);
        expect(BigInt(sumOver(partitions(n, rules), large))).toBe(sumOf(large));
        const usable = new Set(all.flat().map(String));
        const checked = mapped((factor, block) =>
          !Array.isArray(block) || usable.delete(String(block)) ? Number(factor) : Number.NaN,
        );
        expect(sumOver(partitions(n, rules), checked)).toBe(Number(sumOf(small)));
      }),
      { runs: 200 },
    );
  });

  test.each([
    [3, { apart: [[0, 1]] }],
    [9, { apart: [[0, 1]] }],
    [6, { blockCount: [1, 3, 4, 5, 6], apart: [[0, 1, 2, 3]] }],
    [6, { blockWeight: { of: () => 1, max: 4 } }],
    [6, { blockSize: { max: 4 }, together: [[0, 1]] }],
    [6, { consecutive: true, apart: [[0, 5]] }],
    [6, { noncrossing: true, apart: [[0, 5]] }],
  ])('needs no ofCount where the rules strike out the fewest blocks: %i items, %j', (n, rules) => {
    const space = partitions(n, rules);
    const count = bruteForce(n, rules).length;
    expect(sumOver(space, { ofBlock: () => 1n })).toBe(BigInt(count));
    expect(sumOver(space, { ofBlock: () => 1 })).toBe(count);
    expect(distribution(space, { ofBlock: () => 0 }).logTotal).toBeCloseTo(Math.log(count), 10);
  });

  test('gives the known sums', () => {
    expect(sumOver(partitions(300), { ofSize: (size) => factorial(size - 1) })).toBe(factorial(300));
    expect(sumOver(partitions(16), { ofBlock: ({ length }) => factorial(length - 1) })).toBe(factorial(16));
    expect(sumOver(partitions(15), { ofBlock: ({ length }) => Number(factorial(length - 1)) })).toBe(
      Number(factorial(15)),
    );
    expect(sumOver(partitions(400), { ofCount: MOBIUS })).toBe(0n);
    const isConnected = (cells) => {
      const reached = new Set([cells[0]]);
      for (const a of reached)
        for (const b of cells)
          if (Math.abs((a & 3) - (b & 3)) + Math.abs((a >> 2) - (b >> 2)) === 1) reached.add(b);
      return reached.size === cells.length;
    };
    expect(
      sumOver(partitions(16, { blockSize: 4 }), { ofBlock: (block) => BigInt(isConnected(block)) }),
    ).toBe(117n);
  });

  test('gives a joint cumulant of some bits, whose terms nearly cancel', () => {
    const rows = [
      63487, 48511, 65019, 16251, 61294, 65534, 65535, 32765, 65501, 32622, 65503, 65533, 64825, 65279, 64511,
      63486, 32639, 65167, 65014, 65455, 63485, 57331, 65499, 63487, 14335, 48566, 63735, 64631, 65535, 65495,
      64991, 32759,
    ];
    // A moment is a count over 32. Each block is scaled so that every partition has the denominator 32^n.
    const ofBlock = (block) =>
      BigInt(rows.filter((row) => block.every((bit) => (row >> bit) & 1)).length) *
      32n ** BigInt(block.length - 1);
    expect(sumOver(partitions(10), { ofBlock, ofCount: MOBIUS })).toBe((-192121n * 32n ** 10n) / 8589934592n);
    expect(sumOver(partitions(13), { ofBlock, ofCount: MOBIUS })).toBe(
      (25725765n * 32n ** 13n) / 8796093022208n,
    );
  });

  test('gives the cumulants of a Poisson variable, which all equal its mean', () => {
    const moments = [1n];
    for (const n of upTo(14))
      moments.push(
        7n *
          upTo(n + 1).reduce(
            (sum, k) => sum + (factorial(n) / factorial(k) / factorial(n - k)) * moments[k],
            0n,
          ),
      );
    expect(sumOver(partitions(14), { ofBlock: ({ length }) => moments[length], ofCount: MOBIUS })).toBe(7n);
  });
});

describe('distribution', () => {
  const exactly = (n, rules, factors) => {
    const all = bruteForce(n, rules).map((each) => ({
      ...each,
      log: total(factorsAt(factors, each.blocks)),
    }));
    const top = Math.max(...all.map(({ log }) => log));
    const logTotal = top + Math.log(total(all.map(({ log }) => Math.exp(log - top))));
    return { logTotal, all: all.map((each) => ({ ...each, chance: Math.exp(each.log - logTotal) })) };
  };
  const logsWithin = (span) =>
    fc.oneof(
      { arbitrary: fc.integer({ min: -1000, max: 1000 }).map((log) => (log * span) / 1000), weight: 15 },
      fc.constant(-Infinity),
    );

  property.each([3, 10_000])('matches brute force with logs up to ±%i', (span) => {
    holds(
      fc.property(SPACES, factorsOf(logsWithin(span)), ([n, rules], factors) => {
        const { logTotal, all } = exactly(n, rules, factors);
        if (!(logTotal > -Infinity))
          return void expect(() => distribution(partitions(n, rules), factors)).toThrow(
            'total weight is zero',
          );
        const found = distribution(partitions(n, rules), factors);
        const chanceOf = (isTrue) => expect.closeTo(total(all.filter(isTrue).map(({ chance }) => chance)), 8);
        expect(found.logTotal).toBeCloseTo(logTotal, 8);
        expect(found.blockCounts()).toEqual(
          upTo(n + 1).map((count) => chanceOf(({ blocks }) => blocks.length === count)),
        );
        expect(found.together()).toEqual(
          upTo(n).map((a) => upTo(n).map((b) => chanceOf(({ labels }) => labels[a] === labels[b]))),
        );
        const [drawn] = found.samples({ seed: n });
        const { chance } = all.find(({ blocks }) => blocks.join(' ') === drawn.join(' '));
        expect([chance > 1e-9, found.logProbability(drawn.toReversed())]).toEqual([
          true,
          expect.closeTo(Math.log(chance), 8),
        ]);
      }),
      { runs: 150 },
    );
  });

  test.each([
    ['blocks', 4, {}, { ofBlock: (block) => Math.sin(bitsOf(block)) }],
    [
      'blocks and counts, with rules',
      7,
      { blockSize: { min: 3 }, apart: [[0, 1]] },
      { ofBlock: (block) => Math.sin(bitsOf(block)), ofCount: Math.sqrt },
    ],
    ['sizes', 4, {}, { ofSize: Math.cos }],
    ['sizes and counts', 5, { blockCount: [2, 4] }, { ofSize: Math.cos, ofCount: Math.sqrt }],
    ['shapes', 5, { balanced: true }, { ofSize: Math.cos }],
  ])('draws by %s follow the exact chances', (_, n, rules, factors) => {
    const { all } = exactly(n, rules, factors);
    const count = 20_000;
    const seen = new Map();
    for (const blocks of distribution(partitions(n, rules), factors).samples({ seed: 1, count }))
      seen.set(blocks.join(' '), (seen.get(blocks.join(' ')) ?? 0) + 1);
    const chiSquare = total(
      all.map(
        ({ blocks, chance }) => ((seen.get(blocks.join(' ')) ?? 0) - count * chance) ** 2 / (count * chance),
      ),
    );
    expect(chiSquare).toBeLessThan(all.length + 4 * Math.sqrt(2 * all.length));
  });

  test('gives the Chinese restaurant process', () => {
    const ofSize = (size) => Math.LN2 + logFactorial(size - 1);
    const small = distribution(partitions(50), { ofSize });
    expect(total(small.blockCounts().map((chance, count) => chance * count))).toBeCloseTo(7.03762636, 7);
    expect(small.together()[3][9]).toBeCloseTo(1 / 3, 12);
    expect(distribution(partitions(1000), { ofSize }).logTotal).toBeCloseTo(logFactorial(1001), 7);
  });

  test('seeded draws never change, and nothing differs without WebAssembly', async () => {
    const script = `import { best, distribution, partitions } from 'set-partitions';
      const ofBlock = (block) => Math.sin(block.reduce((sum, item) => sum + item * item, 0));
      const [large, bySize] = [distribution(partitions(15), { ofBlock }), distribution(partitions(9), { ofSize: Math.cos })];
      const bests = ['sum', 'max'].map((combine) => best(partitions(15), { score: ofBlock, goal: 'min', combine }));
      console.log(JSON.stringify([large.logTotal, large.together(), bests]));
      for (const each of [large, bySize]) console.log([...each.samples({ seed: 7, count: 2 })].map((blocks) => blocks.join(' ')).join(' | '));`;
    const [fast, plain] = await Promise.all(
      ['', 'delete globalThis.WebAssembly;'].map(
        (first) => start(process.execPath, ['--input-type=module', '-e', first + script]).ended,
      ),
    );
    expect(plain).toEqual(fast);
    expect(fast.out.split('\n').slice(1, 3)).toMatchInlineSnapshot(`
      [
        "0,9,14 1 2,6,10 3,7 4,8 5,12 11,13 | 0,1 2,13 3,10 4,11 5,9 6,7,12 8 14",
        "0,4,5,6,8 1,3,7 2 | 0,1 2 3 4 5,8 6 7",
      ]
    `);
  });
});

test('best agrees on both of its methods, ties too', () => {
  for (const combine of ['sum', 'max']) {
    const options = { score: (block) => (bitsOf(block) * 2_654_435_761) % 7, goal: 'min', combine };
    // A rule that binds some item, beside a count, takes it off the kernel. This one rules out nothing.
    const blockWeight = { of: () => 1, min: 1 };
    for (const blockCount of [{ min: 1 }, 3, [4, 6]])
      expect(best(partitions(14, { blockCount }), options)).toEqual(
        best(partitions(14, { blockCount, blockWeight }), options),
      );
  }
});

test.each([
  [
    () => sumOver(partitions(3), { ofSize: () => 1, ofCount: () => 1n }),
    /ofSize\(\d\) must be a bigint, as the earlier factors are, got 1/,
  ],
  [() => sumOver(partitions('ab'), { ofBlock: () => Number.NaN }), /ofBlock\(\["a", "b"\]\) is NaN/],
  [() => sumOver(partitions(3).slice(1), {}), /sumOver cannot take a slice/],
  [() => sumOver(partitions(500), {}), /too large for a number/],
  [() => sumOver(partitions(27), { ofBlock: () => 1 }), /at most 26 items, got 27; with no ofBlock/],
  [() => sumOver(partitions(1000), { ofSize: BigInt, ofCount: BigInt }), /past the limit/],
  [() => distribution(multisetPartitions('aab'), {}), /cannot take a multiset/],
  [() => distribution(partitions(1001), {}), /at most 1000 items/],
  [() => distribution(partitions(3), { ofSize: () => Infinity }), /a log must be finite or -Infinity/],
  [() => distribution(partitions(3), { ofsize: () => 1 }), /unknown option "ofsize"/],
])('%s is refused', (call, message) => expect(call).toThrow(message));
