import type { Message } from '../../base/messages.js';
import { say, setting } from '../../base/messages.js';
import { listed, plainName } from '../../base/text.js';
import { placeholderIn } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import { categoryKey } from '../../roster/values/categories.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { categoryColumn } from '../pose/columns.js';
import type { Problem, StatedGoal } from '../problem/problem.js';
import { columnsOf } from './columns.js';
import type { GoalContext, GoalForm, PosedGoal } from './form.js';
import { distinctNames, groupFinder, groupsOf } from './group-names.js';
import { fewestPossible, figure } from './words.js';

const MOST_NAMED = 30;

/** Empty for a newcomer. A word such as "TBD" says so too, unless a group is called that. */
function homesIn(stated: StatedGoal, roster: Roster, { groups = [] }: Problem): string[] {
  const [column] = columnsOf(stated, roster);
  const names = new Set(groups.map(({ name }) => categoryKey(name)));
  const { labels, of } = categoryColumn(
    column,
    (text) => placeholderIn(column, text) !== undefined && !names.has(categoryKey(text)),
  );
  return of.map((category) => labels[category]);
}

/** For each item the place of a group, -1 for one that is gone, or undefined for a newcomer. */
type Homes = readonly (number | undefined)[];

export function movesIn(homes: Homes, blocks: Blocks): [position: number, group: number][] {
  return [...groupsOf(blocks)].filter(([position, group]) => (homes[position] ?? group) !== group);
}

/** Who moved, and where to if the groups have names. */
export function movesWords(
  { items, groupNames }: Pick<GoalContext, 'items' | 'groupNames'>,
  moves: readonly (readonly [position: number, group: number])[],
): Message[] {
  const words = moves
    .toSorted(([left], [right]) => left - right)
    .map(
      ([position, group]) =>
        plainName(items[position]) + (groupNames ? ` to ${plainName(groupNames[group])}` : ''),
    );
  return moves.length === 0 ? [] : [say`[who-moved] moved: ${listed(words, MOST_NAMED)}`];
}

/**
 * The fewest who leave their home. Goals pass the bench over, so to count a move to it, each item's costs are
 * taken relative to sitting out. The goal's value then differs from the moves by a constant.
 */
export function staying(homes: Homes, context: GoalContext, countsBench = false): PosedGoal {
  const { groupNames = [] } = context;
  const leaves = (position: number, group: number): number => +((homes[position] ?? group) !== group);
  const allMoves = (partitions: readonly Blocks[]): [number, number][] =>
    partitions.flatMap((blocks) => movesIn(homes, blocks));
  return {
    goal: {
      kind: 'place',
      of(position) {
        const benched = countsBench ? leaves(position, groupNames.length - 1) : 0;
        return groupNames.map((_, group) => leaves(position, group) - benched);
      },
      goal: 'min',
    },
    summary(partitions) {
      const { length } = allMoves(partitions);
      const settled = partitions.flat(2).filter((position) => homes[position] !== undefined).length;
      return length === 0
        ? say`[none-moved] nobody moved`
        : say`[moved] ${figure(length)} of ${figure(settled)} moved`;
    },
    isMet: (partitions) => allMoves(partitions).length === 0,
    limit: fewestPossible,
    details: (partitions) => (partitions.length === 1 ? movesWords(context, allMoves(partitions)) : []),
    marks: (blocks) => new Map(movesIn(homes, blocks).map(([position]) => [position, 'moved'])),
  };
}

export const STAY_FORM: GoalForm = {
  example: 'stay:Team',
  help: 'the fewest who leave the group that a column names',
  label: 'Stay put',
  columns: 'one',
  holds: 'groups',
  heading: /current|^(team|group|class)$/i,
  options: [],
  groupsIn(stated, { problem, roster }) {
    const held = new Set(homesIn(stated, roster, problem).map(categoryKey));
    // A group whose members are all absent is still listed, and may stay empty under any rule.
    return distinctNames(homesIn(stated, problem.roster, problem).filter(Boolean)).map((name) =>
      held.has(categoryKey(name)) ? { name } : { name, size: { min: 0 } },
    );
  },
  pose(stated, context) {
    const find = groupFinder(setting('goal', 'stay'), context, 'all who were in it must move');
    const names = homesIn(stated, context.roster, context.problem);
    const homes = names.map((name) => (name === '' ? undefined : find(name)));
    return staying(homes, context);
  },
};
