import type { Counts } from '../../base/types.js';
import { countsText, countsWords, parseCounts } from '../problem/values.js';
import type { RuleForm } from './form.js';

export const SIZE: RuleForm<Counts> = {
  flag: 'size',
  argument: 'counts',
  help: 'the size of every block, in the same forms',
  label: 'Size of a group',
  isList: false,
  suitsMultiset: true,
  read: parseCounts,
  text: countsText,
  words: countsWords,
  schema: ({ maybe, COUNTS }) => maybe(COUNTS, 'The size of every block.'),
  columns: () => ({}),
  pose: (blockSize) => ({ blockSize }),
};
