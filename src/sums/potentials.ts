// Turns logs of any size into weights that doubles can hold. Each item gets a share, which is taken out of every block
// that holds it. That scales all partitions alike.
import { sum } from '../base/numbers.js';
import { sizeOf } from '../counting/subsets/item-sets.js';

/** Below this a weight is left out, as doubles lose digits and speed there. */
const LEAST_LOG = -690;

/** Takes each bit's share out of the logs, by way of two short tables of sums. */
function takeOut(logs: Float64Array, shares: readonly number[], out: Float64Array): void {
  const half = shares.length >> 1;
  const [low, high] = [shares.slice(0, half), shares.slice(half)].map((own) => {
    const sums = new Float64Array(2 ** own.length);
    for (let set = 1; set < sums.length; set++)
      sums[set] = sums[set & (set - 1)] + own[31 - Math.clz32(set & -set)];
    return sums;
  });
  for (let block = 0; block < logs.length; block++)
    out[block] = logs[block] - low[block & (low.length - 1)] - high[block >> half];
}

/**
 * Adds to each bit's share, from the highest, the greatest entry among the sets that hold it. If `isSettled`, those
 * entries fall by as much before the next bit is looked at. It spoils the table.
 */
function addGreatest(table: Float64Array, shares: number[], isSettled: boolean): void {
  for (let bit = shares.length - 1; bit >= 0; bit--) {
    const top = 1 << bit;
    let greatest = -Infinity;
    for (let set = top; set < 2 * top; set++) if (table[set] > greatest) greatest = table[set];
    if (greatest === -Infinity) continue;
    shares[bit] += greatest;
    const fall = isSettled ? greatest : 0;
    for (let set = 0; set < top; set++) table[set] = Math.max(table[set], table[top + set] - fall);
  }
}

/** Weights of at most 1, and the log of the factor that every partition has lost. */
export function scaledWeights(n: number, logs: Float64Array): { weights: Float64Array; logScale: number } {
  const shares = Array.from({ length: n }, (_, bit) => (logs[1 << bit] === -Infinity ? 0 : logs[1 << bit]));
  const weights = new Float64Array(logs.length);
  // First so much that no block has anything left, and then as little as keeps that true.
  takeOut(logs, shares, weights);
  for (let block = 1; block < weights.length; block++) weights[block] /= sizeOf(block);
  addGreatest(weights, shares, false);
  takeOut(logs, shares, weights);
  addGreatest(weights, shares, true);
  takeOut(logs, shares, weights);
  for (let block = 0; block < weights.length; block++)
    weights[block] = weights[block] < LEAST_LOG ? 0 : Math.exp(weights[block]);
  return { weights, logScale: sum(shares) };
}
