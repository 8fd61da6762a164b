import type { Counts } from '../../base/types.js';
import { countsText, countsWords, parseCounts } from '../problem/values.js';
import type { RuleForm } from './form.js';

export const BLOCK_COUNT: RuleForm<Counts> = {
  flag: 'blocks',
  aliases: ['groups', 'teams'],
  argument: 'counts',
  help: 'the number of blocks: 3, 2..4, ..4, 2.. or 2,5',
  label: 'Number of groups',
  isList: false,
  suitsMultiset: true,
  read: parseCounts,
  text: countsText,
  words: countsWords,
  schema: ({ maybe, COUNTS }) => maybe(COUNTS, 'The number of blocks.'),
  columns: () => ({}),
  pose: (blockCount) => ({ blockCount }),
};
