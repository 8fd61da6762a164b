import { range, sum } from '../base/numbers.js';
import { toShape } from '../rules/size-rule.js';
import { Binomials } from './binomials.js';
import { Effort } from './effort.js';

/** With more terms than this, the counter's own recurrence is likely the quicker. */
const MOST_TERMS = 50_000;

/**
 * The number of partitions of a multiset, by Burnside's lemma, or undefined where that takes too many terms.
 * A partition fills n numbered boxes, up to their order. An order of the boxes fixes just the fillings that are the
 * same along each of its cycles, and those can be counted kind by kind.
 */
export function multisetTotal(copies: readonly number[]): bigint | undefined {
  const n = sum(copies);
  const longest = Math.max(...copies);
  const terms = new Array<number>(n + 1).fill(1);
  for (let length = 1; length <= longest; length++)
    for (let boxes = length; boxes <= n; boxes++) terms[boxes] += terms[boxes - length];
  if (terms[n] * (1 + n / 50) > MOST_TERMS) return undefined;

  const binomials = new Binomials(new Effort());
  const kinds = toShape(copies);
  // idle[boxes] = their orders in which every cycle is too long to hold anything.
  const idle = [1n];
  for (let boxes = 1; boxes <= n; boxes++) {
    const cycles = range(longest + 1, boxes).map(
      (length) =>
        binomials.choose(boxes - 1, length - 1) * binomials.factorial(length - 1) * idle[boxes - length],
    );
    idle.push(cycles.reduce((total, ways) => total + ways, 0n));
  }
  /** fillings[c] = the ways to spread c copies over the cycles so far, of which `orders` counts the choices. */
  const fixedFrom = (length: number, boxes: number, orders: bigint, fillings: readonly bigint[]): bigint => {
    if (length > longest)
      return kinds.reduce(
        (fixed, { size, count }) => fixed * fillings[size] ** BigInt(count),
        orders * idle[boxes],
      );
    const more = [...fillings];
    let total = 0n;
    for (let cycles = 0, left = boxes, ways = orders; ; left -= length) {
      total += fixedFrom(length + 1, left, ways, more);
      if (left < length) return total;
      ways = (ways * binomials.choose(left, length) * binomials.factorial(length - 1)) / BigInt(++cycles);
      for (let held = length; held <= longest; held++) more[held] += more[held - length];
    }
  };
  return (
    fixedFrom(
      1,
      n,
      1n,
      range(0, longest).map((held) => BigInt(held === 0)),
    ) / binomials.factorial(n)
  );
}
