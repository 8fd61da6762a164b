import { partitions } from 'set-partitions';
import { solve } from 'set-partitions/solve';
import { expect, test } from 'vitest';
import { unitPairsIn } from '../../dist/solve/goals/pairs/term.js';
import { total, upTo } from '../support/oracle.js';

/** Tight clumps of very different sizes, far apart on a line of two measures. Single moves cannot shift a centre between them. */
const CLUMPS = [60, 5, 40, 6, 30, 7, 20, 8];
const POINTS = CLUMPS.flatMap((size, clump) =>
  upTo(size).map((i) => ({ clump, at: [100 * clump + Math.sin(i), Math.cos(3 * i)] })),
);
const SIMILAR = {
  kind: 'similar',
  of: [0, 1].map(
    (axis) =>
      ({ at }) =>
        at[axis],
  ),
};

/** Rings of 60, each with chords, joined in a chain by single links. The items of a ring are spread through the list. */
const RINGS = 8;
const inRing = (ring, i) => (i % 60) * RINGS + ring;
const LINKS = upTo(RINGS).flatMap((ring) => [
  ...upTo(60).flatMap((i) => [1, 2].map((step) => [inRing(ring, i), inRing(ring, i + step)])),
  ...(ring > 0 ? [[inRing(ring - 1, 0), inRing(ring, 30)]] : []),
]);
const WITHIN_RINGS = RINGS * 120;

test('similar finds every clump, on each seed', async () => {
  for (const seed of upTo(3)) {
    const { blocks } = await solve(partitions(POINTS, { blockCount: 8 }), {
      goals: [SIMILAR],
      steps: 1e6,
      seed,
    });
    expect(blocks.map(({ length }) => length)).toEqual(CLUMPS);
  }
});

test('similar keeps apart and a quota, and moves no more points than they need', async () => {
  const blockWeight = { of: (_, position) => Number([65, 66, 67].includes(position)), max: 2 };
  const space = partitions(POINTS, { blockCount: 8, apart: [[POINTS[0], POINTS[1]]], blockWeight });
  const { blocks } = await solve(space, { goals: [SIMILAR], steps: 6e6 });
  const strays = blocks.map(
    (block) =>
      block.length -
      Math.max(...CLUMPS.map((_, clump) => block.filter((point) => point.clump === clump).length)),
  );
  expect(total(strays)).toBe(2);
});

test('links cut a chain of rings between the rings', async () => {
  const space = partitions(60 * RINGS, { blockCount: RINGS, blockSize: { max: 62 } });
  const { values } = await solve(space, { goals: [{ kind: 'links', of: LINKS, goal: 'max' }], steps: 6e6 });
  expect(values).toEqual([WITHIN_RINGS]);
});

test('links do so with apart, capacities and a pinned item too', async () => {
  // Only the last group has room for the heavy ring. One item must leave its ring, which costs its four links.
  const weight = { of: (item) => (item % RINGS === 3 ? 2 : 1) };
  const groups = upTo(RINGS).map((group) => ({
    blockWeight: { ...weight, max: group === RINGS - 1 ? 124 : 62 },
    members: group === 0 ? [5] : [],
  }));
  const space = partitions(60 * RINGS, { blockSize: { max: 62 }, apart: [[inRing(0, 10), inRing(0, 40)]] });
  const { values, blocks } = await solve(space, {
    groups,
    goals: [{ kind: 'links', of: LINKS, goal: 'max' }],
    steps: 2e7,
  });
  expect([blocks[0].includes(5), blocks[RINGS - 1].filter((item) => item % RINGS === 3).length]).toEqual([
    true,
    60,
  ]);
  expect(values[0]).toBeGreaterThanOrEqual(WITHIN_RINGS - 4);
});

test("the pairs of merged units are their items' totals, whichever units were asked about before", () => {
  const n = 24;
  const costOf = (a, b) => (a === b ? 0 : ((a * b + a + b) % 7) - 3);
  const pairsOf = unitPairsIn(Float64Array.from(upTo(n * n), (at) => costOf(Math.floor(at / n), at % n)));
  const between = (left, right) => total(left.flatMap((a) => right.map((b) => costOf(a, b))));
  for (const count of [24, 12, 6, 8, 4, 4, 3, 24]) {
    const units = upTo(count).map((unit) => upTo(n).filter((item) => item % count === unit));
    const plan = {
      n,
      unitOf: upTo(n).map((item) => item % count),
      units: units.map((members) => ({ members })),
    };
    const { costs, fixed } = pairsOf(plan);
    const rows = [...units, []];
    expect([...costs]).toEqual(
      rows.flatMap((left) => rows.map((right) => (left === right ? 0 : between(left, right)))),
    );
    expect(fixed).toBe(total(units.map((own) => between(own, own))) / 2);
  }
});
