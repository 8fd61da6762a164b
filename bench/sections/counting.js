// Counting, indexing, drawing, and short listings. Each is a first call in a fresh process, unless it says otherwise.
import assert from 'node:assert/strict';
import { partitions, sample, samples } from 'set-partitions';
import { Random } from '../../dist/solve/engine/random.js';
import { countBlocks } from '../loops.js';
import { fastest, inChild, peakMegabytes, timed } from '../measure.js';

const sized = () => partitions(200, { blockSize: { min: 3, max: 7 } });
const teams = () =>
  partitions(30, {
    blockCount: 6,
    balanced: true,
    apart: [
      [0, 29],
      [3, 17],
      [8, 22],
      [27, 28],
    ],
    together: [
      [1, 26],
      [12, 19],
    ],
  });
const gapped = () => partitions(1000, { blockCount: [500] });
const weighed = () => partitions(20, { blockWeight: { of: (item) => 10 + item, max: 300 } });
const upTo = (n) => Array.from({ length: n }, (_, i) => i);
const quotas = () =>
  partitions(60, {
    blockSize: 5,
    blockWeight: [
      { of: (item) => +(item % 2 === 0), min: 2, max: 3 },
      { of: (item) => +(item % 3 === 0), min: 1, max: 2 },
    ],
  });
function capped(n, blockCount, overMean) {
  const random = new Random(1);
  const ratings = upTo(n).map(() => 40 + random.below(60));
  const max = Math.floor((overMean * ratings.reduce((total, rating) => total + rating)) / blockCount);
  return partitions(n, { blockCount, balanced: true, blockWeight: { of: (item) => ratings[item], max } });
}
function thirdRound() {
  const fours = (step) => upTo(7).map((block) => upTo(4).map((row) => 7 * row + ((block + step * row) % 7)));
  return partitions(28, { blockSize: 4, apart: [...fours(0), ...fours(1)] });
}
function uncolourable() {
  const random = new Random(1);
  return partitions(100, {
    blockCount: 3,
    apart: upTo(250).map(() => random.shuffled(upTo(100)).slice(0, 2)),
  });
}
const ordered = (order) => partitions(200, { [order]: true, blockCount: 40, blockSize: { min: 3, max: 7 } });
const countAndDraw = (space) => space.count() > 0n && sample(space);
const middleOf = (space) => space.at(space.count() / 2n);
const listLarge = () => countBlocks(partitions(13, { blockSize: { min: 4 } })).count === 48_764;

/** name: [the work, and perhaps how often to repeat it in the one process] */
const CASES = {
  '1,000 items: `count`, then `at` the middle': [() => middleOf(partitions(1000))],
  '100,000 draws at 20 items': [() => countBlocks(samples(partitions(20), { count: 100_000 }))],
  '1,000 items, K = {2, 500}: the first draw': [() => sample(gapped())],
  'the same: a later draw': [sample.bind(null, gapped(), {}), 5],
  'list 13 items in blocks of at least 4, with `for…of`': [listLarge],
  'the same, once the code is warm': [listLarge, 5],
  '200 items, sizes 3 to 7: `count`': [() => sized().count()],
  '200 items, sizes 3 to 7: `at` the middle': [() => middleOf(sized())],
  '200 items, sizes 3 to 7: `sample`': [() => sample(sized())],
  '30 items, 6 balanced blocks, 4 pairs apart, 2 together: first partition': [() => teams().cursor().next()],
  '30 items, as above: `count`': [() => teams().count()],
  '30 items, as above: `sample`': [() => sample(teams())],
  '5,000 items in 1,250 balanced blocks: `sample`': [
    () => sample(partitions(5000, { blockCount: 1250, balanced: true })),
  ],
  '60 items in fives, quotas on two columns: `count` and `sample`': [() => countAndDraw(quotas())],
  '30 items, 6 balanced blocks, a loose weight cap: `sample`': [
    () => sample(capped(30, 6, 1.15), { seed: 1 }),
  ],
  '28 items in fours: `sample` a third round': [() => sample(thirdRound(), { seed: 1 })],
  '200 noncrossing items, 40 blocks of 3 to 7: `at` the middle': [() => middleOf(ordered('noncrossing'))],
  '200 consecutive items, 40 blocks of 3 to 7: `at` the middle': [() => middleOf(ordered('consecutive'))],
  '200 items in fives, the last 40 apart: first partition': [
    () =>
      partitions(200, { blockSize: 5, apart: [upTo(200).slice(160)] })
        .cursor()
        .next(),
  ],
  '100 items, 20 balanced blocks, a cap 5% over the mean: first partition': [
    () => capped(100, 20, 1.05).cursor().next(),
  ],
  '100 items, 3 blocks, 250 random pairs apart: there is none': [() => !uncolourable().cursor().next()],
  '20 items with loose weight bounds: `count` over subsets': [() => weighed().count()],
};

export function caseProbe(name) {
  const [work, repeats] = CASES[name];
  const { ms, value } = repeats ? fastest(repeats, work) : timed(work);
  assert.ok(value);
  return { ms, megabytes: peakMegabytes() };
}

export function run({ noted, printResults }) {
  const results = Object.keys(CASES).map((name) => {
    const runs = [1, 2, 3].map(() => inChild(import.meta.url, caseProbe, name));
    return { name, ...runs.sort((left, right) => left.ms - right.ms)[0] };
  });
  printResults([
    ...results.map(({ name, ms }) => noted(name, ms, ' ms')),
    noted('peak memory in any of these', Math.max(...results.map(({ megabytes }) => megabytes)), ' MB'),
  ]);
}
