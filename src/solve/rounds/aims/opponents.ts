// With `versus`, slot 0 plays slot 1, and so on. Facing someone adds the number of times that the two did so before.

import { range, sum } from '../../../base/numbers.js';
import type { Blocks } from '../../model/blocks.js';
import type { Model } from '../../model/model.js';
import { sizeRange } from '../../model/model.js';
import type { AimMaker, Seats, Tally } from './aim.js';
import { benchSizeOf, hostSlots } from './aim.js';
import { leastRepeats } from './repeats.js';

export const OPPONENTS = 'opponents';

/** The bench comes after an even number of sides, so there is no slot opposite it. */
export const opposite = (slot: number): number => slot ^ 1;

class OpponentsTally implements Tally {
  cost = 0;

  /** Of faced[a × n + b], only the cells with a < b are used. */
  constructor(
    readonly faced: Uint16Array,
    private readonly n: number,
  ) {}

  seat(_round: number, position: number, slot: number, seats: Seats, step: 1 | -1): void {
    if (opposite(slot) >= seats.length) return;
    const { faced, n } = this;
    const rivals = seats[opposite(slot)];
    for (let i = 0; i < rivals.length; i++) {
      const cell = position < rivals[i] ? position * n + rivals[i] : rivals[i] * n + position;
      this.cost += step > 0 ? faced[cell]++ : -(--faced[cell]);
    }
  }

  opponentCost(a: number, b: number): number {
    return this.faced[a < b ? a * this.n + b : b * this.n + a];
  }

  /** Counts all the matches of a round in, or out. */
  play(blocks: Blocks, step: 1 | -1): void {
    for (let side = 0; side < blocks.length; side += 2)
      for (const position of blocks[side]) this.seat(0, position, side, blocks, step);
  }
}

export const opponents: AimMaker = function* ({ model, count, history, isVersus }) {
  if (!isVersus) return undefined;
  const { n } = model.plan;
  const earlier = new OpponentsTally(new Uint16Array(n * n), n);
  for (const { blocks } of history) {
    earlier.play(blocks, 1);
    yield;
  }
  const least = opponentsBound(model, count, earlier);
  return {
    name: OPPONENTS,
    // A swap changes about twice as many opponents as partners, and a new partner counts more.
    weight: 0.5,
    bound: () => least,
    tally: () => new OpponentsTally(earlier.faced.slice(), n),
    costOf(rounds) {
      earlier.cost = 0;
      for (const seats of rounds) earlier.play(seats, 1);
      const { cost } = earlier;
      for (const seats of rounds) earlier.play(seats, -1);
      return cost;
    },
  };
};

/** How many blocks of a round play. */
export function sidesOf(model: Model): number {
  return model.counts[0] - +(benchSizeOf(model) > 0);
}

/** Bounds on the size of each side. */
function sideSizes(model: Model): { lows: number[]; highs: number[] } {
  const { plan, sizeSets } = model;
  const sides = sidesOf(model);
  const mean = (plan.n - benchSizeOf(model)) / sides;
  const [least, most] = plan.rules.balanced ? [Math.floor(mean), Math.ceil(mean)] : sizeRange(model);
  const sets = sizeSets.slice(0, sides);
  return {
    lows: sets.map((set) => Math.max(set.least, least)),
    highs: sets.map((set) => Math.min(set.most, most)),
  };
}

/** The pairs that must face each other, spread over those that may: over all of them, and over each item's own. */
function opponentsBound(model: Model, count: number, earlier: OpponentsTally): number {
  const { n, unitOf } = model.plan;
  const { lows, highs } = sideSizes(model);
  if (lows.length === 0) return 0;
  const playing = n - benchSizeOf(model);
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
      const times = earlier.opponentCost(a, b);
      pairs[times] = (pairs[times] ?? 0) + 1;
      if (a < b) allPairs[times] = (allPairs[times] ?? 0) + 1;
    }
    if (playing === n) byItem += leastRepeats(pairs, count * smallest, count);
  }
  return Math.max(leastRepeats(allPairs, count * facing, count), Math.ceil(byItem / 2));
}
