import type { Goal } from './goals/kinds.js';
import type { Group } from './groups.js';

export interface Budget {
  /** 0 by default. */
  seed?: number;
  /** 10 by default. */
  seconds?: number;
  /** In place of `seconds`: the same answer on every machine where WebAssembly runs. A step is about one move tried. */
  steps?: number;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
}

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

export interface SolveOptions<T> extends Budget {
  /** In order of priority. With none, any partition will do. */
  goals?: readonly Goal<T>[];
  /** The space's own rules hold for every group that is not empty. */
  groups?: readonly Group<T>[];
  /** Called with the first answer, and then with better ones. */
  onProgress?: (best: Solution<T>) => void;
}

export interface Schedule<T> {
  status: Solution<T>['status'];
  /** Empty where the status is `infeasible` or `unknown`. */
  rounds: T[][][];
  /** Each new meeting adds the number of times that its pair met before. */
  repeats: number;
  /** No schedule has fewer repeats. */
  bound: number;
  /** One a goal, summed over the rounds. */
  values: number[];
  reason?: string;
}

export interface RoundsOptions<T> extends Budget {
  count: number;
  /** Earlier rounds. They may lack items, or name ones that have left. */
  history?: readonly (readonly (readonly T[])[])[];
  /** Summed over the rounds. Fewer repeats comes before them all. */
  goals?: readonly Goal<T>[];
  onProgress?: (best: Schedule<T>) => void;
}
