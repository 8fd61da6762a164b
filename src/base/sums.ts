/** A set of whole numbers as the bits of a bigint, which makes subset sums word-parallel. */
export type Sums = bigint;

/** The numbers first, first + step, …; `length` of them. */
export interface Progression {
  readonly first: number;
  step: number;
  length: number;
}

/** Covers ascending numbers by progressions, so that a range or "all even sizes" is one. */
export function toProgressions(sorted: readonly number[]): Progression[] {
  const progressions: Progression[] = [];
  for (const number of sorted) {
    const last = progressions.at(-1);
    if (last?.length === 1) last.step = number - last.first;
    if (last && number === last.first + last.step * last.length) last.length++;
    else progressions.push({ first: number, step: 0, length: 1 });
  }
  return progressions;
}

/** Every sum of one of `sums` and one of `terms`, up to `most`. */
export function addOneOf(sums: Sums, terms: readonly Progression[], most: number): Sums {
  let all = 0n;
  for (const { first, step, length } of terms) {
    let shifted = sums << BigInt(first);
    for (let covered = 1; covered < length; covered *= 2) {
      shifted |= shifted << BigInt(step * Math.min(covered, length - covered));
    }
    all |= shifted;
  }
  return BigInt.asUintN(most + 1, all);
}

export function hasSum(sums: Sums, sum: number): boolean {
  return ((sums >> BigInt(sum)) & 1n) === 1n;
}
