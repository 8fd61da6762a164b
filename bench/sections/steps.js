// The time of a step with k close to n, and in Gray order.
import assert from 'node:assert/strict';
import { grayCursor, partitions } from 'set-partitions';
import { readLastLabels } from '../loops.js';
import { fastest, inChild, inTurns } from '../measure.js';

export function stepProbe(n, rules, isGray, repeats) {
  const space = partitions(n, rules);
  const { ms, value } = fastest(repeats, () => readLastLabels(isGray ? grayCursor(space) : space.cursor()));
  return { ns: (ms * 1e6) / value.count, ...value };
}

const choose2 = (n) => (n * (n - 1)) / 2;

export function run({ noted, printResults }) {
  const step =
    (count, ...args) =>
    () => {
      const result = inChild(import.meta.url, stepProbe, ...args);
      assert.equal(BigInt(result.count), BigInt(count));
      return result.ns;
    };
  const ns = inTurns(3, {
    small: step(choose2(200), 200, { blockCount: 199 }, false, 300),
    large: step(choose2(2000), 2000, { blockCount: 1999 }, false, 5),
    all: step(190_899_322, 14, {}, false, 3),
    grayAll: step(190_899_322, 14, {}, true, 3),
    four: step(171_798_901, 16, { blockCount: 4 }, false, 3),
    grayFour: step(171_798_901, 16, { blockCount: 4 }, true, 3),
  });
  printResults([
    noted('a step at n = 200, k = 199', ns.small, ' ns'),
    noted('a step at n = 2000, k = 1999 ÷ that', ns.large / ns.small, '×'),
    noted('Gray step ÷ lexicographic step, n = 14, all', ns.grayAll / ns.all, '×'),
    noted('Gray step ÷ lexicographic step, n = 16, K = {4}', ns.grayFour / ns.four, '×'),
  ]);
}
