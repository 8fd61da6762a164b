import { countsIn } from '../../solve/costs/categories.js';
import type { Blocks } from '../../solve/costs/objective.js';
import { categoryNamed } from '../pose/ruled-space.js';
import { at } from '../problem/problem.js';
import { categoryColumn, columnsOf } from './columns.js';
import type { GoalForm } from './form.js';
import { affected, fewestPossible, figure } from './words.js';

export const COMPANY: GoalForm = {
  kind: 'company',
  example: 'company:Sex=F',
  help: 'nobody the only one of that value, or with no value of any',
  label: 'Never the only one',
  columns: 'one',
  holds: 'categories',
  options: ['value'],
  needsSizes: true,
  pose(stated, setting) {
    const { value } = stated;
    const column = categoryColumn(columnsOf(stated, setting.roster)[0]);
    const { title, labels, of } = column;
    // The value may be one that only the absent have.
    const known = categoryColumn(columnsOf(stated, setting.problem.roster)[0]);
    const chosen =
      value === undefined
        ? value
        : at(['value'], () => categoryNamed('--goal company', value, title, known.labels));
    const counts = (position: number): boolean =>
      chosen === undefined ? labels[of[position]] !== '' : known.of[setting.rows[position]] === chosen;
    const aloneIn = (blocks: Blocks): number[] =>
      blocks.flatMap((block) => {
        const own = countsIn(block, of);
        return block.filter((position) => counts(position) && own.get(of[position]) === 1);
      });
    const only = chosen === undefined ? `the only one of their ${title}` : `the only ${known.labels[chosen]}`;
    return {
      goal: { kind: 'company', of: (position) => (counts(position) ? of[position] : undefined) },
      categories: [column],
      summary(partitions) {
        const { length } = partitions.flatMap(aloneIn);
        return `${length === 0 ? 'nobody' : figure(length)} ${length > 1 ? 'are' : 'is'} ${only} in a block`;
      },
      limit: fewestPossible,
      ...affected(setting, 'alone', only, aloneIn),
    };
  },
};
