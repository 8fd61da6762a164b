// Numbers far outside the range of a double: a fraction times a power of two. Scaling by two is exact, so small
// whole numbers stay exact.

export type Wide = readonly [fraction: number, exponent: number];

export const WIDE_ZERO: Wide = [0, -Infinity];
export const WIDE_ONE: Wide = [1, 0];
/** A term that is this many halvings below the greatest adds nothing. */
export const NEGLIGIBLE_BITS = 128;

/** With the fraction brought near 1. */
export function wide(fraction: number, exponent = 0): Wide {
  if (fraction === 0) return WIDE_ZERO;
  const shift = Math.floor(Math.log2(Math.abs(fraction)));
  return [fraction * 2 ** -(shift >> 1) * 2 ** ((shift >> 1) - shift), exponent + shift];
}

export function wideOfLog(log: number): Wide {
  const exponent = Math.floor(log / Math.LN2);
  return log === -Infinity
    ? WIDE_ZERO
    : [Math.exp(Math.min(Math.max(log - exponent * Math.LN2, -1), 1)), exponent];
}

export function wideOfBigint(value: bigint): Wide {
  const shift = Math.max(4 * value.toString(16).length - 64, 0);
  return wide(Number(value >> BigInt(shift)), shift);
}

export const times = (left: Wide, right: Wide): Wide => wide(left[0] * right[0], left[1] + right[1]);

export function wideSum(terms: readonly Wide[]): Wide {
  const top = terms.reduce((most, [, exponent]) => Math.max(most, exponent), -Infinity);
  return top === -Infinity
    ? WIDE_ZERO
    : wide(
        terms.reduce((total, [fraction, exponent]) => total + fraction * 2 ** (exponent - top), 0),
        top,
      );
}

export const toNumber = ([fraction, exponent]: Wide): number =>
  fraction === 0 ? 0 : fraction * 2 ** Math.floor(exponent / 2) * 2 ** Math.ceil(exponent / 2);

export const logOf = ([fraction, exponent]: Wide): number => Math.log(fraction) + exponent * Math.LN2;

export const ratio = (part: Wide, whole: Wide): number => toNumber([part[0] / whole[0], part[1] - whole[1]]);
