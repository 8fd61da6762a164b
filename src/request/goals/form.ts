// What every goal of the front ends has: how it is asked for, and how its answer is told.
import type { Message } from '../../base/messages.js';
import type { Goal } from '../../solve/goals/kinds.js';
import type { Blocks } from '../../solve/model/blocks.js';
import type { CategoryColumn, MeasureColumn } from '../pose/columns.js';
import type { RuledSpace } from '../pose/types.js';
import type { Margin, NamedGroup, StatedGoal } from '../problem/problem.js';

/** What a goal may read besides its own options. */
export interface GoalContext extends RuledSpace {
  /** The bench, if there is one, is the last. */
  readonly groupNames?: readonly string[];
  readonly hasBench?: boolean;
  /** The number of blocks, where there is just one. */
  readonly count?: number;
  /** Whether the rules, or a goal before this one, settle how many blocks are used. */
  readonly isCountSettled?: boolean;
}

/** A goal on a table. Its words are about some partitions: one, or one a round, each with an empty block for the bench. */
export interface PosedGoal {
  /** Over the positions of the items. */
  readonly goal: Goal<number>;
  /** Absent for a goal that is code, which has a `name` instead. */
  readonly stated?: StatedGoal;
  readonly name?: string;
  /** The columns whose figures are worth showing for each block. */
  readonly measures?: readonly MeasureColumn[];
  readonly categories?: readonly CategoryColumn[];
  /** How well it is met, in the user's units. */
  summary(partitions: readonly Blocks[]): Message;
  /** Whether nothing is left to wish for, but for its `within`. `value` is the library's. */
  isMet?(partitions: readonly Blocks[], value: number): boolean;
  /** What a goal that takes `within` would have equal in all blocks. */
  figuresOf?(block: readonly number[]): readonly (number | undefined)[];
  /** The bound in the user's units, where it says anything. */
  limit?(bound: number): Message | undefined;
  /** Further lines, such as who is affected. */
  details?(partitions: readonly Blocks[]): Message[];
  /** A few words for each item for which the goal is not met. */
  marks?(blocks: Blocks): Map<number, string>;
  /** Those whom an item would like to be with. */
  friendsOf?(position: number): readonly number[];
  /** A few words on one block. */
  blockNote?(block: readonly number[]): string;
  /** A `within` that few people would mind. */
  readonly closeEnough?: Margin | readonly Margin[];
}

export interface GoalOption {
  readonly name: Exclude<keyof StatedGoal, 'kind' | 'columns'>;
  readonly takes: 'margins' | 'category' | 'whole' | 'amount' | 'nothing';
  /** For the schema. */
  readonly description: string;
  /** Of its field on the page, and what that shows while it is empty. */
  readonly label?: string;
  readonly placeholder?: string;
}

export interface GoalForm {
  /** For the help: a use of it, and what that seeks. */
  readonly example: string;
  readonly help: string;
  /** Its name on the page, which offers the goals that take a column. */
  readonly label: string;
  readonly columns: 'none' | 'one' | 'several';
  /** What its columns hold. A goal on numbers may name none, and then reads the weights. */
  readonly holds?: 'numbers' | 'categories' | 'names' | 'lists' | 'groups' | 'anything';
  /** Whether the page starts with it, of all the goals whose columns hold the same. */
  readonly isUsual?: boolean;
  /** The headings of columns that are likely meant for it. */
  readonly heading?: RegExp;
  /** Besides `times`. */
  readonly options: readonly GoalOption[];
  /** The `within` that the page starts with, in place of `closeEnough`. */
  readonly firstWithin?: number;
  /** Whether it looks at one block alone, and so cannot be blended. */
  readonly isLimit?: boolean;
  /** Whether one block, or a block for each item, would meet it in full. */
  readonly needsSizes?: boolean;
  /** Whether it needs the number of blocks settled, or settles it for the goals after it. */
  readonly count?: 'needs' | 'settles';
  /** Whether it is as content with a huge block and tiny ones as with equal ones. */
  readonly ignoresSizes?: boolean;
  readonly readsLinks?: boolean;
  /** Whether `best` prints each block with just its weight, in place of the figures that `solve` prints. */
  readonly showsWeightsOnly?: boolean;
  /** The groups that its columns name, for a problem that has none of its own. */
  groupsIn?(stated: StatedGoal, ruled: RuledSpace): NamedGroup<number>[];
  pose(stated: StatedGoal, context: GoalContext): PosedGoal;
}

export const WITHIN: GoalOption = {
  name: 'within',
  takes: 'margins',
  description: 'How near to the ideal is close enough: a number, or a part of the mean such as "2%".',
  label: 'Close enough, ±',
  placeholder: 'Exact',
};

const TIMES: GoalOption = {
  name: 'times',
  takes: 'amount',
  description: 'Neighbouring goals that have this make one weighted sum.',
};

export function optionsOf({ options, isLimit }: GoalForm): readonly GoalOption[] {
  return isLimit ? options : [...options, TIMES];
}

/** The `isMet` of a goal whose value counts what is amiss. */
export const costsNothing = (_: unknown, value: number): boolean => value === 0;
