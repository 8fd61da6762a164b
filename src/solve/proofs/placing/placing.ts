// What the provers for a sum over slots share.

import type { Task } from '../../answers/task.js';
import { roundingOf } from '../../costs/precision.js';
import type { Model } from '../../model/model.js';
import { slotSizes } from '../../model/model.js';
import { maySit } from '../../rules/seats.js';

export interface Placing {
  readonly model: Model;
  /** costs[unit × slots + slot], less the unit's least, and Infinity where it may not go. A search may bar more. */
  readonly costs: Float64Array;
  readonly isWhole: boolean;
  /** Each slot's sizes, with 0 for one that may stay empty. */
  readonly lows: readonly number[];
  readonly highs: readonly number[];
  /** No better partition costs more. */
  ceiling(): number;
  /** A sum of terms whose magnitudes total `bulk`, less what rounding may have added. */
  safe(bound: number, bulk: number): number;
  /** Reports a safe bound on all partitions. */
  raise(bound: number): void;
}

/** The costs to follow: the focus's, or while any partition will do, those of a first goal or none at all. */
export function slotCostsFor({ focus, objectives, model, held }: Task): Float64Array | undefined {
  if (focus || !model.groups) return focus?.slotCosts;
  const [first] = objectives;
  const own = held.length === 0 && first && 'slotCosts' in first ? first.slotCosts : undefined;
  return own ?? (model.barred && new Float64Array(model.barred.length));
}

export function* toPlacing(task: Task): Generator<number, Placing> {
  const { model, focus } = task;
  const { units, slots, sizeSets } = model;
  const costs = (slotCostsFor(task) as Float64Array).slice(0, units * slots);
  let [offset, worst, isWhole] = [0, 0, true];
  for (let unit = 0; unit < units; unit++) {
    const row = costs.subarray(unit * slots, (unit + 1) * slots);
    let [least, most] = [Infinity, -Infinity];
    for (let slot = 0; slot < slots; slot++) {
      if (!maySit(model, unit, slot)) row[slot] = Infinity;
      else most = Math.max(most, row[slot]);
      least = Math.min(least, row[slot]);
      isWhole &&= Math.floor(row[slot]) === row[slot];
    }
    for (let slot = 0; slot < slots; slot++) row[slot] -= least;
    offset += least;
    worst += most - least;
    if (unit % 64 === 63) yield 8 * slots;
  }
  isWhole &&= Math.abs(offset) + (focus?.gains?.() ?? 0) < 2 ** 50;
  const [least, most] = slotSizes(model);
  const ceiling = (): number => {
    const room = task.cutoff() - offset;
    return Math.min(isWhole && room < 2 ** 50 ? Math.ceil(room) - 1 : room, worst * (1 + roundingOf(units)));
  };
  // A penalty that no better partition pays would only swamp the other costs.
  const dearest = ceiling();
  for (let i = 0; i < costs.length; i++) if (costs[i] > dearest && dearest >= 0) costs[i] = Infinity;
  return {
    model,
    costs,
    isWhole,
    lows: least.map((size, slot) => (sizeSets[slot].mayBeEmpty ? 0 : size)),
    highs: most,
    ceiling,
    safe(bound, bulk) {
      const lower = bound - (units + slots + 8) * Number.EPSILON * bulk;
      return isWhole ? Math.ceil(lower) : lower;
    },
    raise: (bound) => focus && task.raise(Math.min(bound + offset, task.cutoff())),
  };
}

/** Bars and unbars the cells of a table of costs, last in and first out. */
export class Trail {
  private readonly cells: number[] = [];
  private readonly saved: number[] = [];

  constructor(
    private readonly costs: Float64Array,
    private readonly slots: number,
  ) {}

  get length(): number {
    return this.cells.length;
  }

  bar(unit: number, slot: number): void {
    const cell = unit * this.slots + slot;
    if (this.costs[cell] === Infinity) return;
    this.cells.push(cell);
    this.saved.push(this.costs[cell]);
    this.costs[cell] = Infinity;
  }

  fix(unit: number, slot: number): void {
    for (let other = 0; other < this.slots; other++) if (other !== slot) this.bar(unit, other);
  }

  /** How many slots the unit may still take. */
  choices(unit: number): number {
    let open = 0;
    for (let slot = 0; slot < this.slots; slot++) open += +(this.costs[unit * this.slots + slot] < Infinity);
    return open;
  }

  undoTo(length: number): void {
    while (this.cells.length > length) this.costs[this.cells.pop() as number] = this.saved.pop() as number;
  }
}
