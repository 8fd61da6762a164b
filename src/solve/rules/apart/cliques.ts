import { bitCount, range } from '../../../base/numbers.js';
import { onceEach } from '../../engine/once.js';
import type { Conflicts } from '../../model/conflicts.js';

/** Words of bits to look at: about 20 ms. */
const ALLOWANCE = 3e6;
/** Among more candidates than this, the next is not worth choosing with care. */
const FEW_CANDIDATES = 300;

/** Units that must all be apart. It grows a set from each unit in turn, by the candidate that keeps the most others. */
export const largeClique = /* @__PURE__ */ onceEach((conflicts: Conflicts): number[] => {
  let largest: number[] = [];
  const { degrees } = conflicts;
  const byDegree = (left: number, right: number): number => degrees[right] - degrees[left];
  const order = range(0, degrees.length - 1).sort(byDegree);
  let looks = 0;
  for (const first of order) {
    if (degrees[first] < largest.length || looks > ALLOWANCE) break;
    const clique = [first];
    const open = conflicts.rowOf(first).slice();
    const isOpen = (unit: number): number => (open[unit >> 5] >> unit) & 1;
    const keptBy = (unit: number): number => {
      const row = conflicts.rowOf(unit);
      let kept = 0;
      for (let word = 0; word < row.length; word++) kept += bitCount(row[word] & open[word]);
      looks += row.length + 8;
      return kept;
    };
    let candidates = order.filter(isOpen);
    looks += order.length;
    for (let left = candidates.length, at = 0; left > 0 && clique.length + left > largest.length; ) {
      let chosen: number;
      if (left > FEW_CANDIDATES || looks > ALLOWANCE) {
        while (!isOpen(candidates[at])) at++;
        chosen = candidates[at];
      } else {
        [candidates, at] = [candidates.filter(isOpen), 0];
        const scores = candidates.map(keptBy);
        chosen = candidates[scores.indexOf(Math.max(...scores))];
      }
      left = keptBy(chosen);
      const row = conflicts.rowOf(chosen);
      for (let word = 0; word < row.length; word++) open[word] &= row[word];
      clique.push(chosen);
    }
    if (clique.length > largest.length) largest = clique;
  }
  return largest;
});
