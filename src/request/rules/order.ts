// The rules on the order of the items.
import type { SingleForm } from './form.js';
import { SWITCH } from './form.js';

export const CONSECUTIVE_FORM: SingleForm<boolean> = {
  ...SWITCH,
  flag: 'consecutive',
  help: 'each block is a run of neighbouring items',
  label: 'In the order of the list',
  suitsMultiset: false,
  notForRounds: true,
  pose: () => ({ consecutive: true }),
};

export const NONCROSSING_FORM: SingleForm<boolean> = {
  ...SWITCH,
  flag: 'noncrossing',
  help: 'no two blocks interleave',
  label: 'No groups interleave',
  suitsMultiset: false,
  notForSearches: 'best can, on fewer items',
  pose: () => ({ noncrossing: true }),
};
