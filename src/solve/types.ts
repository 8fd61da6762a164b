import type { Message } from '../base/messages.js';
import type { Budget } from './engine/clock.js';
import type { Goal } from './goals/kinds.js';
import type { Group } from './model/groups.js';

/** What `solve` has found, and what it has proven about that. */
export interface Solution<T> {
  /** `optimal` and `infeasible` are proofs. */
  status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  /** Obeys every rule. With groups, one a group, in their order. */
  blocks: T[][] | undefined;
  /** One a goal, or none without blocks. */
  values: number[];
  /** One a goal: no partition beats it, given the values of the goals before it. It may be infinite. */
  bounds: number[];
  /** Why it is infeasible, where that can be said. */
  reason?: string;
}

/** A solution whose status tells the compiler that it has blocks. `Solution` itself stays an interface that users can extend. */
export type Solved<T> = Solution<T> &
  ({ status: 'optimal' | 'feasible'; blocks: T[][] } | { status: 'infeasible' | 'unknown' });

/** A result whose reason has yet to be worded. */
export type Told<R> = Omit<R, 'reason'> & { reason?: Message };

export interface SolveOptions<T> extends Budget {
  /** In order of priority. With none, any partition will do. */
  goals?: readonly Goal<T>[];
  /** The space's own rules hold for every group that is not empty. */
  groups?: readonly Group<T>[];
  /** Called with the first answer, and then with better ones. */
  onProgress?: (best: Solved<T>) => void;
}

/** The rounds that `rounds` has planned, and what it has proven about them. */
export interface Schedule<T> {
  /** `optimal` and `infeasible` are proofs. */
  status: Solution<T>['status'];
  /** Empty where the status is `infeasible` or `unknown`. */
  rounds: T[][][];
  /** Each new meeting adds the number of times that its pair met before. */
  repeats: number;
  /** No schedule that takes turns as well has fewer repeats. */
  bound: number;
  /** With `versus`: counted as `repeats` are, for the pairs that play against each other. */
  opponentRepeats?: number;
  /** One a goal, summed over the rounds. */
  values: number[];
  reason?: string;
}

export interface RoundsOptions<T> extends Budget {
  count: number;
  /** Earlier rounds. They may lack items, or name ones that have left. One with a block a group is in their order. */
  history?: readonly (readonly (readonly T[])[])[];
  /** As in `solve`, and the same in every round. Their `members` are hosts, who stay. One may be a bench. */
  groups?: readonly Group<T>[];
  /** Seeks the fewest returns to a group that an item has been in. Hosts and the bench are exempt. */
  rotate?: boolean;
  /** A round's blocks play each other in twos, the first against the second. New opponents come next after new partners. */
  versus?: boolean;
  /** Summed over the rounds. Fewer repeats comes before them all. */
  goals?: readonly Goal<T>[];
  onProgress?: (best: Schedule<T>) => void;
}
