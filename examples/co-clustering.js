// The exact posterior probability that each two measurements come from the same cluster.
//
//   node examples/co-clustering.js 1.0 1.2 0.9 5.1 4.8 9.7
//
// The model is a Dirichlet process mixture. A cluster's mean is normal around the mean of all the
// measurements, with deviation `spread`; a measurement is normal around its cluster's mean, with
// deviation `noise`; and `alpha` is the concentration.
import { realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { distribution, partitions } from 'set-partitions';

export function posterior(values, { noise = 0.5, spread = 5, alpha = 1 } = {}) {
  const mean = values.reduce((total, value) => total + value, 0) / values.length;
  const shrinkOf = (size) => 1 + (size * spread ** 2) / noise ** 2;
  // These are the logs of the prior and of the marginal likelihood, less what all partitions share.
  return distribution(partitions(values), {
    ofSize(size) {
      let log = Math.log(alpha) - Math.log(shrinkOf(size)) / 2;
      for (let i = 1; i < size; i++) log += Math.log(i);
      return log;
    },
    ofBlock(block) {
      const sum = block.reduce((total, value) => total + value - mean, 0);
      return (sum * spread) ** 2 / (2 * noise ** 4 * shrinkOf(block.length));
    },
  });
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const given = process.argv.slice(2).map(Number);
  for (const row of posterior(given.length > 0 ? given : [1.0, 1.2, 0.9, 5.1, 4.8, 9.7]).together())
    console.log(row.map((chance) => chance.toFixed(3)).join(' '));
}
