// With `versus`, slot 0 plays slot 1, and so on. Facing someone adds the number of times that the two did so before.

import { range, sum } from '../../../base/numbers.js';
import type { Blocks } from '../../model/blocks.js';
import type { Model } from '../../model/model.js';
import { sizeRange } from '../../model/model.js';
import { countMates, pairCellOf } from '../meetings.js';
import type { AimMaker, Seats, Tally } from './aim.js';
import { benchSizeOf, hostSlots } from './aim.js';
import { leastRepeats } from './repeats.js';

export const OPPONENTS = 'opponents';

/** The bench comes after an even number of sides, so there is no slot opposite it. */
export const opposite = (slot: number): number => slot ^ 1;

class OpponentsTally implements Tally {
  cost = 0;

  constructor(
    private readonly faced: Uint16Array,
    private readonly n: number,
  ) {}

  seat(_round: number, position: number, slot: number, seats: Seats, step: 1 | -1): void {
    if (opposite(slot) < seats.length)
      this.cost += countMates(this.faced, this.n, position, seats[opposite(slot)], step);
  }

  opponentCost(a: number, b: number): number {
    return this.faced[pairCellOf(this.n, a, b)];
  }
}

export const opponents: AimMaker = function* ({ model, count, history, isVersus }) {
  if (!isVersus) return undefined;
  const { n } = model.plan;
  const faced = new Uint16Array(n * n);
  /** Counts all the matches of a round in, or out. Returns the change in repeats. */
  const play = (blocks: Blocks, step: 1 | -1): number => {
    let change = 0;
    for (let side = 0; side + 1 < blocks.length; side += 2)
      for (const position of blocks[side]) change += countMates(faced, n, position, blocks[side + 1], step);
    return change;
  };
  for (const { blocks } of history) {
    play(blocks, 1);
    yield;
  }
  const least = opponentsBound(model, count, faced);
  return {
    name: OPPONENTS,
    // A swap changes about twice as many opponents as partners, and a new partner counts more.
    weight: 0.5,
    bound: () => least,
    tally: () => new OpponentsTally(faced.slice(), n),
    costOf(rounds) {
      const cost = sum(rounds.map((seats) => play(seats, 1)));
      for (const seats of rounds) play(seats, -1);
      return cost;
    },
  };
};

/** How many blocks of a round play. */
export function sidesOf(model: Model): number {
  return model.counts[0] - +(benchSizeOf(model) > 0);
}

/** The pairs that must face each other, spread over those that may: over all of them, and over each item's own. */
function opponentsBound(model: Model, count: number, faced: Uint16Array): number {
  const { n, unitOf, rules } = model.plan;
  const sides = model.sizeSets.slice(0, sidesOf(model));
  if (sides.length === 0) return 0;
  const playing = n - benchSizeOf(model);
  const mean = playing / sides.length;
  const [least, most] = rules.balanced ? [Math.floor(mean), Math.ceil(mean)] : sizeRange(model);
  const lows = sides.map((side) => Math.max(side.least, least));
  const highs = sides.map((side) => Math.min(side.most, most));
  const [smallest, largest] = [Math.min(...lows), Math.max(...highs)];
  const facingAt = (sizes: readonly number[]): number =>
    sum(range(0, sizes.length / 2 - 1).map((match) => sizes[2 * match] * sizes[2 * match + 1]));
  // Each player more than the fewest faces a whole side, and each one less than the most spares no more than a side.
  const facing = Math.max(
    facingAt(lows) + (playing - sum(lows)) * smallest,
    facingAt(highs) - (sum(highs) - playing) * largest,
  );
  const hosts = hostSlots(model);
  const mayFace = (a: number, b: number): boolean =>
    unitOf[a] !== unitOf[b] &&
    [a, b].every((each) => hosts[each] < lows.length) &&
    (hosts[a] < 0 || hosts[b] < 0 || hosts[a] === opposite(hosts[b]));
  const allPairs: number[] = [];
  let byItem = 0;
  for (let a = 0; a < n; a++) {
    const pairs: number[] = [];
    for (let b = 0; b < n; b++) {
      if (!mayFace(a, b)) continue;
      const times = faced[pairCellOf(n, a, b)];
      pairs[times] = (pairs[times] ?? 0) + 1;
      if (a < b) allPairs[times] = (allPairs[times] ?? 0) + 1;
    }
    if (playing === n) byItem += leastRepeats(pairs, count * smallest, count);
  }
  return Math.max(leastRepeats(allPairs, count * facing, count), Math.ceil(byItem / 2));
}
