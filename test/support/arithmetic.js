// Two kinds of arithmetic for the oracles: quick floats, and exact fractions of the numbers as they are written.

export const FLOATS = {
  of: (number) => number,
  add: (left, right) => left + right,
  times: (left, right) => left * right,
  over: (left, right) => left / right,
  sign: (value) => (Math.abs(value) > 1e-20 ? Math.sign(value) : 0),
  toNumber: (value) => value,
};

function lowest([top, bottom]) {
  let [left, right] = [top < 0n ? -top : top, bottom < 0n ? -bottom : bottom];
  while (right > 0n) [left, right] = [right, left % right];
  const divisor = bottom < 0n ? -left : left;
  return [top / divisor, bottom / divisor];
}

export const FRACTIONS = {
  of(number) {
    const [, whole, fraction = '', exponent = 0] = /^(-?\d+)(?:\.(\d+))?(?:e([-+]\d+))?$/.exec(
      String(number),
    );
    const places = BigInt(fraction.length - Number(exponent));
    return places < 0n
      ? [BigInt(whole + fraction) * 10n ** -places, 1n]
      : [BigInt(whole + fraction), 10n ** places];
  },
  add: ([a, b], [c, d]) => (b === d ? [a + c, b] : lowest([a * d + c * b, b * d])),
  times: ([a, b], [c, d]) => [a * c, b * d],
  over: ([a, b], [c, d]) => lowest([a * d, b * c]),
  sign: ([top]) => Number(top > 0n) - Number(top < 0n),
  toNumber: ([top, bottom]) => Number(`${(top * 10n ** 120n) / bottom}e-120`),
};
