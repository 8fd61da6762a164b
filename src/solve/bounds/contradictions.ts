import { decimalSum } from '../../base/decimals.js';
import type { Message } from '../../base/messages.js';
import { BLOCK, BLOCKS, ITEMS, numberOf, say } from '../../base/messages.js';
import { runningTotals, sum } from '../../base/numbers.js';
import { counted } from '../../base/text.js';
import type { Condition, Reason } from '../../rules/plan.js';
import { named } from '../../rules/plan.js';
import { totalAt } from '../costs/objective.js';
import { completed, type SetUp } from '../engine/clock.js';
import type { PlainGroup } from '../model/groups.js';
import type { Limit, Model } from '../model/model.js';
import { perUnit, withCounts } from '../model/model.js';
import { binsNeeded } from './bins.js';
import { largeClique } from './cliques.js';
import { fillingConditions } from './filling.js';

/**
 * The model without the block counts that a quick argument rules out. If that leaves none, `reason` says why.
 * The plan has already tried the plainest arguments, for all but groups and the limits that goals add.
 */
export function* narrowing(model: Model): SetUp<{ model: Model; reason?: Reason }> {
  let { counts } = model;
  for (const [allows, reason] of conditionsOn(model)) {
    counts = counts.filter(allows);
    if (counts.length === 0) return { model: withCounts(model, counts), reason };
    yield;
  }
  return { model: withCounts(model, counts) };
}

export function narrowed(model: Model): { model: Model; reason?: Reason } {
  return completed(narrowing(model));
}

function* conditionsOn(model: Model): Generator<Condition> {
  const { plan, groups, conflicts } = model;
  const plain = plan.emptyBecause ?? model.emptyBecause;
  if (plain) yield [() => false, plain];
  if (groups) yield* groupConditions(model, groups);
  if (plan.n === 0) return;
  for (const limit of model.limits) {
    const least = binsNeeded(limit.amounts, Math.max(...limit.max.subarray(0, model.slots)));
    yield [
      (blocks) => blocks >= least,
      ({ weight }) => {
        const bounds = `the bounds on ${limit.index === undefined ? 'weight' : weight(limit.index)}`;
        return least === Infinity
          ? say('heavy-unit')`some ${ITEMS} fit no ${BLOCK} within ${bounds}`
          : say('heavy-total')`within ${bounds} the ${ITEMS} need ${least} ${BLOCKS}, but there are fewer`;
      },
    ];
  }
  if (conflicts && (model.bench ?? -1) < 0) {
    const clique = largeClique(conflicts).map((unit) => plan.units[unit].members[0]);
    yield [
      (blocks) => blocks >= clique.length,
      (naming) =>
        say(
          'many-apart',
        )`${clique.length} ${ITEMS} must all be apart (${named(clique, naming)}), but there are fewer ${BLOCKS}`,
    ];
  }
  yield* fillingConditions(model);
}

function* groupConditions(model: Model, groups: readonly PlainGroup[]): Generator<Condition> {
  const { plan, sizeSets } = model;
  const { n } = plan;
  const [fewest] = plan.blockCounts;
  yield [
    (blocks) => blocks <= groups.length,
    () =>
      say(
        'few-groups',
      )`the rules need ${plan.blockCounts.length > 1 ? 'at least ' : ''}${numberOf(fewest, 'block')}, but there ${groups.length === 1 ? 'is' : 'are'} only ${counted(groups.length, 'group')}`,
  ];
  const sizeless = sizeSets.findIndex(({ most, mayBeEmpty }) => most === 0 && !mayBeEmpty);
  yield [
    () => sizeless < 0,
    ({ group }) =>
      say('no-sizes')`${group(sizeless)} has no size that the rules and ${numberOf(n, 'item')} allow`,
  ];
  yield* memberConditions(model, groups);

  const needed = sizeSets.filter(({ mayBeEmpty }) => !mayBeEmpty);
  const optional = sizeSets.filter(({ mayBeEmpty }) => mayBeEmpty);
  const seats = runningTotals([
    ...needed.map(({ most }) => most),
    ...optional.map(({ most }) => most).sort((left, right) => right - left),
  ]);
  const wants = runningTotals([
    ...needed.map(({ least }) => least),
    ...optional.map(({ least }) => least).sort((left, right) => left - right),
  ]);
  const items = say('item-count')`there ${n === 1 ? 'is' : 'are'} ${numberOf(n, 'item')}`;
  yield [
    () => seats[groups.length] >= n,
    () => say('few-seats')`the groups hold ${seats[groups.length]}, but ${items}`,
  ];
  yield [
    () => wants[needed.length] <= n,
    () => say('many-seats')`the groups need ${wants[needed.length]}, but ${items}`,
  ];
  yield [
    (blocks) => blocks >= needed.length,
    () =>
      say(
        'many-groups',
      )`${needed.length} of the ${counted(groups.length, 'group')} may not stay empty, which fits no allowed number of ${BLOCKS}`,
  ];
  yield [
    (blocks) => wants[blocks] <= n && n <= seats[blocks],
    () => say('no-sizes')`no allowed number of the groups holds ${numberOf(n, 'item')}`,
  ];

  for (const limit of model.limits) {
    const total = sum(limit.amounts);
    const rooms = runningTotals(
      limit.max
        .map((max) => Math.max(max, 0))
        .sort()
        .reverse(),
    );
    const least = sum(
      sizeSets.map(({ mayBeEmpty }, slot) => (mayBeEmpty ? Math.min(limit.min[slot], 0) : limit.min[slot])),
    );
    yield [(blocks) => rooms[blocks] >= total, () => weightReason(model, limit, 'max')];
    yield [() => least <= total, () => weightReason(model, limit, 'min')];
  }
}

/** In the user's own numbers, where every group has a bound on this weight. */
function weightReason({ plan, groups = [], sizeSets }: Model, limit: Limit, side: 'min' | 'max'): Message {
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
      ? say('heavy-total')`the groups hold a weight of ${bound}, but the ${ITEMS} weigh ${total}`
      : say('heavy-total')`the groups that may be used cannot hold the weight of the ${ITEMS}`;
  }
  return bound > total
    ? say('light-total')`the groups need a weight of ${bound}, but the ${ITEMS} weigh ${total}`
    : say('light-total')`the ${ITEMS} weigh less than the groups need`;
}

function* memberConditions(
  { plan, pinned, sizeSets, limits, unitSizes, conflicts, bench }: Model,
  groups: readonly PlainGroup[],
): Generator<Condition> {
  for (const [slot, { members }] of groups.entries()) {
    const torn = members.find((position) => pinned[plan.unitOf[position]] !== slot);
    if (torn !== undefined) {
      yield [
        () => false,
        ({ item, group }) =>
          say(
            'two-groups',
          )`${item(torn)} must be in both ${group(slot)} and ${group(pinned[plan.unitOf[torn]])}`,
      ];
    }
    const units = [...new Set(members.map((position) => plan.unitOf[position]))];
    const size = totalAt(units, unitSizes);
    if (size > sizeSets[slot].most)
      yield [
        () => false,
        ({ group }) =>
          say(
            'many-members',
          )`${numberOf(size, 'item')} must be in ${group(slot)}, which holds ${sizeSets[slot].most}`,
      ];
    if (
      limits.some(
        ({ amounts, min, max }) =>
          min[slot] >= 0 && totalAt(units, amounts) > max[slot] && amounts.every((amount) => amount >= 0),
      )
    ) {
      yield [
        () => false,
        ({ group }) => say('heavy-members')`the members of ${group(slot)} weigh more than it holds`,
      ];
    }
    for (const unit of conflicts && slot !== bench ? units : []) {
      const rival = units.find((other) => conflicts?.between(unit, other));
      if (rival === undefined) continue;
      const [first, second] = [unit, rival].map((each) => plan.units[each].members[0]);
      yield [
        () => false,
        ({ item, group }) =>
          say('members-apart')`${item(first)} and ${item(second)} must be apart, but both in ${group(slot)}`,
      ];
    }
  }
}
