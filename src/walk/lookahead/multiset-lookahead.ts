import { MAX_INDEXED_ITEMS } from '../../base/limits.js';
import { Effort, OutOfReach } from '../../counting/effort.js';
import { MultisetCounter } from '../../counting/multiset-counter.js';
import type { Plan } from '../../rules/plan.js';
import type { Placement } from '../placement.js';

/** All the counting that one walk may do: a few seconds. */
const ALLOWANCE = 3e9;

/** The dead ends of a multiset come from the order of its labels, so it takes a count to see them. */
export class MultisetLookahead {
  private counter: MultisetCounter | undefined;

  constructor(
    plan: Plan,
    private readonly placement: Placement,
  ) {
    const effort = new Effort();
    this.counter = plan.n <= MAX_INDEXED_ITEMS ? new MultisetCounter(plan, effort) : undefined;
    effort.allow(ALLOWANCE);
  }

  provesDead(): boolean {
    try {
      return this.counter?.completions([...this.placement.blockOf].filter((block) => block >= 0)) === 0n;
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
      this.counter = undefined;
      return false;
    }
  }
}
