// Exact searches place the hardest units first, and so would always give those the same luck.

import type { Incumbent } from '../answers/incumbent.js';
import type { SetUp } from '../engine/clock.js';
import type { Random } from '../engine/random.js';
import { Metropolis } from './annealing/metropolis.js';

/** Enough for each unit to move several times, where ties are many. */
const STEPS_A_UNIT = 20;
/** Few units can be given more, up to this many steps in all. More would be felt in the time of an easy problem. */
const STEPS_A_FEW_UNITS = 100;
const MOST_FOR_FEW = 2000;
const STEPS_A_TURN = 2000;

/** Walks at random among the answers that are as good as the best, and keeps the one where it ends. */
export function* drawAmongTies(incumbent: Incumbent, random: Random): SetUp<void> {
  const { best, objectives } = incumbent;
  if (!best) return;
  const model = incumbent.modelFor(objectives.length);
  const held = incumbent.heldBefore(objectives.length);
  const chain = new Metropolis(
    { model, held, objectives, random, focus: undefined, cutoff: () => -Infinity, offer: () => false },
    new Set(best.slotOf).size,
  );
  const steps = Math.max(Math.min(STEPS_A_FEW_UNITS * model.units, MOST_FOR_FEW), STEPS_A_UNIT * model.units);
  for (const _ of chain.begin(best.slotOf, 1)) yield;
  for (let left = steps; left > 0; yield) left -= chain.walk(Math.min(left, STEPS_A_TURN));
  incumbent.offerTie(chain.layout.slotOf);
}
