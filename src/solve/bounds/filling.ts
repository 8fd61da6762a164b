// Quick proofs that some block cannot be filled: for want of partners, of sizes that add up, or of weights that do.

import type { Value } from '../../base/messages.js';
import { BLOCK, BLOCKS, ITEM, ITEMS, say } from '../../base/messages.js';
import { firstPassing, range, runningTotals, sortedSet, sum } from '../../base/numbers.js';
import type { Sums } from '../../base/sums.js';
import { hasSum } from '../../base/sums.js';
import type { Condition, Naming } from '../../rules/plan.js';
import { named } from '../../rules/plan.js';
import type { Shape } from '../../rules/size-rule.js';
import { sizeBounds, toShape } from '../../rules/size-rule.js';
import type { Limit, Model } from '../model/model.js';
import { sizeRange } from '../model/model.js';
import { binsNeeded } from './bins.js';

/** Subset sums are worked out for at most this many amounts × totals, which takes about 10 ms. */
const MOST_BITS = 2e8;
const MOST_MODULUS = 12;

export function* fillingConditions(model: Model): Generator<Condition> {
  yield* partnerConditions(model);
  if (model.units < model.plan.n) yield* unitConditions(model);
  for (const limit of model.limits.length <= 8 ? model.limits : []) yield* loadConditions(model, limit);
}

function* partnerConditions({
  plan,
  conflicts,
  unitSizes,
  sizeSets,
  bench = -1,
}: Model): Generator<Condition> {
  if (!conflicts || bench >= 0) return;
  const { n, units, sizeRule } = plan;
  const joined = range(0, units.length - 1).filter((unit) => unitSizes[unit] > 1);
  const reaches = conflicts.degrees.map(
    (degree, unit) =>
      n -
      degree -
      (degree &&
        joined.reduce((more, other) => more + conflicts.between(unit, other) * (unitSizes[other] - 1), 0)),
  );
  const reach = Math.min(...reaches);
  const { members } = units[reaches.indexOf(reach)];
  const smallest = Math.min(...sizeSets.map(({ least }) => least));
  yield [
    (blocks) => Math.max(sizeBounds(n, sizeRule, blocks)[0], smallest) <= reach,
    (naming) =>
      say(
        'few-partners',
      )`${named(members, naming)} may share a ${BLOCK} with only ${reach - members.length} other ${reach - members.length === 1 ? ITEM : ITEMS}, and no ${BLOCK} is that small`,
  ];
}

/** Every total of some of the amounts, up to `most`. */
function subsetSums(amounts: readonly number[], most: number): Sums {
  let sums = 1n;
  for (const { size: amount, count } of toShape(amounts.filter((each) => each > 0 && each <= most))) {
    for (let left = count, bundle = 1; left > 0 && bundle * amount <= 2 * most; left -= bundle, bundle *= 2)
      sums = BigInt.asUintN(most + 1, sums | (sums << BigInt(amount * Math.min(bundle, left))));
  }
  return sums;
}

/** For items that are kept together, and so cannot be dealt out one by one. */
function* unitConditions(model: Model): Generator<Condition> {
  const { plan, shapes, sizeSets, groups } = model;
  const sizes = [...model.unitSizes.subarray(0, model.units)];
  const [least, most] = sizeRange(model);
  const sums = subsetSums(sizes, most);
  const stated = range(least, most).filter((size) => sizeSets.some(({ gaps }) => gaps[size] === 0));
  const reached = stated.filter((size) => hasSum(sums, size));
  const kinds = sortedSet(sizes);
  const sets = say(
    'unit-sizes',
  )`the ${ITEMS} come in sets of ${kinds.slice(0, 6).join(' or ')}${kinds.length > 6 ? ' or more' : ''} that must stay together`;
  const span = least === most ? `exactly ${least}` : `${least} to ${most}`;
  yield [
    () => reached.length > 0,
    () => say('unit-sums')`${sets}, and those cannot add up to a ${BLOCK} of ${span}`,
  ];
  const unfilled = sizeSets.findIndex(
    ({ mayBeEmpty, gaps }) => groups && !mayBeEmpty && reached.every((size) => gaps[size] > 0),
  );
  yield [
    () => unfilled < 0,
    ({ group }) => say('unit-sums')`${sets}, and those cannot add up to the size of ${group(unfilled)}`,
  ];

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
    () => say('unit-sums')`${sets}, and those cannot fill the ${BLOCKS}, which have ${span} each`,
  ];
}

/** Gives the greatest total that some of the amounts may reach within some room. */
function fullest(amounts: Float64Array, largestRoom: number): (room: number) => number {
  const ascending = [...amounts.toSorted()];
  const totals = runningTotals(ascending);
  const count = ascending.length;
  const sums =
    count * largestRoom <= MOST_BITS && largestRoom < 1e6 ? subsetSums(ascending, largestRoom) : undefined;
  const known = new Map<number, number>();
  return (room) => {
    // No more of them fit than of the lightest.
    const fitting = firstPassing(0, count, (taken) => totals[taken] > room) - 1;
    const most = Math.min(room, totals[count] - totals[count - fitting]);
    if (sums && most <= largestRoom && !known.has(most))
      known.set(most, BigInt.asUintN(most + 1, sums).toString(2).length - 1);
    return known.get(most) ?? most;
  };
}

function* loadConditions(
  { slots, groups, sizeSets }: Model,
  { amounts, min, max, index }: Limit,
): Generator<Condition> {
  if (amounts.some((amount) => amount < 0)) return;
  const total = sum(amounts);
  const rooms = [...max.subarray(0, slots)].map((room) => Math.min(Math.max(room, 0), total));
  const fills = rooms.map(fullest(amounts, Math.max(0, ...rooms.filter((room) => room < total))));
  const nameOf = ({ weight }: Naming): string => (index === undefined ? 'weight' : weight(index));
  const blockAt = (slot: number, { group }: Naming): Value => (groups ? group(slot) : ['a ', BLOCK]);
  const starved = fills.findIndex(
    (fill, slot) => fill < min[slot] && (!groups || !sizeSets[slot].mayBeEmpty),
  );
  yield [
    () => starved < 0,
    (naming) =>
      say(
        'no-load',
      )`no set of ${ITEMS} has a ${nameOf(naming)} within the bounds of ${blockAt(starved, naming)}`,
  ];
  const wastes = rooms.map((room, slot) => room - fills[slot]);
  const filled = runningTotals(fills.toSorted((left, right) => right - left));
  yield [
    (blocks) => filled[blocks] >= total,
    (naming) =>
      say(
        'no-fill',
      )`there is too little ${nameOf(naming)} to spare: ${blockAt(wastes.indexOf(Math.max(...wastes)), naming)} must be full or nearly so, and no set of ${ITEMS} fills it that far`,
  ];
}
