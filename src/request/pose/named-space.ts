// For the commands that list, count or draw: groups make a space of named blocks.

import { show } from '../../base/checks.js';
import { fault, setting } from '../../base/messages.js';
import { looseKey } from '../../base/text.js';
import { namedPartitions } from '../../named/named-partitions.js';
import { readCounts } from '../../rules/plain-rules.js';
import type { Problem } from '../problem/problem.js';
import { refuseRulesOnGroups, rulesIn } from '../rules/list.js';
import { toRuledSpace } from './ruled-space.js';
import type { RuledSpace } from './types.js';

/** --size bounds every group. As in solve, a group with no size of its own is not empty. */
export function toListedSpace(problem: Problem): RuledSpace {
  const { groups = [], size } = problem;
  refuseRulesOnGroups(problem);
  if (groups.length === 0) return toRuledSpace(problem);
  const other = rulesIn(problem).find(({ name }) => name !== 'size' && name !== 'weight');
  if (other)
    throw fault`[groups-take-sizes] ${setting('group')} takes only sizes here, so it cannot go with ${setting(other.form.flag)}; solve takes both`;
  const ruled = toRuledSpace(problem);
  const n = ruled.items.length;
  const usual = size === undefined ? undefined : new Set([0, ...readCounts('--size', size, n)]);
  const seen = new Set<string>();
  const sizes = groups.map(({ name, size: own = { min: 1 }, minWeight, maxWeight, members, without }) => {
    if ((minWeight ?? maxWeight ?? members ?? without) !== undefined)
      throw fault`[groups-take-sizes] ${setting('group', show(name))} takes only size= here; solve takes its other settings`;
    if (seen.size === seen.add(looseKey(name)).size)
      throw fault`[group-twice] ${setting('group', show(name))} is given twice; each group needs a name of its own`;
    return readCounts('size', own, n).filter((each) => usual?.has(each) ?? true);
  });
  return { ...ruled, space: namedPartitions(n, sizes), blockNames: groups.map(({ name }) => name) };
}
