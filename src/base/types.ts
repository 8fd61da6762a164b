/** One number, a list of numbers, or an inclusive range. */
export type Counts = number | readonly number[] | { min?: number; max?: number };

/** A zero-based position in a space. A `number` must be a safe integer. */
export type Index = bigint | number;

/** `labels[i]` is the block of item `i`. 16 bits only where a space allows over 256 blocks. */
export type Labels = Uint8Array | Uint16Array;

/** Gives a value for each item. */
export type Of<T, V> = (item: T, position: number) => V;

/** The weights in a block sum to between `min` and `max`, inclusive. A quota is a weight of 0 or 1. */
export type Weight<T> = { of: Of<T, number>; min?: number; max?: number };

/**
 * A block's items have one value, or with `within`, numbers whose greatest less their least is at most that.
 * An item whose value is `undefined` may go anywhere.
 */
export type Alike<T> = { of: Of<T, unknown> } | { of: Of<T, number | undefined>; within: number };

/** What a partition must obey. All are optional, and any combination means "and". */
export interface Rules<T> {
  /** The number of blocks is one of these. */
  blockCount?: Counts;
  /** Every block's size is one of these. */
  blockSize?: Counts;
  /** The blocks have exactly these sizes, in any order. */
  shape?: readonly number[];
  /** Block sizes differ by at most one. */
  balanced?: boolean;
  /** The items of each list share a block. */
  together?: readonly (readonly T[])[];
  /** No two items of a list share a block. */
  apart?: readonly (readonly T[])[];
  /** Every block keeps within this weight, or within each of these. */
  blockWeight?: Weight<T> | readonly Weight<T>[];
  /** Each block is a run of neighbouring items. */
  consecutive?: boolean;
  /** There are no a < b < c < d with a and c in one block, and b and d in another. */
  noncrossing?: boolean;
  /** Links between items. Each block is one piece, by the links between its own items. */
  connected?: readonly (readonly [T, T])[];
  /** The items of every block are alike in this, or in each of these. */
  alike?: Alike<T> | readonly Alike<T>[];
}

/**
 * Steps in place and reuses its memory.
 * @example while (cursor.next()) use(cursor.labels);
 */
export interface Cursor {
  /** The first call lands on the first partition. At the end it returns false for good. */
  next(): boolean;
  /** The same array throughout, with one label an item. Do not write to it. */
  readonly labels: Labels;
  readonly blockCount: number;
}
