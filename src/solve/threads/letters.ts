// What the threads of one search tell each other. All of it is plain data.

import type { Message } from '../../base/messages.js';
import type { SetUp } from '../engine/clock.js';
import type { Model } from '../model/model.js';

/** All that a thread knows, so a later one replaces an earlier one. */
export interface Bulletin {
  /** The best answer: for each round, the slot of each item. Units would not do, since each thread has them in its own order. */
  readonly seats?: readonly Int32Array[];
  /** The answer's, as the sender has them. */
  readonly costs: readonly number[];
  /** Each holds given the costs before it. */
  readonly bounds: readonly (number | undefined)[];
  readonly isInfeasible?: boolean;
  readonly reason?: Message;
}

/** A search, as its thread's part in a team sees it. */
export interface Desk<B extends Bulletin = Bulletin> {
  bulletin(): B;
  /** Takes what is better than its own. It takes no answer that its checker does not pass, and no bound that came with one. */
  hear(bulletin: B): SetUp<void>;
  /** Whether it has a proof, so that no thread has anything to add. */
  readonly isSettled: boolean;
}

export interface Letter {
  /** Left out where there is nothing new. */
  readonly bulletin?: Bulletin;
  /** From a helper that has ended. */
  readonly isLast?: boolean;
}

/** What a helper is told at its start. */
export interface Brief {
  /** From 1. The lead has place 0. */
  readonly place: number;
  readonly threads: number;
  readonly seed: number;
  /** With steps, threads meet at set counts and wait for each other. Otherwise it ends at a time, as `Date.now` tells it. */
  readonly budget: { readonly steps: number; readonly stepsApart: number } | { readonly endsAt: number };
}

export function seatsOf({ plan }: Model, slotOf: Int32Array): Int32Array {
  return Int32Array.from(plan.unitOf, (unit) => slotOf[unit]);
}

/** Undefined if the seats are not those of any layout of the model. */
export function layoutOf({ plan, slots }: Model, seats: Int32Array): Int32Array | undefined {
  const slotOf = Int32Array.from(plan.units, ({ members }) => seats[members[0]]);
  const fits = (slot: number, position: number): boolean =>
    slot >= 0 && slot < slots && slot === slotOf[plan.unitOf[position]];
  return seats.length === plan.n && seats.every(fits) ? slotOf : undefined;
}
