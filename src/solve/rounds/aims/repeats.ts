// Repeated meetings: each new one adds the number of times that its pair met before.

import { sum } from '../../../base/numbers.js';
import { evenShares, leastBetween, leastOverShapes } from '../../bounds/spreading.js';
import type { Blocks } from '../../model/blocks.js';
import type { Model } from '../../model/model.js';
import { sizeRange } from '../../model/model.js';
import { countMates, meetingsIn, pairCellOf, pairsAmong, repeatsOf } from '../meetings.js';
import type { AimMaker, Seats, Tally } from './aim.js';
import { benchSizeOf, hostSlots } from './aim.js';

export const REPEATS = 'repeats';

class RepeatsTally implements Tally {
  cost = 0;

  constructor(
    private readonly met: Uint16Array,
    private readonly n: number,
    private readonly bench: number,
  ) {}

  seat(_round: number, position: number, slot: number, seats: Seats, step: 1 | -1): void {
    if (slot !== this.bench) this.cost += countMates(this.met, this.n, position, seats[slot], step);
  }

  pairCost(a: number, b: number): number {
    return this.met[pairCellOf(this.n, a, b)];
  }
}

export const repeats: AimMaker = function* ({ model, count, history }) {
  const { plan, exempt } = model;
  const played = history.map(({ blocks }) => blocks);
  const met = yield* meetingsIn(played, plan.n);
  const least = Math.max(
    boundByPairs(model, count, met),
    benchSizeOf(model) > 0 ? 0 : boundByOverlaps(model, count, played),
  );
  return {
    name: REPEATS,
    weight: 1,
    bound: () => least,
    tally: () => new RepeatsTally(met.slice(), plan.n, exempt),
    costOf: (rounds) =>
      repeatsOf(exempt < 0 ? rounds : rounds.map((seats) => seats.slice(0, exempt)), met, plan.n),
  };
};

/** The fewest repeats that `meetings` more make, where pairs[times] have met that often and each takes `most` at most. */
export function leastRepeats(pairs: readonly number[], meetings: number, most: number): number {
  let [repeats, left, open] = [0, meetings, 0];
  for (let times = 0; left > 0 && times < pairs.length + most; times++) {
    open += (pairs[times] ?? 0) - (pairs[times - most] ?? 0);
    repeats += times * Math.min(open, left);
    left -= open;
  }
  return repeats;
}

/** The least Σ cost(a block's size) of any round, or -Infinity where that is not known. */
function leastOverBlocks(model: Model, cost: (size: number) => number): number {
  return leastOverShapes(model, (shape) => sum(shape.map(({ size, count }) => count * cost(size))));
}

/** The fewest meetings that one round holds. */
function leastMeetings(model: Model): number {
  const { plan, counts, sizeSets, slots, exempt } = model;
  const benched = benchSizeOf(model);
  const blocks = counts[counts.length - 1] - +(benched > 0);
  const playing = sizeSets.slice(0, exempt < 0 ? slots : exempt);
  const lows = playing.map((set) => (set.mayBeEmpty ? 0 : set.least));
  const highs = playing.map((set) => set.most);
  return Math.max(
    blocks > 0 ? evenShares(plan.n - benched, blocks, pairsAmong) : 0,
    leastBetween(lows, highs, plan.n - benched, pairsAmong),
    leastOverBlocks(model, pairsAmong) - pairsAmong(benched),
  );
}

/** The meetings that there must be, spread over the pairs that may meet: over all of them, and over each item's own. */
function boundByPairs(model: Model, count: number, met: Uint16Array): number {
  const { plan, conflicts, exempt } = model;
  const { n, unitOf } = plan;
  const hosts = hostSlots(model);
  const allPlay = benchSizeOf(model) === 0;
  const smallest = allPlay ? sizeRange(model)[0] : 0;
  const allPairs: number[] = [];
  let [fixed, fixedPairs, byItem] = [0, 0, 0];
  for (let a = 0; a < n; a++) {
    const pairs: number[] = [];
    let fixedMates = 0;
    for (let b = 0; b < n; b++) {
      const times = met[a * n + b];
      if (a === b || (exempt >= 0 && (hosts[a] === exempt || hosts[b] === exempt))) continue;
      const areHosts = hosts[a] >= 0 && hosts[b] >= 0;
      if (areHosts ? hosts[a] === hosts[b] : allPlay && unitOf[a] === unitOf[b]) {
        fixedMates++;
        if (a < b) [fixed, fixedPairs] = [fixed + count * times + pairsAmong(count), fixedPairs + 1];
      } else if (!areHosts && !conflicts?.between(unitOf[a], unitOf[b])) {
        pairs[times] = (pairs[times] ?? 0) + 1;
        if (a < b) allPairs[times] = (allPairs[times] ?? 0) + 1;
      }
    }
    byItem += leastRepeats(pairs, count * (smallest - 1 - fixedMates), count);
  }
  const overAll = leastRepeats(allPairs, count * (leastMeetings(model) - fixedPairs), count);
  return fixed + Math.max(overAll, Math.ceil(byItem / 2));
}

/** A block with more items than a round has blocks shares some pair with every other round. */
function boundByOverlaps(model: Model, count: number, history: readonly Blocks[]): number {
  const overlap = (size: number): number =>
    evenShares(size, model.counts[model.counts.length - 1], pairsAmong);
  const between = Math.max(leastOverBlocks(model, overlap), 0);
  return pairsAmong(count) * between + count * sum(history.flat().map(({ length }) => overlap(length)));
}
