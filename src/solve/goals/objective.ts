import { sum } from '../../base/numbers.js';
import type { Layout, RuleTerm, Term } from '../layout.js';
import type { Model } from '../model.js';

/** Blocks of positions, each ascending. Only a group's block can be empty. */
export type Blocks = readonly (readonly number[])[];

/** A goal, checked, as a cost to bring down. Costs are whole numbers wherever that can be had, so ties are exact. */
interface Costs {
  readonly combine: 'sum' | 'max';
  /** Of one block among `count`. Infinity forbids it. */
  blockCost(block: readonly number[], count: number): number;
  /** Each call adds the next position to a block that starts empty, and gives its `blockCost` in constant time. */
  growing?(count: number): (position: number) => number;
  /** Whether an empty group counts as a block. */
  readonly countsEmpty?: boolean;
  /** Costs within this of `cost` may be equal to it, for all that rounding lets one tell. */
  slack(cost: number): number;
  /** The cost as the user knows it. */
  value(cost: number, count: number): number;
  /** No partition of the model costs less. */
  bound(model: Model): number;
  /** One amount a position, if the heavy ones are best placed first. */
  readonly amounts?: readonly number[];
}

/** A goal that every move changes a little. */
export interface SumObjective extends Costs {
  term(layout: Layout): Term;
  /** Positions with equal marks are alike to the goal. */
  markOf(position: number): unknown;
  /** A term that counts forbidden blocks, once the goal is known to forbid any. */
  forbidding?(layout: Layout): RuleTerm | undefined;
  /** costs[a × n + b], where the goal is a sum over pairs. */
  readonly pairCosts?: Float64Array;
}

/** A goal that few moves change at all. It is pursued as a rule that grows ever tighter. */
export interface LimitObjective extends Costs {
  /** The partitions of the model that cost at most `cost`. */
  within(model: Model, cost: number): Model;
  /** The same, where it does no harm to leave out those that cost less. */
  at(model: Model, cost: number): Model;
}

export type Objective = SumObjective | LimitObjective;

/** The blocks that count for the objective. */
export function countedBlocks({ countsEmpty }: Objective, blocks: Blocks): Blocks {
  return countsEmpty ? blocks : blocks.filter((block) => block.length > 0);
}

export function costOf(objective: Objective, blocks: Blocks): number {
  const costs = countedBlocks(objective, blocks).map((block, _, all) =>
    objective.blockCost(block, all.length),
  );
  return objective.combine === 'sum' || costs.length === 0 ? sum(costs) : Math.max(...costs);
}

/** The slack of a sum of whole numbers: none, until doubles lose digits. */
export function wholeSlack(cost: number): number {
  return Math.abs(cost) < Number.MAX_SAFE_INTEGER ? 0 : Math.abs(cost) * 1e-14;
}

export function totalAt(positions: readonly number[], amounts: ArrayLike<number>): number {
  let total = 0;
  for (const position of positions) total += amounts[position];
  return total;
}

/** A `growing` block whose cost depends only on its total. */
export function growingTotal(
  amounts: readonly number[],
  costAt: (total: number) => number,
): (position: number) => number {
  let total = 0;
  return (position) => {
    total += amounts[position];
    return costAt(total);
  };
}
