import { main } from './program.js';

// In the order of the help.
main({
  list: async () => (await import('./commands/list.js')).addList,
  count: async () => (await import('./commands/count.js')).addCount,
  rank: async () => (await import('./commands/rank.js')).addRank,
  sample: async () => (await import('./commands/sample.js')).addSample,
  best: async () => (await import('./commands/best.js')).addBest,
  solve: async () => (await import('./commands/solve.js')).addSolve,
  rounds: async () => (await import('./commands/rounds.js')).addRounds,
  read: async () => (await import('./commands/read.js')).addRead,
  page: async () => (await import('./commands/page.js')).addPage,
  run: async () => (await import('./commands/run.js')).addRun,
  worker: async () => (await import('./commands/worker.js')).addWorker,
  remove: async () => (await import('./commands/remove.js')).addRemove,
});
