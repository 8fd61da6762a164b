// Passes answers. It reads the plan and the groups as given, and nothing that a search keeps.

import { newLabels, renumber } from '../../base/labels.js';
import { obeys } from '../../rules/obeys.js';
import type { GridWeights } from '../../rules/weights.js';
import type { Blocks, Objective } from '../costs/objective.js';
import { costOf, totalAt } from '../costs/objective.js';
import type { PlainGroup } from '../model/groups.js';
import type { Model } from '../model/model.js';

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

export function obeysGroup({ sizes, weights, members }: PlainGroup, block: readonly number[]): boolean {
  const present = new Set(block);
  const isWithin = (grid: GridWeights): boolean => {
    const load = totalAt(block, grid.weights);
    return grid.min <= load && load <= grid.max;
  };
  return (
    sizes.includes(block.length) &&
    members.every((position) => present.has(position)) &&
    (block.length === 0 || weights.every(isWithin))
  );
}

/** In rounds with groups, what the goals forbid is known only to the model, and the bench is free of `apart`. */
function obeysSeating({ plan, conflicts, barred, slots, bench }: Model, blocks: Blocks): boolean {
  return blocks.every((block, slot) => {
    const units = block.map((position) => plan.unitOf[position]);
    const clashes = (unit: number): boolean =>
      conflicts?.degrees[unit] !== 0 && units.some((other) => conflicts?.between(unit, other));
    return !units.some(
      (unit) => barred?.[unit * slots + slot] || (conflicts && slot !== bench && clashes(unit)),
    );
  });
}

/** Each goal's cost, or undefined if the blocks break a rule or a goal forbids one of them. */
export function checkedCosts(
  model: Model,
  objectives: readonly Objective[],
  blocks: Blocks,
): number[] | undefined {
  const { plan, groups, bench } = model;
  if (bench !== undefined && !obeysSeating(model, blocks)) return undefined;
  if (
    groups &&
    (blocks.length !== groups.length || !groups.every((group, i) => obeysGroup(group, blocks[i])))
  )
    return undefined;
  const labels = new Int32Array(plan.n);
  for (const [label, block] of blocks.filter(({ length }) => length > 0).entries()) {
    for (const position of block) labels[position] = label;
  }
  if (
    !obeys(
      bench === undefined ? plan : { ...plan, apart: [] },
      renumber(labels, newLabels(plan.n, blocks.length)),
    )
  )
    return undefined;
  const costs = objectives.map((objective) => costOf(objective, blocks));
  return costs.includes(Infinity) ? undefined : costs;
}
