import type { LimitObjective, SumObjective } from '../costs/objective.js';
import { countedBlocks, countObjective } from '../costs/objective.js';
import { EXACT } from '../costs/precision.js';
import type { GoalKind } from '../costs/reading.js';
import { withCounts } from '../model/model.js';

/** The fewest blocks. */
export interface FewestGoal {
  kind: 'fewest';
}

/** Cliques and bin-packing bounds have already struck out the counts that they can. */
export const FEWEST_BLOCKS: LimitObjective = {
  ...EXACT,
  combine: 'sum',
  packs: true,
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

/** The same as a sum, for a blend. */
export const BLOCK_COUNT: SumObjective = countObjective({
  blockCost: () => 1,
  growing: () => () => 1,
  bound: FEWEST_BLOCKS.bound,
  term: (layout) => ({
    change(unit, other, from, to) {
      const { sizes, model } = layout;
      return +(sizes[to] === 0) - +(other === model.units && sizes[from] === model.unitSizes[unit]);
    },
    apply() {},
    total: () => layout.used,
    floor: () => Math.max(layout.used, layout.model.counts[0]),
  }),
  markOf: () => 0,
});

export const FEWEST: GoalKind<FewestGoal> = {
  options: [],
  *read() {
    yield;
    return FEWEST_BLOCKS;
  },
};
