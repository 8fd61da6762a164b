// `sumOver` and `best` beside the same recurrence in C++; distributions; and the cursor of named blocks.
import assert from 'node:assert/strict';
import { best, distribution, namedPartitions, partitions, sumOver } from 'set-partitions';
import { posterior } from '../../examples/co-clustering.js';
import { baselinePath, inChild, inTurns, output, timed } from '../measure.js';

/** The weight that subsets.cpp gives the same block. */
function weightOf(block) {
  let bits = 0;
  for (let i = 0; i < block.length; i++) bits |= 1 << block[i];
  return 1 + (Math.imul(bits, 0x85ebca6b) >>> 24) / 256;
}

export function subsetsProbe(kind, n) {
  const space = partitions(n);
  return timed(() =>
    kind === 'sum'
      ? sumOver(space, { ofBlock: weightOf })
      : best(space, { score: weightOf, goal: 'min' }).score,
  );
}

const logFactorial = (count) =>
  Array.from({ length: count }, (_, i) => Math.log(i + 1)).reduce((sum, log) => sum + log, 0);
const measurements = (n) => Array.from({ length: n }, (_, i) => 4 * (i % 3) + Math.sin(i));
const drawn = (factors) => [...distribution(partitions(1000), factors).samples({ seed: 1, count: 1000 })];

const CALLS = {
  '`best`, 22 numbers in 3 blocks': () =>
    best(partitions(measurements(22), { blockCount: 3 }), {
      score: (block) => block.reduce((sum, value) => sum + value),
      goal: 'min',
      combine: 'max',
    }),
  '`together()` of the co-clustering example, 13 items': () => posterior(measurements(13)).together(),
  'the same, 20 items': () => posterior(measurements(20)).together(),
  '1,000 draws of 1,000 items, with `ofSize`': () => drawn({ ofSize: (size) => logFactorial(size - 1) }),
  'the same, with `ofCount` too': () =>
    drawn({ ofSize: (size) => logFactorial(size - 1), ofCount: logFactorial }),
};

export const callProbe = (name) => timed(CALLS[name]).ms;

const SPACES = {
  plain: () => partitions(14),
  '17 items in 3 named blocks of any size': () => namedPartitions(17, new Array(3).fill({ min: 0 })),
  '17 items in named blocks of 5, 4, 4 and 4': () => namedPartitions(17, [5, 4, 4, 4]),
  '12 items in 6 named blocks of 1 to 3': () => namedPartitions(12, new Array(6).fill({ min: 1, max: 3 })),
};

export function stepProbe(name) {
  const cursor = SPACES[name]().cursor();
  const { labels } = cursor;
  const last = labels.length - 1;
  const { ms, value } = timed(() => {
    let [steps, seen] = [0, 0];
    for (; cursor.next(); steps++) seen ^= labels[last];
    return [steps, seen];
  });
  return ms / value[0];
}

export function run({ noted, printResults }) {
  const ratios = [21, 22].flatMap((n) =>
    ['sum', 'min'].map((kind) => {
      const values = [];
      const least = inTurns(2, {
        native() {
          const [value, seconds] = output(baselinePath('subsets'), kind, n).split(' ').map(Number);
          values.push(value);
          return 1000 * seconds;
        },
        ours() {
          const { ms, value } = inChild(import.meta.url, subsetsProbe, kind, n);
          assert.ok(Math.abs(value / values[0] - 1) < 1e-9);
          return ms;
        },
      });
      return noted(
        `\`${kind === 'sum' ? 'sumOver' : 'best'}\`, ${n} items, time ÷ C++`,
        least.ours / least.native,
        '×',
      );
    }),
  );
  const steps = inTurns(
    2,
    Object.fromEntries(
      Object.keys(SPACES).map((name) => [name, () => inChild(import.meta.url, stepProbe, name)]),
    ),
  );
  printResults([
    ...ratios,
    ...Object.keys(CALLS).map((name) => noted(name, inChild(import.meta.url, callProbe, name), ' ms')),
    ...Object.keys(SPACES)
      .slice(1)
      .map((name) => noted(`${name}, a step ÷ a plain cursor's`, steps[name] / steps.plain, '×')),
  ]);
}
