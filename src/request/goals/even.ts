import { decimalSum } from '../../base/decimals.js';
import { BLOCKS, ITEMS, say, setting } from '../../base/messages.js';
import { listOfNames } from '../problem/names.js';
import type { Problem } from '../problem/problem.js';
import { shellWord } from '../problem/values.js';
import { blockTotal, blockTotals, marginsOf, meanOf, measuresOf, readerOf } from './columns.js';
import type { GoalForm } from './form.js';
import { costsNothing, WITHIN } from './form.js';
import { emptyWords, extremesOf, figure, sizesOf, spanOf } from './words.js';

/** Where sizes are free, they differ so that the totals can be equal, which is what was asked. */
function forcesUnequalSizes({ shape, balanced, size, groups = [] }: Problem, gap: number): boolean {
  const hasOwnSizes = groups.length > 0 && groups.every((group) => typeof group.size === 'number');
  return hasOwnSizes || shape !== undefined || (gap === 1 && (balanced || size !== undefined));
}

export const EVEN_FORM: GoalForm = {
  example: 'even:Rating',
  help: 'equal totals of a column, or of the weights',
  label: 'Equal totals',
  columns: 'one',
  holds: 'numbers',
  options: [WITHIN],
  count: 'needs',
  showsWeightsOnly: true,
  pose(stated, context) {
    const [measure] = measuresOf(stated, context);
    const count = context.count ?? context.groupNames?.length;
    const [within] = marginsOf(stated, [count && decimalSum(measure.values as number[]) / count]);
    return {
      goal: { kind: 'even', of: readerOf(measure), within },
      measures: [measure],
      closeEnough: count === undefined ? undefined : '1%',
      summary(partitions) {
        const totals = blockTotals(partitions, measure);
        const [least, most] = extremesOf(totals);
        const percent = Number(
          ((100 * (most - least)) / (meanOf(totals) ?? 1)).toPrecision(most - least < least / 100 ? 1 : 2),
        );
        return say`[totals] totals of ${measure.title} ${spanOf(totals)}${least > 0 && least < most ? ` (${figure(percent, 15)}%)` : ''}${emptyWords(context, partitions)}`;
      },
      isMet: costsNothing,
      figuresOf: (block) => [blockTotal(block, measure)],
      details(partitions) {
        const [least, most] = extremesOf(sizesOf(partitions));
        if (
          least === most ||
          stated.columns.length === 0 ||
          !forcesUnequalSizes(context.problem, most - least)
        )
          return [];
        return [
          say`[unequal-sizes] the ${BLOCKS} have ${least} to ${most} ${ITEMS}, so equal totals favour the smaller ones; for similar means, use ${setting('goal', shellWord(`average:${listOfNames(stated.columns)}`))}`,
        ];
      },
    };
  },
};
