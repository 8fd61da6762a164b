import { show } from '../../base/checks.js';
import { fault, say, setting } from '../../base/messages.js';
import { listed } from '../../base/text.js';
import { noteLookAlikes } from '../../roster/columns.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { choicesIn, ORDINALS } from '../inputs/ranks.js';
import { gridColumnsOf } from './columns.js';
import type { GoalForm } from './form.js';
import { distinctNames, groupFinder, groupsOf } from './group-names.js';
import { affected, figure } from './words.js';

/** In place of a group, where every one will do. A name that is no group's is -1. */
const ANY = -2;

export const CHOICES_FORM: GoalForm = {
  example: 'choices:First,Second',
  help: 'the fewest outside the groups that they chose, then the best ranks',
  label: 'Choices of group',
  columns: 'several',
  holds: 'groups',
  isUsual: true,
  heading: /choice|^(first|second|third|1st|2nd|3rd)$/i,
  options: [
    {
      name: 'ranks',
      takes: 'nothing',
      label: 'Cells are ranks',
      description: 'The headings name the groups, and the cells are ranks, of which 1 is best.',
    },
    {
      name: 'ratings',
      takes: 'nothing',
      label: 'Cells are ratings',
      description: 'The headings name the groups, and the cells are ratings, of which the highest is best.',
    },
  ],
  groupsIn(stated, { roster }) {
    const columns = gridColumnsOf(stated, roster);
    const names = distinctNames(
      choicesIn(columns, [], stated).flatMap((own) => own.flatMap(({ name }) => name ?? [])),
    );
    noteLookAlikes(columns[0], names, 'the choices');
    return names.map((name) => ({ name }));
  },
  pose(stated, context) {
    const { roster, problem, groupNames = [] } = context;
    const find = groupFinder(setting('goal', 'choices'), context, 'that choice is passed over');
    const columns = gridColumnsOf(stated, roster);
    const given = problem.groups?.map(({ name }) => name) ?? [];
    const read = choicesIn(columns, given, stated);
    const choices = read.map((own) =>
      own.map(({ name, rank }) => ({ group: name === undefined ? ANY : find(name), rank })),
    );
    const named = read.flat().flatMap(({ name }) => name ?? []);
    if (named.length > 0 && !choices.flat().some(({ group }) => group >= 0))
      throw fault`[no-choice-hits] ${setting('goal', 'choices')}: none of ${show(distinctNames(named))} is one of the groups ${show(groupNames)}; name other columns, or say with ${setting('separator')} what stands between choices`;
    const ranks = choices.flat().reduce((most, { rank }) => Math.max(most, rank + 1), columns.length);
    // One item outside its choices costs more than all ranks together.
    const outside = choices.length * ranks + 1;
    const hasChosen = (position: number): boolean => choices[position].some(({ group }) => group >= 0);
    const rankOf = (position: number, wanted: number): number =>
      choices[position].find(({ group }) => group === wanted || group === ANY)?.rank ?? -1;
    const costsOf = (position: number): number[] =>
      groupNames.map((_, group) => (hasChosen(position) ? rankOf(position, group) + 1 || outside : 0));
    const ranksIn = (blocks: Blocks): { position: number; rank: number }[] =>
      [...groupsOf(blocks)].flatMap(([position, group]) =>
        hasChosen(position) ? { position, rank: rankOf(position, group) } : [],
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
        if (words.length === 0) return say`[no-choices] nobody made a choice`;
        const silent = partitions.flat(2).length - got.length;
        return say`[ranks] ${listed([...words, ...(silent > 0 ? [`${figure(silent)} made no choice`] : [])])}`;
      },
      isMet: (partitions) => partitions.flatMap(ranksIn).every(({ rank }) => rank === 0),
      limit: (bound) =>
        bound >= outside
          ? say`[limit] at least ${figure(Math.floor(bound / outside))} must get none`
          : undefined,
      ...affected(context, 'outside their choices', 'not a choice', (blocks) =>
        ranksIn(blocks).flatMap(({ position, rank }) => (rank < 0 ? position : [])),
      ),
    };
  },
};
