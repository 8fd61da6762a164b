// The column of weights, which goals and groups read too, and the two ends of one bound on them.
import { fault, setting } from '../../base/messages.js';
import { parseWeight } from '../problem/values.js';
import type { PosedRule, RuleContext, RuleForm } from './form.js';

export const WEIGHT: RuleForm<string> = {
  flag: 'weight',
  argument: 'column',
  help: 'the column with the weights',
  label: 'Weights',
  isList: false,
  suitsMultiset: true,
  read: String,
  text: String,
  schema: ({ maybe, string }) => maybe(string(), 'The column of weights.'),
  columns: (column) => ({ numbers: [column] }),
  pose: () => ({}),
};

interface Ends {
  readonly minWeight?: number;
  readonly maxWeight?: number;
}

function bothEnds({
  problem: { minWeight: min, maxWeight: max },
  weights = [],
}: RuleContext<Ends>): PosedRule {
  if ((min ?? 0) > (max ?? Infinity))
    throw fault`[empty-span] ${setting('minWeight', min)} is above ${setting('maxWeight', max)}`;
  return { bounds: [{ name: 'weight', of: (position) => weights[position], min, max }] };
}

export const MIN_WEIGHT: RuleForm<number, Ends> = {
  flag: 'minWeight',
  argument: 'weight',
  help: 'the least that a block may weigh',
  label: 'Least weight',
  isList: false,
  suitsMultiset: true,
  read: (text, refusal) => parseWeight(text, refusal),
  text: String,
  schema: ({ maybe, AMOUNT }) => maybe(AMOUNT, 'The least that a block may weigh.'),
  columns: () => ({}),
  pose: (_, context) => bothEnds(context),
};

export const MAX_WEIGHT: RuleForm<number, Ends> = {
  ...MIN_WEIGHT,
  flag: 'maxWeight',
  help: 'the most that a block may weigh',
  label: 'Greatest weight',
  schema: ({ maybe, AMOUNT }) => maybe(AMOUNT, 'The most that a block may weigh.'),
  pose: (_, context) => (context.problem.minWeight === undefined ? bothEnds(context) : {}),
};
