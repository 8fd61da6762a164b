// What threads gain for `setpart solve` and `setpart rounds`: two by the clock, and eight by equal steps.

import { execFileSync } from 'node:child_process';
import { median } from '../lists.js';
import { MAIN } from '../measure.js';
import { hardProblems } from '../solving/hard-problems.js';

const SEEDS = [1, 2];
const STEPS = 2e7;

/** The repeats, if there are rounds, and each goal's value. */
function figuresOf(problem, flags) {
  const command = problem.rounds ? 'rounds' : 'solve';
  const args = [MAIN, command, '--problem', '-', '--json', ...flags.split(' ')];
  const out = execFileSync(process.execPath, args, { input: JSON.stringify(problem), stdio: 'pipe' });
  const { repeats, goals } = JSON.parse(out);
  return [...(problem.rounds ? [repeats] : []), ...goals.map(({ value }) => value)];
}

/** How much better the second is, as a part of the first, in the first figure that differs. */
function gainOf(signs, first, second) {
  const at = first.findIndex((value, i) => value !== second[i]);
  return at < 0 ? 0 : (signs[at] * (first[at] - second[at])) / (Math.abs(first[at]) || Math.abs(second[at]));
}

export function run({ printResults, printTable }) {
  const percent = (gain) =>
    gain.toLocaleString('en', { style: 'percent', maximumSignificantDigits: 2, signDisplay: 'exceptZero' });
  const shown = (figures) =>
    figures.map((value) => value.toLocaleString('en', { maximumSignificantDigits: 6 })).join('; ');

  /** Prints a row for each instance and seed, and gives the summary. */
  function compare(seeds, ...contenders) {
    const gains = [];
    const rows = seeds.flatMap((seed) =>
      hardProblems(seed).map(({ name, signs, problem }) => {
        const results = contenders.map(([, flags]) => figuresOf(problem, `${flags} --seed ${seed}`));
        gains.push(gainOf(signs, ...results));
        return [name, seed, ...results.map(shown), percent(gains.at(-1))];
      }),
    );
    printTable(['instance', 'seed', ...contenders.map(([title]) => title), 'gain'], rows);
    const [better, same, worse] = [1, 0, -1].map(
      (sign) => gains.filter((gain) => Math.sign(gain) === sign).length,
    );
    return `${percent(median(gains))} (${better} better, ${same} the same, ${worse} worse)`;
  }

  const real = compare(
    SEEDS,
    ['1 thread, 8 s', '--threads 1 --seconds 8'],
    ['2 threads, 5 s', '--threads 2 --seconds 5'],
  );
  // By steps, threads wait for each other. However few cores they take turns on, they do what as many cores would.
  const simulated = compare(
    SEEDS.slice(0, 1),
    ['1 thread, 20 million steps', `--steps ${STEPS}`],
    ['8 threads in turns, as many steps each (simulated)', `--steps ${STEPS} --threads 8`],
  );
  printResults([
    ['median gain of 2 threads for 5 s over 1 for 8 s', real],
    ['median gain of 8 threads over 1, by equal steps (simulated)', simulated],
  ]);
}
