// The named groups of a problem: its own, those that the columns of a goal or a rule name, or numbered ones for rounds.

import { show } from '../../base/checks.js';
import { fault, setting } from '../../base/messages.js';
import { range, sortedSet } from '../../base/numbers.js';
import { looseKey } from '../../base/text.js';
import { categoryKey } from '../../roster/values/categories.js';
import type { Group } from '../../solve/model/groups.js';
import { distinctNames, groupFinder } from '../goals/group-names.js';
import { goalForm } from '../goals/list.js';
import { at } from '../problem/paths.js';
import type { NamedGroup } from '../problem/problem.js';
import { checkEven, courts } from './courts.js';
import { regionOf } from './ruled-space.js';
import { sideName, slotsCalled } from './sides.js';
import type { RuledSpace } from './types.js';

export const BENCH = 'Bench';

export function isBenchName(name: string): boolean {
  return /^(bench|bye|rest(ing)?|sit(s|ting)?[ -]out)$/i.test(name);
}

/** The usual sides, and any further matches up to that of a slot. Each may stay empty. */
function sidesUpTo(ruled: RuledSpace, slot: number): NamedGroup<number>[] {
  const last = Math.max(courts(ruled).length - 1, slot);
  return range(0, last | 1).map((each) => ({ name: sideName(each), size: { min: 0 } }));
}

/**
 * Nobody stated these groups, so each may stay empty. Only `balanced` with no other rule on sizes needs them used, as
 * one block of everyone would be balanced too.
 */
function groupsOfGoals(ruled: RuledSpace): NamedGroup<number>[] | undefined {
  const { goals = [], blocks, size, shape, balanced, versus } = ruled.problem;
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
    throw fault`[no-groups] ${naming ? setting('goal', naming.kind) : setting('onlyIn')}: its columns name no group; use ${setting('group')}`;
  const slots = named.map(({ name }) => slotsCalled(name).find((slot) => sideName(slot) === name) ?? -1);
  if (versus && !naming && !slots.includes(-1)) return sidesUpTo(ruled, Math.max(...slots));
  const fewest = regionOf(ruled).plan.blockCounts[0] ?? 0;
  const added = range(1, fewest - named.length).map((number) => ({ name: `New ${number}` }));
  const areUsed =
    balanced &&
    (blocks ?? size ?? shape) === undefined &&
    named.filter((group) => !group.size).length <= ruled.items.length;
  return [...named, ...added].map((group) => ({ size: areUsed ? undefined : { min: 0 }, ...group }));
}

export function namedGroupsIn(ruled: RuledSpace): readonly NamedGroup<number>[] | undefined {
  const { problem } = ruled;
  const { groups, sitOut, versus, rounds } = problem;
  const needing = (['sitOut', 'rotate', 'versus'] as const).find((name) => problem[name]);
  if (needing && rounds === undefined) throw fault`[needs-rounds] ${setting(needing)} is for rounds`;
  const named = groups?.length ? groups : (groupsOfGoals(ruled) ?? (needing && courts(ruled)));
  if (versus) checkEven(problem, named?.length ?? 0);
  return sitOut ? [...(named ?? []), { name: BENCH, size: { min: 0 } }] : named;
}

/** For each group, the positions that list only others. Anyone may sit out. */
function unadmitted(ruled: RuledSpace, named: readonly NamedGroup<number>[]): number[][] {
  const { admissions, roster, problem } = ruled;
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
        throw fault`[group-twice] ${setting('group', show(name))} is ${bench ? ['added by ', setting('sitOut')] : 'given twice'}; each group needs a name of its own`;
      if ((min ?? 0) > (max ?? Infinity))
        throw fault`[empty-span] ${setting('group', show(name))}: ${min ?? 0} is above ${max ?? 0}`;
      const isWeighed = weights && (min ?? max) !== undefined;
      return {
        blockSize: size,
        blockWeight: isWeighed ? { of: (position) => weights[position], min, max } : undefined,
        members: present(members),
        without: sortedSet([...present(without), ...barred[i]]),
        bench,
      };
    }),
  );
}
