import { counted } from '../../base/text.js';
import type { GoalForm } from './form.js';
import { filledBlocks } from './words.js';

export const FEWEST: GoalForm = {
  kind: 'fewest',
  example: 'fewest',
  help: 'the fewest blocks',
  columns: 'none',
  options: [],
  pose: () => ({
    goal: { kind: 'fewest' },
    summary: (partitions) => `${counted(filledBlocks(partitions).length, 'block')} used`,
    limit: (bound) => `at least ${bound} are needed`,
  }),
};
