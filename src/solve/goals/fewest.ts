import { withCounts } from '../model.js';
import type { LimitObjective } from './objective.js';
import { countedBlocks } from './objective.js';
import { EXACT } from './precision.js';
import type { GoalKind } from './reading.js';

/** The fewest blocks. */
export interface FewestGoal {
  kind: 'fewest';
}

/** Cliques and bin-packing bounds have already struck out the counts that they can. */
export const FEWEST_BLOCKS: LimitObjective = {
  ...EXACT,
  combine: 'sum',
  blockCost: () => 1,
  growing: () => () => 1,
  unit: 1,
  least: 0,
  valueIn: (blocks) => countedBlocks({}, blocks).length,
  bound: ({ counts }) => counts[0],
  within: (model, cost) =>
    withCounts(
      model,
      model.counts.filter((count) => count <= cost),
    ),
  at: (model, cost) => withCounts(model, [cost]),
};

export const FEWEST: GoalKind<FewestGoal> = {
  options: [],
  *read() {
    yield;
    return FEWEST_BLOCKS;
  },
};
