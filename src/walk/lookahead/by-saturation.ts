import type { Placement } from '../placement.js';
import type { PrefixVerdict, Prover } from './prover.js';
import { takeBack } from './prover.js';

/** Choosing a unit tries every pending one in every block. */
const MOST_CELLS = 20_000;
/** A dead end here is this many times cheaper than one with marks. */
const EXTRA_PATIENCE = 4;

/** Always places the unit that has the fewest blocks left, as Brélaz colours a graph. It suits many `apart` pairs. */
export class BySaturation implements Prover {
  constructor(private readonly placement: Placement) {}

  search(pending: readonly number[], placed: number[], patience: number): PrefixVerdict {
    const { placement } = this;
    if (pending.length * placement.blockCount > MOST_CELLS) return 'unknown';
    for (let deadEnds = 0; placed.length < pending.length; ) {
      placed.push(this.mostConstrained(pending));
      while (placement.moveOn(placed[placed.length - 1], 1) < 0) {
        placed.pop();
        if (placed.length === 0) return 'dead';
        if (++deadEnds < EXTRA_PATIENCE * patience) continue;
        takeBack(placement, placed);
        return 'unknown';
      }
    }
    return 'alive';
  }

  private mostConstrained(pending: readonly number[]): number {
    const { placement } = this;
    let [chosen, fewest] = [-1, Infinity];
    for (const unit of pending) {
      if (placement.blockOf[unit] >= 0) continue;
      let choices = 0;
      for (let block = 0; block <= placement.blockCount && choices < fewest; block++)
        choices += +placement.admits(unit, block);
      if (choices < fewest) [chosen, fewest] = [unit, choices];
      if (fewest === 0) break;
    }
    return chosen;
  }
}
