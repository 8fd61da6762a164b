// Turns are most equal where Σ turns² is least.

import { sum } from '../../../base/numbers.js';
import { leastBetween, square } from '../../bounds/spreading.js';

export const turnsCost = (turns: Int32Array): number => sum(Array.from(turns, square));

/** Counts a turn in, or with a `step` of -1 out. Returns the change in cost. */
export function countTurn(turns: Int32Array, position: number, step: number): number {
  turns[position] += step;
  return 2 * step * turns[position] - 1;
}

/** The least cost of `total` turns, where each item has its `certain` ones, and a guest up to `count` more. */
export function leastTurnsCost(
  hosts: readonly number[],
  certain: readonly number[],
  count: number,
  total: number,
): number {
  const highs = certain.map((turns, position) => turns + (hosts[position] < 0 ? count : 0));
  return leastBetween(certain, highs, total, square);
}
