import type { Counts, Of, Weight } from '../base/types.js';

/** `undefined` is "not known": the item is left out of that measure. */
export type Measure<T> = Of<T, number | undefined>;

/** What makes one partition better than another. */
export type Goal<T> =
  /** The least Σ (block's total − mean total)². It needs one block count, or `fewest` before it. */
  | { kind: 'even'; of: Of<T, number> }
  /** The least total of the heaviest block. */
  | { kind: 'lightest'; of: Of<T, number> }
  /** The fewest blocks. */
  | { kind: 'fewest' }
  /** The least Σ size × (block's mean − overall mean)² ÷ that measure's variance. */
  | { kind: 'average'; of: Measure<T> | readonly Measure<T>[] }
  /** The least Σ (a category's count in a block − its share by block size)². */
  | { kind: 'mix'; of: Of<T, unknown> }
  /** Σ over the pairs that share a block, with `a` before `b`. */
  | { kind: 'pairs'; of: (a: T, b: T) => number; goal: 'min' | 'max' }
  /** Σ over the blocks. An infinite score in the losing direction forbids the block. */
  | { kind: 'score'; of: (block: T[]) => number; goal: 'min' | 'max' };

/** A block with rules of its own. */
export interface Group<T> {
  /** A group stays empty only where this allows 0. */
  blockSize?: Counts;
  /** Holds unless the group is empty. */
  blockWeight?: Weight<T> | readonly Weight<T>[];
  /** These must be in it. */
  members?: readonly T[];
}

export interface Budget {
  /** 0 by default. */
  seed?: number;
  /** 10 by default. */
  seconds?: number;
  /** In place of `seconds`: the same answer on every machine. A step is about one move tried. */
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
