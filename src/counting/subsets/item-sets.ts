import { bitCount } from '../../base/numbers.js';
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

/** Tells whether `together`, `apart`, `blockWeight` and `consecutive` allow a block: each can be judged on the block alone. */
export function blockTest({ n, rules, units, unitOf, apart, weights }: Plan): (block: ItemSet) => boolean {
  const sets = units.map(({ members }) =>
    members.reduce((set, position) => set | (1 << (n - 1 - position)), 0),
  );
  const lists = apart.map((list) => list.reduce((set, unit) => set | sets[unit], 0));
  const rivals = units.map((unit, i) => unit.lists.reduce((set, list) => set | lists[list], 0) & ~sets[i]);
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
    return true;
  };
}

/** The items of `set` from the single item `first` on, up to the first gap. A noncrossing block cannot span a gap. */
export function runFrom(first: ItemSet, set: ItemSet): ItemSet {
  const gaps = ~set & (2 * first - 1);
  return (2 * first - 1) & ~(gaps === 0 ? 0 : 2 * firstItemOf(gaps) - 1);
}
