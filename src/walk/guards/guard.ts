import type { KeyWriter } from '../suffix-key.js';

/**
 * One rule's view of a partly built partition. Units come and go in stack order, and `block` equals
 * `blocks`, the number of blocks without the unit, where the unit opens it.
 */
export interface Guard {
  /** False only if the rule cannot hold once `unit` joins `block`. Exact for the last unit. */
  admits(unit: number, block: number, blocks: number): boolean;
  add(unit: number, block: number): void;
  remove(unit: number, block: number): void;
  /** Appends to each block's mark all that the rule remembers of it. Blocks with equal marks are alike. */
  describe(marks: string[]): void;
  /** For prefixes of the units before `first`. Two that write the same digits have the same completions. */
  keyWriter(first: number): KeyWriter;
  /** A slower and sharper test, for the lookahead: true only if the rule can no longer hold. */
  isHopeless?(blockOf: Int32Array, blocks: number): boolean;
}

/** Marks each block with its amount. */
export function describeAmounts(marks: string[], amounts: ArrayLike<number>): void {
  for (let block = 0; block < marks.length; block++) marks[block] += `${amounts[block]},`;
}

/** Writes which blocks admit each of the units, which is all there is to a rule on pairs. */
export function admissionsWriter(guard: Guard, units: readonly number[]): KeyWriter {
  return (key, blocks) => {
    for (const unit of units)
      for (let block = 0; block < blocks; block++) key.add(+guard.admits(unit, block, blocks), 2);
  };
}

/** Writes each block's size, which is at most `largest`. */
export function sizesWriter(sizes: Int32Array, largest: number): KeyWriter {
  return (key, blocks) => {
    for (let block = 0; block < blocks; block++) key.add(sizes[block] - 1, largest);
  };
}
