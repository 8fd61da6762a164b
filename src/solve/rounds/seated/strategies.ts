import { range, sortedSet } from '../../../base/numbers.js';
import type { Answer } from '../../answers/incumbent.js';
import { Incumbent } from '../../answers/incumbent.js';
import type { Objective } from '../../costs/objective.js';
import type { Clock, SetUp } from '../../engine/clock.js';
import { inSteps } from '../../engine/clock.js';
import type { Random } from '../../engine/random.js';
import type { Strategy } from '../../engine/turns.js';
import { pairsObjective } from '../../goals/pairs.js';
import { placeObjective } from '../../goals/place.js';
import type { Model } from '../../model/model.js';
import { LexicographicSearch } from '../../portfolio/lexicographic-search.js';
import { constructed, rotation } from '../constructions.js';
import { MOST_SYMMETRIC_POINTS, symmetricRounds } from '../symmetric.js';
import type { SeatedIncumbent } from './incumbent.js';
import { compareCosts } from './incumbent.js';
import { REPEATS, Tally } from './tally.js';

const FIRST_STEPS_A_UNIT = 500;
const MOST_LAYOUTS = 20_000;
const MOST_CHOICES = 700;

/** Gives the points of a design to the guests, and goes round it again where it is too short. */
function offerDesign(
  incumbent: SeatedIncumbent,
  design: readonly (readonly number[])[],
  random: Random,
): SetUp<void> {
  const { pinned, slots, bench = -1 } = incumbent.model;
  const guests = random.shuffled([...pinned.keys()].filter((unit) => pinned[unit] < 0));
  const layouts = range(0, incumbent.count - 1).map((round) => {
    const labels = design[round % design.length];
    const slotOf = pinned.slice();
    const rankOf = new Map(sortedSet(labels).map((label, rank) => [label, rank]));
    for (const [point, unit] of guests.entries()) {
      const rank = rankOf.get(labels[point]) as number;
      slotOf[unit] = Math.min(rank + +(bench >= 0 && rank >= bench), slots - 1);
    }
    return slotOf;
  });
  return incumbent.offer(layouts);
}

/** Schedules from finite fields and from symmetry. The checker turns down one that the rules do not allow. */
export function designs(incumbent: SeatedIncumbent, random: Random): Strategy {
  const { model, count, past, offerSteps } = incumbent;
  const guests = model.pinned.filter((slot) => slot < 0).length;
  const stops = model.slots - +((model.bench ?? -1) >= 0);
  const size = guests / stops;
  return {
    share: 1,
    *run() {
      if (guests === 0 || stops < 2 || incumbent.current.layouts[0].includes(model.bench as number))
        return false;
      yield* inSteps(offerDesign(incumbent, rotation(guests, stops, count), random), offerSteps);
      if (!Number.isInteger(size) || size < 2 || past.visits || guests < model.units) return false;
      yield* inSteps(offerDesign(incumbent, constructed(guests, size, count), random), offerSteps);
      if (guests > MOST_SYMMETRIC_POINTS || past.met.some(Boolean)) return false;
      const found = yield* symmetricRounds(guests, size, count, random);
      if (found) yield* inSteps(offerDesign(incumbent, found, random), offerSteps);
      return false;
    },
  };
}

/** What a round adds to the other rounds, as two goals on a model whose items stand at `positions`. */
function* addedBy(
  tally: Tally,
  model: Model,
  positions: readonly number[],
  costAt: (position: number, slot: number) => number,
): SetUp<Objective[]> {
  const { length } = positions;
  const seats = Float64Array.from(
    positions.flatMap((position) => range(0, model.slots - 1).map((slot) => costAt(position, slot))),
  );
  const pairs = new Float64Array(length * length);
  for (const [a, first] of positions.entries()) {
    for (let b = 0; b < a; b++)
      pairs[a * length + b] = pairs[b * length + a] = tally.meetingsOf(first, positions[b]);
    if (a % 64 === 0) yield;
  }
  return [yield* placeObjective(model, seats, 1), yield* pairsObjective(length, pairs, 1)];
}

/**
 * Solves one round at a time anew, for ever longer, which unlike swaps can pass through broken rules. `forGoals`
 * keeps its bench, and knows the goals; otherwise it may choose another bench.
 */
export function resolving(
  incumbent: SeatedIncumbent,
  clock: Clock,
  random: Random,
  forGoals: boolean,
  share: number,
): Strategy {
  const { model, count, offerSteps } = incumbent;
  const { bench = -1, plan } = model;
  const groupAt = (slot: number): number => slot + +(forGoals && bench >= 0 && slot >= bench);
  async function* solveRound(round: number, steps: number): AsyncGenerator<number, void> {
    const { layouts, costs } = incumbent.current;
    const tally = yield* inSteps(incumbent.tallyOf(layouts, round), offerSteps);
    const play = forGoals
      ? yield* inSteps(incumbent.playIn(layouts[round]), 1)
      : { model, positions: range(0, plan.n - 1), objectives: [] };
    if (play.positions.length === 0) return;
    const seatCost = (position: number, slot: number): number => {
      if (groupAt(slot) !== bench) return +tally.hasVisited(position, groupAt(slot));
      const unit = plan.unitOf[position];
      return (
        (plan.n + 1) *
        (3 * plan.n * tally.turnsOf(unit) + tally.satIn(round - 1, unit) + tally.satIn(round + 1, unit))
      );
    };
    const added = yield* inSteps(
      addedBy(tally, play.model, play.positions, seatCost),
      play.positions.length ** 2 / 8,
    );
    const single = new Incumbent(
      added[0].restrict?.(play.model) ?? play.model,
      [...added, ...play.objectives],
      () => clock.isLate,
    );
    single.offer(forGoals ? incumbent.playedIn(layouts[round], play) : layouts[round]);
    for (const goal of [0, 1])
      if (forGoals && costs[REPEATS - 1 + goal] <= incumbent.bounds[REPEATS - 1 + goal])
        single.raise(goal, single.cutoff(goal));
    const part = clock.part(steps);
    await new LexicographicSearch(single, part, random).run();
    const found = (single.best as Answer).slotOf;
    const slotOf = forGoals ? incumbent.withPlayed(layouts[round], play, found) : found;
    yield* inSteps(incumbent.offer(layouts.with(round, slotOf)), offerSteps + part.steps);
  }
  return {
    share,
    delay: forGoals ? 0 : 100 * offerSteps,
    async *run() {
      for (let steps = FIRST_STEPS_A_UNIT * model.units; ; steps *= 1.5)
        for (let round = 0; round < count; round++) yield* solveRound(round, steps);
    },
  };
}

/** Lets two guests trade places in every round, which is the only freedom that a tight schedule has. */
export function renaming(incumbent: SeatedIncumbent, random: Random): Strategy {
  const { units } = incumbent.model;
  return {
    share: 0.3,
    *run() {
      for (;;) {
        const [unit, other] = [random.below(units), random.below(units)];
        const layouts = incumbent.current.layouts.map((slotOf) =>
          slotOf.with(unit, slotOf[other]).with(other, slotOf[unit]),
        );
        yield* inSteps(incumbent.offer(layouts), 10 * incumbent.offerSteps);
      }
    },
  };
}

/** Tries every schedule of a small problem, and so proves all its costs. */
export function exhaustion(incumbent: SeatedIncumbent): Strategy[] {
  const { units, slots } = incumbent.model;
  return slots ** units <= MOST_LAYOUTS ? [{ share: 1, run: () => tryAll(incumbent) }] : [];
}

function* tryAll(incumbent: SeatedIncumbent): Generator<number, boolean> {
  const { model, past, count, bounds } = incumbent;
  const { units, slots } = model;
  const choices: { slotOf: Int32Array; costs: number[] }[] = [];
  for (let code = 0; code < slots ** units; code++) {
    const slotOf = Int32Array.from(range(0, units - 1), (unit) => Math.floor(code / slots ** unit) % slots);
    const costs = yield* inSteps(incumbent.costsOf(slotOf), 10 * units);
    if (costs && choices.push({ slotOf, costs }) > MOST_CHOICES) return false;
  }
  const cheapest = incumbent.signs.map((_, goal) => Math.min(...choices.map(({ costs }) => costs[goal])));
  const tally = new Tally(model, past, count);
  const chosen: Int32Array[] = [];
  // No cost of a tally ever falls as rounds are added.
  function* extend(totals: readonly number[]): Generator<number, void> {
    const left = count - chosen.length;
    const floors = [
      ...tally.costs.map((cost, i) => Math.max(cost, bounds[i])),
      ...totals.map((total, goal) => total + left * cheapest[goal]),
    ];
    if (incumbent.best && compareCosts(floors, incumbent.best.costs) >= 0) return;
    if (left === 0) return yield* inSteps(incumbent.offer(chosen), incumbent.offerSteps);
    yield choices.length * units;
    for (const { slotOf, costs } of choices) {
      tally.seatAll(chosen.length, slotOf, 1);
      chosen.push(slotOf);
      yield* extend(totals.map((total, goal) => total + costs[goal]));
      chosen.pop();
      tally.seatAll(chosen.length, slotOf, -1);
    }
  }
  yield* extend(cheapest.map(() => 0));
  return true;
}
