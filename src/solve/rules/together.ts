// Items that share a block. The plan has made a unit of them, so no search can part them.

import { BLOCK, BLOCKS, ITEMS, say } from '../../base/messages.js';
import { range, sortedSet, sum } from '../../base/numbers.js';
import { hasSum } from '../../base/sums.js';
import { listed } from '../../base/text.js';
import type { Shape } from '../../rules/size-rule.js';
import { binsNeeded } from '../bounds/bins.js';
import { subsetSums } from '../bounds/subset-sums.js';
import type { Model } from '../model/model.js';
import { sizeRange } from '../model/model.js';
import type { Objection, Rule } from './rule.js';
import { UNSEARCHED } from './rule.js';

const MOST_MODULUS = 12;

export const TOGETHER: Rule = {
  ...UNSEARCHED,
  conditions: (model) => (model.units < model.plan.n ? unitConditions(model) : []),
  among: ({ together }, part) => ({ together: together?.map((list) => part.placesOf(list)) }),
  *breaches({ plan }, { blockOf }) {
    for (const list of plan.rules.together ?? []) {
      if (list.every((position) => blockOf[position] === blockOf[list[0]])) continue;
      yield {
        reason: ({ item }) => say`[together] ${listed(list.map(item))} should be together`,
        blocks: sortedSet(list.map((position) => blockOf[position])),
      };
    }
  },
};

/** Units cannot be dealt out an item at a time, so their sizes may not add up. */
function* unitConditions(model: Model): Generator<Objection> {
  const { plan, shapes, sizeSets, groups } = model;
  const sizes = [...model.unitSizes.subarray(0, model.units)];
  const [least, most] = sizeRange(model);
  const sums = subsetSums(sizes, most);
  const stated = range(least, most).filter((size) => sizeSets.some(({ gaps }) => gaps[size] === 0));
  const reached = stated.filter((size) => hasSum(sums, size));
  const kinds = sortedSet(sizes);
  const sets = say`[unit-sizes] the ${ITEMS} come in sets of ${kinds.slice(0, 6).join(' or ')}${kinds.length > 6 ? ' or more' : ''} that must stay together`;
  const span = least === most ? `exactly ${least}` : `${least} to ${most}`;
  if (reached.length === 0)
    yield () => say`[unit-sums] ${sets}, and those cannot add up to a ${BLOCK} of ${span}`;
  const unfilled = sizeSets.findIndex(
    ({ mayBeEmpty, gaps }) => groups && !mayBeEmpty && reached.every((size) => gaps[size] > 0),
  );
  if (unfilled >= 0)
    yield ({ group }) => say`[unit-sums] ${sets}, and those cannot add up to the size of ${group(unfilled)}`;

  // What a block's size leaves over a multiple of m comes from what its units leave.
  const moduli = range(2, Math.min(kinds[kinds.length - 1], MOST_MODULUS));
  const supplies = moduli.map((m) => sum(sizes.map((size) => size % m)));
  const leastOver = moduli.map((m) => Math.min(...reached.map((size) => size % m)));
  const fitsShape = (shape: Shape): boolean =>
    shape.every(({ size }) => hasSum(sums, size)) &&
    moduli.every((m, i) => sum(shape.map(({ size, count }) => count * (size % m))) <= supplies[i]);
  const needed = binsNeeded(Float64Array.from(sizes), reached[reached.length - 1]);
  yield [
    (blocks) =>
      blocks >= needed &&
      blocks * reached[0] <= plan.n &&
      (shapes
        ? fitsShape(shapes.get(blocks) as Shape)
        : supplies.every((supply, i) => blocks * leastOver[i] <= supply)),
    () => say`[unit-sums] ${sets}, and those cannot fill the ${BLOCKS}, which have ${span} each`,
  ];
}
