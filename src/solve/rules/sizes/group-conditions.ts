// Quick proofs that the groups cannot hold the items.

import { BLOCKS, numberOf, say } from '../../../base/messages.js';
import { ascending, descending, runningTotals } from '../../../base/numbers.js';
import { counted } from '../../../base/text.js';
import type { Model } from '../../model/model.js';
import type { Objection } from '../rule.js';

/** Running totals of one amount a group: first of the groups that may not stay empty, and then of the rest in `order`. */
export function totalsOfGroups(
  { sizeSets }: Model,
  amounts: readonly number[],
  order: typeof ascending,
): number[] {
  const needed = amounts.filter((_, slot) => !sizeSets[slot].mayBeEmpty);
  return runningTotals([...needed, ...amounts.filter((_, slot) => sizeSets[slot].mayBeEmpty).sort(order)]);
}

export function* groupConditions(model: Model): Generator<Objection> {
  const { plan, sizeSets, groups = [] } = model;
  const { n } = plan;
  const [fewest] = plan.blockCounts;
  yield [
    (blocks) => blocks <= groups.length,
    () =>
      say`[few-groups] the rules need ${plan.blockCounts.length > 1 ? 'at least ' : ''}${numberOf(fewest, 'block')}, but there ${groups.length === 1 ? 'is' : 'are'} only ${counted(groups.length, 'group')}`,
  ];
  const sizeless = sizeSets.findIndex(({ most, mayBeEmpty }) => most === 0 && !mayBeEmpty);
  if (sizeless >= 0)
    yield ({ group }) =>
      say`[no-sizes] ${group(sizeless)} has no size that the rules and ${numberOf(n, 'item')} allow`;

  const needed = sizeSets.filter(({ mayBeEmpty }) => !mayBeEmpty);
  const [leasts, mosts] = [sizeSets.map(({ least }) => least), sizeSets.map(({ most }) => most)];
  const wants = totalsOfGroups(model, leasts, ascending);
  const seats = totalsOfGroups(model, mosts, descending);
  const items = say`[item-count] there ${n === 1 ? 'is' : 'are'} ${numberOf(n, 'item')}`;
  if (seats[groups.length] < n)
    yield () => say`[few-seats] the groups hold ${seats[groups.length]}, but ${items}`;
  if (wants[needed.length] > n)
    yield () => say`[many-seats] the groups need ${wants[needed.length]}, but ${items}`;
  yield [
    (blocks) => blocks >= needed.length,
    () =>
      say`[many-groups] ${needed.length} of the ${counted(groups.length, 'group')} may not stay empty, which fits no allowed number of ${BLOCKS}`,
  ];
  yield [
    (blocks) => wants[blocks] <= n && n <= seats[blocks],
    () => say`[no-sizes] no allowed number of the groups holds ${numberOf(n, 'item')}`,
  ];
}
