// A step under rules, beside a step of partitions(14).
import assert from 'node:assert/strict';
import { multisetPartitions, partitions } from 'set-partitions';
import { countRows, readLastLabels } from '../loops.js';
import { fastest, inChild, inTurns } from '../measure.js';

const SPACES = {
  '14 items, no rules': () => partitions(14),
  '13 items, an early pair apart': () => partitions(13, { apart: [[0, 1]] }),
  '13 items, a late pair apart': () => partitions(13, { apart: [[11, 12]] }),
  '14 items, one pair together': () => partitions(14, { together: [[3, 12]] }),
  '21 items, 3 balanced blocks, 2 pairs apart, 1 together': () =>
    partitions(21, {
      blockCount: 3,
      balanced: true,
      apart: [
        [0, 20],
        [5, 13],
      ],
      together: [[2, 17]],
    }),
  '13 items weighing 1 to 13, at most 40 a block': () =>
    partitions(13, { blockWeight: { of: (item) => item + 1, max: 40 } }),
  '14 items in blocks of at most 3': () => partitions(14, { blockSize: { max: 3 } }),
  '18 items in pairs': () => partitions(18, { blockSize: 2 }),
  'a multiset of 8 letters, each twice': () => multisetPartitions('aabbccddeeffgghh'),
};

export function walkProbe(name, isBatch) {
  const space = SPACES[name]();
  const { ms, value } = fastest(3, () =>
    isBatch ? countRows(space.batchCursor()) : readLastLabels(space.cursor()),
  );
  assert.equal(BigInt(value.count), space.count());
  return (ms * 1e6) / value.count;
}

export function run({ figure, printTable }) {
  const names = Object.keys(SPACES);
  const contenders = names.flatMap((name) =>
    [false, true].map((isBatch) => [
      [name, isBatch],
      () => inChild(import.meta.url, walkProbe, name, isBatch),
    ]),
  );
  const ns = inTurns(3, Object.fromEntries(contenders));
  printTable(
    ['space', '`cursor`, ns', '÷ no rules', '`batchCursor`, ns'],
    names.map((name) => [
      name,
      figure(ns[[name, false]]),
      `${figure(ns[[name, false]] / ns[[names[0], false]])}×`,
      figure(ns[[name, true]]),
    ]),
  );
}
