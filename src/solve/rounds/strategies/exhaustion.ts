// Tries every schedule of a small problem, and so proves the costs that the stage seeks.

import { inSteps } from '../../engine/clock.js';
import type { Work } from '../../engine/turns.js';
import { Layout } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import { followRules } from '../../rules/list.js';
import { maySit } from '../../rules/seats.js';
import type { Seats, Tally } from '../aims/aim.js';
import { opposite } from '../aims/opponents.js';
import type { ScheduleIncumbent } from '../incumbent.js';
import { compareCosts } from '../incumbent.js';
import { Sitting, seatsIn } from '../sitting.js';
import { STEPS } from '../steps.js';
import type { RoundsStage } from './stage.js';

/** Past these, the schedules are far too many. */
const MOST_UNITS = 12;
const MOST_CHOICES = 1000;
const MOST_PLACINGS = 200_000;
/** A turn after each would take longer than the placing. */
const PLACINGS_A_TURN = 64;

interface Choice {
  readonly slotOf: Int32Array;
  readonly seats: Seats;
  /** Of the goals. */
  readonly costs: readonly number[];
}

export const isExhaustible = ({ units }: Model): boolean => units <= MOST_UNITS;

/** Every round that the rules and goals allow, or undefined if there are many. */
export function* everyRound(incumbent: ScheduleIncumbent): Generator<number, Choice[] | undefined> {
  const { model, isVersus } = incumbent.occasion;
  const layout = new Layout(model);
  // Under several shapes no one term holds for every round, and the checker alone decides.
  const rules = model.shapes && model.counts.length > 1 ? [] : followRules(layout, model.counts[0]);
  const choices: Choice[] = [];
  let placings = 0;
  /** Slots that have no names come into use in order, and so do matches, each by its first side. */
  const openSlots = (): number => {
    if (model.groups) return model.slots;
    const last = layout.members.findLastIndex(({ length }, slot) => length > 0 && slot < model.slots);
    return Math.min((isVersus ? Math.max(last, opposite(last)) : last) + 2, model.slots);
  };
  function* place(unit: number): Generator<number, boolean> {
    if (unit === model.units) {
      const slotOf = layout.slotOf.slice();
      const costs = yield* inSteps(incumbent.costsOf(slotOf), incumbent.checkSteps);
      return !costs || choices.push({ slotOf, seats: seatsIn(model, slotOf), costs }) <= MOST_CHOICES;
    }
    for (let slot = 0, open = openSlots(); slot < open; slot++) {
      if (!maySit(model, unit, slot) || !rules.every((rule) => rule.admits(unit, slot))) continue;
      if (++placings > MOST_PLACINGS) return false;
      if (placings % PLACINGS_A_TURN === 0) yield PLACINGS_A_TURN * STEPS.seat;
      layout.move(unit, slot);
      if (rules.every((rule) => rule.floor() <= 0) && !(yield* place(unit + 1))) return false;
      layout.move(unit, model.slots);
    }
    return true;
  }
  return (yield* place(0)) ? choices : undefined;
}

/** The least that a round adds to a tally. */
function addedBy({ seats }: Choice, round: number, tally: Tally, bench: number): number {
  let added = 0;
  for (let slot = 0; slot < seats.length; slot++) {
    const block = seats[slot];
    for (let i = 0; i < block.length; i++) {
      added += tally.seatCost?.(round, block[i], slot) ?? 0;
      if (tally.pairCost && slot !== bench)
        for (let j = 0; j < i; j++) added += tally.pairCost(block[i], block[j]);
      if (tally.opponentCost && opposite(slot) < slot)
        for (const rival of seats[opposite(slot)]) added += tally.opponentCost(block[i], rival);
    }
  }
  return added;
}

export function* exhaustion({ incumbent, seeks }: RoundsStage): Work {
  const { model, count, aims, bounds, offerSteps } = incumbent;
  const choices = yield* everyRound(incumbent);
  if (!choices) return false;
  const goals = seeks === 'goals' ? [...incumbent.seating.goals.keys()] : [];
  const cheapest = goals.map((goal) => Math.min(...choices.map(({ costs }) => costs[goal])));
  const isOrdered = aims.some((aim) => aim.isOrdered);
  const sitting = new Sitting(model, aims, incumbent.current.rounds);
  const { tallies } = sitting;
  const chosen: Int32Array[] = [];

  // Where the order of the rounds does not matter, choices do not fall.
  function* extend(
    open: readonly Choice[],
    totals: readonly number[] = goals.map(() => 0),
  ): Generator<number, void> {
    const round = chosen.length;
    const later = count - round - 1;
    if (later < 0) return yield* inSteps(incumbent.offer(chosen), offerSteps);
    const added = tallies.map((tally) => open.map((choice) => addedBy(choice, round, tally, model.exempt)));
    const rests = tallies.map(
      ({ cost }, aim) => cost + (aims[aim].isOrdered ? 0 : later * Math.min(...added[aim])),
    );
    yield open.length * (STEPS.try * aims.length + goals.length);
    for (const [place, { slotOf, costs }] of open.entries()) {
      const floors = rests.map((rest, aim) => Math.max(rest + added[aim][place], bounds[aim]));
      for (const goal of goals) floors.push(totals[goal] + costs[goal] + later * cheapest[goal]);
      if (compareCosts(floors, incumbent.current.costs) >= 0) continue;
      sitting.seatAll(round, slotOf, 1);
      chosen.push(slotOf);
      const sums = goals.map((goal) => totals[goal] + costs[goal]);
      yield* extend(isOrdered ? open : open.slice(place), sums);
      chosen.pop();
      sitting.seatAll(round, slotOf, -1);
    }
  }
  yield* extend(choices);
  return true;
}
