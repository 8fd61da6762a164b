import { greatestCommonDivisor } from './numbers.js';

const SIGNIFICANT_DIGITS = 15;
/** Floats hold the powers of ten up to this one exactly. */
const EXACT_POWERS = 22;

/** Numbers as integers, so that every sum is exact in any order: value = whole × step ÷ 10^places. */
export interface DecimalGrid {
  /** They have no common divisor. */
  readonly whole: readonly number[];
  readonly step: number;
  readonly places: number;
  /** How many had more digits than the grid keeps. */
  readonly rounded: number;
}

/** Keeps 15 significant digits of the total magnitude, and every digit of whole numbers up to 2^53. */
export function decimalGrid(values: readonly number[]): DecimalGrid {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.abs(values[i]);
  let places = SIGNIFICANT_DIGITS - 1 - Number(total.toExponential().split('e')[1]);
  if (total <= Number.MAX_SAFE_INTEGER) places = Math.max(places, 0);
  const scale = places >= 0 && places <= EXACT_POWERS ? shiftPoint(1, places) : Number.NaN;
  let [step, rounded] = [0, 0];
  const integers = values.map((value) => {
    // Only a number that is nearly whole, or nearly half way, needs a look at its digits.
    let integer = Math.round(value * scale);
    if (integer / scale !== value) {
      const gap = Math.abs(Math.abs(value * scale - integer) - 0.25);
      const isClear = gap + Math.abs(integer) * 2 * Number.EPSILON < 0.249;
      const shifted = isClear ? value * scale : shiftPoint(value, places);
      // What weighs something never weighs nothing.
      integer = Math.round(shifted) || Math.sign(value);
      rounded += +(integer !== shifted);
    }
    if (step !== 1 && integer % step !== 0) step = greatestCommonDivisor(Math.abs(integer), step);
    return integer;
  });
  step ||= 1;
  return { whole: integers.map((value) => value / step + 0), step, places, rounded };
}

export function fromGrid({ step, places }: DecimalGrid, whole: number): number {
  return shiftPoint(whole * step, -places);
}

export function toGridUnits({ step, places }: DecimalGrid, value: number): number {
  return shiftPoint(value, places) / step;
}

/** Drops the digits that only float arithmetic put there. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(SIGNIFICANT_DIGITS));
}

/** value × 10^places, done on the decimal digits: 0.07 × 100 is not 7 in floats. */
export function shiftPoint(value: number, places: number): number {
  if (!Number.isFinite(value)) return value;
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
    lost += Math.abs(total) >= Math.abs(weight) ? total - next + weight : weight - next + total;
    total = next;
  }
  return Number.isInteger(total) ? total : tidy(total + lost);
}
