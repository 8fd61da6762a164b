import type { Labels } from '../base/types.js';
import { draws } from '../random/sample.js';
import { cryptoWord, uniformBelow } from '../random/words.js';
import type { Problem } from './problem.js';
import { regionOf } from './problem.js';

/** The seeded draws of a problem, as labels, and how many different ones there are, if that is known. */
export function drawsOf(
  problem: Problem,
  seed: number,
  unique: boolean,
): { available: bigint | undefined; drawn: Iterable<Labels> } {
  const region = regionOf(problem);
  return { available: region.pickCount(), drawn: draws(region, { seed, unique }, (labels) => labels) };
}

export function randomSeed(): number {
  return Number(uniformBelow(BigInt(Number.MAX_SAFE_INTEGER), cryptoWord));
}
