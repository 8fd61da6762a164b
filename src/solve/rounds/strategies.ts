import { range } from '../../base/numbers.js';
import { Region } from '../../space/region.js';
import { RunCursor } from '../../walk/cursor.js';
import { blocksIn } from '../checker.js';
import type { Clock } from '../clock.js';
import type { Blocks, Objective } from '../goals/objective.js';
import { pairsObjective } from '../goals/pairs.js';
import { Pursuit } from '../pursuit.js';
import type { Random } from '../search/random.js';
import type { Answer } from '../standing.js';
import { Standing } from '../standing.js';
import type { Strategy, Work } from '../turns.js';
import { constructed } from './constructions.js';
import { countMeetings } from './meetings.js';
import { Swapper } from './swapping.js';
import { symmetricRounds } from './symmetric.js';
import type { Timetable } from './timetable.js';

const MOST_LISTED = 1000;
const MOST_LISTED_ITEMS = 12;
const MOST_SYMMETRIC_POINTS = 120;
const FIRST_STEPS_A_UNIT = 500;

/** Where only sizes are ruled, and all blocks but at most one with an empty seat are alike: the seats, and that size. */
function designOf({ model, current }: Timetable): { points: number; size: number } | undefined {
  const sizes = current.rounds[0].map(({ length }) => length);
  const size = Math.max(...sizes);
  const points = size * sizes.length;
  return model.units === model.plan.n && size > 1 && points <= model.plan.n + 1
    ? { points, size }
    : undefined;
}

/** Gives the points of a design to the items at random, and goes round it again where it is too short. */
function offerDesign(timetable: Timetable, design: readonly (readonly number[])[], random: Random): void {
  const points = random.shuffled(range(0, timetable.model.plan.n - 1));
  timetable.offer(
    range(0, timetable.count - 1).map((round) =>
      Int32Array.from(points, (point) => design[round % design.length][point]),
    ),
  );
}

export function offerConstruction(timetable: Timetable, random: Random): void {
  const design = designOf(timetable);
  if (design) offerDesign(timetable, constructed(design.points, design.size, timetable.count), random);
}

export function symmetricSearch(timetable: Timetable, random: Random): Strategy[] {
  const design = designOf(timetable);
  if (
    !design ||
    design.points > MOST_SYMMETRIC_POINTS ||
    timetable.model.plan.hasBound ||
    timetable.met.some(Boolean)
  )
    return [];
  const { points, size } = design;
  return [
    {
      share: 1.5,
      *run() {
        // Past the most rounds that can be free of repeats, going round those again is a good start.
        const found = yield* symmetricRounds(
          points,
          size,
          Math.min(timetable.count, Math.floor((points - 1) / (size - 1))),
          random,
        );
        if (found) offerDesign(timetable, found, random);
        return false;
      },
    },
  ];
}

export function swapping(timetable: Timetable, random: Random, holdsGoals: boolean): Strategy {
  return { share: 1, run: () => new Swapper(timetable, random, holdsGoals).run() };
}

/** The repeats that a round adds to the history and the other rounds, as a goal. */
export function repeatsObjective({ model, met, best }: Timetable, round: number): Objective {
  const { n } = model.plan;
  const others = met.slice();
  for (const blocks of best?.rounds.toSpliced(round, 1) ?? []) countMeetings(others, n, blocks);
  return pairsObjective(n, (a, b) => others[a * n + b], 1);
}

/** Solves one round at a time anew, for ever longer. Unlike swaps, that can pass through broken rules, and it knows the goals. */
export function resolving(
  timetable: Timetable,
  clock: Clock,
  random: Random,
  share: number,
  isSettled: (round: number) => boolean,
): Strategy {
  const { model, count, objectives } = timetable;
  return {
    share,
    delay: share < 1 ? 100 * timetable.offerSteps : 0,
    async *run() {
      for (let steps = FIRST_STEPS_A_UNIT * model.units; ; steps *= 1.5) {
        for (let round = 0; round < count; round++) {
          yield model.units;
          if (isSettled(round)) continue;
          const { layouts, costs } = timetable.current;
          const standing = new Standing(model, [repeatsObjective(timetable, round), ...objectives]);
          standing.offer(layouts[round]);
          if (costs[0] <= timetable.bound) standing.raise(0, standing.cutoff(0));
          const part = clock.part(Math.round(steps));
          await new Pursuit(standing, part, random).run();
          timetable.offer(layouts.with(round, (standing.best as Answer).slotOf));
          yield part.steps + timetable.offerSteps + model.units ** 2;
        }
      }
    },
  };
}

/** Lets two units trade places in every round, which is the only freedom that a tight schedule has. */
export function renaming(timetable: Timetable, random: Random): Strategy {
  const { units } = timetable.model;
  return {
    share: 0.3,
    *run() {
      for (;;) {
        const [unit, other] = [random.below(units), random.below(units)];
        timetable.offer(
          timetable.current.layouts.map((slotOf) =>
            slotOf.with(unit, slotOf[other]).with(other, slotOf[unit]),
          ),
          true,
        );
        yield timetable.offerSteps;
      }
    },
  };
}

/** Tries every choice of rounds from a small space. It proves the repeats, and with `forGoals` the goals too. */
export function exhaustion(timetable: Timetable, forGoals: boolean): Strategy[] {
  return timetable.model.plan.n > MOST_LISTED_ITEMS
    ? []
    : [{ share: 1, run: () => tryAll(timetable, forGoals) }];
}

function* tryAll(timetable: Timetable, forGoals: boolean): Work {
  const { model, count, objectives } = timetable;
  const { plan } = model;
  const choices: { slotOf: Int32Array; blocks: Blocks; costs: number[] }[] = [];
  const cursor = new RunCursor(new Region(plan).route());
  for (let listed = 0; cursor.next(); listed++) {
    if (listed === MOST_LISTED) return false;
    const slotOf = Int32Array.from(plan.units, ({ members }) => cursor.labels[members[0]]);
    const costs = timetable.costsOf(slotOf);
    if (costs) choices.push({ slotOf, blocks: blocksIn(model, slotOf), costs });
    yield 4 * plan.n;
  }
  const cheapest = objectives.map((_, goal) => Math.min(...choices.map(({ costs }) => costs[goal])));
  const met = timetable.met.slice();
  const chosen: Int32Array[] = [];

  // The order of the rounds does not matter, so choices do not fall. A later round adds no less than it would now.
  function* extend(first: number, repeats: number, totals: readonly number[]): Generator<number, void> {
    const left = count - chosen.length;
    if (left === 0) return void timetable.offer(chosen);
    const added = choices.slice(first).map(({ blocks }) => countMeetings(met, plan.n, blocks, 0));
    const least = Math.min(...added);
    yield added.length * (1 + objectives.length);
    for (const [offset, own] of added.entries()) {
      const { slotOf, blocks, costs } = choices[first + offset];
      const [known, ...knownGoals] = timetable.current.costs;
      const floor = Math.max(repeats + own + (left - 1) * least, timetable.bound);
      if (floor > known || (floor === known && !forGoals)) continue;
      const next = totals.map((total, goal) => total + costs[goal]);
      if (
        floor === known &&
        timetable.compareGoals(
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
