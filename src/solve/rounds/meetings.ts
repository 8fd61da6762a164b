import { checkArray, checkWhole, show } from '../../base/checks.js';
import { MAX_ROUNDS } from '../../base/limits.js';
import { bitCount, sum } from '../../base/numbers.js';
import { positionFinder } from '../../base/positions.js';
import { toShape } from '../../rules/size-rule.js';
import { evenShares, leastOverShapes } from '../bounds/spreading.js';
import type { Blocks } from '../costs/objective.js';
import { completed, type SetUp } from '../engine/clock.js';
import type { Model } from '../model/model.js';
import { sizeRange } from '../model/model.js';

/** Earlier rounds, as blocks of positions. `sizes` also count the items that have left. */
export interface PastRound {
  readonly blocks: Blocks;
  readonly sizes: readonly number[];
}

export function* readHistory<T>(
  history: readonly (readonly (readonly T[])[])[],
  items: readonly T[],
): SetUp<PastRound[]> {
  const positionOf = positionFinder(items);
  checkWhole('the length of history', checkArray('history', history).length, 0, MAX_ROUNDS);
  const past: PastRound[] = [];
  const lastSeen = new Int32Array(items.length).fill(-1);
  for (const [index, round] of Array.from(history).entries()) {
    const name = `history[${index}]`;
    const blocks = checkArray(name, round).map((block, i) => {
      const positions: number[] = [];
      for (const item of Array.isArray(block) ? block : checkArray(`${name}[${i}]`, block)) {
        const position = positionOf(item, name);
        if (position < 0) continue;
        if (lastSeen[position] === index) throw new RangeError(`${name} names ${show(item)} twice`);
        lastSeen[position] = index;
        positions.push(position);
      }
      return positions;
    });
    past.push({ blocks, sizes: round.map(({ length }) => length) });
    yield;
  }
  return past;
}

/** A block with over this part of the items is counted by bits. A round has fewer than 32 of them. */
const LARGE_BLOCK = 1 / 31;

/** met[a × n + b] for some rounds. */
export function* meetingsIn(rounds: readonly Blocks[], n: number): SetUp<Uint16Array> {
  const met = yield* lowerMeetingsIn(rounds, n);
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < a; b++) met[b * n + a] = met[a * n + b];
    if (a % 256 === 0) yield;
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
      countMeetings(
        met,
        n,
        blocks.filter((block) => !isLarge(block)),
      );
      for (const [i, block] of blocks.filter(isLarge).entries()) {
        for (let j = 0; j < 5; j++)
          if (((i + 1) >> j) & 1) for (const item of block) planes[5 * item + j] |= 1 << round;
      }
      yield;
    }
    for (let a = 0; a < n; a++) {
      countShared(met, a * n, planes, a);
      if (a % 256 === 0) yield;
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
export function countMeetings(met: Uint16Array, n: number, blocks: Blocks, step = 1): number {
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

/** The fewest repeats that `meetings` more make, where pairs[times] have met that often and each takes `most` at most. */
export function leastRepeats(pairs: readonly number[], meetings: number, most: number): number {
  let [repeats, left, open] = [0, meetings, 0];
  for (let times = 0; left > 0 && times < pairs.length + most; times++) {
    open += (pairs[times] ?? 0) - (pairs[times - most] ?? 0);
    repeats += times * Math.min(open, left);
    left -= open;
  }
  return repeats;
}

/** No `count` rounds of the model have fewer repeats. It is the best of three ways to count. */
export function repeatsBound(
  model: Model,
  count: number,
  met: Uint16Array,
  history: readonly PastRound[],
): number {
  const { plan, conflicts } = model;
  const { n, unitOf, units } = plan;
  const mostBlocks = model.counts[model.counts.length - 1];
  const fewestMeetings = Math.max(
    evenShares(n, mostBlocks, pairsAmong),
    leastOverShapes(model, (shape) => sum(shape.map((part) => part.count * pairsAmong(part.size)))),
  );
  const smallest = sizeRange(model)[0];
  const allPairs: number[] = [];
  let [fixed, fixedPairs, byItem] = [0, 0, 0];
  for (let a = 0; a < n; a++) {
    const pairs: number[] = [];
    for (let b = 0; b < n; b++) {
      const times = met[a * n + b];
      if (unitOf[a] === unitOf[b]) {
        if (a < b) [fixed, fixedPairs] = [fixed + count * times + pairsAmong(count), fixedPairs + 1];
      } else if (!conflicts?.between(unitOf[a], unitOf[b])) {
        pairs[times] = (pairs[times] ?? 0) + 1;
        if (a < b) allPairs[times] = (allPairs[times] ?? 0) + 1;
      }
    }
    byItem += leastRepeats(pairs, count * (smallest - units[unitOf[a]].members.length), count);
  }
  // A block with more items than a round has blocks shares some pair with every other round.
  const overlap = (size: number): number => evenShares(size, mostBlocks, pairsAmong);
  const between = Math.max(
    0,
    leastOverShapes(model, (shape) => sum(shape.map((part) => part.count * overlap(part.size)))),
  );
  return Math.max(
    fixed + leastRepeats(allPairs, count * (fewestMeetings - fixedPairs), count),
    fixed + Math.ceil(byItem / 2),
    pairsAmong(count) * between +
      count * sum(history.flatMap(({ blocks }) => blocks.map(({ length }) => overlap(length)))),
  );
}

/** The size that most blocks have, or of several the one that holds the most items. Any other block is odd. */
export function usualSize(sizes: readonly number[]): number {
  const shape = toShape(sizes.filter(Boolean).sort((left, right) => right - left));
  return shape.reduce((usual, part) => (part.count >= usual.count ? part : usual), { size: 0, count: 0 })
    .size;
}

/** Adds one to the turns of each item in an odd block. */
export function countTurns(turns: Int32Array, { blocks, sizes }: PastRound): void {
  const usual = usualSize(sizes);
  for (const [i, block] of blocks.entries())
    if (sizes[i] !== usual) for (const position of block) turns[position]++;
}
