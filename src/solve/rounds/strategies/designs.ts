// Schedules from finite fields and from symmetry. The checker turns down one that the rules do not allow.

import { range } from '../../../base/numbers.js';
import { countsIn } from '../../costs/categories.js';
import type { SetUp } from '../../engine/clock.js';
import { inSteps } from '../../engine/clock.js';
import type { Random } from '../../engine/random.js';
import type { Method } from '../../engine/turns.js';
import type { Occasion } from '../aims/aim.js';
import { benchSizeOf } from '../aims/aim.js';
import type { ScheduleIncumbent } from '../incumbent.js';
import { constructed, rotation } from './constructions.js';
import type { RoundsStage } from './stage.js';
import { MOST_SYMMETRIC_POINTS, symmetricRounds } from './symmetric.js';

/** For each round, the block of each point. */
type Design = readonly (readonly number[])[];

/**
 * Gives the points of a design to the guests at random, and goes round it again where it is too short. `slotsFor` turns
 * the blocks of a round's points into slots.
 */
export function offerDesign(
  incumbent: ScheduleIncumbent,
  random: Random,
  design: Design,
  slotsFor: Grid['slotsFor'] = (labels) => labels,
): SetUp<void> {
  const { pinned } = incumbent.model;
  const guests = random.shuffled([...pinned.keys()].filter((unit) => pinned[unit] < 0));
  const layouts = range(0, incumbent.count - 1).map((round) => {
    const slots = slotsFor(design[round % design.length].slice(0, guests.length));
    const slotOf = pinned.slice();
    for (const [point, unit] of guests.entries()) slotOf[unit] = slots[point];
    return slotOf;
  });
  return incumbent.offer(layouts);
}

interface Grid {
  readonly points: number;
  readonly size: number;
  slotsFor(labels: readonly number[]): readonly number[];
}

/** Where all items are free to move, and all blocks have one size but for at most one empty seat. */
function gridOf({ model, current }: ScheduleIncumbent): Grid | undefined {
  const [seats] = current.rounds;
  const bySize = [...seats.keys()]
    .filter((slot) => seats[slot].length > 0)
    .sort((left, right) => seats[right].length - seats[left].length);
  const size = seats[bySize[0]].length;
  const points = size * bySize.length;
  if (model.pinned.filter((slot) => slot < 0).length < model.plan.n || size < 2 || points > model.plan.n + 1)
    return undefined;
  const slotsFor = (labels: readonly number[]): number[] => {
    const sizes = [...countsIn([...labels.keys()], labels)].sort(([, left], [, right]) => right - left);
    const slots = new Map(sizes.map(([label], rank) => [label, bySize[rank]]));
    return labels.map((label) => slots.get(label) as number);
  };
  return { points, size, slotsFor };
}

/** These take no search, so they are tried whatever the budget. */
export function* offerConstructions(incumbent: ScheduleIncumbent, random: Random): SetUp<void> {
  const { model, count } = incumbent;
  const guests = model.pinned.filter((slot) => slot < 0).length;
  const stops = model.slots - +(model.exempt >= 0);
  if (model.groups && guests > 0 && stops > 1 && benchSizeOf(model) === 0)
    yield* offerDesign(incumbent, random, rotation(guests, stops, count));
  const grid = gridOf(incumbent);
  if (grid) yield* offerDesign(incumbent, random, constructed(grid.points, grid.size, count), grid.slotsFor);
}

/** Whether no rule, return or earlier meeting tells items apart, so that any may be any point of a design. */
export function isUnbound({ model, rotates, history }: Occasion): boolean {
  const hasMet = history.some(({ blocks }) => blocks.some(({ length }) => length > 1));
  return !model.plan.hasBound && !rotates && !hasMet;
}

export const symmetry: Method<RoundsStage> = {
  suits: ({ incumbent }) =>
    isUnbound(incumbent.occasion) && (gridOf(incumbent)?.points ?? Infinity) <= MOST_SYMMETRIC_POINTS,
  *run({ incumbent, random }) {
    const grid = gridOf(incumbent);
    if (!grid) return false;
    const { points, size, slotsFor } = grid;
    // Past the most rounds that can be free of repeats, going round those again is a good start.
    const found = yield* symmetricRounds(points, size, incumbent.count, random);
    if (found) yield* inSteps(offerDesign(incumbent, random, found, slotsFor), incumbent.offerSteps);
    return false;
  },
};
