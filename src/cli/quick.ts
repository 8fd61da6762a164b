// The commands that often end at once. They have a bundle of their own, so that they need not read the searches.
import { main } from './program.js';

main({
  list: async () => (await import('./commands/list.js')).addList,
  count: async () => (await import('./commands/count.js')).addCount,
  rank: async () => (await import('./commands/rank.js')).addRank,
  sample: async () => (await import('./commands/sample.js')).addSample,
});
