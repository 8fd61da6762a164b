// Rounds in which no pair need meet twice, with the default budget.
import { partitions } from 'set-partitions';
import { rounds } from 'set-partitions/solve';
import { inChild, timedAsync } from '../measure.js';

/** People, block size, rounds, and whether to mix two categories. */
const CASES = [
  [200, 2, 199],
  [81, 9, 10],
  [12, 3, 4],
  [15, 3, 7],
  [18, 3, 8],
  [21, 3, 10],
  [24, 4, 6],
  [27, 3, 13],
  [28, 4, 9],
  [30, 5, 5],
  [32, 4, 8],
  [32, 4, 9],
  [32, 4, 10],
  [40, 4, 9],
  [300, 6, 10, true],
];

export async function roundsProbe(n, blockSize, count, mixes) {
  const goals = mixes ? [{ kind: 'mix', of: (item) => item % 2 }] : [];
  const { ms, value } = await timedAsync(() => rounds(partitions(n, { blockSize }), { count, goals }));
  return { ms, repeats: value.repeats };
}

export function run({ figure, printTable }) {
  printTable(
    ['people, block size, rounds', 'repeats', 'seconds'],
    CASES.map((each) => {
      const { ms, repeats } = inChild(import.meta.url, roundsProbe, ...each);
      return [each.slice(0, 3).join(', ') + (each[3] ? ', with `mix`' : ''), repeats, figure(ms / 1000)];
    }),
  );
}
