import { range } from '../../../base/numbers.js';
import type { Task } from '../../answers/task.js';
import type { Placing } from './placing.js';

/** min ≤ Σ factor × column ≤ max. `size` is the largest factor. */
export interface Row {
  readonly columns: readonly number[];
  readonly factors: readonly number[];
  readonly min: number;
  readonly max: number;
  readonly size: number;
}

/** Rules past this many factors are left to the checker. */
const MOST_FACTORS = 400_000;

/** The rules that are linear, with one row a unit first. Leaving a rule out only loosens the bound. */
export function rowsOf({ model, held }: Task, { costs, lows, highs }: Placing): Row[] {
  const { units, slots, unitSizes, sizeSets, limits, ownLimits, counts, plan, bench } = model;
  const [allUnits, allSlots] = [range(0, units - 1), range(0, slots - 1)];
  const usedColumn = (slot: number): number => units * slots + slot;
  const rows: Row[] = [];
  let factorsLeft = MOST_FACTORS;
  const add = (
    entries: readonly (readonly [column: number, factor: number])[],
    min: number,
    max: number,
  ): void => {
    const kept = entries.filter(([column, factor]) => factor !== 0 && costs[column] !== Infinity);
    const size = kept.reduce((most, [, factor]) => Math.max(most, Math.abs(factor)), 0) || 1;
    rows.push({
      columns: kept.map(([column]) => column),
      factors: kept.map(([, factor]) => factor),
      min,
      max,
      size,
    });
    factorsLeft -= entries.length;
  };
  /** An empty slot is free of its bounds. */
  const addLoad = (slot: number, amounts: ArrayLike<number>, min: number, max: number): void => {
    if (factorsLeft < 0) return;
    const load = allUnits.map((unit) => [unit * slots + slot, amounts[unit]] as const);
    if (lows[slot] > 0 || (min <= 0 && max >= 0 && amounts !== unitSizes)) add(load, min, max);
    else {
      add([...load, [usedColumn(slot), -max]], -Infinity, 0);
      if (min > 0) add([...load, [usedColumn(slot), -min]], 0, Infinity);
    }
  };

  for (const unit of allUnits)
    add(
      allSlots.map((slot) => [unit * slots + slot, 1]),
      1,
      1,
    );
  add(
    allSlots.map((slot) => [usedColumn(slot), 1]),
    counts[0],
    counts[counts.length - 1],
  );
  for (const slot of allSlots) {
    addLoad(slot, unitSizes, lows[slot] || sizeSets[slot].least, highs[slot]);
    for (const { amounts, min, max } of limits) addLoad(slot, amounts, min[slot], max[slot]);
    for (const { amounts, min, max } of ownLimits[slot] ?? []) addLoad(slot, amounts, min, max);
  }
  for (const { objective, cap } of held) {
    if (objective.slotCosts)
      add([...objective.slotCosts.subarray(0, costs.length).entries()], -Infinity, cap);
  }
  for (const list of plan.apart) {
    for (const slot of allSlots)
      if (slot !== bench && factorsLeft > 0)
        add(
          list.map((unit) => [unit * slots + slot, 1]),
          -Infinity,
          1,
        );
  }
  return rows;
}
