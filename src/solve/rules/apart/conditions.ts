// Quick proofs that some items cannot all be kept apart.

import { BLOCK, BLOCKS, ITEM, ITEMS, say } from '../../../base/messages.js';
import { range, sortedSet } from '../../../base/numbers.js';
import type { Condition } from '../../../rules/plan.js';
import { named } from '../../../rules/plan.js';
import { sizeBounds } from '../../../rules/size-rule.js';
import type { Conflicts } from '../../model/conflicts.js';
import type { Model } from '../../model/model.js';
import type { Objection } from '../rule.js';
import { onlySlotsOf } from '../seats.js';
import { largeClique } from './cliques.js';

/** Two units that share a slot, though they must be apart. A unit whose slot is -1 has none. */
export function clashIn({ conflicts, exempt }: Model, slotOf: Int32Array): [number, number] | undefined {
  for (const [unit, slot] of conflicts ? slotOf.entries() : []) {
    if (slot < 0 || slot === exempt) continue;
    const other = conflicts?.rivalsOf(unit).find((each) => each !== unit && slotOf[each] === slot);
    if (other !== undefined) return [unit, other];
  }
  return undefined;
}

export function* apartConditions(model: Model, conflicts: Conflicts): Generator<Objection> {
  const { plan, exempt, sizeSets } = model;
  const onlySlots = onlySlotsOf(model);
  const firstOf = (unit: number): number => plan.units[unit].members[0];
  const clash = clashIn(model, onlySlots);
  if (clash) {
    const [first, second] = sortedSet(clash.map(firstOf));
    yield ({ item, group }) =>
      say`[members-apart] ${item(first)} and ${item(second)} must be apart, but both in ${group(onlySlots[clash[0]])}`;
  }
  const clique = sortedSet(largeClique(conflicts).map(firstOf));
  // The exempt slot is one of the blocks, and may hold any of them.
  const spare = Math.max((sizeSets[exempt]?.most ?? 0) - 1, 0);
  yield [
    (blocks) => blocks + spare >= clique.length,
    (naming) =>
      say`[many-apart] ${clique.length} ${ITEMS} must all be apart (${named(clique, naming)}), but there are fewer ${BLOCKS}`,
  ];
  if (!sizeSets[exempt]?.most) yield partnerCondition(model, conflicts);
}

function partnerCondition({ plan, unitSizes, sizeSets }: Model, conflicts: Conflicts): Condition {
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
  return [
    (blocks) => Math.max(sizeBounds(n, sizeRule, blocks)[0], smallest) <= reach,
    (naming) =>
      say`[few-partners] ${named(members, naming)} may share a ${BLOCK} with only ${reach - members.length} other ${reach - members.length === 1 ? ITEM : ITEMS}, and no ${BLOCK} is that small`,
  ];
}
