// What each strategy earns: a problem that it is made for, with all strategies and without that one.
import { partitions } from 'set-partitions';
import { rounds, solve } from 'set-partitions/solve';
import { Random } from '../../dist/solve/engine/random.js';
import { STRATEGIES } from '../../dist/solve/portfolio/strategies.js';
import { ROUND_STRATEGIES } from '../../dist/solve/rounds/portfolio.js';
import { times, total } from '../lists.js';
import { inChild, timedAsync } from '../measure.js';
import { problemOf } from '../solving/families.js';
import { generated, REPORTED_SEED } from '../solving/instances.js';
import { mapProblem } from './districts.js';
import { roundsProblem } from './rounds.js';

const SECONDS = 5;
const TABLES = [STRATEGIES, ROUND_STRATEGIES];

const instance = (name, seed) => [name, () => problemOf(generated(seed).find((each) => each.name === name))];
const schedule = (...each) => [`rounds of ${each.join(', ')}`, () => roundsProblem(...each)];

function onNumbers(n, most, rules, goalOf) {
  const random = new Random(1);
  const numbers = times(n, () => 1 + random.below(most));
  return [n, rules, { goals: [goalOf((item) => numbers[item])] }];
}

/** A random graph, in which no two vertices are joined whose numbers differ by a multiple of `colours`. */
function toColour(n, colours, percent) {
  const random = new Random(1);
  const pairs = times(n, (a) => times(a, (b) => [a, b])).flat();
  const apart = pairs.filter(([a, b]) => (a - b) % colours && random.below(100) < percent);
  return [n, { apart }, { goals: [{ kind: 'fewest' }] }];
}

const CASES = {
  annealing: instance('diverse-240'),
  districting: ['10,000 areas in 20 districts', () => mapProblem(10_000, 20, 1, true)],
  'sorted runs': [
    '1,000 numbers in blocks of 2 or 5, `similar`',
    () => onNumbers(1000, 1000, { blockCount: 320, blockSize: [2, 5] }, (of) => ({ kind: 'similar', of })),
  ],
  regrouping: instance('kmeans-5000-25'),
  coarsening: instance('mesh-9801'),
  resplitting: [
    '60 numbers up to a million in 4 blocks, `even`',
    () => onNumbers(60, 1e6, { blockCount: 4 }, (of) => ({ kind: 'even', of })),
  ],
  packing: instance('triplets-249-3'),
  colouring: ['a random graph of 200', () => toColour(200, 200, 50)],
  'partial colouring': ['a graph of 450 that has 15 colours', () => toColour(450, 15, 22)],
  'branch and bound': instance('clusters-40'),
  recurrence: [
    '18 numbers, a `score` of their totals',
    () =>
      onNumbers(18, 1e4, {}, (of) => ({
        kind: 'score',
        goal: 'min',
        of: (block) => total(block.map(of)) ** 2 % 9973,
      })),
  ],
  'bin program': instance('uniform-120'),
  'pair program': instance('clusters-100'),
  'block program': instance('projects-30', REPORTED_SEED),
  flow: instance('workshops-10000'),
  knapsacks: instance('assignment-c-10-100'),
  'knapsack dives': instance('assignment-d-5-100'),
  'place program': instance('rebalance-60'),
  symmetry: schedule(28, 4, 9),
  'symmetric matches': schedule(12, 2, 11, '`versus`'),
  'tabu swaps': schedule(36, 4, 4, 'a history'),
  'annealed swaps': schedule(19, 4, 6, 'a bench'),
  resolving: schedule(300, 6, 10, '`mix`'),
  renaming: schedule(27, 3, 9, '`even`'),
  exhaustion: schedule(8, 2, 3, '`even`'),
};

export async function strategyProbe(name, isLeftOut) {
  for (const table of isLeftOut ? TABLES : [])
    table.splice(0, Infinity, ...table.filter((entry) => entry.name !== name));
  const [n, rules, options] = CASES[name][1]();
  const search = options.count === undefined ? solve : rounds;
  const { ms, value } = await timedAsync(() =>
    search(partitions(n, rules), { ...options, seconds: SECONDS }),
  );
  const { status, repeats = [], opponentRepeats = [], values } = value;
  return { ms, status, figures: [repeats, opponentRepeats, values].flat() };
}

export function run({ figure, printTable }) {
  const cell = ({ ms, status, figures }) =>
    (figures.map((value) => value.toLocaleString('en', { maximumFractionDigits: 2 })).join('; ') ||
      'no answer') + (status === 'optimal' ? `, proven in ${figure(ms / 1000)} s` : '');
  printTable(
    ['strategy', 'problem', 'with it', 'without it'],
    TABLES.flat().map(({ name }) => {
      if (!CASES[name]) throw new Error(`the strategy ${name} has no problem to show what it earns`);
      const runs = [false, true].map((isLeftOut) => inChild(import.meta.url, strategyProbe, name, isLeftOut));
      return [name, CASES[name][0], ...runs.map(cell)];
    }),
  );
}
