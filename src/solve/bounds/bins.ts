import { firstPassing, runningTotals } from '../../base/numbers.js';

const known = /* @__PURE__ */ new WeakMap<Float64Array, { capacity: number; needed: number }>();

/** No fewer bins of this capacity hold the amounts. With a negative amount, that is only 1. */
export function binsNeeded(amounts: Float64Array, capacity: number): number {
  if (known.get(amounts)?.capacity !== capacity)
    known.set(amounts, { capacity, needed: lowerBound(amounts, capacity) });
  return known.get(amounts)?.needed as number;
}

function lowerBound(amounts: Float64Array, capacity: number): number {
  const ascending = amounts.toSorted();
  if (ascending[0] < 0) return 1;
  const count = ascending.length;
  if (ascending[count - 1] > capacity) return Infinity;
  if (capacity === 0) return 1;
  const totals = runningTotals(ascending);
  const firstAbove = (amount: number): number => firstPassing(0, count - 1, (i) => ascending[i] > amount);
  const firstLarge = firstAbove(capacity / 2);
  let needed = count - firstLarge;
  for (let from = 0; from < firstLarge; from++) {
    const least = ascending[from];
    if (least === 0 || least === ascending[from - 1]) continue;
    // Martello and Toth's L2: leave out what is below `least`, and give a whole bin to what it cannot join.
    const firstAlone = firstAbove(capacity - least);
    needed = Math.max(needed, count - firstAlone + Math.ceil((totals[firstAlone] - totals[from]) / capacity));
    // A bin takes no more of the amounts from here on than of the lightest among them.
    const fitting = firstPassing(from, count, (end) => totals[end] - totals[from] > capacity) - 1 - from;
    needed = Math.max(needed, Math.ceil((count - from) / fitting));
  }
  return needed;
}
