import { bitCount } from '../../base/numbers.js';
import { areUnlike } from '../../rules/alike.js';
import type { Plan } from '../../rules/plan.js';

/** A set of items as bits. The first item is the highest bit, so the sets of the last m items lie below 2^m. */
export type ItemSet = number;

export function firstItemOf(set: ItemSet): ItemSet {
  return 1 << (31 - Math.clz32(set));
}

export const sizeOf: (set: ItemSet) => number = bitCount;

/** The members of `set`, in order, where `items` has one entry for each item. */
export function membersOf<T>(set: ItemSet, items: readonly T[]): T[] {
  let at = sizeOf(set);
  const members = new Array<T>(at);
  const offset = items.length - 32;
  for (let rest = set; rest !== 0; rest &= rest - 1) members[--at] = items[offset + Math.clz32(rest & -rest)];
  return members;
}

/** Tells whether a block is allowed by the rules that judge it alone: all but those on counts and sizes, and `noncrossing`. */
export function blockTest({
  n,
  rules,
  units,
  unitOf,
  apart,
  alike,
  weights,
}: Plan): (block: ItemSet) => boolean {
  const setOf = (positions: readonly number[]): ItemSet =>
    positions.reduce((set, position) => set | (1 << (n - 1 - position)), 0);
  const sets = units.map(({ members }) => setOf(members));
  const neighbours = rules.connected?.map(setOf);
  const lists = apart.map((list) => list.reduce((set, unit) => set | sets[unit], 0));
  const rivals = units.map((unit, i) => {
    const unlike = sets.reduce((set, own, other) => (areUnlike(alike, i, other) ? set | own : set), 0);
    return unit.lists.reduce((set, list) => set | lists[list], unlike) & ~sets[i];
  });
  const loads = new Float64Array(weights.length);
  return (block) => {
    if (rules.consecutive && runFrom(firstItemOf(block), block) !== block) return false;
    for (let i = 0; i < loads.length; i++) loads[i] = 0;
    for (let rest = block; rest !== 0; ) {
      const unit = unitOf[n - 32 + Math.clz32(rest)];
      if ((sets[unit] & ~block) !== 0 || (rivals[unit] & block) !== 0) return false;
      for (let i = 0; i < loads.length; i++) loads[i] += units[unit].weights[i];
      rest ^= sets[unit];
    }
    for (let i = 0; i < loads.length; i++)
      if (loads[i] < weights[i].min || loads[i] > weights[i].max) return false;
    return !neighbours || isOnePiece(block, neighbours);
  };
}

function isOnePiece(block: ItemSet, neighbours: readonly ItemSet[]): boolean {
  let unreached = block & (block - 1);
  for (let waiting = block ^ unreached; waiting !== 0; ) {
    const found = neighbours[neighbours.length - 32 + Math.clz32(waiting)] & unreached;
    waiting = (waiting ^ firstItemOf(waiting)) | found;
    unreached ^= found;
  }
  return unreached === 0;
}

/** The items of `set` from the single item `first` on, up to the first gap. A noncrossing block cannot span a gap. */
export function runFrom(first: ItemSet, set: ItemSet): ItemSet {
  const gaps = ~set & (2 * first - 1);
  return (2 * first - 1) & ~(gaps === 0 ? 0 : 2 * firstItemOf(gaps) - 1);
}
