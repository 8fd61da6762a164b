// Quick proofs that the loads cannot be met.

import { decimalSum } from '../../../base/decimals.js';
import type { Message, Value } from '../../../base/messages.js';
import { BLOCK, BLOCKS, ITEMS, say } from '../../../base/messages.js';
import { ascending, descending, firstPassing, runningTotals, sum } from '../../../base/numbers.js';
import type { Naming } from '../../../rules/plan.js';
import { binsNeeded } from '../../bounds/bins.js';
import { subsetSums } from '../../bounds/subset-sums.js';
import type { Limit, Model } from '../../model/model.js';
import { perUnit } from '../../model/model.js';
import type { Objection } from '../rule.js';
import { totalsOfGroups } from '../sizes/group-conditions.js';

/** Subset sums are worked out for at most this many amounts × totals, which takes about 10 ms. */
const MOST_BITS = 2e8;
const MOST_FILLED_LIMITS = 8;

const nameOf = ({ index }: Limit, { weight }: Naming): string =>
  index === undefined ? 'weight' : weight(index);

export function* limitConditions(model: Model): Generator<Objection> {
  if (model.groups) yield* groupLoadConditions(model);
  if (model.plan.n === 0) return;
  for (const limit of model.limits) {
    const least = binsNeeded(limit.amounts, Math.max(...limit.max.subarray(0, model.slots)));
    yield [
      (blocks) => blocks >= least,
      (naming) => {
        const bounds = `the bounds on ${nameOf(limit, naming)}`;
        return least === Infinity
          ? say`[heavy-unit] some ${ITEMS} fit no ${BLOCK} within ${bounds}`
          : say`[heavy-total] within ${bounds} the ${ITEMS} need ${least} ${BLOCKS}, but there are fewer`;
      },
    ];
  }
  if (model.limits.length <= MOST_FILLED_LIMITS)
    for (const limit of model.limits) yield* loadConditions(model, limit);
}

function* groupLoadConditions(model: Model): Generator<Objection> {
  for (const limit of model.limits) {
    const total = sum(limit.amounts);
    const rooms = runningTotals(limit.max.map((max) => Math.max(max, 0)).sort(descending));
    const wants = totalsOfGroups(model, [...limit.min], ascending);
    yield [(blocks) => rooms[blocks] >= total, (naming) => weightReason(model, limit, 'max', naming)];
    yield [(blocks) => wants[blocks] <= total, (naming) => weightReason(model, limit, 'min', naming)];
  }
}

/** In the user's own numbers, where every group has a bound on this weight. */
function weightReason(
  { plan, groups = [], sizeSets }: Model,
  limit: Limit,
  side: 'min' | 'max',
  naming: Naming,
): Message {
  const name = nameOf(limit, naming);
  const isThis = (amount: number, unit: number): boolean => amount === limit.amounts[unit];
  const given = groups.map(
    ({ weights }) => weights.find((grid) => perUnit(plan, grid.weights).every(isThis))?.given,
  );
  const total = decimalSum(given.find(Boolean)?.weights ?? []);
  const bound = decimalSum(
    given.map((each, slot) =>
      side === 'min' && sizeSets[slot].mayBeEmpty ? 0 : (each?.[side] ?? Number.NaN),
    ),
  );
  if (side === 'max') {
    return bound < total
      ? say`[heavy-total] the groups hold a weight of ${bound}, but the ${ITEMS} weigh ${total}`
      : say`[heavy-total] the groups that may be used cannot hold the ${name} of the ${ITEMS}`;
  }
  return bound > total
    ? say`[light-total] the groups need a weight of ${bound}, but the ${ITEMS} weigh ${total}`
    : say`[light-total] the groups need more ${name} than the ${ITEMS} have`;
}

/** Gives the greatest total that some of the amounts may reach within some room. */
function fullest(amounts: Float64Array, largestRoom: number): (room: number) => number {
  const sorted = [...amounts.toSorted()];
  const totals = runningTotals(sorted);
  const count = sorted.length;
  const sums =
    count * largestRoom <= MOST_BITS && largestRoom < 1e6 ? subsetSums(sorted, largestRoom) : undefined;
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

function* loadConditions({ slots, groups, sizeSets }: Model, limit: Limit): Generator<Objection> {
  const { amounts, min, max } = limit;
  if (amounts.some((amount) => amount < 0)) return;
  const total = sum(amounts);
  const rooms = [...max.subarray(0, slots)].map((room) => Math.min(Math.max(room, 0), total));
  const fills = rooms.map(fullest(amounts, Math.max(0, ...rooms.filter((room) => room < total))));
  const blockAt = (slot: number, { group }: Naming): Value => (groups ? group(slot) : ['a ', BLOCK]);
  const starved = fills.findIndex(
    (fill, slot) => fill < min[slot] && (!groups || !sizeSets[slot].mayBeEmpty),
  );
  if (starved >= 0)
    yield (naming) =>
      say`[no-load] no set of ${ITEMS} has a ${nameOf(limit, naming)} within the bounds of ${blockAt(starved, naming)}`;
  const wastes = rooms.map((room, slot) => room - fills[slot]);
  const filled = runningTotals(fills.toSorted(descending));
  yield [
    (blocks) => filled[blocks] >= total,
    (naming) =>
      say`[no-fill] there is too little ${nameOf(limit, naming)} to spare: ${blockAt(wastes.indexOf(Math.max(...wastes)), naming)} must be full or nearly so, and no set of ${ITEMS} fills it that far`,
  ];
}
