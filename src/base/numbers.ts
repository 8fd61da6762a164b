/** The integers from `first` to `last`, inclusive. */
export function range(first: number, last: number): number[] {
  const integers: number[] = [];
  for (let integer = first; integer <= last; integer++) integers.push(integer);
  return integers;
}

export function sum(numbers: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < numbers.length; i++) total += numbers[i];
  return total;
}

export const ascending = (left: number, right: number): number => left - right;
export const descending = (left: number, right: number): number => right - left;

export function sortedSet(numbers: Iterable<number>): number[] {
  return [...new Set(numbers)].sort(ascending);
}

/** Whether ascending, distinct integers have no gap. */
export function isRange(sorted: readonly number[]): boolean {
  return sorted[sorted.length - 1] - sorted[0] === sorted.length - 1;
}

/** Above any block count, yet a small integer for the engine. */
export const UNREACHABLE = 1 << 20;

/** goals[used] = the least of `counts` that is at least `used`, else UNREACHABLE; the paper's m. */
export function goalsOf(counts: readonly number[]): Int32Array {
  const goals = new Int32Array((counts.at(-1) ?? 0) + 2).fill(UNREACHABLE);
  counts.forEach((count, i) => {
    goals.fill(count, i === 0 ? 0 : counts[i - 1] + 1, count + 1);
  });
  return goals;
}

export function bitCount(word: number): number {
  const twos = (word - ((word >> 1) & 0x55555555)) | 0;
  const fours = (twos & 0x33333333) + ((twos >> 2) & 0x33333333);
  return Math.imul((fours + (fours >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}

export function greatestCommonDivisor(left: number, right: number): number {
  return right === 0 ? left : greatestCommonDivisor(right, left % right);
}

/** Totals of the first 0, 1, 2, … numbers. */
export function runningTotals(numbers: Iterable<number>): number[] {
  const totals = [0];
  for (const number of numbers) totals.push(totals[totals.length - 1] + number);
  return totals;
}

/** The least integer from `low` to `high` that passes a test which stays true from there on, or else `high + 1`. */
export function firstPassing(low: number, high: number, passes: (integer: number) => boolean): number {
  let [least, most] = [low, high + 1];
  while (least < most) {
    const middle = least + Math.floor((most - least) / 2);
    if (passes(middle)) most = middle;
    else least = middle + 1;
  }
  return least;
}
