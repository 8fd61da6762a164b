import fc from 'fast-check';
import { best, gray, multisetPartitions, sample, samples } from 'set-partitions';
import { mapReduce } from 'set-partitions/parallel';
import { rounds, solve } from 'set-partitions/solve';
import { expect, test } from 'vitest';
import { sizeRules, weightLists } from '../support/arbitraries.js';
import { allPartitions, bruteForce, total, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { linesOf, PROBE_TASK, setpart } from '../support/system.js';
import { texts, walk, walkBatches } from '../support/walks.js';

const nameOf = (blocks) =>
  blocks
    .map((block) => block.toSorted().join(''))
    .sort()
    .join('|');

/** Lists every partition of the positions, and keeps the first that has each lot of values. */
function withoutRepeats(items, rules) {
  const seen = new Set();
  return bruteForce(items.length, rules)
    .map(({ blocks, ...rest }) => ({
      ...rest,
      blocks: blocks.map((block) => block.map((position) => items[position])),
    }))
    .filter(({ blocks }) => seen.size < seen.add(nameOf(blocks)).size);
}

function multisets(least, most) {
  return fc.noBias(
    fc.integer({ min: least, max: most }).chain((n) =>
      fc
        .tuple(
          fc.array(fc.nat(2), { minLength: n, maxLength: n }),
          fc.oneof(fc.constant({}), sizeRules(n)),
          fc.option(weightLists(n), { freq: 2 }),
        )
        .map(([steps, rules, weights]) => {
          const items = upTo(n).map((i) => total(steps.slice(0, i).map((step) => +(step === 0))));
          const byKind = [weights ?? []]
            .flat()
            .map((weight) => ({ ...weight, of: (_, position) => weight.of(items[position]) }));
          return [items, { ...rules, blockWeight: byKind }];
        }),
    ),
  );
}

property('every method equals the plain list without its repeats', () => {
  holds(
    fc.property(multisets(0, 8), fc.nat(30), ([items, rules], cut) => {
      const space = multisetPartitions(items, rules);
      const expected = withoutRepeats(items, rules);
      expect(space.count()).toBe(BigInt(expected.length));
      expect(walk(space.cursor())).toEqual(texts(expected));
      expect(walkBatches(space.toReversed().slice(cut))).toEqual(texts(expected).reverse().slice(cut));
      expect(JSON.stringify([...space])).toBe(JSON.stringify(expected.map(({ blocks }) => blocks)));
      for (const [index, { blocks }] of [...expected.entries()].filter(([index]) => index % 7 === cut % 7)) {
        expect(space.at(index)).toEqual(blocks);
        expect(space.indexOf(blocks.map((block) => block.toReversed()).reverse())).toBe(BigInt(index));
      }
      const { labels, text } = allPartitions(items.length).at(
        -1 - (cut % allPartitions(items.length).length),
      );
      expect(space.rank(labels)).toBe(BigInt(texts(expected).indexOf(text)));
      expect([...samples(space, { unique: true, seed: 1 })].map(nameOf).sort()).toEqual(
        expected.map(({ blocks }) => nameOf(blocks)).sort(),
      );

      const scored = [];
      const scoreOf = (block) => block.reduce((hash, item) => (hash * 5 + item + 3) % 17, 0);
      const found = best(space, {
        score: (block) => scored.push(String(block)) && scoreOf(block),
        goal: 'max',
      });
      expect(found?.score ?? -Infinity).toBe(
        Math.max(...expected.map(({ blocks }) => total(blocks.map(scoreOf)))),
      );
      expect(found && space.at(space.indexOf(found.blocks))).toEqual(found?.blocks);
      expect(new Set(scored).size).toBe(scored.length);
    }),
    { runs: 700 },
  );
});

property('on more items, walking and counting check each other', () => {
  holds(
    fc.property(multisets(10, 13), fc.nat(99), ([items, rules], percent) => {
      const space = multisetPartitions(items, rules);
      const start = (space.count() * BigInt(percent)) / 100n;
      const slice = space.slice(start, start + 3000n);
      const list = [...slice];
      expect(BigInt(new Set(list.map(nameOf)).size)).toBe(slice.count());
      expect([list[1234], list.at(-1), space[Symbol.iterator]().next().value]).toEqual([
        slice.at(1234),
        slice.at(-1),
        space.at(0),
      ]);
    }),
    { runs: 80 },
  );
});

test.each([
  [[1, 1, 2, 3], {}, 11n],
  [[2, 2, 3, 5], { blockCount: 2 }, 5n],
  ['mississippi', {}, 6033n],
  ['mississippi', { blockCount: 3 }, 609n],
  ['222222333555', { blockCount: { max: 3 } }, 475n],
  ['abcdef'.repeat(2), {}, 198_091n],
])('%j under %j has %s partitions', (items, rules, count) => {
  const space = multisetPartitions(items, rules);
  expect([space.count(), BigInt([...space].length)]).toEqual([count, count]);
});

test('large multisets are counted, indexed and drawn', () => {
  for (const [items, count] of [
    ['a'.repeat(100), 190_569_292n],
    ['abcdefghij'.repeat(2), 173_290_498_279n],
  ]) {
    const space = multisetPartitions(items);
    expect([space.count(), space.indexOf(space.at(-2)), sample(space).flat().length]).toEqual([
      count,
      count - 2n,
      items.length,
    ]);
  }
});

test('a walk gets past the dead ends of many equal items', () => {
  const space = multisetPartitions('a'.repeat(150), { blockCount: 6, blockSize: { min: 15, max: 26 } });
  const [last] = space.toReversed();
  expect([BigInt([...space].length), last]).toEqual([space.count(), space.at(-1)]);
});

test('equal items stand side by side, as a Map sees them', () => {
  const thing = {};
  expect(multisetPartitions([Number.NaN, '1', thing, 1, Number.NaN, {}, thing]).items).toEqual([
    Number.NaN,
    Number.NaN,
    '1',
    thing,
    thing,
    1,
    {},
  ]);
  expect(
    [[['a', 'a', 'a']], [['a', 'b']], [['a', 'a'], ['c']]].map((blocks) =>
      multisetPartitions('aba').indexOf(blocks),
    ),
  ).toEqual([-1n, -1n, -1n]);
});

test('threads map its parts', async () => {
  const space = multisetPartitions('banana', { blockSize: { max: 3 } });
  expect((await mapReduce(space, { task: PROBE_TASK })).labels).toEqual(walk(space.cursor()));
});

test('what it cannot do is refused by name', async () => {
  for (const rules of [
    { apart: [['a', 'b']] },
    { together: [['a', 'b']] },
    { consecutive: true },
    { noncrossing: true },
  ]) {
    expect(() => multisetPartitions('aab', rules)).toThrow(`not ${Object.keys(rules)}`);
  }
  expect(() => multisetPartitions('aab', { blockWeight: { of: (_, position) => position } })).toThrow(
    '"a" weighs 0 and 1',
  );
  expect(() => multisetPartitions('a'.repeat(1001)).count()).toThrow('at most 1000 items');
  expect(() => gray(multisetPartitions('aab'))).toThrow('multiset');
  await expect(solve(multisetPartitions('aab'))).rejects.toThrow('solve cannot take a multiset');
  await expect(rounds(multisetPartitions('aab'), { count: 1 })).rejects.toThrow(
    'rounds cannot take a multiset',
  );
});

test('the command takes --multiset, and names it where arguments are equal', async () => {
  expect(await setpart('list 1 2 1 --multiset')).toEqual({
    code: 0,
    out: '{1, 1, 2}\n{1, 1} {2}\n{1, 2} {1}\n{1} {1} {2}\n',
    err: '',
  });
  expect((await setpart('count 1 1 2')).err).toMatch(/"1" comes again as argument 2.*--multiset/);
  const weighed = await setpart('list --file - --weight Kg --max-weight 4 --multiset', {
    input: 'Name,Kg\na,1\nb,4\na,1\n',
  });
  expect(linesOf(weighed.out)).toEqual(['{a, a} {b}', '{a} {a} {b}']);
});
