// The named groups of a problem: its own, those that a goal's columns name, or numbered ones for rounds.

import { show } from '../../base/checks.js';
import { range } from '../../base/numbers.js';
import { looseKey } from '../../base/text.js';
import { categoryKey } from '../../roster/values/categories.js';
import type { Group } from '../../solve/model/groups.js';
import { partitions } from '../../space/partitions.js';
import { ItemSpace } from '../../space/space.js';
import { goalForm } from '../goals/list.js';
import type { NamedGroup } from '../problem/problem.js';
import { at } from '../problem/problem.js';
import type { RuledSpace } from './ruled-space.js';
import { presenceIn } from './ruled-space.js';

export const BENCH = 'Bench';

export function isBenchName(name: string): boolean {
  return /^(bench|bye|rest(ing)?|sit(s|ting)?[ -]out)$/i.test(name);
}

const numbered = (count: number): NamedGroup<number>[] =>
  range(1, count).map((number) => ({ name: String(number) }));

/** The rules on counts and sizes say how many of these are used, if they say anything. */
function groupsOfGoals(ruled: RuledSpace): NamedGroup<number>[] | undefined {
  const { goals = [], blocks, size, shape, balanced } = ruled.problem;
  const listed = goals.flatMap((goal, i) =>
    at(['goals', i], () => goalForm(goal.kind).groupsIn?.(goal, ruled) ?? []),
  );
  const names = [...new Map(listed.map((name) => [categoryKey(name), name])).values()];
  const naming = goals.find(({ kind }) => goalForm(kind).groupsIn);
  if (!naming) return undefined;
  if (names.length === 0)
    throw new RangeError(`--goal ${naming.kind}: its columns name no group; add --group or --group-file`);
  const fewest = ItemSpace.regionOf(ruled.space).plan.blockCounts[0] ?? 0;
  const added = range(1, fewest - names.length).map((number) => `New ${number}`);
  const mayBeEmpty = (blocks ?? size ?? shape) !== undefined || (naming.kind === 'choices' && !balanced);
  return [...names, ...added].map((name) => ({ name, size: mayBeEmpty ? { min: 0 } : undefined }));
}

/** As many groups as the rules allow the most items to play in. */
function courts({
  problem: { size, blocks, shape, balanced, sitOut },
  items: { length },
}: RuledSpace): NamedGroup<number>[] {
  if (shape) return shape.map((each, i) => ({ name: String(i + 1), size: each }));
  if (sitOut && size === undefined)
    throw new RangeError('--sit-out needs --size, or a size for each --group, to tell who does not fit');
  for (let playing = length; playing >= (sitOut ? 1 : length); playing--) {
    const counts = ItemSpace.regionOf(partitions(playing, { blockSize: size, blockCount: blocks, balanced }))
      .plan.blockCounts;
    if (counts.length > 1 && !sitOut)
      throw new RangeError('--rotate needs to know the groups; give one number of --blocks, or each --group');
    if (counts.length > 0) return numbered(counts[counts.length - 1]);
  }
  return numbered(typeof blocks === 'number' ? blocks : 1);
}

export function namedGroupsIn(ruled: RuledSpace): readonly NamedGroup<number>[] | undefined {
  const { groups, sitOut, rotate, rounds } = ruled.problem;
  if ((sitOut || rotate) && rounds === undefined)
    throw new RangeError(`--${sitOut ? 'sit-out' : 'rotate'} is for rounds`);
  const named = groups?.length
    ? groups
    : (groupsOfGoals(ruled) ?? (sitOut || rotate ? courts(ruled) : undefined));
  return sitOut ? [...(named ?? []), { name: BENCH, size: { min: 0 } }] : named;
}

export function toGroups(
  { rows, weights, problem }: RuledSpace,
  named: readonly NamedGroup<number>[],
): Group<number>[] {
  const seen = new Set<string>();
  const present = presenceIn(rows);
  return named.map(({ name, size, minWeight: min, maxWeight: max, members = [] }, i) =>
    at(['groups', i], () => {
      const bench = problem.sitOut && i === named.length - 1;
      if (seen.size === seen.add(looseKey(name)).size)
        throw new RangeError(
          `--group ${show(name)} is ${bench ? 'added by --sit-out' : 'given twice'}; each group needs a name of its own`,
        );
      if ((min ?? 0) > (max ?? Infinity))
        throw new RangeError(`--group ${show(name)}: ${min} is above ${max}`);
      return {
        blockSize: size,
        blockWeight:
          weights && (min ?? max) !== undefined
            ? { of: (position) => weights[position], min, max }
            : undefined,
        members: present(members),
        bench,
      };
    }),
  );
}
