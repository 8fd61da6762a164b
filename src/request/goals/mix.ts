import { BLOCK, say } from '../../base/messages.js';
import { listed, plainName } from '../../base/text.js';
import { countsIn } from '../../solve/costs/categories.js';
import { sharedOutColumn } from '../pose/columns.js';
import { columnsOf, marginsOf, orderedCounts } from './columns.js';
import type { GoalForm } from './form.js';
import { costsNothing, WITHIN } from './form.js';
import { extremesOf, filledBlocks, wholeSpanOf } from './words.js';

const MOST_LISTED = 6;

export const MIX_FORM: GoalForm = {
  example: 'mix:Sex',
  help: 'each value of a column shared out evenly',
  label: 'Even mix',
  columns: 'one',
  holds: 'categories',
  isUsual: true,
  options: [WITHIN],
  // A count cannot come nearer than this to a share that is no whole number.
  firstWithin: 0.5,
  needsSizes: true,
  ignoresSizes: true,
  pose(stated, { roster }) {
    const column = sharedOutColumn(columnsOf(stated, roster)[0]);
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
          return say`[most-alike] no ${BLOCK} has more than ${most} of any one of the ${labels.length} values of ${title}`;
        }
        const spans = labels.map((label, category) => {
          const span = wholeSpanOf(counts.map((own) => own.get(category) ?? 0));
          return `${span} ${plainName(label || '(blank)')}`;
        });
        return say`[mix] by ${title}, each ${BLOCK} has ${listed(spans)}`;
      },
      isMet: costsNothing,
      figuresOf: (block) =>
        orderedCounts(block, column).flatMap(([category, count]) => [category, count / block.length]),
    };
  },
};
