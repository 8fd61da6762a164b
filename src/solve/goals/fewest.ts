import { withCounts } from '../model.js';
import type { LimitObjective } from './objective.js';

/** The fewest blocks. Cliques and bin-packing bounds have already struck out the counts that they can. */
export const FEWEST: LimitObjective = {
  combine: 'sum',
  blockCost: () => 1,
  growing: () => () => 1,
  slack: () => 0,
  value: (cost) => cost,
  bound: ({ counts }) => counts[0],
  within: (model, cost) =>
    withCounts(
      model,
      model.counts.filter((count) => count <= cost),
    ),
  at: (model, cost) => withCounts(model, [cost]),
};
