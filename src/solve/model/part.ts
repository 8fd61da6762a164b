import { sortedSet } from '../../base/numbers.js';

/** Some of the items, numbered anew from 0. */
export class Part {
  private readonly places: Int32Array;

  /** `positions` are among all `n` items. */
  constructor(
    readonly positions: readonly number[],
    n: number,
  ) {
    this.places = new Int32Array(n).fill(-1);
    for (const [place, position] of positions.entries()) this.places[position] = place;
  }

  /** -1 for an item that is left out. */
  placeOf(position: number): number {
    return this.places[position];
  }

  /** The places of those of the items that are in the part, ascending. */
  placesOf(positions: readonly number[]): number[] {
    return sortedSet(positions.map((position) => this.places[position]).filter((place) => place >= 0));
  }

  /** The part's own entries of a list that has one for every item. */
  pick<V>(values: readonly V[]): V[] {
    return this.positions.map((position) => values[position]);
  }
}
