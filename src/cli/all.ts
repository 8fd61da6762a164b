import { main } from './program.js';

// In the order of the help.
main({
  list: () => import('./commands/list.js'),
  count: () => import('./commands/count.js'),
  rank: () => import('./commands/rank.js'),
  sample: () => import('./commands/sample.js'),
  best: () => import('./commands/best.js'),
  solve: () => import('./commands/solve.js'),
  rounds: () => import('./commands/rounds.js'),
  read: () => import('./commands/read.js'),
  page: () => import('./commands/page.js'),
  run: () => import('./commands/run.js'),
  worker: () => import('./commands/worker.js'),
  remove: () => import('./commands/remove.js'),
});
