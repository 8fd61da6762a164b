// The numbered groups that rounds play in, where nobody has named any.

import { MAX_ITEMS } from '../../base/limits.js';
import { BLOCKS, fault, numberOf, setting } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import { partitions } from '../../space/partitions.js';
import { ItemSpace } from '../../space/space.js';
import { goalForm } from '../goals/list.js';
import type { NamedGroup, Problem } from '../problem/problem.js';
import { rulesIn } from '../rules/list.js';
import { regionOf } from './ruled-space.js';
import { sideName } from './sides.js';
import type { RuledSpace } from './types.js';

const numbered = (count: number, { versus }: Problem): NamedGroup<number>[] =>
  range(0, count - 1).map((slot) => ({ name: versus ? sideName(slot) : String(slot + 1) }));

/** Whether the problem names its groups, itself or by the columns of a goal or a rule. */
export function hasNamedGroups(problem: Problem): boolean {
  const { groups = [], goals = [] } = problem;
  const hasRule = rulesIn(problem).some(({ form }) => form.needsGroups);
  return groups.length > 0 || hasRule || goals.some(({ kind }) => goalForm(kind).groupsIn);
}

/** Whether nobody stated the groups beside a bench or in matches, and rules other than sizes may leave some of them idle. */
export function hasOpenCourts(ruled: RuledSpace): boolean {
  const { sitOut, versus, blocks, shape } = ruled.problem;
  const areStated = typeof blocks === 'number' || shape || hasNamedGroups(ruled.problem);
  return (sitOut || versus) === true && !areStated && regionOf(ruled).plan.hasBound;
}

/** As many groups as the sizes allow the most items to play in. Open courts are as many as any number can fill. */
export function courts(ruled: RuledSpace): NamedGroup<number>[] {
  const { problem, courtCount } = ruled;
  const { size, blocks, shape, balanced, sitOut, versus } = problem;
  const { length } = ruled.items;
  if (courtCount !== undefined) return numbered(courtCount, problem);
  if (shape) return numbered(shape.length, problem).map((court, i) => ({ ...court, size: shape[i] }));
  if (typeof blocks === 'number' && blocks > MAX_ITEMS)
    throw fault`[too-many-groups] ${setting('blocks', blocks)} is over the limit of ${MAX_ITEMS} ${BLOCKS}`;
  if (sitOut && size === undefined)
    throw fault`[bench-needs-size] ${setting('sitOut')} needs ${setting('size')}, or a size for each group, to tell who does not fit`;
  const areOpen = hasOpenCourts(ruled);
  let [most, mostOdd] = [0, 0];
  for (
    let playing = length;
    playing >= (sitOut ? 1 : length) && (most === 0 || (areOpen && playing > most));
    playing--
  ) {
    const counts = ItemSpace.regionOf(partitions(playing, { blockSize: size, blockCount: blocks, balanced }))
      .plan.blockCounts;
    if (counts.length > 1 && !sitOut && !versus)
      throw fault`[rotate-needs-groups] ${setting('rotate')} needs to know the groups; give one number for ${setting('blocks')}, or use ${setting('group')}`;
    most = Math.max(most, counts.findLast((count) => !versus || count % 2 === 0) ?? 0);
    mostOdd ||= counts.at(-1) ?? 0;
  }
  const fewest = versus ? 2 : 1;
  const all = numbered(most || mostOdd || (typeof blocks === 'number' ? blocks : fewest), problem);
  return areOpen ? all.map((court, i) => (i < fewest ? court : { ...court, size: { min: 0 } })) : all;
}

export function checkEven({ sitOut, blocks, size, groups = [] }: Problem, sides: number): void {
  if (sides % 2 === 0) return;
  const mayBench = !sitOut && size !== undefined && (blocks ?? groups[0]) === undefined;
  throw fault`[odd-sides] ${setting('versus')} needs an even number of sides, but this makes ${numberOf(sides, 'block')}${mayBench ? ['; ', setting('sitOut'), ' lets the rest take turns'] : ''}`;
}
