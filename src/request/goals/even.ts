import { decimalSum } from '../../base/decimals.js';
import { marginsOf, meanOf, measuresOf, readerOf, valuesAt } from './columns.js';
import type { GoalForm } from './form.js';
import { extremesOf, figure, filledBlocks, spanOf } from './words.js';

export const EVEN: GoalForm = {
  kind: 'even',
  example: 'even:Rating',
  help: 'equal totals of a column, or of the weights',
  label: 'Equal totals',
  columns: 'one',
  holds: 'numbers',
  options: ['within'],
  pose(stated, setting) {
    const [measure] = measuresOf(stated, setting);
    const count = setting.count ?? setting.groupNames?.length;
    const [within] = marginsOf(stated, [count && decimalSum(measure.values as number[]) / count]);
    return {
      goal: { kind: 'even', of: readerOf(measure), within },
      measures: [measure],
      closeEnough: count === undefined ? undefined : '1%',
      summary(partitions) {
        const totals = filledBlocks(partitions).map((block) => decimalSum(valuesAt(block, measure)));
        const [least, most] = extremesOf(totals);
        const percent = Number(
          ((100 * (most - least)) / (meanOf(totals) ?? 1)).toPrecision(most - least < least / 100 ? 1 : 2),
        );
        return `totals of ${measure.title} ${spanOf(totals)}${least > 0 && least < most ? ` (${figure(percent, 15)}%)` : ''}`;
      },
      details(partitions) {
        const [least, most] = extremesOf(filledBlocks(partitions).map(({ length }) => length));
        if (least === most || stated.columns.length === 0) return [];
        return [
          `the blocks have ${least} to ${most} items, so equal totals favour the smaller ones; for similar means, use average:${stated.columns[0]}`,
        ];
      },
    };
  },
};
