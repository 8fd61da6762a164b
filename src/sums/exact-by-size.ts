// An exact sum where only the sizes and the number of blocks matter.
import { range } from '../base/numbers.js';
import { Binomials } from '../counting/binomials.js';
import { Effort } from '../counting/effort.js';
import type { Plan } from '../rules/plan.js';
import { bitsOf } from './exact-sum.js';
import { allowedSizesOf, shapesOf } from './size-tables.js';

/** Products of two 64-bit words: about a minute. */
const MOST_WORK = 4e10;

export function exactBySize(
  plan: Plan,
  ofSize: (size: number) => bigint,
  ofCount: ((blocks: number) => bigint) | undefined,
): bigint {
  const { n, sizeRule, rules, blockCounts, mostBlocks } = plan;
  const counted = (blocks: number, weight: bigint): bigint => weight * (ofCount?.(blocks) ?? 1n);
  if (n === 0) return counted(0, 1n);
  if (sizeRule.kind === 'shapes')
    return shapesOf(plan).reduce(
      (total, { shape, blocks, ways }) =>
        total +
        counted(
          blocks,
          shape.reduce((product, { size, count }) => product * ofSize(size) ** BigInt(count), ways),
        ),
      0n,
    );

  const sizes = allowedSizesOf(plan);
  const factors = new Array<bigint>(n + 1).fill(0n);
  for (const size of sizes) factors[size] = ofSize(size);
  const isCounted = ofCount !== undefined || rules.blockCount !== undefined;
  // The last item may join any block, as in Stirling's recurrence. That is right but for the sizes at which the factor changes.
  const terms = range(1, n)
    .map((size) => ({ size, factor: isCounted ? factors[size] - factors[size - 1] : factors[size] }))
    .filter(({ factor }) => factor !== 0n);
  const words = (n * (Math.log2(n) + Math.max(...sizes.map((size) => bitsOf(factors[size]) / size)))) / 64;
  const passes = isCounted ? Math.max(mostBlocks - 2, 0) * (1 - mostBlocks / (1.5 * n)) : 1;
  const work = ((passes * n * terms.length) / 2) * (100 + words ** 2 / 24);
  if (work > MOST_WORK)
    throw new RangeError(
      `an exact sum over ${n} items in up to ${mostBlocks} blocks would take about ${work.toPrecision(2)} steps, past the limit of ${MOST_WORK.toPrecision(1)}; use numbers, or fewer block counts`,
    );

  const binomials = new Binomials(new Effort());
  const firstBlocks = (items: number, rests: readonly bigint[]): bigint => {
    let total = 0n;
    for (const { size, factor } of terms) {
      if (size > items) break;
      if (rests[items - size] !== 0n)
        total += binomials.choose(items - 1, size - 1) * factor * rests[items - size];
    }
    return total;
  };
  let row = range(0, n).map((items) => BigInt(items === 0));
  if (!isCounted) {
    for (let items = 1; items <= n; items++) row[items] = firstBlocks(items, row);
    return row[n];
  }
  let total = 0n;
  for (let blocks = 1; blocks <= mostBlocks; blocks++) {
    const fewer = row;
    row = new Array<bigint>(n + 1).fill(0n);
    for (let items = blocks; items <= n - Math.max(blockCounts[0] - blocks, 0); items++)
      row[items] = BigInt(blocks) * row[items - 1] + firstBlocks(items, fewer);
    if (blockCounts.includes(blocks)) total += counted(blocks, row[n]);
  }
  return total;
}
