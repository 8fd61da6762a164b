import type { RuleForm } from './form.js';
import { SWITCH } from './form.js';

export const CONSECUTIVE: RuleForm<boolean> = {
  ...SWITCH,
  flag: 'consecutive',
  help: 'each block is a run of neighbouring items',
  label: 'In the order of the list',
  suitsMultiset: false,
  schema: ({ maybe, boolean }) => maybe(boolean(), 'Each block is a run of neighbouring items.'),
  pose: () => ({ consecutive: true }),
};
