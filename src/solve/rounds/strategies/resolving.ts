// Solves one round at a time anew, for ever longer. Unlike swaps, that can pass through broken rules, and it knows the goals.

import { range } from '../../../base/numbers.js';
import type { Answer } from '../../answers/incumbent.js';
import { Incumbent } from '../../answers/incumbent.js';
import type { Objective } from '../../costs/objective.js';
import type { SetUp } from '../../engine/clock.js';
import { inSteps } from '../../engine/clock.js';
import type { Work } from '../../engine/turns.js';
import { pairsObjective } from '../../goals/pairs.js';
import { placeObjective } from '../../goals/place.js';
import type { Model } from '../../model/model.js';
import { Part } from '../../model/part.js';
import { LexicographicSearch } from '../../portfolio/lexicographic-search.js';
import type { Tally } from '../aims/aim.js';
import { benchSizeOf } from '../aims/aim.js';
import { sidesOf } from '../aims/opponents.js';
import { compareCosts } from '../incumbent.js';
import type { Play } from '../seating.js';
import { allowedIn, layoutOfPlay, withPlayed } from '../seating.js';
import type { Sitting } from '../sitting.js';
import { RuledRound, swapBlocks } from '../sitting.js';
import { ROWS_A_TURN, STEPS } from '../steps.js';
import type { RoundsStage } from './stage.js';

/** What a round gets in the first pass. */
const FIRST_STEPS_A_UNIT = 500;
/** How much longer each pass is than the last. A lone round starts its proofs anew in each, so it takes fewer passes. */
const GROWTH = { usual: 1.5, loneRound: 4 };

export async function* resolving(stage: RoundsStage): Work {
  const { incumbent, clock } = stage;
  const { model, count } = incumbent;
  const growth = count === 1 ? GROWTH.loneRound : GROWTH.usual;
  for (let steps = FIRST_STEPS_A_UNIT * model.units; ; steps *= growth) {
    for (let round = 0; round < count; round++) {
      const costs = yield* inSteps(incumbent.costsOf(incumbent.current.layouts[round]), model.units);
      if (stage.seeks === 'goals' && incumbent.isIdeal(costs as number[], 1)) continue;
      const affordable = Math.min(steps, clock.stepsUntil(clock.end) / count);
      if (yield* solveRound(stage, round, Math.max(affordable, model.units))) return true;
    }
  }
}

/** What a round would add to a tally, as a goal on those who take part in it; or undefined if no one goal can say that. */
function* addedTo(tally: Tally, round: number, { model, part }: Play): SetUp<Objective | undefined> {
  const { positions } = part;
  const { length } = positions;
  if (tally.opponentCost || (tally.seatCost && tally.pairCost)) return undefined;
  if (tally.seatCost) {
    const costs = new Float64Array(length * model.slots);
    for (const [place, position] of positions.entries())
      for (let slot = 0; slot < model.slots; slot++)
        costs[place * model.slots + slot] = tally.seatCost(round, position, slot);
    return yield* placeObjective(model, costs, 1);
  }
  if (!tally.pairCost) return undefined;
  const costs = new Float64Array(length * length);
  for (let a = 0; a < length; a++) {
    for (let b = 0; b < a; b++)
      costs[a * length + b] = costs[b * length + a] = tally.pairCost(positions[a], positions[b]);
    if (a % ROWS_A_TURN === 0) yield;
  }
  return yield* pairsObjective(length, costs, 1);
}

/** Seats a round that was solved with no eye to opponents, and lets its sides change places while that helps. */
function* rematched(
  model: Model,
  sitting: Sitting,
  round: number,
  slotOf: Int32Array,
): Generator<number, Int32Array> {
  const ruled = new RuledRound(model, slotOf);
  const sides = sidesOf(model);
  sitting.seatAll(round, slotOf, 1);
  let least = sitting.costs;
  for (let slot = 0, settled = 0; settled < sides; slot = (slot + 1) % sides, settled++) {
    for (let other = 0; other < slot; other++) {
      swapBlocks(sitting, round, ruled.layout, slot, other);
      if (compareCosts(sitting.costs, least) < 0 && ruled.isLawful) [least, settled] = [sitting.costs, -1];
      else swapBlocks(sitting, round, ruled.layout, slot, other);
    }
    yield 1 + slot * STEPS.seat * (model.plan.n / sides) ** 2;
  }
  return ruled.layout.slotOf;
}

/** Tells whether it has proven the whole schedule. For the aims it may choose another bench, and then leaves the goals out. */
async function* solveRound(
  { incumbent, seeks, clock, random }: RoundsStage,
  round: number,
  steps: number,
): AsyncGenerator<number, boolean> {
  const { model, count, aims, seating, offerSteps } = incumbent;
  const { layouts } = incumbent.current;
  const allPlay = benchSizeOf(model) === 0;
  const { n } = model.plan;
  const keepsBench = allPlay || seeks === 'goals';
  const play = keepsBench
    ? yield* inSteps(seating.playIn(model, layouts[round]), 1)
    : { model, part: new Part(range(0, n - 1), n), objectives: [allowedIn(model)] };
  if (play.part.positions.length === 0) return false;
  const sitting = yield* inSteps(incumbent.sittingOf(aims, round), offerSteps);
  const { tallies, costs: others } = sitting;
  const added: Objective[] = [];
  for (const tally of tallies) {
    const objective = yield* inSteps(addedTo(tally, round, play), n ** 2 * STEPS.cell);
    if (!objective) break;
    added.push(objective);
  }
  const ownModel = added.reduce((narrower, each) => each.restrict?.(narrower) ?? narrower, play.model);
  const single = new Incumbent(ownModel, [...added, ...play.objectives], () => clock.isLate);
  single.offer(layoutOfPlay(model, layouts[round], play));
  if (keepsBench)
    for (let aim = 0; aim < Math.min(incumbent.closedAims, added.length); aim++)
      single.raise(aim, single.cutoff(aim));
  const part = clock.part(steps);
  await new LexicographicSearch(single, part, random).run();
  const solved = withPlayed(model, layouts[round], play, (single.best as Answer).slotOf);
  const slotOf = incumbent.occasion.isVersus ? yield* rematched(model, sitting, round, solved) : solved;
  yield* inSteps(incumbent.offer(incumbent.current.layouts.with(round, slotOf)), offerSteps + part.steps);
  if (count > 1 || !allPlay) return false;
  // A lone round is the whole schedule, so what is proven of it holds for that.
  for (let aim = 0; aim < added.length && aim <= incumbent.closedAims; aim++) {
    const bound = others[aim] + Math.min(single.bound(aim), single.cutoff(aim));
    incumbent.bounds[aim] = Math.max(incumbent.bounds[aim], bound);
    // Its later bounds hold only for its own cost, which a schedule from elsewhere may have beaten by now.
    if (others[aim] + (single.best as Answer).costs[aim] !== incumbent.current.costs[aim]) break;
  }
  return added.length === aims.length && single.toSolution(play.part.positions).status === 'optimal';
}
