// An exact sum over subsets. It is found as a remainder by each of several primes, so that it too runs on doubles.
import { sum } from '../base/numbers.js';
import { sizeOf } from '../counting/subsets/item-sets.js';
import type { Plan } from '../rules/plan.js';
import { MOST_STEPS } from '../subsets/method.js';
import type { BlockWeights } from './block-weights.js';
import { solved } from './block-weights.js';

/** Taking a bigint's remainder costs about this many steps. */
const REMAINDER_STEPS = 20;

/** At least log2 of the magnitude, and 0 for 0 and ±1. */
export function bitsOf(value: bigint): number {
  const rough = Math.abs(Number(value));
  return rough < Infinity ? Math.log2(Math.max(rough, 1)) : 4 * value.toString(16).length;
}

/** Falling from `limit`, until their product has `bits`. Undefined if they run out. */
function primesFor(bits: number, limit: number): number[] | undefined {
  const primes: number[] = [];
  for (let candidate = limit, have = 0; have < bits; candidate--) {
    if (candidate < 2) return undefined;
    let divisor = 2;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor++;
    if (divisor * divisor <= candidate) continue;
    primes.push(candidate);
    have += Math.log2(candidate);
  }
  return primes;
}

/** By Fermat's little theorem. */
function inverse(value: bigint, prime: bigint): bigint {
  let [result, power] = [1n, value % prime];
  for (let rest = prime - 2n; rest > 0n; rest >>= 1n, power = (power * power) % prime)
    if (rest & 1n) result = (result * power) % prime;
  return result;
}

export function exactSum(
  plan: Plan,
  { method, weights, exact }: BlockWeights,
  ofCount: ((blocks: number) => bigint) | undefined,
): bigint {
  const { n, blockCounts } = plan;
  const useful = Int32Array.from(weights.keys()).filter((block) => weights[block] !== 0);
  let bitsAnItem = 0;
  for (const block of useful) bitsAnItem = Math.max(bitsAnItem, bitsOf(exact[block] ?? 1n) / sizeOf(block));
  // There are at most (0.792 n / ln(n + 1))^n partitions, by Berend and Tassa. Two more bits are for the sign and for rounding.
  const bits =
    n * (bitsAnItem + Math.log2((0.792 * n) / Math.log(n + 1))) +
    Math.max(...blockCounts.map((blocks) => bitsOf(ofCount?.(blocks) ?? 1n))) +
    2;
  // A set's value is a sum of up to 2^(n-1) products of two remainders, which a double must hold exactly.
  const primes = primesFor(bits, Math.floor(2 ** Math.min((54 - n) / 2, 24)));
  if (!primes || primes.length * (method.steps + REMAINDER_STEPS * useful.length) > 4 * MOST_STEPS)
    throw new RangeError(
      `an exact sum of about ${Math.ceil(bits)} bits over ${n} items is past the limit of ${(4 * MOST_STEPS).toPrecision(1)} steps; use numbers, or smaller factors`,
    );

  const small = Float64Array.from(useful, (block) => Number(exact[block] ?? 1n));
  let [total, product] = [0n, 1n];
  for (const modulus of primes) {
    const prime = BigInt(modulus);
    for (let i = 0; i < useful.length; i++)
      weights[useful[i]] = Number.isSafeInteger(small[i])
        ? small[i] % modulus
        : Number(exact[useful[i]] % prime);
    const remainderOfCount = ofCount && ((blocks: number): number => Number(ofCount(blocks) % prime));
    const { roots } = solved(plan, method, { algebra: 'sum', weights, modulus }, remainderOfCount);
    const shortfall = (((BigInt(sum(roots)) - total) % prime) + prime) % prime;
    total += product * ((shortfall * inverse(product, prime)) % prime);
    product *= prime;
  }
  return 2n * total > product ? total - product : total;
}
