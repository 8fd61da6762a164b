import type { Labels } from '../base/types.js';
import type { Plan } from '../rules/plan.js';

/** Which of a plan's partitions to walk. */
export interface Route {
  readonly plan: Plan;
  readonly reversed: boolean;
  readonly empty: boolean;
  /** The first and last partition, in walking order; absent at an end of the whole space. */
  readonly first?: Labels;
  readonly last?: Labels;
  /** Called again and again while the next partition takes a search. */
  readonly onSearch?: () => void;
}
