// The named groups of a problem: its own, those that the columns of a goal or a rule name, or numbered ones for rounds.

import { show } from '../../base/checks.js';
import { MAX_ITEMS } from '../../base/limits.js';
import { BLOCKS, fault, numberOf, setting } from '../../base/messages.js';
import { range, sortedSet } from '../../base/numbers.js';
import { looseKey } from '../../base/text.js';
import { categoryKey } from '../../roster/values/categories.js';
import type { Group } from '../../solve/model/groups.js';
import { partitions } from '../../space/partitions.js';
import { ItemSpace } from '../../space/space.js';
import { distinctNames, groupFinder } from '../goals/group-names.js';
import { goalForm } from '../goals/list.js';
import { at } from '../problem/paths.js';
import type { NamedGroup, Problem } from '../problem/problem.js';
import { sideName } from './sides.js';
import type { RuledSpace } from './types.js';

export const BENCH = 'Bench';

export function isBenchName(name: string): boolean {
  return /^(bench|bye|rest(ing)?|sit(s|ting)?[ -]out)$/i.test(name);
}

const numbered = (count: number, { versus }: Problem): NamedGroup<number>[] =>
  range(0, count - 1).map((slot) => ({ name: versus ? sideName(slot) : String(slot + 1) }));

/**
 * Nobody stated these groups, so each may stay empty. Only `balanced` with no other rule on sizes needs them used, as
 * one block of everyone would be balanced too.
 */
function groupsOfGoals(ruled: RuledSpace): NamedGroup<number>[] | undefined {
  const { goals = [], blocks, size, shape, balanced } = ruled.problem;
  const naming = goals.find(({ kind }) => goalForm(kind).groupsIn);
  const admitting = distinctNames(ruled.admissions.flat().flatMap((names) => names ?? []));
  if (!naming && ruled.admissions.length === 0) return undefined;
  const listed = goals.flatMap((goal, i) =>
    at(['goals', i], () => goalForm(goal.kind).groupsIn?.(goal, ruled) ?? []),
  );
  const keys = new Set(listed.map(({ name }) => categoryKey(name)));
  const named: NamedGroup<number>[] = [
    ...new Map(listed.map((group) => [categoryKey(group.name), group])).values(),
    ...admitting.filter((name) => !keys.has(categoryKey(name))).map((name) => ({ name })),
  ];
  if (named.length === 0)
    throw fault(
      'no-groups',
    )`${naming ? setting('goal', naming.kind) : setting('onlyIn')}: its columns name no group; use ${setting('group')}`;
  const fewest = ItemSpace.regionOf(ruled.space).plan.blockCounts[0] ?? 0;
  const added = range(1, fewest - named.length).map((number) => ({ name: `New ${number}` }));
  const areUsed =
    balanced &&
    (blocks ?? size ?? shape) === undefined &&
    named.filter((group) => !group.size).length <= ruled.items.length;
  return [...named, ...added].map((group) => ({ size: areUsed ? undefined : { min: 0 }, ...group }));
}

/** Whether nobody stated the groups beside a bench or in matches, and rules other than sizes may leave some of them idle. */
export function hasOpenCourts({ problem, space }: RuledSpace): boolean {
  const { sitOut, versus, blocks, shape, groups = [], goals = [], onlyIn = [] } = problem;
  const areStated =
    typeof blocks === 'number' ||
    shape ||
    groups.length > 0 ||
    onlyIn.length > 0 ||
    goals.some(({ kind }) => goalForm(kind).groupsIn);
  return (sitOut || versus) === true && !areStated && ItemSpace.regionOf(space).plan.hasBound;
}

/** As many groups as the sizes allow the most items to play in. Open courts are as many as any number can fill. */
function courts(ruled: RuledSpace): NamedGroup<number>[] {
  const { problem, courtCount } = ruled;
  const { size, blocks, shape, balanced, sitOut, versus } = problem;
  const { length } = ruled.items;
  if (courtCount !== undefined) return numbered(courtCount, problem);
  if (shape) return numbered(shape.length, problem).map((court, i) => ({ ...court, size: shape[i] }));
  if (typeof blocks === 'number' && blocks > MAX_ITEMS)
    throw fault('too-many-groups')`${setting('blocks', blocks)} is over the limit of ${MAX_ITEMS} ${BLOCKS}`;
  if (sitOut && size === undefined)
    throw fault(
      'bench-needs-size',
    )`${setting('sitOut')} needs ${setting('size')}, or a size for each group, to tell who does not fit`;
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
      throw fault(
        'rotate-needs-groups',
      )`${setting('rotate')} needs to know the groups; give one number for ${setting('blocks')}, or use ${setting('group')}`;
    most = Math.max(most, counts.findLast((count) => !versus || count % 2 === 0) ?? 0);
    mostOdd ||= counts.at(-1) ?? 0;
  }
  const fewest = versus ? 2 : 1;
  const all = numbered(most || mostOdd || (typeof blocks === 'number' ? blocks : fewest), problem);
  return areOpen ? all.map((court, i) => (i < fewest ? court : { ...court, size: { min: 0 } })) : all;
}

function checkEven({ sitOut, blocks, size, groups = [] }: Problem, sides: number): void {
  if (sides % 2 === 0) return;
  const mayBench = !sitOut && size !== undefined && (blocks ?? groups[0]) === undefined;
  throw fault(
    'odd-sides',
  )`${setting('versus')} needs an even number of sides, but this makes ${numberOf(sides, 'block')}${mayBench ? ['; ', setting('sitOut'), ' lets the rest take turns'] : ''}`;
}

export function namedGroupsIn(ruled: RuledSpace): readonly NamedGroup<number>[] | undefined {
  const { problem } = ruled;
  const { groups, sitOut, versus, rounds } = problem;
  const needing = (['sitOut', 'rotate', 'versus'] as const).find((name) => problem[name]);
  if (needing && rounds === undefined) throw fault('needs-rounds')`${setting(needing)} is for rounds`;
  const named = groups?.length ? groups : (groupsOfGoals(ruled) ?? (needing && courts(ruled)));
  if (versus) checkEven(problem, named?.length ?? 0);
  return sitOut ? [...(named ?? []), { name: BENCH, size: { min: 0 } }] : named;
}

/** For each group, the positions that list only others. Anyone may sit out. */
function unadmitted(
  { admissions, roster, problem }: RuledSpace,
  named: readonly NamedGroup<number>[],
): number[][] {
  const hasBench = problem.sitOut;
  const groupNames = named.map(({ name }) => name);
  const find = groupFinder(setting('onlyIn'), { groupNames, hasBench, roster }, 'nobody joins it');
  const barred = named.map((): number[] => []);
  for (const [position, names] of admissions.flatMap((admission) => [...admission.entries()])) {
    const allowed = new Set(names?.map(find));
    for (let group = 0; names && group < named.length - (hasBench ? 1 : 0); group++)
      if (!allowed.has(group)) barred[group].push(position);
  }
  return barred;
}

export function toGroups(ruled: RuledSpace, named: readonly NamedGroup<number>[]): Group<number>[] {
  const { present, weights, problem } = ruled;
  const barred = unadmitted(ruled, named);
  const seen = new Set<string>();
  return named.map(({ name, size, minWeight: min, maxWeight: max, members = [], without = [] }, i) =>
    at(['groups', i], () => {
      const bench = problem.sitOut && i === named.length - 1;
      if (seen.size === seen.add(looseKey(name)).size)
        throw fault(
          'group-twice',
        )`${setting('group', show(name))} is ${bench ? ['added by ', setting('sitOut')] : 'given twice'}; each group needs a name of its own`;
      if ((min ?? 0) > (max ?? Infinity))
        throw fault('empty-span')`${setting('group', show(name))}: ${min ?? 0} is above ${max ?? 0}`;
      return {
        blockSize: size,
        blockWeight:
          weights && (min ?? max) !== undefined
            ? { of: (position) => weights[position], min, max }
            : undefined,
        members: present(members),
        without: sortedSet([...present(without), ...barred[i]]),
        bench,
      };
    }),
  );
}
