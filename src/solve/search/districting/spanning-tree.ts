import type { Neighbours } from '../../../rules/links.js';
import type { Random } from '../../engine/random.js';
import type { Layout } from '../../model/layout.js';

/**
 * Cuts one link of a random spanning tree of a slot, so that both sides are connected. It gives the units of one side,
 * whose bulk is as near to `share` of the whole as a cut can make it; or none, if the slot has no link.
 */
export function cutOfTree(
  { members, slotOf }: Layout,
  slot: number,
  neighbours: Neighbours,
  bulks: Float64Array,
  share: number,
  random: Random,
): number[] {
  // The tree grows by a random link of its border, so each unit is listed after its parent.
  const [units, parents] = [[] as number[], [] as number[]];
  const inTree = new Set<number>();
  const border = [[members[slot][random.below(members[slot].length)], -1]];
  while (border.length > 0) {
    const at = random.below(border.length);
    const [unit, parent] = border[at];
    border[at] = border[border.length - 1];
    border.pop();
    if (inTree.has(unit)) continue;
    inTree.add(unit);
    for (const next of neighbours[unit])
      if (slotOf[next] === slot && !inTree.has(next)) border.push([next, units.length]);
    units.push(unit);
    parents.push(parent);
  }
  const below = units.map((unit) => bulks[unit]);
  for (let i = units.length - 1; i > 0; i--) below[parents[i]] += below[i];
  let [cut, isBelow, leastMiss] = [-1, true, Infinity];
  for (let i = 1; i < units.length; i++) {
    const part = below[i] / below[0];
    const miss = Math.min(Math.abs(part - share), Math.abs(1 - part - share));
    if (miss < leastMiss) [cut, isBelow, leastMiss] = [i, Math.abs(part - share) === miss, miss];
  }
  const isUnder: boolean[] = [];
  for (let i = 0; i < units.length; i++) isUnder.push(i === cut || (i > 0 && isUnder[parents[i]]));
  return cut < 0 ? [] : units.filter((_, i) => isUnder[i] === isBelow);
}
