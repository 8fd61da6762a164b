// For the commands that list, count or draw: groups make a space of named blocks.
import { show } from '../../base/checks.js';
import { looseKey } from '../../base/text.js';
import { namedPartitions } from '../../named/named-partitions.js';
import { readCounts } from '../../rules/plain-rules.js';
import { flagName, flagsOf } from '../problem/command-line.js';
import type { Problem } from '../problem/problem.js';
import { withNames } from '../problem/resolve.js';
import type { RuledSpace } from './ruled-space.js';
import { toRuledSpace } from './ruled-space.js';

/** --size bounds every group. As in solve, a group with no size of its own is not empty. */
export function toListedSpace(problem: Problem): RuledSpace {
  const { groups = [], size, absent, weight, seed, ...others } = problem;
  if (groups.length === 0) return toRuledSpace(problem);
  const [other] = Object.entries(flagsOf(withNames(others))).find(([, value]) => value !== undefined) ?? [];
  if (other) {
    const flag = flagName(other);
    throw new RangeError(`--group takes only sizes here, so it cannot go with --${flag}; solve takes both`);
  }
  const ruled = toRuledSpace(problem);
  const n = ruled.items.length;
  const usual = size === undefined ? undefined : new Set([0, ...readCounts('--size', size, n)]);
  const seen = new Set<string>();
  const sizes = groups.map(({ name, size: own = { min: 1 }, minWeight, maxWeight, members }) => {
    if ((minWeight ?? maxWeight ?? members) !== undefined)
      throw new RangeError(`--group ${show(name)} takes only size= here; solve takes its other settings`);
    if (seen.size === seen.add(looseKey(name)).size)
      throw new RangeError(`--group ${show(name)} is given twice; each group needs a name of its own`);
    return readCounts('size', own, n).filter((each) => usual?.has(each) ?? true);
  });
  return { ...ruled, space: namedPartitions(n, sizes), blockNames: groups.map(({ name }) => name) };
}
