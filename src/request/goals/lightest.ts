import { say } from '../../base/messages.js';
import { blockTotals, measuresOf, readerOf } from './columns.js';
import type { GoalForm } from './form.js';
import { extremesOf, figure } from './words.js';

export const LIGHTEST_FORM: GoalForm = {
  example: 'lightest:Minutes',
  help: 'the greatest total as low as can be',
  label: 'Lowest top total',
  columns: 'one',
  holds: 'numbers',
  options: [],
  isLimit: true,
  needsSizes: true,
  showsWeightsOnly: true,
  pose(stated, context) {
    const [measure] = measuresOf(stated, context);
    return {
      goal: { kind: 'lightest', of: readerOf(measure) },
      measures: [measure],
      summary(partitions) {
        const [, most] = extremesOf(blockTotals(partitions, measure));
        return say`[greatest] the greatest total of ${measure.title} is ${figure(most)}`;
      },
      limit: (bound) => say`[limit] it cannot be under ${figure(bound)}`,
    };
  },
};
