// Who may go where: the members of a group, those that it is without, and those that a goal keeps out of it.

import { numberOf, say } from '../../base/messages.js';
import { sortedSet } from '../../base/numbers.js';
import { listed } from '../../base/text.js';
import type { Naming, Reason } from '../../rules/plan.js';
import { named } from '../../rules/plan.js';
import { totalAt } from '../model/blocks.js';
import type { Model } from '../model/model.js';
import type { Objection, Rule } from './rule.js';
import { positionsIn } from './rule.js';
import { BarTerm } from './seats/bar-term.js';

export const SEATS: Rule<'pinned' | 'barred' | 'emptyBecause'> = {
  *fieldsOf({ plan, groups = [], units, slots }) {
    const pinned = new Int32Array(units).fill(-1);
    for (const [slot, { members }] of groups.entries())
      for (const position of members) pinned[plan.unitOf[position]] = slot;
    if (groups.every(({ without }) => without.length === 0)) return { pinned, barred: undefined };
    const barred = new Uint8Array((units + 1) * slots);
    for (const [slot, { without }] of groups.entries()) {
      for (const position of without) barred[plan.unitOf[position] * slots + slot] = 1;
      yield;
    }
    return { pinned, barred, emptyBecause: nowhereToGo({ plan, slots, pinned, barred }) };
  },
  binds: ({ pinned, barred }) => barred !== undefined || pinned.some((slot) => slot >= 0),
  // No search moves a pinned unit.
  terms: (layout) => (layout.model.barred ? [new BarTerm(layout, layout.model.barred)] : []),
  blockTest: (model) => (units, slot) => units.every((unit) => maySit(model, unit, slot)),
  unitMark: ({ pinned, barred, slots }, unit) => [
    pinned[unit],
    barred?.subarray(unit * slots, (unit + 1) * slots).join(''),
  ],
  slotMark: ({ groups }, slot) => (groups?.[slot].members.length ? slot : `-${groups?.[slot].without}`),
  mayMerge: ({ pinned }, unit, other) => pinned[unit] === pinned[other],
  // A program leaves out the cells that are barred.
  linearBounds: () => [],
  merged(model, { parentOf, units }) {
    const { slots, barred: own } = model;
    const pinned = new Int32Array(units).fill(-1);
    const barred = own && new Uint8Array((units + 1) * slots);
    for (const [unit, parent] of parentOf.entries()) {
      pinned[parent] = Math.max(pinned[parent], model.pinned[unit]);
      for (let slot = 0; barred && slot < slots; slot++)
        barred[parent * slots + slot] |= own[unit * slots + slot];
    }
    return { pinned, barred };
  },
  conditions: memberConditions,
  among: () => ({}),
  *breaches({ groups = [] }, { blockOf }) {
    for (const [index, { members, without }] of groups.entries()) {
      const intruders = without.filter((position) => blockOf[position] === index);
      if (intruders.length > 0) {
        yield {
          reason: ({ item, group }) =>
            say`[without] ${listed(intruders.map(item))} may not be in ${group(index)}`,
          blocks: [index],
        };
      }
      const strays = members.filter((position) => blockOf[position] !== index);
      if (strays.length === 0) continue;
      yield {
        reason: ({ item, group }) => say`[member] ${listed(strays.map(item))} should be in ${group(index)}`,
        blocks: sortedSet(strays.map((position) => blockOf[position])),
      };
    }
  },
};

export function maySit({ pinned, barred, slots }: Model, unit: number, slot: number): boolean {
  return (pinned[unit] < 0 || pinned[unit] === slot) && !barred?.[unit * slots + slot];
}

/** For each unit, the one slot that it may take; or -1 where it has a choice, or none. */
export function onlySlotsOf({ pinned, barred, slots }: Model): Int32Array {
  if (!barred) return pinned;
  return pinned.map((slot, unit) => {
    const bars = barred.subarray(unit * slots, (unit + 1) * slots);
    const first = bars.indexOf(0);
    return slot >= 0 ? slot : first === bars.lastIndexOf(0) ? first : -1;
  });
}

/** The same model, with the units kept out of the slots that `bars` marks too. */
export function withBars(model: Model, bars: Uint8Array): Model {
  const earlier = model.barred;
  const barred = earlier ? bars.map((bar, i) => bar | earlier[i]) : bars;
  const cause = model.groups?.some(({ without }) => without.length > 0)
    ? 'a goal and the rules keep'
    : 'a goal keeps';
  return { ...model, barred, emptyBecause: model.emptyBecause ?? nowhereToGo({ ...model, barred }, cause) };
}

/** Names those who are barred from every slot that they might take, if there are any. With no `cause`, the groups alone do so. */
function nowhereToGo(
  { plan, slots, pinned, barred }: Pick<Model, 'plan' | 'slots' | 'pinned'> & { barred: Uint8Array },
  cause?: string,
): Reason | undefined {
  const allStuck = [...pinned.keys()].filter((unit) =>
    pinned[unit] >= 0
      ? barred[unit * slots + pinned[unit]] === 1
      : !barred.subarray(unit * slots, (unit + 1) * slots).includes(0),
  );
  if (allStuck.length === 0) return undefined;
  const slot = pinned[allStuck[0]];
  const stuck = sortedSet(
    allStuck.flatMap((unit) => (pinned[unit] === slot ? plan.units[unit].members : [])),
  );
  return (naming) => {
    const who = named(stuck, naming);
    const group = slot < 0 ? undefined : naming.group(slot);
    if (cause) return say`[nowhere-to-go] ${cause} ${who} out of ${group ?? 'every group'}`;
    return group === undefined
      ? say`[nowhere-to-go] no group may take ${who}`
      : say`[nowhere-to-go] ${who} must be both in and out of ${group}`;
  };
}

function* memberConditions(model: Model): Generator<Objection> {
  const { plan, groups = [], pinned, sizeSets, limits, unitSizes } = model;
  const confined = groups.map((): number[] => []);
  for (const [unit, slot] of onlySlotsOf(model).entries()) confined[slot]?.push(unit);
  for (const [slot, { members }] of groups.entries()) {
    const torn = members.find((position) => pinned[plan.unitOf[position]] !== slot);
    if (torn !== undefined)
      yield ({ item, group }) =>
        say`[two-groups] ${item(torn)} must be in both ${group(slot)} and ${group(pinned[plan.unitOf[torn]])}`;
    const units = confined[slot];
    if (units.length === 0) continue;
    const size = totalAt(units, unitSizes);
    // Members are listed where the group is stated, but those whom bars leave no choice are not.
    const who = (naming: Naming): string =>
      units.every((unit) => pinned[unit] >= 0)
        ? ''
        : ` (${named(sortedSet(positionsIn(plan, units)), naming)})`;
    if (size > sizeSets[slot].most)
      yield (naming) =>
        say`[many-members] ${numberOf(size, 'item')}${who(naming)} must be in ${naming.group(slot)}, which holds ${sizeSets[slot].most}`;
    const isTooHeavy = limits.some(
      ({ amounts, min, max }) =>
        min[slot] >= 0 && totalAt(units, amounts) > max[slot] && amounts.every((amount) => amount >= 0),
    );
    if (isTooHeavy)
      yield ({ group }) => say`[heavy-members] the members of ${group(slot)} weigh more than it holds`;
  }
}
