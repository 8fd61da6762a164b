import { sum } from '../../base/numbers.js';
import type { Plan } from '../../rules/plan.js';
import type { SortedRuns } from '../bounds/runs.js';
import type { SetUp } from '../engine/clock.js';
import type { Blocks } from '../model/blocks.js';
import type { Layout, RuleTerm, Term } from '../model/layout.js';
import type { Model } from '../model/model.js';
import { reported } from './exact.js';
import type { Graph } from './graph.js';
import type { Precision } from './precision.js';
import { EXACT, TOLERANCE } from './precision.js';

/** A goal, checked, as a cost to bring down. Costs are whole numbers wherever that can be had, so ties are exact. */
interface Costs extends Precision {
  readonly combine: 'sum' | 'max';
  /** Of one block among `count`, in the group at `slot`. Infinity forbids it. */
  blockCost(block: readonly number[], count: number, slot?: number): number;
  /** Each call adds the next position, from `start` on, to a block that starts empty, and gives its `blockCost` quickly. */
  growing?(count: number, start: number): (position: number) => number;
  /** Whether an empty group counts as a block. */
  readonly countsEmpty?: boolean;
  /** Whether any `blockCost` may be Infinity. */
  readonly mayForbid?: boolean;
  /** The model with what the goal forbids as rules, and with the slots that it tells apart. */
  restrict?(model: Model): Model;
  /** The user's value is about unit × (cost − offset). The unit is negative where more is better. */
  readonly unit: number;
  offset?(count: number): number;
  /** The user's value of some blocks, from the user's own numbers. */
  valueIn(blocks: Blocks): number;
  /** Does in short turns what the first value or bound would otherwise do in one. */
  warmUp?(): SetUp<void>;
  /** No partition costs less, past its offset, whatever the rules are. */
  readonly least: number;
  /** No partition of the model costs less. */
  bound(model: Model): number;
  /** One amount a position, if the heavy ones are best placed first. */
  readonly amounts?: readonly number[];
  /** Whether it is served by filling each block before the next is opened. */
  readonly packs?: boolean;
}

/** A goal that every move changes a little. */
export interface SumObjective extends Costs {
  /** The layout may be of a coarser model. */
  term(layout: Layout): Term;
  /** Positions with equal marks are alike to the goal. */
  markOf(position: number): unknown;
  /** A term that counts forbidden blocks, where no rule of the model does. */
  forbidding?(layout: Layout): RuleTerm | undefined;
  /** costs[a × n + b], where the goal is a sum over pairs. */
  readonly pairCosts?: Float64Array;
  /** costs[unit × slots + slot], where the goal is a sum over the units' slots. */
  readonly slotCosts?: Float64Array;
  /** Whether it gathers like with like. Its valleys are then too deep for single moves to leave. */
  readonly gathers?: boolean;
  /** The links between a plan's units that gain, where those are few.  */
  affinities?(plan: Plan): Graph | undefined;
  /** Pairs of a plan's units that share a block wherever the cost is 0. */
  knots?(plan: Plan): (readonly [number, number])[];
  /** Pairs of a plan's units that gain far more together than most do. */
  bonds?(plan: Plan): (readonly [number, number])[];
  /** Where the goal is the spread of one measure: its runs. */
  runs?(): SortedRuns;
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
export function countedBlocks({ countsEmpty }: Pick<Objective, 'countsEmpty'>, blocks: Blocks): Blocks {
  return countsEmpty ? blocks : blocks.filter((block) => block.length > 0);
}

export function costOf(objective: Objective, blocks: Blocks): number {
  const count = countedBlocks(objective, blocks).length;
  const costs = blocks.flatMap((block, slot) =>
    block.length > 0 || objective.countsEmpty ? objective.blockCost(block, count, slot) : [],
  );
  return objective.combine === 'sum' || costs.length === 0 ? sum(costs) : Math.max(...costs);
}

/** 1 where less is better, and -1 where more is. */
export function signOf({ unit }: Objective): number {
  return unit < 0 ? -1 : 1;
}

/** The best value that the rounding of the costs leaves possible, where none costs less than `bound` past `offset`. */
export function boundValue(objective: Objective, bound: number, offset: number): number {
  const isPlain = objective.isExact(bound) || !Number.isFinite(bound);
  const doubt = isPlain ? 0 : objective.slack(bound);
  const cost = Math.max(bound - doubt - offset, objective.least);
  return cost && (Number.isFinite(cost) ? reported(cost * objective.unit) : signOf(objective) * cost);
}

/** Whether a value is as near to a bound as a proof needs. */
export function isWithinTolerance(objective: Objective, value: number, bound: number): boolean {
  return signOf(objective) * (value - bound) <= TOLERANCE * Math.max(Math.abs(value), objective.grain());
}

/** For a goal that counts faults, each of which lies in one block. */
export function countObjective(
  parts: Pick<SumObjective, 'blockCost' | 'growing' | 'bound' | 'term' | 'markOf' | 'knots'>,
): SumObjective {
  const valueIn = (blocks: Blocks): number =>
    sum(countedBlocks({}, blocks).map((block) => parts.blockCost(block, 0)));
  return { ...EXACT, ...parts, combine: 'sum', unit: 1, least: 0, isNeverNegative: true, valueIn };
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
