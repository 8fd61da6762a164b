import { plainName } from '../../base/text.js';
import { isNothing } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import type { Blocks } from '../../solve/costs/objective.js';
import type { StatedGoal } from '../problem/problem.js';
import { categoryColumn, columnsOf } from './columns.js';
import type { GoalForm, PosedGoal, Setting } from './form.js';
import { distinctNames, groupFinder, groupsOf } from './group-names.js';
import { fewestPossible, figure, listed } from './words.js';

const MOST_NAMED = 30;

/** Empty for a newcomer. */
function homesIn(stated: StatedGoal, roster: Roster): string[] {
  const { labels, of } = categoryColumn(columnsOf(stated, roster)[0]);
  return of.map((category) => (isNothing(labels[category]) ? '' : labels[category]));
}

/** For each item the place of a group, -1 for one that is gone, or undefined for a newcomer. */
type Homes = readonly (number | undefined)[];

export function movesIn(homes: Homes, blocks: Blocks): [position: number, group: number][] {
  return [...groupsOf(blocks)].filter(([position, group]) => (homes[position] ?? group) !== group);
}

/**
 * The fewest who leave their home. Goals pass the bench over, so to count a move to it, each item's costs are
 * taken relative to sitting out. The goal's value then differs from the moves by a constant.
 */
export function staying(homes: Homes, { items, groupNames = [] }: Setting, countsBench = false): PosedGoal {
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
      return length === 0 ? 'nobody moved' : `${figure(length)} of ${figure(settled)} moved`;
    },
    limit: fewestPossible,
    details(partitions) {
      const moves =
        partitions.length === 1 ? allMoves(partitions).sort(([left], [right]) => left - right) : [];
      const words = moves
        .slice(0, MOST_NAMED)
        .map(([position, group]) => `${plainName(items[position])} to ${plainName(groupNames[group])}`);
      return moves.length === 0
        ? []
        : [
            `moved: ${listed(moves.length > MOST_NAMED ? [...words, `${moves.length - MOST_NAMED} more`] : words)}`,
          ];
    },
    marks: (blocks) => new Map(movesIn(homes, blocks).map(([position]) => [position, 'moved'])),
  };
}

export const STAY: GoalForm = {
  kind: 'stay',
  example: 'stay:Team',
  help: 'the fewest who leave the group that a column names',
  label: 'Stay put',
  columns: 'one',
  holds: 'groups',
  options: [],
  groupsIn: (stated, { problem }) => distinctNames(homesIn(stated, problem.roster).filter(Boolean)),
  pose(stated, setting) {
    const find = groupFinder('--goal stay', setting, 'all who were in it must move');
    return staying(
      homesIn(stated, setting.roster).map((name) => (name === '' ? undefined : find(name))),
      setting,
    );
  },
};
