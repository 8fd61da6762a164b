// `best`, beside scoring every partition with the cursor.
import assert from 'node:assert/strict';
import { best, partitions } from 'set-partitions';
import { inChild, peakMegabytes, timed } from '../measure.js';

/** A whole number that looks random, from a block's bits: the finaliser of MurmurHash3. */
function scoreOfBits(bits) {
  let hash = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >> 8;
}

export function bestProbe(n, rules) {
  const score = (block) => scoreOfBits(block.reduce((bits, item) => bits | (1 << item), 0));
  const { ms, value } = timed(() => best(partitions(n, rules), { score, goal: 'max' }));
  return { ms, score: value.score, megabytes: peakMegabytes() };
}

export function walkProbe(n) {
  const scores = Float64Array.from({ length: 2 ** n }, (_, bits) => scoreOfBits(bits));
  const { ms, value } = timed(() => {
    const cursor = partitions(n).cursor();
    const { labels } = cursor;
    const blocks = new Int32Array(n + 1);
    let highest = -Infinity;
    while (cursor.next()) {
      for (let i = 0; i < n; i++) blocks[labels[i]] |= 1 << i;
      let score = 0;
      for (let label = 0; blocks[label] !== 0; label++) {
        score += scores[blocks[label]];
        blocks[label] = 0;
      }
      if (score > highest) highest = score;
    }
    return highest;
  });
  return { ms, score: value };
}

export function run({ noted, printResults }) {
  const quickest = (...args) =>
    [1, 2, 3].map(() => inChild(import.meta.url, ...args)).sort((left, right) => left.ms - right.ms)[0];
  const [small, walked] = [quickest(bestProbe, 14, {}), quickest(walkProbe, 14)];
  assert.equal(small.score, walked.score);
  const plain = quickest(bestProbe, 20, {});
  const teams = quickest(bestProbe, 24, { blockCount: 4, balanced: true });
  printResults([
    noted('14 items', small.ms, ' ms'),
    noted('14 items, speed ÷ the cursor with a table of scores', walked.ms / small.ms, '×'),
    noted('20 items', plain.ms / 1000, ' s'),
    noted('20 items, peak memory', plain.megabytes, ' MB'),
    noted('24 items in 4 balanced blocks', teams.ms / 1000, ' s'),
    noted('24 items in 4 balanced blocks, peak memory', teams.megabytes, ' MB'),
  ]);
}
