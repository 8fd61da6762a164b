import { byColumn, byNames } from './lists-of-people.js';

export const TOGETHER = byNames('together', {
  help: 'these share a block: Ana,Bo',
  label: 'Keep together',
  description: 'The items of each list share a block.',
});

export const TOGETHER_BY = byColumn('together', {
  help: 'rows with one value share a block',
  label: 'Keep together by',
  description: 'Rows with one value in such a column share a block.',
});
