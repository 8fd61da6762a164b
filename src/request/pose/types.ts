import type { Rules } from '../../base/types.js';
import type { Roster } from '../../roster/roster.js';
import type { Space } from '../../space/types.js';
import type { Problem } from '../problem/problem.js';
import type { PosedRule, RuleContext } from '../rules/form.js';

/** A problem's rules, as a space over the items that are present. */
export interface RuledSpace
  extends RuleContext<Problem>,
    Required<Pick<PosedRule, 'bounds' | 'likenesses' | 'admissions' | 'measures' | 'categories'>> {
  readonly items: Roster['items'];
  /** Over the positions of the items, as is `space`. */
  readonly rules: Rules<number>;
  readonly space: Space<number>;
  /** How many open courts are in use, once that is known. */
  readonly courtCount?: number;
  /** Where the space is of named blocks. */
  readonly blockNames?: readonly string[];
}
