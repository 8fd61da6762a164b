// `solve` beside HiGHS alone and a greedy baseline, on generated instances or on those of a folder.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { partitions } from 'set-partitions';
import { solve } from 'set-partitions/solve';
import { solveNamed } from '../../dist/solve/solve.js';
import { inChild, inRoot, peakMegabytes, timedAsync } from '../measure.js';
import { creditsIn } from '../solving/credits.js';
import { familyOf, MIXED_FAMILIES, problemOf, scoreOf } from '../solving/families.js';
import { greedyValue } from '../solving/greedy.js';
import { generated, inFolder } from '../solving/instances.js';
import { hasModel, solveByHighs } from '../solving/mip.js';

const SECONDS = 10;
/** HiGHS looks at its clock only now and then. */
const HIGHS_TIMEOUT_MS = 25_000;

/** `source` is a folder of instances, or the start of the names of generated ones. */
const instancesOf = (source) =>
  (existsSync(source) ? inFolder(source) : generated().filter(({ name }) => name.startsWith(source))).filter(
    (instance) => !MIXED_FAMILIES.includes(familyOf(instance)),
  );

export async function solveProbe(source, index) {
  const instance = instancesOf(source)[index];
  const [n, rules, options] = problemOf(instance);
  const journal = [];
  const { ms, value } = await timedAsync(() =>
    solveNamed(partitions(n, rules), { ...options, seconds: SECONDS }, undefined, journal),
  );
  return {
    ms,
    value: value.blocks && scoreOf(instance, value.values.at(-1)),
    isProven: value.status === 'optimal',
    ...creditsIn(journal),
    megabytes: peakMegabytes(),
  };
}

export const highsProbe = (source, index) => solveByHighs(instancesOf(source)[index], SECONDS);

function byHighs(source, index) {
  const args = [inRoot('bench/child.js'), import.meta.url, 'highsProbe', JSON.stringify([source, index])];
  const { status, stdout } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    timeout: HIGHS_TIMEOUT_MS,
  });
  return status === 0 ? JSON.parse(stdout) : {};
}

const weightOf = (item) => 20 + ((item * 7919) % 81);
const LARGE = {
  '10,000 items in 100 blocks, `even`: a first answer': [
    10_000,
    { blockCount: 100 },
    { kind: 'even', of: weightOf },
  ],
  '10,000 items in bins, `fewest`: a first answer': [
    10_000,
    { blockWeight: { of: weightOf, max: 150 } },
    { kind: 'fewest' },
  ],
  '2,000 consecutive items in 20 blocks, `even`: proven': [
    2000,
    { blockCount: 20, consecutive: true },
    { kind: 'even', of: (item) => weightOf(item) ** 2 },
    true,
  ],
};

export async function largeProbe(name) {
  const [n, rules, goal, waitsForProof] = LARGE[name];
  const start = performance.now();
  let ms;
  const onProgress = ({ status }) => {
    if (status === 'optimal' || !waitsForProof) ms ??= performance.now() - start;
  };
  await solve(partitions(n, rules), { goals: [goal], onProgress, seconds: SECONDS });
  return { ms, megabytes: peakMegabytes() };
}

export function run({ figure, noted, printResults, printTable }, source = '') {
  const number = (value) =>
    value?.toLocaleString('en', { maximumFractionDigits: Math.abs(value) < 1 ? 4 : 2 });
  const cell = ({ value, isProven, ms }) =>
    value === undefined
      ? 'no answer'
      : `${number(value)}${isProven ? `, proven in ${figure(ms / 1000)} s` : ''}`;
  const peaks = [];
  printTable(
    ['instance', 'known', '`solve`', 'HiGHS', 'greedy', 'improvements, the latest last', 'proven by'],
    instancesOf(source).map((instance, index) => {
      const ours = inChild(import.meta.url, solveProbe, source, index);
      peaks.push(ours.megabytes);
      return [
        instance.name,
        number(instance.known) ?? '',
        cell(ours),
        hasModel(instance) ? cell(byHighs(source, index)) : '',
        number(greedyValue(instance)) ?? '',
        ours.gains,
        ours.isProven ? ours.prover : '',
      ];
    }),
  );
  const large = (source ? [] : Object.keys(LARGE)).map((name) => ({
    name,
    ...inChild(import.meta.url, largeProbe, name),
  }));
  printResults([
    ...large.map(({ name, ms }) => noted(name, ms, ' ms')),
    noted('peak memory of `solve`', Math.max(...peaks, ...large.map(({ megabytes }) => megabytes)), ' MB'),
  ]);
}
