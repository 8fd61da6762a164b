// Problem files that one thread does not prove in seconds, one for each kind of search.
import { Random } from '../../dist/solve/engine/random.js';
import { times } from '../lists.js';

const nameOf = (item) => `P${item}`;

/** `signs` has -1 for each figure of the answer of which more is better. */
export function hardProblems(seed) {
  const random = new Random(seed);
  const table = (n, cellsOf) => times(n, (item) => ({ Name: nameOf(item), ...cellsOf(item) }));
  const marks = (columns) => Object.fromEntries([...columns].map((column) => [column, random.below(1000)]));
  const near = (item, n) => nameOf((item + 1 + random.below(30)) % n);
  const link = (a, b, value = 1) => [nameOf(a), nameOf(b), value];
  const inBlocks = (blocks, items, ...goals) => ({ format: 1, items, blocks, balanced: true, goals });
  return [
    {
      name: '240 people in 12 diverse groups',
      signs: [-1],
      problem: {
        ...inBlocks(12, times(240, nameOf), { kind: 'links', columns: [] }),
        links: times(240, (a) => times(a, (b) => link(a, b, 1 + random.below(100)))).flat(),
      },
    },
    {
      name: '600 pupils in 20 classes, by 3 goals',
      signs: [1, 1, -1],
      problem: inBlocks(
        20,
        table(600, (item) => ({
          Sex: 'FM'[random.below(2)],
          Friends: [near(item, 600), near(item, 600), nameOf((item + 1 + random.below(599)) % 600)].join(
            '; ',
          ),
        })),
        { kind: 'friends', columns: ['Friends'] },
        { kind: 'mix', columns: ['Sex'], within: 1 },
        { kind: 'prefer', columns: ['Friends'] },
      ),
    },
    {
      name: '400 people in 50 teams, alike in 4 means',
      signs: [1],
      problem: inBlocks(
        50,
        table(400, () => marks('ABCD')),
        { kind: 'average', columns: [...'ABCD'] },
      ),
    },
    {
      name: 'a random graph of 2,000, cut in 16',
      signs: [-1],
      problem: {
        ...inBlocks(16, times(2000, nameOf), { kind: 'links', columns: [] }),
        links: times(2000, (a) =>
          times(3, (j) => link(a, (a + 1 + 333 * j + random.below(333)) % 2000)),
        ).flat(),
      },
    },
    {
      name: '2,000 points in 40 equal clusters',
      signs: [1],
      problem: inBlocks(
        40,
        table(2000, () => marks('XYZ')),
        { kind: 'similar', columns: [...'XYZ'] },
      ),
    },
    {
      name: '8 rounds of 60 people in sixes',
      signs: [1],
      problem: { format: 1, items: times(60, nameOf), size: 6, apart: [[nameOf(0), nameOf(1)]], rounds: 8 },
    },
  ];
}
