import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // By default one core is left idle, which on two doubles the time.
    maxWorkers: '100%',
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
});
