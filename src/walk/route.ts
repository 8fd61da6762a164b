import type { Labels } from '../base/types.js';
import type { Plan } from '../rules/plan.js';
import type { PrefixWalk } from './prefix-walk.js';
import type { Cut } from './suffixes.js';

/** A walk for labels that a plan's rules do not describe. */
export interface Walker {
  cut(reversed: boolean, mostSuffixBytes: number): Cut;
  walk(cut: Cut, labels: Labels): PrefixWalk;
}

/** Which of a plan's partitions to walk. */
export interface Route {
  readonly plan: Plan;
  readonly reversed: boolean;
  readonly empty: boolean;
  readonly walker?: Walker;
  /** The first and last partition, in walking order; absent at an end of the whole space. */
  readonly first?: Labels;
  readonly last?: Labels;
  /** Called again and again while the next partition takes a search. */
  readonly onSearch?: () => void;
}
