import { bitCount, sum } from '../../base/numbers.js';
import { completed, type SetUp } from '../engine/clock.js';
import type { Blocks } from '../model/blocks.js';
import { ROWS_A_TURN } from './steps.js';

/** A block with over this part of the items is counted by bits. A round has at most 31 of them, so 5 bits number them. */
const LARGE_BLOCK = 1 / 31;

/** met[a × n + b] for some rounds. */
export function* meetingsIn(rounds: readonly Blocks[], n: number): SetUp<Uint16Array> {
  const met = yield* lowerMeetingsIn(rounds, n);
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < a; b++) met[b * n + a] = met[a * n + b];
    if (a % ROWS_A_TURN === 0) yield;
  }
  return met;
}

/** It is right only where b < a. Large blocks are compared 32 rounds at a time, with a word for each bit of their numbers. */
function* lowerMeetingsIn(rounds: readonly Blocks[], n: number): SetUp<Uint16Array> {
  const met = new Uint16Array(n * n);
  const isLarge = ({ length }: readonly number[]): boolean => length > n * LARGE_BLOCK;
  for (let first = 0; first < rounds.length; first += 32) {
    // Bit r of planes[5 × item + j] is bit j of the number, from 1, of the item's large block in that round.
    const planes = new Int32Array(5 * n);
    for (const [round, blocks] of rounds.slice(first, first + 32).entries()) {
      const small = blocks.filter((block) => !isLarge(block));
      countMeetings(met, n, small);
      for (const [i, block] of blocks.filter(isLarge).entries()) {
        for (let j = 0; j < 5; j++)
          if (((i + 1) >> j) & 1) for (const item of block) planes[5 * item + j] |= 1 << round;
      }
      yield;
    }
    for (let a = 0; a < n; a++) {
      countShared(met, a * n, planes, a);
      if (a % ROWS_A_TURN === 0) yield;
    }
  }
  return met;
}

function countShared(met: Uint16Array, row: number, planes: Int32Array, a: number): void {
  const first = planes[5 * a];
  const second = planes[5 * a + 1];
  const third = planes[5 * a + 2];
  const fourth = planes[5 * a + 3];
  const fifth = planes[5 * a + 4];
  const present = first | second | third | fourth | fifth;
  if (present === 0) return;
  for (let b = 0, at = 0; b < a; b++, at += 5) {
    const low = (first ^ planes[at]) | (second ^ planes[at + 1]) | (third ^ planes[at + 2]);
    met[row + b] += bitCount(present & ~(low | (fourth ^ planes[at + 3]) | (fifth ^ planes[at + 4])));
  }
}

/** Counts the meetings of a round into met[a × n + b], or out with a `step` of -1. Returns the repeats that it adds. */
function countMeetings(met: Uint16Array, n: number, blocks: Blocks, step = 1): number {
  let repeats = 0;
  for (const block of blocks) {
    for (let i = 1; i < block.length; i++) {
      for (let j = 0; j < i; j++) {
        repeats += met[block[i] * n + block[j]];
        met[block[i] * n + block[j]] += step;
        met[block[j] * n + block[i]] += step;
      }
    }
  }
  return repeats;
}

/** Where a pair has one cell in a table of n × n. */
export const pairCellOf = (n: number, a: number, b: number): number => (a < b ? a * n + b : b * n + a);

/** Counts an item's meetings with some others into such cells, or with a `step` of -1 out. Returns the change in repeats. */
export function countMates(
  met: Uint16Array,
  n: number,
  position: number,
  others: readonly number[],
  step: 1 | -1,
): number {
  let change = 0;
  for (let i = 0; i < others.length; i++) {
    const cell = pairCellOf(n, position, others[i]);
    if (step > 0) change += met[cell]++;
    else change -= --met[cell];
  }
  return change;
}

/** The repeats that some rounds add to `met`, and among themselves. */
export function repeatsOf(rounds: readonly Blocks[], met: Uint16Array, n: number): number {
  const meetings = sum(rounds.flatMap((blocks) => blocks.map(({ length }) => length ** 2)));
  if (meetings < n * n) {
    const repeats = sum(rounds.map((blocks) => countMeetings(met, n, blocks)));
    for (const blocks of rounds) countMeetings(met, n, blocks, -1);
    return repeats;
  }
  const added = completed(lowerMeetingsIn(rounds, n));
  let repeats = 0;
  for (let a = 0; a < n; a++) {
    for (let pair = a * n; pair < a * n + a; pair++)
      repeats += added[pair] * met[pair] + pairsAmong(added[pair]);
  }
  return repeats;
}

export const pairsAmong = (size: number): number => (size * (size - 1)) / 2;
