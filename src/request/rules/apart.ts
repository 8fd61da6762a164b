import { byColumn, byNames } from './lists-of-people.js';

export const APART = byNames('apart', {
  help: 'no two of these share a block',
  label: 'Keep apart',
  description: 'No two items of a list share a block.',
});

export const APART_BY = byColumn('apart', {
  help: 'no two rows with one value share a block',
  label: 'Keep apart by',
  description: 'No two rows with one value in such a column share a block.',
});
