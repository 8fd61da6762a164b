// The commands that often end at once. They have a bundle of their own, so that they need not read the searches.
import { main } from './program.js';

main({
  list: () => import('./commands/list.js'),
  count: () => import('./commands/count.js'),
  rank: () => import('./commands/rank.js'),
  sample: () => import('./commands/sample.js'),
});
