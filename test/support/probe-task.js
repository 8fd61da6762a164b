// A task whose behaviour its data, or the PROBE variable, sets. The stored job in fixtures/ has its own task.
import { appendFileSync, existsSync } from 'node:fs';

const busy = (ms) => {
  for (const until = performance.now() + ms; performance.now() < until; );
};

/** Blocks the thread as computing does, but leaves the core to other tests. */
const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

export async function map(part, data = JSON.parse(process.env.PROBE ?? '{}')) {
  const cursor = part.cursor();
  const labels = [];
  let inexact = 0;
  while (labels.length < (data.most ?? Infinity) && cursor.next()) {
    labels.push(cursor.labels.join(''));
    inexact += 0.1 / cursor.blockCount;
  }
  if (data.log) appendFileSync(data.log, `${labels[0]}\n`);
  if (data.sleep) await new Promise((resolve) => setTimeout(resolve, data.sleep));
  if (labels.includes(data.at)) {
    if (data.throwUnless && !existsSync(data.throwUnless)) throw new RangeError('the probe gave up');
    if (data.exit) process.exit(3);
    if (data.busy) busy(data.busy);
    if (data.block) block(data.block);
    while (data.holdUntil && !existsSync(data.holdUntil)) block(20);
  }
  return {
    labels,
    inexact,
    count: part.count(),
    parts: Float64Array.of(1),
    items: part.items,
    echo: data.echo,
  };
}

export function reduce(left, right) {
  return {
    ...left,
    labels: [...left.labels, ...right.labels],
    inexact: left.inexact + right.inexact,
    count: left.count + right.count,
    parts: Float64Array.of(left.parts[0] + right.parts[0]),
  };
}
