// The commands that often end at once. The build bundles them, since loading module after module would take longer.
import { main } from './program.js';

main({
  list: async () => (await import('./commands/list.js')).addList,
  count: async () => (await import('./commands/count.js')).addCount,
  rank: async () => (await import('./commands/rank.js')).addRank,
  sample: async () => (await import('./commands/sample.js')).addSample,
});
