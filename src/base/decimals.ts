export const SIGNIFICANT_DIGITS = 15;

/** value × 10^places, done on the decimal digits: 0.07 × 100 is not 7 in floats. */
export function shiftPoint(value: number, places: number): number {
  if (value === Infinity) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** A sum of weights as a person would write it: 0.1 + 0.2 is 0.3. */
export function decimalSum(weights: readonly number[]): number {
  // Neumaier's compensation keeps the error of a long sum below the fifteenth digit.
  let total = 0;
  let lost = 0;
  for (const weight of weights) {
    const next = total + weight;
    lost += total >= weight ? total - next + weight : weight - next + total;
    total = next;
  }
  return Number.isInteger(total) ? total : Number((total + lost).toPrecision(SIGNIFICANT_DIGITS));
}
