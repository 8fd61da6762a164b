import type { RuleForm } from './form.js';
import { SWITCH } from './form.js';

export const BALANCED: RuleForm<boolean> = {
  ...SWITCH,
  flag: 'balanced',
  help: 'sizes differ by at most one',
  label: 'Balanced sizes',
  suitsMultiset: true,
  schema: ({ maybe, boolean }) => maybe(boolean(), 'Sizes differ by at most one.'),
  pose: () => ({ balanced: true }),
};
