// The rules on how many blocks there are, and how large.
import { MAX_ITEMS } from '../../base/limits.js';
import { fault, ITEMS, setting } from '../../base/messages.js';
import { sum } from '../../base/numbers.js';
import type { Counts } from '../../base/types.js';
import { countsText, countsWords, parseCounts } from '../problem/values.js';
import type { SingleForm } from './form.js';
import { SWITCH } from './form.js';

const ON_COUNTS = {
  argument: 'counts',
  suitsMultiset: true,
  setsSizes: () => true,
  read: parseCounts,
  text: countsText,
  words: countsWords,
  schema: ({ COUNTS }) => COUNTS,
  columns: () => ({}),
} satisfies Partial<SingleForm<Counts>>;

export const BLOCKS_FORM: SingleForm<Counts> = {
  ...ON_COUNTS,
  flag: 'blocks',
  aliases: ['groups', 'teams'],
  help: 'the number of blocks: 3, 2..4, ..4, 2.. or 2,5',
  description: 'The number of blocks.',
  label: 'Number of groups',
  pose: (blockCount) => ({ blockCount }),
};

export const SIZE_FORM: SingleForm<Counts> = {
  ...ON_COUNTS,
  flag: 'size',
  help: 'the size of every block, in the same forms',
  description: 'The size of every block.',
  label: 'Size of a group',
  pose: (blockSize) => ({ blockSize }),
};

export const SHAPE_FORM: SingleForm<readonly number[], { readonly sitOut?: boolean }> = {
  flag: 'shape',
  argument: 'sizes',
  help: 'exactly these sizes, such as 3,3,1',
  description: 'Exactly these sizes.',
  label: 'Exact sizes',
  suitsMultiset: true,
  setsSizes: () => true,
  read: (text, refusal) =>
    text.split(',').map((size) => {
      if (/^\s*\d+\s*$/.test(size) && Number(size) >= 1 && Number(size) <= MAX_ITEMS) return Number(size);
      throw refusal(`Use a whole number from 1 to ${MAX_ITEMS} for each size.`);
    }),
  text: String,
  schema: ({ array, whole }) => array(whole(1, MAX_ITEMS)),
  columns: () => ({}),
  pose(shape, { problem, rows }) {
    // With a bench, the sizes go to the groups that play.
    if (problem.sitOut) return {};
    if (sum(shape) === rows.length) return { shape };
    throw fault`[shape-sum] ${setting('shape', String(shape))} sums to ${sum(shape)}, but there are ${rows.length} ${ITEMS}`;
  },
};

export const BALANCED_FORM: SingleForm<boolean> = {
  ...SWITCH,
  flag: 'balanced',
  help: 'sizes differ by at most one',
  label: 'Balanced sizes',
  suitsMultiset: true,
  pose: () => ({ balanced: true }),
};
