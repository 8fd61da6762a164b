// Quick proofs for rules that part the items into islands, so that no block holds items of two.

import type { Value } from '../../base/messages.js';
import { BLOCKS, numberOf, say } from '../../base/messages.js';
import { sum } from '../../base/numbers.js';
import type { Naming } from '../../rules/plan.js';
import { named } from '../../rules/plan.js';
import { totalAt } from '../model/blocks.js';
import type { Model } from '../model/model.js';
import { sizeRange } from '../model/model.js';
import type { Objection } from './rule.js';
import { spanWords } from './rule.js';

/** `islands` hold positions, and an item that is on none may join any. `cause` is a noun phrase for what parts them. */
export function* islandConditions(
  model: Model,
  islands: readonly (readonly number[])[],
  cause: (naming: Naming) => Value,
): Generator<Objection> {
  if (islands.length < 2) return;
  const [least, most] = sizeRange(model);
  const sizes = `of ${spanWords(least > 1 ? least : 0, most)}`;
  const loose = model.plan.n - sum(islands.map(({ length }) => length));
  const shortfalls = islands.map(({ length }) => Math.max(Math.ceil(length / most) * least - length, 0));
  const odd = islands[shortfalls.findIndex(Boolean)];
  if (sum(shortfalls) > loose)
    yield (naming) =>
      say`[odd-island] ${cause(naming)} set ${numberOf(odd.length, 'item')} (${named(odd, naming)}) apart from the rest, and that number does not fill ${BLOCKS} ${sizes}`;
  const parts = (naming: Naming): Value => [cause(naming), ` leave ${islands.length} separate sets, which `];
  const needed = sum(blocksNeeded(model, islands, most));
  yield [
    (blocks) => blocks >= needed,
    (naming) => say`[many-islands] ${parts(naming)}need at least ${needed} ${BLOCKS}, but there are fewer`,
  ];
  const filled = sum(islands.map(({ length }) => Math.floor(length / least)));
  yield [
    (blocks) => loose > 0 || blocks <= filled,
    (naming) =>
      say`[small-islands] ${parts(naming)}fill at most ${filled} ${BLOCKS} ${sizes}, which is too few`,
  ];
}

/** The fewest blocks that hold each island, by their sizes and their limits. */
function blocksNeeded(model: Model, islands: readonly (readonly number[])[], most: number): number[] {
  const { plan, limits, slots } = model;
  const rooms = limits.map(({ amounts, max }) =>
    amounts.every((amount) => amount >= 0) ? Math.max(...max.subarray(0, slots)) : 0,
  );
  return islands.map((island) => {
    const units = [...new Set(island.map((position) => plan.unitOf[position]))];
    const byLimit = limits.map(({ amounts }, i) => (rooms[i] > 0 ? totalAt(units, amounts) / rooms[i] : 0));
    return Math.ceil(Math.max(island.length / most, ...byLimit));
  });
}
