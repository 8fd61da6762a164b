import { range } from '../../base/numbers.js';
import type { Conflicts } from '../conflicts.js';

/** Tests of a pair: about 20 ms. */
const ALLOWANCE = 8e6;
/** Among more candidates than this, the next is not worth choosing with care. */
const FEW_CANDIDATES = 300;

const known = /* @__PURE__ */ new WeakMap<Conflicts, number[]>();

/** Units that must all be apart. It grows a set from each unit in turn, by the candidate that keeps the most others. */
export function largeClique(conflicts: Conflicts): number[] {
  let largest = known.get(conflicts);
  if (largest) return largest;
  largest = [];
  const { rivals } = conflicts;
  const byDegree = (left: number, right: number): number => rivals[right].length - rivals[left].length;
  let tests = 0;
  for (const first of range(0, rivals.length - 1).sort(byDegree)) {
    if (rivals[first].length <= largest.length || tests > ALLOWANCE) break;
    const clique = [first];
    let candidates = [...rivals[first]].filter((unit) => unit !== first).sort(byDegree);
    while (candidates.length > 0 && clique.length + candidates.length > largest.length) {
      const keptBy = (unit: number): number[] => candidates.filter((other) => conflicts.between(unit, other));
      const choices = candidates.length > FEW_CANDIDATES ? candidates.slice(0, 1) : candidates;
      const scores = choices.map((unit) =>
        candidates.reduce((kept, other) => kept + conflicts.between(unit, other), 0),
      );
      tests += choices.length * candidates.length;
      clique.push(choices[scores.indexOf(Math.max(...scores))]);
      candidates = keptBy(clique[clique.length - 1]);
    }
    if (clique.length > largest.length) largest = clique;
  }
  known.set(conflicts, largest);
  return largest;
}
