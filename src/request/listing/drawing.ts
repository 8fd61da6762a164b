import type { Labels } from '../../base/types.js';
import { draws } from '../../random/sample.js';
import { cryptoWord, uniformBelow } from '../../random/words.js';
import { regionOf } from '../pose/ruled-space.js';
import type { RuledSpace } from '../pose/types.js';

/** The seeded draws of a space, as labels, and how many different ones there are, if that is known. */
export function drawsOf(
  ruled: RuledSpace,
  seed: number,
  unique: boolean,
): { available: bigint | undefined; drawn: Iterable<Labels> } {
  const region = regionOf(ruled);
  return { available: region.pickCount(), drawn: draws(region, { seed, unique }, (labels) => labels) };
}

export function randomSeed(): number {
  return Number(uniformBelow(BigInt(Number.MAX_SAFE_INTEGER), cryptoWord));
}
