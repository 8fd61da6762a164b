import { checkPair, numbered } from './lattice.js';

/** Over some blocks: the pairs that share one, and the sum of size × ln(size). */
function figuresOf(sizes: Iterable<number>): [pairs: number, logs: number] {
  let [pairs, logs] = [0, 0];
  for (const size of sizes) {
    pairs += (size * (size - 1)) / 2;
    logs += size * Math.log(size);
  }
  return [pairs, logs];
}

function sizesIn({ blockOf, blocks }: ReturnType<typeof numbered>): Int32Array {
  const sizes = new Int32Array(blocks);
  for (const block of blockOf) sizes[block]++;
  return sizes;
}

/**
 * How alike two partitions of the same items are. Any integers may name the blocks. `rand` is the share of pairs on
 * which they agree; `adjustedRand` is 0 for chance and 1 for the same; `variationOfInformation` is a distance, in nats.
 * @example compare([0, 0, 1], [5, 5, -1]) // { rand: 1, adjustedRand: 1, variationOfInformation: 0 }
 * @throws RangeError unless both have as many labels.
 */
export function compare(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
): { rand: number; adjustedRand: number; variationOfInformation: number } {
  checkPair(a, b, -Number.MAX_VALUE);
  const [first, second] = [numbered(a), numbered(b)];
  const shared = numbered(
    Float64Array.from(first.blockOf, (block, i) => block * second.blocks + second.blockOf[i]),
  );
  // This also covers the trivial partitions for which the formulas divide zero by zero.
  if (shared.blocks === first.blocks && shared.blocks === second.blocks)
    return { rand: 1, adjustedRand: 1, variationOfInformation: 0 };
  const [[inA, logsA], [inB, logsB], [inBoth, logsBoth]] = [first, second, shared].map((each) =>
    figuresOf(sizesIn(each)),
  );
  const pairs = (a.length * (a.length - 1)) / 2;
  const expected = inA * (inB / pairs);
  return {
    rand: 1 - (inA + inB - 2 * inBoth) / pairs,
    adjustedRand: (inBoth - expected) / ((inA + inB) / 2 - expected),
    variationOfInformation: (logsA + logsB - 2 * logsBoth) / a.length,
  };
}
