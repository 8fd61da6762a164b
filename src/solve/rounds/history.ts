import { checkArray, checkWhole, show } from '../../base/checks.js';
import { MAX_ROUNDS } from '../../base/limits.js';
import { positionFinder } from '../../base/positions.js';
import type { SetUp } from '../engine/clock.js';
import type { Blocks } from '../model/blocks.js';
import type { Slots } from './seating.js';

export interface EarlierRound {
  /** The blocks that played, as positions. */
  readonly blocks: Blocks;
  /** These also count the items that have left. */
  readonly sizes: readonly number[];
  /** Who was in each slot, where the round has one block a group. */
  readonly seats?: Blocks;
}

export function* readHistory<T>(
  history: readonly (readonly (readonly T[])[])[],
  items: readonly T[],
  { groupOfSlot, hasBench }: Slots,
): SetUp<EarlierRound[]> {
  const positionOf = positionFinder(items);
  checkWhole('the length of history', checkArray('history', history).length, 0, MAX_ROUNDS);
  const past: EarlierRound[] = [];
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
    const isSeated = blocks.length === groupOfSlot?.length;
    const order = isSeated ? groupOfSlot : [...blocks.keys()];
    const played = isSeated && hasBench ? order.slice(0, -1) : order;
    past.push({
      blocks: played.map((i) => blocks[i]),
      sizes: played.map((i) => round[i].length),
      seats: isSeated ? order.map((i) => blocks[i]) : undefined,
    });
    yield;
  }
  return past;
}
