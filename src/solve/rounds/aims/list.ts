// What `rounds` seeks, the most important first. The user's goals stand between the two lists.

import type { SetUp } from '../../engine/clock.js';
import type { Aim, AimMaker, Occasion } from './aim.js';
import { benchTurns, twiceRunning } from './bench.js';
import { oddTurns } from './odd-turns.js';
import { opponents } from './opponents.js';
import { repeats } from './repeats.js';
import { returns } from './returns.js';

export const BEFORE_GOALS: readonly AimMaker[] = [benchTurns, twiceRunning, returns, repeats, opponents];
/** These have no proofs, so a status does not wait for them. */
export const AFTER_GOALS: readonly AimMaker[] = [oddTurns];

export function* aimsFor(occasion: Occasion, makers: readonly AimMaker[]): SetUp<Aim[]> {
  const aims: Aim[] = [];
  for (const make of makers) {
    const aim = yield* make(occasion);
    if (aim) aims.push(aim);
  }
  return aims;
}
