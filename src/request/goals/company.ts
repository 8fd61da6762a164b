import { BLOCK, say, setting } from '../../base/messages.js';
import { placeholderIn } from '../../roster/columns.js';
import { countsIn } from '../../solve/costs/categories.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { categoryColumn, categoryNamed } from '../pose/columns.js';
import { at } from '../problem/paths.js';
import { columnsOf } from './columns.js';
import type { GoalForm } from './form.js';
import { costsNothing } from './form.js';
import { affected, fewestPossible, figure } from './words.js';

export const COMPANY_FORM: GoalForm = {
  example: 'company:Sex=F',
  help: 'nobody the only one of that value, or with no value of any',
  label: 'Never the only one',
  columns: 'one',
  holds: 'categories',
  options: [
    {
      name: 'value',
      takes: 'category',
      description: 'The one value of the column that counts.',
      label: 'Who',
      placeholder: 'Every value',
    },
  ],
  needsSizes: true,
  ignoresSizes: true,
  pose(stated, context) {
    const { value } = stated;
    const [own] = columnsOf(stated, context.roster);
    const column = categoryColumn(own, (text) => value === undefined && placeholderIn(own, text) === 'none');
    const { title, labels, of } = column;
    // The value may be one that only the absent have.
    const known = categoryColumn(columnsOf(stated, context.problem.roster)[0]);
    const chosen =
      value === undefined
        ? value
        : at(['value'], () => categoryNamed(setting('goal', 'company'), value, known));
    const counts = (position: number): boolean =>
      chosen === undefined ? labels[of[position]] !== '' : known.of[context.rows[position]] === chosen;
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
        if (length === 0) return say`[none-alone] nobody is ${only} in a ${BLOCK}`;
        return say`[alone] ${figure(length)} ${length > 1 ? 'are' : 'is'} ${only} in a ${BLOCK}`;
      },
      isMet: costsNothing,
      limit: fewestPossible,
      ...affected(context, 'alone', only, aloneIn),
    };
  },
};
