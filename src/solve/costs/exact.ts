// Arithmetic that loses nothing, for the values that are reported. Searches use quicker numbers.

import type { DecimalGrid } from '../../base/decimals.js';
import { decimalGrid, tidy } from '../../base/decimals.js';
import { ascending } from '../../base/numbers.js';
import { grainOf } from './precision.js';

/** Numbers as they are written: each is its digits ÷ `one`. */
interface Decimals {
  readonly digits: readonly bigint[];
  readonly one: bigint;
}

/** Of more numbers than this, long ones are taken as the floats that they are, which is 20 times as quick. */
const MANY = 2000;

export function toDecimals(values: readonly number[]): Decimals {
  if (values.every(Number.isSafeInteger)) return { digits: values.map(BigInt), one: 1n };
  if (values.length > MANY && decimalGrid(values).rounded > 0) {
    const one = 2 ** (53 - Math.floor(Math.log2(grainOf(values))));
    if (values.every((value) => Number.isFinite(value * one)))
      return { digits: values.map((value) => BigInt(value * one)), one: BigInt(one) };
  }
  const parts = values.map((value) => {
    const [mantissa, exponent] = value.toExponential().split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    return { digits: BigInt(whole + fraction), places: fraction.length - Number(exponent) };
  });
  const places = parts.reduce((most, part) => Math.max(most, part.places), 0);
  return {
    digits: parts.map((part) => part.digits * 10n ** BigInt(places - part.places)),
    one: 10n ** BigInt(places),
  };
}

export function bigTotalAt(positions: readonly number[], digits: readonly bigint[]): bigint {
  return positions.reduce((total, position) => total + digits[position], 0n);
}

/** max(0, |deviation| − limit)² */
export function bigSquare(deviation: bigint, limit = 0n): bigint {
  const excess = (deviation < 0n ? -deviation : deviation) - limit;
  return excess > 0n ? excess * excess : 0n;
}

/** The nearest float, however long the two are. */
export function quotient(dividend: bigint, divisor: bigint): number {
  const places = Math.max(22 + String(divisor).length - String(dividend).length, 0);
  return Number(`${(dividend * 10n ** BigInt(places)) / divisor}e-${places}`);
}

/** Adds floats by Shewchuk's method, which keeps each rounding error as a further part. */
export class ExactTotal {
  private readonly parts: number[] = [];

  add(term: number): void {
    const { parts } = this;
    let [carried, kept] = [term, 0];
    for (const part of parts) {
      const total = carried + part;
      const lost = Math.abs(carried) < Math.abs(part) ? carried - (total - part) : part - (total - carried);
      if (lost !== 0) parts[kept++] = lost;
      carried = total;
    }
    parts[kept] = carried;
    if (parts.length > kept + 1) parts.length = kept + 1;
  }

  /** Adds terms[offset + places[i]] for the first `count` places. Their rounding errors are summed as plain floats. */
  addAt(terms: Float64Array, offset: number, places: readonly number[], count: number): void {
    let total = 0;
    let lost = 0;
    for (let i = 0; i < count; i++) {
      const term = terms[offset + places[i]];
      const next = total + term;
      lost += total - (next - (next - total)) + (term - (next - total));
      total = next;
    }
    this.add(total);
    this.add(lost);
  }

  get total(): number {
    return this.parts.reduce((total, part) => total + part, 0);
  }
}

export function exactTotal(terms: Iterable<number>): number {
  const total = new ExactTotal();
  for (const term of terms) total.add(term);
  return total.total;
}

/** A value as it is reported: 0.1 + 0.2 is 0.3, and 0 has no sign. */
export function reported(value: number): number {
  return tidy(value) + 0;
}

/** The grid of the numbers less the middle one, which keeps digits that a large common part would crowd out. */
export function centredGrid(values: readonly number[]): DecimalGrid {
  const { digits, one } = toDecimals(values);
  const middle = digits[values.indexOf(values.toSorted(ascending)[values.length >> 1])];
  return decimalGrid(digits.map((each) => quotient(each - middle, one)));
}

/** What is worked out when it is first needed. */
export function lazily<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
