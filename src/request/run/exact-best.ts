// A search with one goal, as the arguments of `best`.

import { show } from '../../base/checks.js';
import { fault, ITEMS, setting } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import type { BestOptions } from '../../optimize/best.js';
import { participantsOf } from '../../solve/costs/reading.js';
import { completed } from '../../solve/engine/clock.js';
import { readGoals } from '../../solve/goals/kinds.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { toModel } from '../../solve/rules/list.js';
import { goalForm } from '../goals/list.js';
import { regionOf } from '../pose/ruled-space.js';
import type { Search } from '../pose/search.js';

/** In a multiset `best` costs one block for all that hold the same items, so a goal must not tell equal items apart. */
export function checkEqualItems({ problem, items, priorities }: Search): void {
  const [part] = priorities[0]?.parts ?? [];
  if (!problem.multiset || !part?.stated) return;
  const { stated, measures = [], categories = [] } = part;
  const { holds } = goalForm(stated.kind);
  const goal = setting('goal', stated.kind);
  if (holds === 'names' || holds === 'lists')
    throw fault`[tells-equals-apart] ${goal} cannot go with ${setting('multiset')}; leave that out`;
  for (const column of [...measures, ...categories]) {
    const values = 'values' in column ? column.values : column.of;
    // Equal items stand side by side.
    const odd = items.findIndex((item, i) => item === items[i - 1] && values[i] !== values[i - 1]);
    if (odd >= 0)
      throw fault`[tells-equals-apart] ${setting('multiset')} takes equal ${ITEMS} as interchangeable, but the rows of ${show(items[odd])} differ in ${column.title}, which ${goal} reads; leave ${setting('multiset')} out`;
  }
}

/** The one goal of a search, for `best`. A goal of the library has the very costs that `solve` uses. */
export function bestOptionsFor(search: Search): BestOptions<number> & { valueIn(blocks: Blocks): number } {
  const [{ goal }] = search.priorities;
  const { plan } = regionOf(search);
  const [objective] = completed(
    readGoals([goal], participantsOf(range(0, plan.n - 1)), completed(toModel(plan, undefined))),
  );
  const valueIn = (blocks: Blocks): number => (blocks.length > 0 ? objective.valueIn(blocks) : 0);
  if (goal.kind === 'score') return { score: goal.of, goal: goal.goal, valueIn };
  return {
    score: (block) => objective.blockCost(block, plan.mostBlocks),
    goal: 'min',
    combine: objective.combine,
    valueIn,
  };
}
