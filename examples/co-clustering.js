// The exact posterior probability that each two measurements come from the same cluster, in two ways.
// `posterior` sums over subsets, which is far quicker. As a task, it visits every partition.
//
//   node examples/co-clustering.js 1.0 1.2 0.9 5.1 4.8 9.7
//   setpart run 1.0 1.2 0.9 5.1 4.8 9.7 --task examples/co-clustering.js
//
// The model is a Dirichlet process mixture. A cluster's mean is normal around the mean of all the
// measurements, with deviation `spread`; a measurement is normal around its cluster's mean, with
// deviation `noise`; and `alpha` is the concentration.
import { existsSync, realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// In a clone, the package is not installed, but lies in the folder above. The task runs without it.
const library = await import('set-partitions').catch(() => import('../dist/index.js')).catch(() => undefined);

/** The logs of the prior and of the marginal likelihood, less what all partitions share. */
function logFactors(values, { noise = 0.5, spread = 5, alpha = 1 } = {}) {
  const mean = values.reduce((total, value) => total + value, 0) / values.length;
  const shrinkOf = (size) => 1 + (size * spread ** 2) / noise ** 2;
  return {
    ofSize(size) {
      let logPrior = Math.log(alpha);
      for (let i = 1; i < size; i++) logPrior += Math.log(i);
      return logPrior - Math.log(shrinkOf(size)) / 2;
    },
    ofBlock(block) {
      const sum = block.reduce((total, value) => total + (value - mean), 0);
      return (sum * spread) ** 2 / (2 * noise ** 4 * shrinkOf(block.length));
    },
  };
}

export function posterior(values, model) {
  if (!library) throw new Error('posterior needs the package set-partitions; install it in this project');
  return library.distribution(library.partitions(values), logFactors(values, model));
}

/** A thread maps many parts of one job, so it keeps the last table of all 2^n blocks. */
let table = {};

function tabulate(items, model) {
  const values = items.map(Number);
  if (values.length > 24 || !values.every(Number.isFinite))
    throw new Error('the items must be at most 24 numbers');
  const { ofSize, ofBlock } = logFactors(values, model);
  return Float64Array.from({ length: 2 ** values.length }, (_, bits) => {
    const block = values.filter((_, i) => (bits >> i) & 1);
    return bits === 0 ? 0 : ofSize(block.length) + ofBlock(block);
  });
}

export function map(part, model) {
  const n = part.items.length;
  const key = JSON.stringify([part.items, model]);
  if (table.key !== key) table = { key, logWeights: tabulate(part.items, model) };
  const { logWeights } = table;
  const together = Array.from({ length: n }, () => new Float64Array(n));
  const blocks = new Int32Array(n);
  // Weights are held relative to exp(scale), the greatest so far, so that none overflows.
  let scale = -Infinity;
  let total = 0;

  const cursor = part.cursor();
  const { labels } = cursor;
  while (cursor.next()) {
    blocks.fill(0);
    for (let i = 0; i < n; i++) blocks[labels[i]] |= 1 << i;
    let log = 0;
    for (let i = 0; i < n; i++) log += logWeights[blocks[i]];
    if (log > scale) {
      const factor = Math.exp(scale - log);
      for (const row of together) for (let j = 0; j < n; j++) row[j] *= factor;
      total *= factor;
      scale = log;
    }
    const weight = Math.exp(log - scale);
    total += weight;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) if (labels[i] === labels[j]) together[i][j] += weight;
    }
  }
  return {
    partitions: part.count(),
    logWeight: scale + Math.log(total),
    together: together.map((row) => row.map((weight) => weight / total)),
  };
}

/** Each side is a posterior within its own partitions; their weights say how to mix them. */
export function reduce(left, right) {
  const share = 1 / (1 + Math.exp(left.logWeight - right.logWeight));
  const gap = Math.abs(left.logWeight - right.logWeight);
  return {
    partitions: left.partitions + right.partitions,
    logWeight: Math.max(left.logWeight, right.logWeight) + Math.log1p(Math.exp(-gap)),
    together: left.together.map((row, i) =>
      row.map((chance, j) => chance + share * (right.together[i][j] - chance)),
    ),
  };
}

const [, script = '', ...words] = process.argv;
if (existsSync(script) && realpathSync(script) === fileURLToPath(import.meta.url)) {
  for (const row of posterior(
    words.length > 0 ? words.map(Number) : [1.0, 1.2, 0.9, 5.1, 4.8, 9.7],
  ).together())
    console.log(row.map((chance) => chance.toFixed(3)).join(' '));
}
