import fc from 'fast-check';
import { best, gray, namedPartitions, samples, sumOver } from 'set-partitions';
import { solve } from 'set-partitions/solve';
import { expect, test } from 'vitest';
import { upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { setpart } from '../support/system.js';

function everyLabelling(n, sizes) {
  return upTo(sizes.length ** n)
    .map((code) =>
      upTo(n).map((position) => Math.floor(code / sizes.length ** (n - 1 - position)) % sizes.length),
    )
    .map((labels) => ({
      labels,
      blocks: sizes.map((_, block) => upTo(n).filter((item) => labels[item] === block)),
    }))
    .filter(({ blocks }) => blocks.every(({ length }, block) => sizes[block].includes(length)));
}

function walked(space) {
  const [cursor, batch, rows, batched] = [space.cursor(), space.batchCursor(), [], []];
  while (cursor.next()) rows.push(cursor.labels.join(''));
  while (batch.next()) batched.push(batch.labels.join(''));
  expect(batched.join('')).toBe(rows.join(''));
  return rows;
}

property('lists, counts, indexes, slices, skips and draws match brute force', () => {
  const sizes = fc.oneof(
    fc.subarray(upTo(10)),
    fc.tuple(fc.nat(2), fc.nat(9)).map(([least, more]) => upTo(more + 1).map((i) => least + i)),
  );
  const problems = fc
    .nat(5)
    .chain((blocks) =>
      fc.tuple(
        fc.nat([3, 9, 11, 8, 6, 5][blocks]),
        fc.array(sizes, { minLength: blocks, maxLength: blocks }),
      ),
    );
  holds(
    fc.property(fc.noBias(problems), fc.nat(), fc.nat(), ([n, allowed], first, second) => {
      const all = everyLabelling(n, allowed);
      const texts = all.map(({ labels }) => labels.join(''));
      const space = namedPartitions(n, allowed);
      expect([space.count(), JSON.stringify([...space]), walked(space).join()]).toEqual([
        BigInt(all.length),
        JSON.stringify(all.map(({ blocks }) => blocks)),
        texts.join(),
      ]);
      fc.pre(all.length > 0);
      const [from, to] = [first % all.length, second % (all.length + 1)];
      expect([space.at(from), space.indexOf(all[from].blocks), space.rank(all[from].labels)]).toEqual([
        all[from].blocks,
        BigInt(from),
        BigInt(from),
      ]);
      expect(walked(space.toReversed().slice(from, to)).join()).toBe(
        texts.toReversed().slice(from, to).join(),
      );
      const [cursor, length, heads] = [space.cursor(), second % (n + 1), []];
      for (; cursor.next(); cursor.skip(length)) heads.push(cursor.labels.slice(0, length).join(''));
      expect(heads).toEqual([...new Set(texts.map((text) => text.slice(0, length)))]);
      if (all.length < 300)
        expect(
          [...samples(space, { seed: 1, unique: true })].map((blocks) => JSON.stringify(blocks)).sort(),
        ).toEqual(all.map(({ blocks }) => JSON.stringify(blocks)).sort());
    }),
    { runs: 200, floor: 0.35 },
  );
});

test('it gives the known counts, and indexes large spaces', () => {
  const any = new Array(3).fill({ min: 0 });
  const counts = [
    [6, [2, 0, 3, 1]],
    [6, any],
    [9, [2, 2, 5]],
    [0, any],
  ].map(([n, sizes]) => namedPartitions(n, sizes).count());
  expect(counts).toEqual([60n, 729n, 756n, 1n]);
  expect(
    upTo(7).reduce((sum, k) => sum + namedPartitions(6, new Array(k).fill({ min: 1 })).count(), 0n),
  ).toBe(4683n);
  for (const [n, size] of [
    [500, { min: 1 }],
    [300, 30],
    [100, { min: 8, max: 12 }],
  ]) {
    const space = namedPartitions(n, new Array(10).fill(size));
    expect(space.indexOf(space.at(space.count() / 3n))).toBe(space.count() / 3n);
  }
});

test('seeded draws never change', () => {
  expect(
    [...samples(namedPartitions(6, [2, { max: 2 }, { min: 1 }]), { seed: 1, count: 2 })].map((blocks) =>
      blocks.join(' | '),
    ),
  ).toMatchInlineSnapshot(`
    [
      "3,5 | 2,4 | 0,1",
      "2,3 | 5 | 0,1,4",
    ]
  `);
});

test('what cannot take it refuses it by name', async () => {
  const space = namedPartitions(2, [1, 1]);
  for (const call of [() => gray(space), () => best(space, {}), () => sumOver(space, {})])
    expect(call).toThrow('cannot take a space from namedPartitions');
  await expect(solve(space)).rejects.toThrow('namedPartitions');
  expect(() => namedPartitions(2, [1, -1])).toThrow('sizes[1] must be a whole number');
  expect([space.rank([0, 2]), space.indexOf([[0], [0]]), space.indexOf([[0], [1], []])]).toEqual([
    -1n,
    -1n,
    -1n,
  ]);
});

test('the listing commands take groups with sizes, and nothing else', async () => {
  const groups = 'Ana Bo --group A:size=..1 --group B';
  const outs = await Promise.all(
    [
      'list',
      'count',
      'rank --labels 10',
      'sample --seed 1 --format jsonl --group C',
      'count --apart Ana,Bo',
    ].map((command) => setpart(`${command} ${groups}`)),
  );
  expect(outs.map(({ out, err }) => out || err)).toEqual([
    'A: {Ana} B: {Bo}\nA: {Bo} B: {Ana}\nA: {} B: {Ana, Bo}\n',
    '3\n',
    '1\n',
    expect.stringMatching(/^\{"C":\["\w+"\],"A":\[\],"B":\["\w+"\]\}/),
    expect.stringContaining('cannot go with --apart'),
  ]);
});
