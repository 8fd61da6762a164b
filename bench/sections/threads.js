// mapReduce on two threads beside one, over the 10 billion partitions of 16 items.
import assert from 'node:assert/strict';
import { bell, partitions } from 'set-partitions';
import { mapReduce } from 'set-partitions/parallel';
import { inChild, inRoot, inTurns, peakMegabytes, timedAsync } from '../measure.js';

export async function threadsProbe(threads) {
  const { ms, value } = await timedAsync(() =>
    mapReduce(partitions(16), { task: inRoot('bench/task.js'), data: {}, threads }),
  );
  assert.equal(BigInt(value), bell(16));
  return { seconds: ms / 1000, megabytes: peakMegabytes() };
}

export function run({ noted, printResults }) {
  let peak = 0;
  const on = (threads) => () => {
    const { seconds, megabytes } = inChild(import.meta.url, threadsProbe, threads);
    peak = Math.max(peak, megabytes);
    return seconds;
  };
  const { one, two } = inTurns(3, { one: on(1), two: on(2) });
  printResults([
    noted('16 items on one thread', one, ' s'),
    noted('speed on two threads ÷ on one', one / two, '×'),
    noted('peak memory', peak, ' MB'),
  ]);
}
