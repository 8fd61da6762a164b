// Quick proofs that some items cannot all be kept apart.

import { BLOCK, BLOCKS, ITEM, ITEMS, say } from '../../../base/messages.js';
import { range, sortedSet } from '../../../base/numbers.js';
import type { Condition } from '../../../rules/plan.js';
import { named } from '../../../rules/plan.js';
import { sizeBounds } from '../../../rules/size-rule.js';
import type { Conflicts } from '../../model/conflicts.js';
import type { Model } from '../../model/model.js';
import { onlySlotsOf } from '../seats.js';
import { largeClique } from './cliques.js';

export function* apartConditions(model: Model, conflicts: Conflicts): Generator<Condition> {
  const { plan, exempt, sizeSets } = model;
  const onlySlots = onlySlotsOf(model);
  const firstOf = (unit: number): number => plan.units[unit].members[0];
  for (const [unit, slot] of onlySlots.entries()) {
    const rival =
      slot < 0 || slot === exempt
        ? undefined
        : conflicts.rivalsOf(unit).find((other) => other !== unit && onlySlots[other] === slot);
    if (rival === undefined) continue;
    const [first, second] = sortedSet([unit, rival].map(firstOf));
    yield [
      () => false,
      ({ item, group }) =>
        say`[members-apart] ${item(first)} and ${item(second)} must be apart, but both in ${group(slot)}`,
    ];
  }
  const clique = sortedSet(largeClique(conflicts).map(firstOf));
  // The exempt slot is one of the blocks, and may hold any of them.
  const spare = Math.max((sizeSets[exempt]?.most ?? 0) - 1, 0);
  yield [
    (blocks) => blocks + spare >= clique.length,
    (naming) =>
      say`[many-apart] ${clique.length} ${ITEMS} must all be apart (${named(clique, naming)}), but there are fewer ${BLOCKS}`,
  ];
  if (!sizeSets[exempt]?.most) yield* partnerConditions(model, conflicts);
}

function* partnerConditions(
  { plan, unitSizes, sizeSets }: Model,
  conflicts: Conflicts,
): Generator<Condition> {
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
  const { members } = units[plan.unitOf.find((unit) => reaches[unit] === reach) as number];
  const smallest = Math.min(...sizeSets.map(({ least }) => least));
  yield [
    (blocks) => Math.max(sizeBounds(n, sizeRule, blocks)[0], smallest) <= reach,
    (naming) =>
      say`[few-partners] ${named(members, naming)} may share a ${BLOCK} with only ${reach - members.length} other ${reach - members.length === 1 ? ITEM : ITEMS}, and no ${BLOCK} is that small`,
  ];
}
