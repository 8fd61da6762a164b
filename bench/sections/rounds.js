// Rounds with the default budget, and which strategy earned what.
import { partitions } from 'set-partitions';
import { roundsNamed } from '../../dist/solve/rounds/rounds.js';
import { times } from '../lists.js';
import { inChild, timedAsync } from '../measure.js';
import { creditsIn } from '../solving/credits.js';

const withBench = (count) => [...times(count, () => ({})), { bench: true }];
const dealt = (n, blocks, stride) =>
  times(blocks, (block) => times(n / blocks, (seat) => ((seat * blocks + block) * stride) % (n + 1)));

/** What a case adds to its plain rounds, given its people and block size. */
const EXTRAS = {
  '`mix`': () => ({ goals: [{ kind: 'mix', of: (item) => item % 2 }] }),
  '`even`': () => ({ goals: [{ kind: 'even', of: (item) => (item * item) % 17 }] }),
  'a history': (n, size) => ({ history: [1, 2, 3, 5].map((stride) => dealt(n, n / size, stride)) }),
  'a bench': (n, size) => ({ groups: withBench(Math.floor(n / size)) }),
  '`rotate`': (n, size) => ({ rotate: true, groups: times(n / size, () => ({})) }),
  '`versus`': (n) => ({ versus: true, groups: n % 4 ? withBench(2 * Math.floor(n / 4)) : undefined }),
};

/** People, block size, rounds, and one of the extras. */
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
  [8, 2, 3, '`even`'],
  [300, 6, 10, '`mix`'],
  [24, 4, 4, '`even`'],
  [36, 4, 4, 'a history'],
  [19, 4, 6, 'a bench'],
  [28, 4, 7, '`rotate`'],
  [8, 2, 7, '`versus`'],
  [9, 2, 9, '`versus`'],
  [12, 2, 11, '`versus`'],
  [13, 2, 13, '`versus`'],
  [16, 2, 15, '`versus`'],
];

export const roundsProblem = (n, blockSize, count, extra) => [
  n,
  { blockSize },
  { count, ...EXTRAS[extra]?.(n, blockSize) },
];

export async function roundsProbe(...each) {
  const [n, rules, options] = roundsProblem(...each);
  const journal = [];
  const { ms, value } = await timedAsync(() =>
    roundsNamed(partitions(n, rules), options, undefined, journal),
  );
  const { status, repeats, opponentRepeats } = value;
  return { ms, status, repeats, opponentRepeats, ...creditsIn(journal) };
}

export function run({ figure, printTable }) {
  printTable(
    ['people, block size, rounds', 'repeats', 'seconds', 'improvements, the latest last', 'proven by'],
    CASES.map((each) => {
      const { ms, status, repeats, opponentRepeats, gains, prover } = inChild(
        import.meta.url,
        roundsProbe,
        ...each,
      );
      return [
        each.slice(0, 3).join(', ') + (each[3] ? `, with ${each[3]}` : ''),
        opponentRepeats === undefined ? repeats : `${repeats}, and ${opponentRepeats} of opponents`,
        figure(ms / 1000),
        gains,
        status === 'optimal' ? prover : '',
      ];
    }),
  );
}
