// A first schedule, from one round that obeys the rules.

import { range } from '../../base/numbers.js';
import { leadingAmounts } from '../answers/task.js';
import type { Clock, SetUp } from '../engine/clock.js';
import type { Random } from '../engine/random.js';
import type { Model } from '../model/model.js';
import { countUpTo } from '../model/model.js';
import { greedyLayout } from '../search/greedy.js';
import { benchSizeOf } from './aims/aim.js';
import type { ScheduleIncumbent } from './incumbent.js';
import { compareCosts } from './incumbent.js';
import { RuledRound, Sitting } from './sitting.js';
import { offerConstructions } from './strategies/designs.js';

/** With this many seats laid, a search that is out of time repeats its one round. */
const SEATS_WHEN_LATE = 10_000;

/** Rounds that differ, with as many blocks as may be, since those have the fewest meetings. */
export function* firstSchedule(
  incumbent: ScheduleIncumbent,
  first: Int32Array,
  clock: Clock,
  random: Random,
): SetUp<void> {
  const { model, count, aims } = incumbent;
  const amounts = leadingAmounts({ model, focus: undefined, held: [] });
  const hasBench = benchSizeOf(model) > 0;
  const claims = new Sitting(model, hasBench ? aims : [], incumbent.current.rounds);
  const layouts: Int32Array[] = [];
  for (let round = 0; round < count; round++) {
    let slotOf = first;
    if (!clock.isOver || round * model.units <= SEATS_WHEN_LATE) {
      const fresh = hasBench
        ? undefined
        : yield* greedyLayout(model, countUpTo(model, model.slots), amounts, false, random);
      slotOf =
        fresh && (yield* incumbent.costsOf(fresh)) ? fresh : stirred(model, first, claims, round, random);
    }
    layouts.push(slotOf);
    claims.seatAll(round, slotOf, 1);
    yield;
  }
  yield* incumbent.offer(layouts);
  yield* offerConstructions(incumbent, random);
}

/** Swaps units at random, and then gives the bench to those whose turn it is, as far as the rules let it. */
function stirred(
  model: Model,
  start: Int32Array,
  { tallies }: Sitting,
  index: number,
  random: Random,
): Int32Array {
  const { exempt, plan } = model;
  const round = new RuledRound(model, start);
  const { slotOf } = round.layout;
  const swap = (unit: number, other: number): void => {
    if (round.allows(unit, other, slotOf[other]))
      round.layout.exchange(unit, other, slotOf[unit], slotOf[other]);
  };
  const queue = random.shuffled(range(0, model.units - 1));
  for (const unit of queue) swap(unit, random.below(model.units));
  if (exempt < 0) return slotOf;
  const claims = plan.units.map(({ members }) =>
    tallies.map((tally) => tally.seatCost?.(index, members[0], exempt) ?? 0),
  );
  queue.sort((left, right) => compareCosts(claims[left], claims[right]));
  for (const [place, unit] of queue.entries()) {
    for (let later = queue.length - 1; later > place && slotOf[unit] !== exempt; later--)
      if (slotOf[queue[later]] === exempt) swap(unit, queue[later]);
  }
  return slotOf;
}
