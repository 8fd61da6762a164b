// Items that may not share a block, by a rule or because a goal forbids the pair.

import { say } from '../../base/messages.js';
import { listed } from '../../base/text.js';
import { Conflicts } from '../model/conflicts.js';
import type { Model } from '../model/model.js';
import { apartConditions } from './apart/conditions.js';
import { ConflictTerm } from './apart/conflict-term.js';
import type { Rule } from './rule.js';
import { withBars } from './seats.js';

export const APART: Rule<'conflicts'> = {
  *fieldsOf({ plan }) {
    return { conflicts: yield* Conflicts.of(plan) };
  },
  binds: ({ conflicts }) => conflicts !== undefined,
  terms: (layout) => [new ConflictTerm(layout, conflictsOf(layout.model))],
  blockTest(model) {
    const conflicts = conflictsOf(model);
    const isFree = (unit: number, _: number, units: readonly number[]): boolean =>
      conflicts.degrees[unit] === 0 || units.every((other) => !conflicts.between(unit, other));
    return (units, slot) => slot === model.exempt || units.every(isFree);
  },
  unitMark(model, unit) {
    const { areListed, degrees } = conflictsOf(model);
    return areListed || degrees[unit] === 0 ? model.plan.units[unit].lists : unit;
  },
  slotMark: () => '',
  mayMerge: (model, unit, other) => !conflictsOf(model).between(unit, other),
  linearBounds({ plan, exempt, units }, slot) {
    const amounts = new Uint8Array(units).fill(1);
    return slot === exempt
      ? []
      : plan.apart.map((list) => ({ units: list, amounts, min: -Infinity, max: 1 }));
  },
  merged: ({ conflicts }, { parentOf, units }) => ({
    conflicts:
      conflicts &&
      Conflicts.with(units, undefined, (visit) => {
        for (const [unit, parent] of parentOf.entries())
          for (const rival of conflicts.degrees[unit] > 0 ? conflicts.rivalsOf(unit) : [])
            if (rival > unit) visit(parent, parentOf[rival]);
      }),
  }),
  conditions: (model) => (model.conflicts ? apartConditions(model, model.conflicts) : []),
  among: ({ apart }, part) => ({ apart: apart?.map((list) => part.placesOf(list)) }),
  *breaches({ plan, exempt }, { blockOf, blocks }) {
    const lastList = new Int32Array(blocks.length).fill(-1);
    for (const [index, list] of (plan.rules.apart ?? []).entries()) {
      let crowded: Set<number> | undefined;
      for (const position of list) {
        const block = blockOf[position];
        if (lastList[block] === index && block !== exempt) crowded = (crowded ?? new Set()).add(block);
        lastList[block] = index;
      }
      for (const block of crowded ?? []) {
        const met = list.filter((position) => blockOf[position] === block);
        yield {
          reason: ({ item }) => say`[apart] ${listed(met.map(item))} should be apart`,
          blocks: [block],
        };
      }
    }
  },
};

const conflictsOf = (model: Model): Conflicts => model.conflicts as Conflicts;

/** The same model, with the pairs of positions that `list` visits kept apart too. */
export function withPairsApart(model: Model, list: (visit: (a: number, b: number) => void) => void): Model {
  const { unitOf } = model.plan;
  let { emptyBecause } = model;
  const exempted: number[] = [];
  const conflicts = Conflicts.with(model.units, model.conflicts, (visit) =>
    list((a, b) => {
      if (unitOf[a] !== unitOf[b]) visit(unitOf[a], unitOf[b]);
      else if (model.exempt >= 0) exempted.push(unitOf[a]);
      else
        emptyBecause ??= ({ item }) =>
          say`[together-and-forbidden] ${item(a)} and ${item(b)} must be together, but a goal forbids that pair`;
    }),
  );
  if (exempted.length === 0) return { ...model, conflicts, emptyBecause };
  // A unit that holds such a pair can still be where goals pass it over.
  const { units, slots, exempt } = model;
  const bars = new Uint8Array((units + 1) * slots);
  for (const unit of exempted) bars.fill(1, unit * slots, (unit + 1) * slots)[unit * slots + exempt] = 0;
  return withBars({ ...model, conflicts }, bars);
}
