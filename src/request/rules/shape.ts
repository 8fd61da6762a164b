import { MAX_ITEMS } from '../../base/limits.js';
import { fault, ITEMS, setting } from '../../base/messages.js';
import { sum } from '../../base/numbers.js';
import type { RuleForm } from './form.js';

export const SHAPE: RuleForm<readonly number[], { readonly sitOut?: boolean }> = {
  flag: 'shape',
  argument: 'sizes',
  help: 'exactly these sizes, such as 3,3,1',
  label: 'Exact sizes',
  isList: false,
  suitsMultiset: true,
  read: (text, refusal) =>
    text.split(',').map((size) => {
      if (/^\s*\d+\s*$/.test(size) && Number(size) >= 1 && Number(size) <= MAX_ITEMS) return Number(size);
      throw refusal(`Use a whole number from 1 to ${MAX_ITEMS} for each size.`);
    }),
  text: String,
  schema: ({ maybe, array, wholeIn }) => maybe(array(wholeIn(1, MAX_ITEMS)), 'Exactly these sizes.'),
  columns: () => ({}),
  pose(shape, { problem, rows }) {
    // With a bench, the sizes go to the groups that play.
    if (problem.sitOut) return {};
    if (sum(shape) === rows.length) return { shape };
    throw fault`[shape-sum] ${setting('shape', String(shape))} sums to ${sum(shape)}, but there are ${rows.length} ${ITEMS}`;
  },
};
