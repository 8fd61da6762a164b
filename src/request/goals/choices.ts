import { say } from '../../base/messages.js';
import { listed } from '../../base/text.js';
import { isNothing, listsIn } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import { cellOf } from '../../roster/table.js';
import type { Blocks } from '../../solve/costs/objective.js';
import type { StatedGoal } from '../problem/problem.js';
import { columnsOf } from './columns.js';
import type { GoalForm } from './form.js';
import { distinctNames, groupFinder, groupsOf } from './group-names.js';
import { affected, figure } from './words.js';

const ORDINALS = [
  'first',
  'second',
  'third',
  'fourth',
  'fifth',
  'sixth',
  'seventh',
  'eighth',
  'ninth',
  'tenth',
];

/** Each item's choices in order, with an empty one for a column that it left blank. */
function choicesIn(stated: StatedGoal, roster: Roster, groupNames: readonly string[] = []): string[][] {
  const columns = columnsOf(stated, roster);
  const cellsOf = (position: number): string[] =>
    columns.map(({ table, index }) => String(cellOf(table, table.rows[position], index)));
  if (columns.length > 1)
    return roster.items.map((_, position) => cellsOf(position).map((cell) => (isNothing(cell) ? '' : cell)));
  return listsIn(columns[0]).map((list, position) =>
    groupNames.includes(cellsOf(position)[0]) ? cellsOf(position) : list,
  );
}

export const CHOICES: GoalForm = {
  kind: 'choices',
  example: 'choices:First,Second',
  help: 'the fewest outside the groups that they chose, then the best ranks',
  label: 'Choices of group',
  columns: 'several',
  holds: 'groups',
  heading: /choice|^(first|second|third|1st|2nd|3rd)$/i,
  options: [],
  groupsIn: (stated, { roster }) =>
    distinctNames(choicesIn(stated, roster).flat().filter(Boolean)).map((name) => ({ name })),
  pose(stated, context) {
    const { roster, groupNames = [] } = context;
    const find = groupFinder('choices', context, 'that choice is passed over');
    const choices = choicesIn(stated, roster, groupNames).map((own) =>
      own.map((name) => (name === '' ? -1 : find(name))),
    );
    const ranks = choices.reduce((most, { length }) => Math.max(most, length), 1);
    // One item outside its choices costs more than all ranks together.
    const outside = choices.length * ranks + 1;
    const hasChosen = (position: number): boolean => choices[position].some((group) => group >= 0);
    const costsOf = (position: number): number[] =>
      groupNames.map((_, group) =>
        hasChosen(position) ? choices[position].indexOf(group) + 1 || outside : 0,
      );
    const ranksIn = (blocks: Blocks): { position: number; rank: number }[] =>
      [...groupsOf(blocks)].flatMap(([position, group]) =>
        hasChosen(position) ? { position, rank: choices[position].indexOf(group) } : [],
      );
    return {
      goal: { kind: 'place', of: costsOf, goal: 'min' },
      summary(partitions) {
        const got = partitions.flatMap(ranksIn).map(({ rank }) => rank);
        const words = [...Array(ranks).keys(), -1].flatMap((rank) => {
          const count = got.filter((each) => each === rank).length;
          const which =
            rank < 0 ? 'none of their choices' : `their ${ORDINALS[rank] ?? `${rank + 1}.`} choice`;
          return count === 0 ? [] : `${figure(count)} got ${which}`;
        });
        return words.length > 0 ? say('ranks')`${listed(words)}` : say('no-choices')`nobody made a choice`;
      },
      isMet: (partitions) => partitions.flatMap(ranksIn).every(({ rank }) => rank === 0),
      limit: (bound) =>
        bound >= outside
          ? say('limit')`at least ${figure(Math.floor(bound / outside))} must get none`
          : undefined,
      ...affected(context, 'outside their choices', 'not a choice', (blocks) =>
        ranksIn(blocks).flatMap(({ position, rank }) => (rank < 0 ? position : [])),
      ),
    };
  },
};
