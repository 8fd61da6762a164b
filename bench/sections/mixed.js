// `solve` where rules and goals are mixed: three seeds, how fast it moves, and how soon it comes near the best.
import { existsSync } from 'node:fs';
import { partitions } from 'set-partitions';
import { solveNamed } from '../../dist/solve/solve.js';
import { median } from '../lists.js';
import { inChild, peakMegabytes } from '../measure.js';
import { familyOf, MIXED_FAMILIES, problemOf } from '../solving/families.js';
import { generated, inFolder, REPORTED_SEED } from '../solving/instances.js';

const SEEDS = [1, 2, 3];
const NEAR = 0.05;

/** `source` is a folder of instances, or the start of the names of generated ones. */
function instancesOf(source) {
  const isFolder = existsSync(source);
  return (isFolder ? inFolder(source) : generated(REPORTED_SEED)).filter(
    (instance) =>
      MIXED_FAMILIES.includes(familyOf(instance)) && (isFolder || instance.name.startsWith(source)),
  );
}

export async function mixedProbe(source, index, seed) {
  const [n, rules, options] = problemOf(instancesOf(source)[index]);
  const [journal, trace] = [[], []];
  const start = performance.now();
  const onProgress = ({ values }) => trace.push({ ms: performance.now() - start, values });
  const { status, values } = await solveNamed(
    partitions(n, rules),
    { ...options, seed, onProgress },
    undefined,
    journal,
  );
  const { steps, reading } = journal.at(-1) ?? {};
  const ms = performance.now() - start;
  return { status, values, trace, ms, rate: steps / reading / 1000, megabytes: peakMegabytes() };
}

/** When the last of the first two goals came near its end value, with any goal before it already at its own. */
function msToNear({ trace, values }) {
  const goal = Math.min(values.length, 2) - 1;
  const isNear = (value, i) =>
    i > goal || Math.abs(value - values[i]) <= (i === goal ? NEAR : 0) * Math.abs(values[i]);
  return trace.find((step) => step.values.every(isNear))?.ms;
}

export function run({ figure, noted, printResults, printTable }, source = '') {
  const shown = (values) =>
    values
      .map((value) => value.toLocaleString('en', { maximumFractionDigits: Math.abs(value) < 1 ? 2 : 0 }))
      .join('; ');
  const peaks = [];
  const rows = instancesOf(source).map(({ name, known }, index) => {
    const runs = SEEDS.map((seed) => inChild(import.meta.url, mixedProbe, source, index, seed));
    peaks.push(...runs.map(({ megabytes }) => megabytes));
    return [
      name,
      shown([known ?? []].flat()),
      ...runs.map(
        ({ status, values, ms }) =>
          `${shown(values) || status}${status === 'optimal' ? `, proven in ${figure(ms / 1000)} s` : ''}`,
      ),
      runs[0].status === 'optimal' ? '' : figure(median(runs.map(({ rate }) => rate))),
      figure(median(runs.map(msToNear)) / 1000),
    ];
  });
  printTable(
    [
      'instance',
      'known',
      ...SEEDS.map((seed) => `seed ${seed}`),
      'million steps a second',
      'near its end value, s',
    ],
    rows,
  );
  printResults([noted('peak memory', Math.max(...peaks), ' MB')]);
}
