import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** These spend most of their time waiting, for a lock to run out or for another program. */
const WAITING = /\/test\/(cluster\/|package\.)/;
const LONG = /\/test\/(page|solve)\//;

/** The long files start first, so that no core is idle at the end. Those that wait do so beside them. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const rankOf = ({ moduleId }) => (WAITING.test(moduleId) ? 0 : LONG.test(moduleId) ? 1 : 2);
    return (await super.sort(files)).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}

/** `npm run test:quick` runs these, with a tenth of each property's runs. They need no other program. */
const QUICK = [
  'test/layers.test.js',
  'test/{algorithms,counting,named,optimize,parallel,random,rules,space,sums}/**/*.test.js',
  'test/walk/gray.test.js',
  'test/solve/{reasons,rounds}.test.js',
  'test/roster/real-files.test.js',
  'test/request/problem-file.test.js',
  'test/cli/guesses.test.js',
];

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'quick' && { include: QUICK, env: { SHARE_OF_RUNS: '0.1' } }),
    // One more than the cores, since some file is nearly always waiting.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongestFirst },
    tags: [{ name: 'property' }],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Node runs the built package itself, so that tests, threads and task modules share one copy of it.
    // It also runs the brute force, which is a fifth slower once Vite has rewritten its imports.
    server: {
      deps: {
        external: [/\/dist\//, /\/support\/(arbitraries|arithmetic|(goal-)?oracle|schedules|walks)\.js/],
      },
    },
  },
}));
