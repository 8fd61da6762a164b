import { range } from '../../../base/numbers.js';
import type { Task } from '../../answers/task.js';
import { sizeRange } from '../../model/model.js';
import { linearBoundsOf } from '../../rules/list.js';
import type { LinearBound } from '../../rules/rule.js';
import type { SparseRow } from '../highs.js';
import type { Placing } from './placing.js';

export interface PlaceRow extends SparseRow {
  /** The largest factor. */
  readonly size: number;
}

/** Rules past this many factors or rows are left to the checker, since one turn of a larger program would overrun the clock. */
const MOST_FACTORS = 400_000;
const MOST_ROWS = 12_000;

/** The rules that are linear, with one row a unit first. Leaving a rule out only loosens the bound. */
export function* rowsOf(
  { model, held }: Task,
  { costs, lows, highs }: Placing,
): Generator<number, PlaceRow[]> {
  const { units, slots, unitSizes, sizeSets, counts } = model;
  const [allUnits, allSlots] = [range(0, units - 1), range(0, slots - 1)];
  const usedColumn = (slot: number): number => units * slots + slot;
  const rows: PlaceRow[] = [];
  let factorsLeft = MOST_FACTORS;
  const hasRoom = (): boolean => factorsLeft > 0 && rows.length < MOST_ROWS;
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
  const addLoad = (slot: number, { units: listed, amounts, min, max }: LinearBound): void => {
    if (!hasRoom()) return;
    const load = listed.map((unit) => [unit * slots + slot, amounts[unit]] as const);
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
  for (const slot of allSlots)
    addLoad(slot, {
      units: allUnits,
      amounts: unitSizes,
      min: lows[slot] || sizeSets[slot].least,
      max: highs[slot],
    });
  for (const { objective, cap } of held) {
    if (objective.slotCosts)
      add([...objective.slotCosts.subarray(0, costs.length).entries()], -Infinity, cap);
  }
  yield MOST_FACTORS - factorsLeft;
  const boundsAt = linearBoundsOf(model);
  for (const slot of allSlots) {
    const before = factorsLeft;
    for (const bound of hasRoom() ? boundsAt(slot) : []) addLoad(slot, bound);
    yield before - factorsLeft;
  }
  // Where only some groups can be used, a unit is no more in one than that one is used. The sizes alone would let all be a little open.
  const mostUsed = Math.min(counts[counts.length - 1], model.plan.n / sizeRange(model)[0]);
  for (const slot of mostUsed < slots ? allSlots.filter((each) => lows[each] === 0) : []) {
    for (const unit of allUnits)
      if (hasRoom() && costs[unit * slots + slot] < Infinity)
        add(
          [
            [unit * slots + slot, 1],
            [usedColumn(slot), -1],
          ],
          -Infinity,
          0,
        );
    yield units;
  }
  return rows;
}
