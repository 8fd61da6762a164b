import { plainName } from '../../base/text.js';
import { countsIn } from '../../solve/costs/categories.js';
import { categoryColumn, columnsOf, marginsOf } from './columns.js';
import type { GoalForm } from './form.js';
import { extremesOf, filledBlocks, listed } from './words.js';

const MOST_LISTED = 6;

export const MIX: GoalForm = {
  kind: 'mix',
  example: 'mix:Sex',
  help: 'each value of a column shared out evenly',
  label: 'Even mix',
  columns: 'one',
  holds: 'categories',
  options: ['within'],
  needsSizes: true,
  pose(stated, { roster }) {
    const column = categoryColumn(columnsOf(stated, roster)[0]);
    const { title, labels, of } = column;
    const [within] = marginsOf(stated, [undefined]);
    return {
      goal: { kind: 'mix', of: (position) => of[position], within },
      categories: [column],
      closeEnough: 1,
      summary(partitions) {
        const counts = filledBlocks(partitions).map((block) => countsIn(block, of));
        if (labels.length > MOST_LISTED) {
          const [, most] = extremesOf(counts.flatMap((own) => [...own.values()]));
          return `no block has more than ${most} of any one of the ${labels.length} values of ${title}`;
        }
        const spans = labels.map((label, category) => {
          const [least, most] = extremesOf(counts.map((own) => own.get(category) ?? 0));
          const span = least === most ? least : `${least} ${most - least > 1 ? 'to' : 'or'} ${most}`;
          return `${span} ${plainName(label || '(blank)')}`;
        });
        return `by ${title}, each block has ${listed(spans)}`;
      },
    };
  },
};
