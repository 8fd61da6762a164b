import { ascending, range, runningTotals, sum } from '../../base/numbers.js';
import type { Model } from '../model/model.js';
import { perUnit } from '../model/model.js';

/** Slots past this many units × limits are bounded by their sizes alone. */
const MOST_CELLS = 200_000;

/** Bounds on each slot's total of some amounts, of which none is negative. They hold for an empty slot too. */
export function loadRanges(model: Model, amounts: readonly number[]): { lows: number[]; highs: number[] } {
  const { plan, slots, sizeSets, limits, pinned, units } = model;
  const lightest = runningTotals(amounts.toSorted(ascending));
  const total = lightest[plan.n];
  const ofUnits = perUnit(plan, amounts);
  const fixed = new Array<number>(slots).fill(0);
  for (const [unit, slot] of pinned.entries()) if (slot >= 0) fixed[slot] += ofUnits[unit];
  const lows = fixed.map((load, slot) =>
    sizeSets[slot].mayBeEmpty ? 0 : Math.max(load, lightest[Math.min(sizeSets[slot].least, plan.n)]),
  );
  const highs = fixed.map((_, slot) => total - lightest[plan.n - sizeSets[slot].most]);
  for (const { amounts: weights, min, max } of limits.slice(0, MOST_CELLS / units)) {
    if (weights.some((weight) => weight < 0)) continue;
    const isSame = weights.every((weight, unit) => weight === ofUnits[unit]);
    const mostWithin = isSame ? (room: number) => room : fractionalKnapsack(ofUnits, weights);
    const totalWeight = sum(weights);
    for (let slot = 0; slot < slots; slot++) {
      highs[slot] = Math.min(highs[slot], mostWithin(Math.max(max[slot], 0)));
      // What the slot lacks of the amounts lies in the weight that it leaves to the others.
      if (!sizeSets[slot].mayBeEmpty && min[slot] > 0)
        lows[slot] = Math.max(lows[slot], total - mostWithin(Math.max(totalWeight - min[slot], 0)));
    }
  }
  return { lows, highs };
}

/** The most worth within some room, if the last unit may be cut. */
function fractionalKnapsack(worths: Float64Array, weights: Float64Array): (room: number) => number {
  const densityOf = (unit: number): number =>
    weights[unit] === 0 ? Number.MAX_VALUE : worths[unit] / weights[unit];
  const order = range(0, worths.length - 1).sort((left, right) => densityOf(right) - densityOf(left));
  const [worthUpTo, weightUpTo] = [worths, weights].map((all) =>
    runningTotals(order.map((unit) => all[unit])),
  );
  return (room) => {
    const whole = weightUpTo.findLastIndex((weight) => weight <= room);
    const part = whole < order.length ? (room - weightUpTo[whole]) * densityOf(order[whole]) : 0;
    return Math.floor((worthUpTo[whole] + part) * (1 + 8 * Number.EPSILON));
  };
}
