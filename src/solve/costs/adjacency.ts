/** A list of numbers for each of some owners, in two flat arrays. */
export interface Adjacency {
  /** An owner's entries run from starts[owner] up to starts[owner + 1]. */
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  /** The place that each entry had in the lists that it was made from. */
  readonly sources: Int32Array;
}

/** Gives targets[i] to owners[i]. */
export function toAdjacency(count: number, owners: ArrayLike<number>, targets: ArrayLike<number>): Adjacency {
  const starts = new Int32Array(count + 2);
  for (let i = 0; i < owners.length; i++) starts[owners[i] + 2]++;
  for (let owner = 0; owner < count; owner++) starts[owner + 2] += starts[owner + 1];
  const sources = new Int32Array(owners.length);
  for (let i = 0; i < owners.length; i++) sources[starts[owners[i] + 1]++] = i;
  return { starts, targets: sources.map((source) => targets[source]), sources };
}

/** One of the owner's targets, by a `chance` from 0 up to 1; or -1 if it has none. */
export function anyTarget({ starts, targets }: Adjacency, owner: number, chance: number): number {
  const count = starts[owner + 1] - starts[owner];
  return count === 0 ? -1 : targets[starts[owner] + ((chance * count) | 0)];
}
