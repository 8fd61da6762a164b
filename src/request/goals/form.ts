// What every goal of the front ends has: how it is asked for, and how its answer is told.
import type { Categories } from '../../roster/columns.js';
import type { Blocks } from '../../solve/costs/objective.js';
import type { Goal } from '../../solve/goals/kinds.js';
import type { RuledSpace } from '../pose/ruled-space.js';
import type { Margin, StatedGoal } from '../problem/problem.js';

export interface MeasureColumn {
  readonly title: string;
  readonly values: readonly (number | undefined)[];
}

export type CategoryColumn = Categories & { readonly title: string };

/** What a goal may read besides its own options. */
export interface Setting extends RuledSpace {
  /** The bench, if there is one, is the last. */
  readonly groupNames?: readonly string[];
  readonly hasBench?: boolean;
  /** The number of blocks, where there is just one. */
  readonly count?: number;
}

/** A goal on a table. Its words are about some partitions: one, or one a round, each with an empty block for the bench. */
export interface PosedGoal {
  /** Over the positions of the items. */
  readonly goal: Goal<number>;
  /** The columns whose figures are worth showing for each block. */
  readonly measures?: readonly MeasureColumn[];
  readonly categories?: readonly CategoryColumn[];
  /** How well it is met, in the user's units. */
  summary(partitions: readonly Blocks[]): string;
  /** The bound in the same units, where it has any. */
  limit?(bound: number): string;
  /** Further lines, such as who is affected. */
  details?(partitions: readonly Blocks[]): string[];
  /** A few words for each item for which the goal is not met. */
  marks?(blocks: Blocks): Map<number, string>;
  /** A few words on one block. */
  blockNote?(block: readonly number[]): string;
  /** A `within` that few people would mind. */
  readonly closeEnough?: Margin | readonly Margin[];
}

export interface GoalForm {
  readonly kind: string;
  /** For the help: a use of it, and what that seeks. */
  readonly example: string;
  readonly help: string;
  /** On the page, which leaves out a goal that has none. */
  readonly label?: string;
  readonly columns: 'none' | 'one' | 'several';
  /** What its columns hold. A goal on numbers may name none, and then reads the weights. */
  readonly holds?: 'numbers' | 'categories' | 'names' | 'lists' | 'groups' | 'anything';
  /** Besides `times`. */
  readonly options: readonly ('within' | 'value' | 'least' | 'scaled')[];
  /** Whether it looks at one block alone, and so cannot be blended. */
  readonly isLimit?: boolean;
  /** Whether one block, or a block for each item, would meet it in full. */
  readonly needsSizes?: boolean;
  /** The groups that its columns name, for a problem that has none of its own. */
  groupsIn?(stated: StatedGoal, ruled: RuledSpace): string[];
  pose(stated: StatedGoal, setting: Setting): PosedGoal;
}
