// The column of weights, which goals and groups read too, and the two ends of one bound on them.
import { fault, setting } from '../../base/messages.js';
import { parseWeight } from '../problem/values.js';
import type { PosedRule, RuleContext, SingleForm } from './form.js';
import { ON_COLUMN } from './form.js';

export const WEIGHT_FORM: SingleForm<string> = {
  ...ON_COLUMN,
  flag: 'weight',
  help: 'the column with the weights',
  description: 'The column of weights.',
  label: 'Weights',
  isData: true,
  suitsMultiset: true,
  columns: (column) => ({ numbers: [column] }),
  pose: () => ({}),
};

interface Ends {
  readonly minWeight?: number;
  readonly maxWeight?: number;
}

function bothEnds({ problem, weights = [] }: RuleContext<Ends>): PosedRule {
  const { minWeight: min, maxWeight: max } = problem;
  if ((min ?? 0) > (max ?? Infinity))
    throw fault`[empty-span] ${setting('minWeight', min)} is above ${setting('maxWeight', max)}`;
  return { bounds: [{ name: 'weight', of: (position) => weights[position], min, max }] };
}

export const MAX_WEIGHT_FORM: SingleForm<number, Ends> = {
  flag: 'maxWeight',
  argument: 'weight',
  help: 'the most that a block may weigh',
  label: 'Greatest weight',
  suitsMultiset: true,
  read: (text, refusal) => parseWeight(text, refusal),
  text: String,
  schema: ({ AMOUNT }) => AMOUNT,
  columns: () => ({}),
  pose: (_, context) => (context.problem.minWeight === undefined ? bothEnds(context) : {}),
};

export const MIN_WEIGHT_FORM: SingleForm<number, Ends> = {
  ...MAX_WEIGHT_FORM,
  flag: 'minWeight',
  help: 'the least that a block may weigh',
  label: 'Least weight',
  setsSizes: (least) => least > 0,
  pose: (_, context) => bothEnds(context),
};
