// An aim is something that `rounds` seeks of a whole schedule, besides the user's goals.

import type { SetUp } from '../../engine/clock.js';
import type { Model } from '../../model/model.js';
import type { EarlierRound } from '../history.js';

/** What is to be planned. */
export interface Occasion {
  /** Of one round. Its exempt slot is the bench, which has one size. */
  readonly model: Model;
  readonly count: number;
  readonly history: readonly EarlierRound[];
  readonly rotates: boolean;
  /** Whether the slots play each other in twos. The model then has one block count, and fills its first slots. */
  readonly isVersus: boolean;
}

/** One list of positions a slot. */
export type Seats = readonly (readonly number[])[];

/**
 * An aim's cost, as items take seats and leave them. It starts with the history, and nobody seated.
 * Each is a class of its own, which lets the engine inline `seat` into a search.
 */
export interface Tally {
  cost: number;
  /** Counts an item into a slot, or with a `step` of -1 out of it. `seats` are those of the round, without the item. */
  seat(round: number, position: number, slot: number, seats: Seats, step: 1 | -1): void;
  /** Where a round that is not yet seated would add a sum over its seats, its pairs or its opponents: each of those. */
  seatCost?(round: number, position: number, slot: number): number;
  pairCost?(a: number, b: number): number;
  opponentCost?(a: number, b: number): number;
}

export interface Aim {
  readonly name: string;
  /** What a unit of its cost counts for at least, where a search weighs the aims against each other. */
  readonly weight: number;
  /** Whether the order of the rounds matters to it. Otherwise a round never adds less for coming later. */
  readonly isOrdered?: boolean;
  /** No schedule costs less. An aim that comes after the goals takes the sizes of these rounds as given. */
  bound(rounds: readonly Seats[]): number;
  /** `start` is the schedule that will be seated first. */
  tally(start: readonly Seats[]): Tally;
  /** The cost of a whole schedule, where that has a quicker way than a tally. */
  costOf?(rounds: readonly Seats[]): number;
}

/** Gives the aim, where the occasion has any use for it. */
export type AimMaker = (occasion: Occasion) => SetUp<Aim | undefined>;

export function benchSizeOf({ sizeSets, exempt }: Model): number {
  return sizeSets[exempt]?.most ?? 0;
}

/** The slot that each item is a host of, or -1 for a guest. */
export function hostSlots({ plan, pinned }: Model): number[] {
  return plan.unitOf.map((unit) => pinned[unit]);
}
