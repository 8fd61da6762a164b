import type { RuleForm } from './form.js';
import { SWITCH } from './form.js';

export const NONCROSSING: RuleForm<boolean> = {
  ...SWITCH,
  flag: 'noncrossing',
  help: 'no two blocks interleave',
  label: 'No groups interleave',
  suitsMultiset: false,
  notForSearches: 'best can, on fewer items',
  schema: () => undefined,
  pose: () => ({ noncrossing: true }),
};
