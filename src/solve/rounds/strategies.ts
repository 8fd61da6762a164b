import { range } from '../../base/numbers.js';
import { Region } from '../../space/region.js';
import { RunCursor } from '../../walk/cursor.js';
import { blocksIn } from '../answers/checker.js';
import type { Answer } from '../answers/incumbent.js';
import { Incumbent } from '../answers/incumbent.js';
import type { Blocks, Objective } from '../costs/objective.js';
import type { Clock, SetUp } from '../engine/clock.js';
import type { Random } from '../engine/random.js';
import type { Strategy, Work } from '../engine/turns.js';
import { pairsObjective } from '../goals/pairs.js';
import { LexicographicSearch } from '../portfolio/lexicographic-search.js';
import { constructed } from './constructions.js';
import { countMeetings, meetingsIn } from './meetings.js';
import type { ScheduleIncumbent } from './schedule-incumbent.js';
import { TabuSwaps } from './swapping.js';
import { MOST_SYMMETRIC_POINTS, symmetricRounds } from './symmetric.js';

const MOST_LISTED = 1000;
const MOST_LISTED_ITEMS = 12;
const FIRST_STEPS_A_UNIT = 500;

/** Where only sizes are ruled, and all blocks but at most one with an empty seat are alike: the seats, and that size. */
function designOf({ model, current }: ScheduleIncumbent): { points: number; size: number } | undefined {
  const sizes = current.rounds[0].map(({ length }) => length);
  const size = Math.max(...sizes);
  const points = size * sizes.length;
  return model.units === model.plan.n && size > 1 && points <= model.plan.n + 1
    ? { points, size }
    : undefined;
}

/** Gives the points of a design to the items at random, and goes round it again where it is too short. */
function offerDesign(
  incumbent: ScheduleIncumbent,
  design: readonly (readonly number[])[],
  random: Random,
): void {
  const points = random.shuffled(range(0, incumbent.model.plan.n - 1));
  incumbent.offer(
    range(0, incumbent.count - 1).map((round) =>
      Int32Array.from(points, (point) => design[round % design.length][point]),
    ),
  );
}

export function offerConstruction(incumbent: ScheduleIncumbent, random: Random): void {
  const design = designOf(incumbent);
  if (design) offerDesign(incumbent, constructed(design.points, design.size, incumbent.count), random);
}

export function symmetricSearch(incumbent: ScheduleIncumbent, random: Random): Strategy[] {
  const design = designOf(incumbent);
  if (
    !design ||
    design.points > MOST_SYMMETRIC_POINTS ||
    incumbent.model.plan.hasBound ||
    incumbent.met.some(Boolean)
  )
    return [];
  const { points, size } = design;
  return [
    {
      share: 1.5,
      *run() {
        // Past the most rounds that can be free of repeats, going round those again is a good start.
        const found = yield* symmetricRounds(points, size, incumbent.count, random);
        if (found) offerDesign(incumbent, found, random);
        return false;
      },
    },
  ];
}

export function swapping(incumbent: ScheduleIncumbent, random: Random, holdsGoals: boolean): Strategy {
  return { share: 1, run: () => new TabuSwaps(incumbent, random, holdsGoals).run() };
}

/** The repeats that a round adds to the history and the other rounds, as a goal. */
export function* repeatsObjective({ model, met, best }: ScheduleIncumbent, round: number): SetUp<Objective> {
  const { n } = model.plan;
  const others = yield* meetingsIn(best?.rounds.toSpliced(round, 1) ?? [], n);
  const costs = new Float64Array(n * n);
  for (let pair = 0; pair < costs.length; pair++) costs[pair] = met[pair] + others[pair];
  yield;
  return yield* pairsObjective(n, costs, 1);
}

/** Solves one round at a time anew, for ever longer. Unlike swaps, that can pass through broken rules, and it knows the goals. */
export function resolving(
  incumbent: ScheduleIncumbent,
  clock: Clock,
  random: Random,
  share: number,
  isSettled: (round: number) => boolean,
): Strategy {
  const { model, count, objectives } = incumbent;
  return {
    share,
    delay: share < 1 ? 100 * incumbent.offerSteps : 0,
    async *run() {
      for (let steps = FIRST_STEPS_A_UNIT * model.units; ; steps *= 1.5) {
        for (let round = 0; round < count; round++) {
          yield model.units;
          if (isSettled(round)) continue;
          const { layouts, costs } = incumbent.current;
          const repeats = await clock.prepare(repeatsObjective(incumbent, round));
          if (!repeats) return false;
          const single = new Incumbent(model, [repeats, ...objectives], () => clock.isLate);
          single.offer(layouts[round]);
          if (costs[0] <= incumbent.bound) single.raise(0, single.cutoff(0));
          const part = clock.part(steps);
          await new LexicographicSearch(single, part, random).run();
          incumbent.offer(layouts.with(round, (single.best as Answer).slotOf));
          yield part.steps + incumbent.offerSteps + model.units ** 2;
        }
      }
    },
  };
}

/** Lets two units trade places in every round, which is the only freedom that a tight schedule has. */
export function renaming(incumbent: ScheduleIncumbent, random: Random): Strategy {
  const { units } = incumbent.model;
  return {
    share: 0.3,
    *run() {
      for (;;) {
        const [unit, other] = [random.below(units), random.below(units)];
        incumbent.offer(
          incumbent.current.layouts.map((slotOf) =>
            slotOf.with(unit, slotOf[other]).with(other, slotOf[unit]),
          ),
          true,
        );
        yield incumbent.offerSteps;
      }
    },
  };
}

/** Tries every choice of rounds from a small space. It proves the repeats, and with `forGoals` the goals too. */
export function exhaustion(incumbent: ScheduleIncumbent, forGoals: boolean): Strategy[] {
  return incumbent.model.plan.n > MOST_LISTED_ITEMS
    ? []
    : [{ share: 1, run: () => tryAll(incumbent, forGoals) }];
}

function* tryAll(incumbent: ScheduleIncumbent, forGoals: boolean): Work {
  const { model, count, objectives } = incumbent;
  const { plan } = model;
  const choices: { slotOf: Int32Array; blocks: Blocks; costs: number[] }[] = [];
  const cursor = new RunCursor(new Region(plan).route());
  for (let listed = 0; cursor.next(); listed++) {
    if (listed === MOST_LISTED) return false;
    const slotOf = Int32Array.from(plan.units, ({ members }) => cursor.labels[members[0]]);
    const costs = incumbent.costsOf(slotOf);
    if (costs) choices.push({ slotOf, blocks: blocksIn(model, slotOf), costs });
    yield 4 * plan.n;
  }
  const cheapest = objectives.map((_, goal) => Math.min(...choices.map(({ costs }) => costs[goal])));
  const met = incumbent.met.slice();
  const chosen: Int32Array[] = [];

  // The order of the rounds does not matter, so choices do not fall. A later round adds no less than it would now.
  function* extend(first: number, repeats: number, totals: readonly number[]): Generator<number, void> {
    const left = count - chosen.length;
    if (left === 0) return void incumbent.offer(chosen);
    const added = choices.slice(first).map(({ blocks }) => countMeetings(met, plan.n, blocks, 0));
    const least = Math.min(...added);
    yield added.length * (1 + objectives.length);
    for (const [offset, own] of added.entries()) {
      const { slotOf, blocks, costs } = choices[first + offset];
      const [known, ...knownGoals] = incumbent.current.costs;
      const floor = Math.max(repeats + own + (left - 1) * least, incumbent.bound);
      if (floor > known || (floor === known && !forGoals)) continue;
      const next = totals.map((total, goal) => total + costs[goal]);
      if (
        floor === known &&
        incumbent.compareGoals(
          next.map((total, goal) => total + (left - 1) * cheapest[goal]),
          knownGoals,
        ) >= 0
      )
        continue;
      countMeetings(met, plan.n, blocks);
      chosen.push(slotOf);
      yield* extend(first + offset, repeats + own, next);
      chosen.pop();
      countMeetings(met, plan.n, blocks, -1);
    }
  }
  yield* extend(
    0,
    0,
    objectives.map(() => 0),
  );
  return true;
}
