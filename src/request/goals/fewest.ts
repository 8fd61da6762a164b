import { numberOf, say } from '../../base/messages.js';
import type { GoalForm } from './form.js';
import { filledBlocks } from './words.js';

export const FEWEST_FORM: GoalForm = {
  example: 'fewest',
  help: 'the fewest blocks',
  label: 'Fewest groups',
  columns: 'none',
  options: [],
  count: 'settles',
  showsWeightsOnly: true,
  pose: () => ({
    goal: { kind: 'fewest' },
    summary: (partitions) => say`[used] ${numberOf(filledBlocks(partitions).length, 'block')} used`,
    limit: (bound) => say`[limit] at least ${bound} are needed`,
  }),
};
