import { say } from '../../base/messages.js';
import { marginsOf } from './columns.js';
import type { GoalForm } from './form.js';
import { costsNothing, WITHIN } from './form.js';
import { emptyWords, sizesOf, spanOf } from './words.js';

export const SIZES_FORM: GoalForm = {
  example: 'sizes',
  help: 'sizes as equal as the rules allow',
  label: 'Equal sizes',
  columns: 'none',
  options: [WITHIN],
  count: 'needs',
  showsWeightsOnly: true,
  pose(stated, context) {
    const count = context.count ?? context.groupNames?.length;
    const [within] = marginsOf(stated, [count && context.items.length / count]);
    return {
      goal: { kind: 'even', of: () => 1, within },
      summary: (partitions) =>
        say`[sizes] sizes ${spanOf(sizesOf(partitions))}${emptyWords(context, partitions)}`,
      isMet: costsNothing,
      figuresOf: ({ length }) => [length],
    };
  },
};
