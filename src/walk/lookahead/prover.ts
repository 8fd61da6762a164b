import type { Placement } from '../placement.js';

/** `alive` leaves every pending unit placed; the others leave the placement as it was. */
export type PrefixVerdict = 'dead' | 'alive' | 'unknown';

/** One order in which to try placing the bound units that are left. Each suits other rules. */
export interface Prover {
  /** `placed` gets each unit as it is placed, and loses it again. It gives up after about `patience` dead ends. */
  search(pending: readonly number[], placed: number[], patience: number): PrefixVerdict;
}

/** The characters of dead states to remember. */
const MEMORY = 1 << 23;

/** States that are known to have no completion. It starts anew when it is full. */
export class DeadStates {
  private readonly states = new Set<string>();
  private length = 0;

  has(state: string): boolean {
    return this.states.has(state);
  }

  add(state: string): void {
    if (this.length > MEMORY) {
      this.states.clear();
      this.length = 0;
    }
    this.length += state.length + 16;
    this.states.add(state);
  }
}

export function takeBack(placement: Placement, placed: number[]): void {
  while (placed.length > 0) placement.remove(placed.pop() as number);
}
