// Quick proofs that the groups cannot hold the items.

import { BLOCKS, numberOf, say } from '../../../base/messages.js';
import { runningTotals } from '../../../base/numbers.js';
import { counted } from '../../../base/text.js';
import type { Condition } from '../../../rules/plan.js';
import type { PlainGroup } from '../../model/groups.js';
import type { Model } from '../../model/model.js';

export function* groupConditions(model: Model, groups: readonly PlainGroup[]): Generator<Condition> {
  const { plan, sizeSets } = model;
  const { n } = plan;
  const [fewest] = plan.blockCounts;
  yield [
    (blocks) => blocks <= groups.length,
    () =>
      say`[few-groups] the rules need ${plan.blockCounts.length > 1 ? 'at least ' : ''}${numberOf(fewest, 'block')}, but there ${groups.length === 1 ? 'is' : 'are'} only ${counted(groups.length, 'group')}`,
  ];
  const sizeless = sizeSets.findIndex(({ most, mayBeEmpty }) => most === 0 && !mayBeEmpty);
  yield [
    () => sizeless < 0,
    ({ group }) =>
      say`[no-sizes] ${group(sizeless)} has no size that the rules and ${numberOf(n, 'item')} allow`,
  ];

  const needed = sizeSets.filter(({ mayBeEmpty }) => !mayBeEmpty);
  const optional = sizeSets.filter(({ mayBeEmpty }) => mayBeEmpty);
  const seats = runningTotals([
    ...needed.map(({ most }) => most),
    ...optional.map(({ most }) => most).sort((left, right) => right - left),
  ]);
  const wants = runningTotals([
    ...needed.map(({ least }) => least),
    ...optional.map(({ least }) => least).sort((left, right) => left - right),
  ]);
  const items = say`[item-count] there ${n === 1 ? 'is' : 'are'} ${numberOf(n, 'item')}`;
  yield [
    () => seats[groups.length] >= n,
    () => say`[few-seats] the groups hold ${seats[groups.length]}, but ${items}`,
  ];
  yield [
    () => wants[needed.length] <= n,
    () => say`[many-seats] the groups need ${wants[needed.length]}, but ${items}`,
  ];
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
