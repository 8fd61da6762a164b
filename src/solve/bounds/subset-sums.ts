import type { Sums } from '../../base/sums.js';
import { toShape } from '../../rules/size-rule.js';

/** Every total of some of the amounts, up to `most`. */
export function subsetSums(amounts: readonly number[], most: number): Sums {
  let sums = 1n;
  for (const { size: amount, count } of toShape(amounts.filter((each) => each > 0 && each <= most))) {
    for (let left = count, bundle = 1; left > 0 && bundle * amount <= 2 * most; left -= bundle, bundle *= 2)
      sums = BigInt.asUintN(most + 1, sums | (sums << BigInt(amount * Math.min(bundle, left))));
  }
  return sums;
}
