// A model in which some units have merged.
import { Conflicts } from '../model/conflicts.js';
import type { Model } from '../model/model.js';

/** parentOf[unit] = its coarser unit, from 0 up to `units`. Those that merge have no rule between them. */
export function coarseModel(model: Model, parentOf: Int32Array, units: number): Model {
  const { plan, slots, conflicts, barred } = model;
  const summed = (amounts: ArrayLike<number>): Float64Array => {
    const totals = new Float64Array(units + 1);
    for (let unit = 0; unit < model.units; unit++) totals[parentOf[unit]] += amounts[unit];
    return totals;
  };
  const unitOf = plan.unitOf.map((unit) => parentOf[unit]);
  const members = Array.from({ length: units }, (): number[] => []);
  for (const [position, unit] of unitOf.entries()) members[unit].push(position);
  const pinned = new Int32Array(units).fill(-1);
  const ownBarred = barred && new Uint8Array((units + 1) * slots);
  for (const [unit, parent] of parentOf.entries()) {
    pinned[parent] = Math.max(pinned[parent], model.pinned[unit]);
    for (let slot = 0; ownBarred && slot < slots; slot++)
      ownBarred[parent * slots + slot] |= barred[unit * slots + slot];
  }
  return {
    ...model,
    // The searches read a unit's weights and rivals from the model.
    plan: { ...plan, unitOf, units: members.map((own) => ({ ...plan.units[0], members: own })) },
    units,
    unitSizes: Int32Array.from(summed(model.unitSizes)),
    limits: model.limits.map((limit) => ({ ...limit, amounts: summed(limit.amounts) })),
    ownLimits: model.ownLimits.map((own) =>
      own.map((limit) => ({ ...limit, amounts: summed(limit.amounts) })),
    ),
    conflicts:
      conflicts &&
      Conflicts.with(units, undefined, (visit) => {
        for (const [unit, parent] of parentOf.entries())
          for (const rival of conflicts.degrees[unit] > 0 ? conflicts.rivalsOf(unit) : [])
            if (rival > unit) visit(parent, parentOf[rival]);
      }),
    pinned,
    isCoarse: true,
    barred: ownBarred,
  };
}
