// Passes answers. It reads the plan and the groups as given, and nothing that a search keeps.

import type { Objective } from '../costs/objective.js';
import { costOf } from '../costs/objective.js';
import type { Blocks } from '../model/blocks.js';
import type { Model } from '../model/model.js';
import { breachesOf } from '../rules/list.js';

/** The blocks of positions, given each unit's slot: one a group, or else ordered by their first item. */
export function blocksIn({ plan, groups }: Model, slotOf: ArrayLike<number>): number[][] {
  const bySlot = new Map<number, number[]>(groups?.map((_, slot) => [slot, []]));
  plan.unitOf.forEach((unit, position) => {
    const block = bySlot.get(slotOf[unit]);
    if (block) block.push(position);
    else bySlot.set(slotOf[unit], [position]);
  });
  return [...bySlot.values()];
}

export function itemsIn<T>(blocks: Blocks, items: readonly T[]): T[][] {
  return blocks.map((block) => block.map((position) => items[position]));
}

/** Each goal's cost, or undefined if the blocks break a rule or a goal forbids one of them. */
export function checkedCosts(
  model: Model,
  objectives: readonly Objective[],
  blocks: Blocks,
): number[] | undefined {
  if (!breachesOf(model, blocks).next().done) return undefined;
  const costs = objectives.map((objective) => costOf(objective, blocks));
  return costs.includes(Infinity) ? undefined : costs;
}
