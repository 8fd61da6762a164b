// Turns in a block that is larger or smaller than the rest: as equal as can be.

import { descending, sum } from '../../../base/numbers.js';
import { toShape } from '../../../rules/size-rule.js';
import { atOnce } from '../../engine/clock.js';
import type { EarlierRound } from '../history.js';
import type { AimMaker, Seats, Tally } from './aim.js';
import { hostSlots } from './aim.js';
import { countTurn, leastTurnsCost, turnsCost } from './turns.js';

/** The size that most blocks have, or of several the one that holds the most items. Any other block is odd. */
function usualSize(sizes: readonly number[]): number {
  const shape = toShape(sizes.filter(Boolean).sort(descending));
  return shape.reduce((usual, part) => (part.count >= usual.count ? part : usual), { size: 0, count: 0 })
    .size;
}

/** The turns, with one more for each item in an odd block of each round. */
function withTurns(earlier: Int32Array, rounds: readonly EarlierRound[]): Int32Array {
  const turns = earlier.slice();
  for (const { blocks, sizes } of rounds) {
    const usual = usualSize(sizes);
    for (const [i, block] of blocks.entries())
      if (sizes[i] !== usual) for (const position of block) turns[position]++;
  }
  return turns;
}

/** usual[round] = the size of its blocks that are not odd. */
class OddTally implements Tally {
  cost: number;

  constructor(
    private readonly turns: Int32Array,
    private readonly usual: readonly number[],
    private readonly bench: number,
  ) {
    this.cost = turnsCost(turns);
  }

  seat(round: number, position: number, slot: number, seats: Seats, step: 1 | -1): void {
    if (slot === this.bench) return;
    const mates = seats[slot];
    const isOddWith = mates.length + 1 !== this.usual[round];
    if (isOddWith) this.cost += countTurn(this.turns, position, step);
    if (isOddWith !== (mates.length !== this.usual[round]))
      for (const mate of mates) this.cost += countTurn(this.turns, mate, isOddWith ? step : -step);
  }
}

export const oddTurns: AimMaker = ({ model, history }) => {
  const earlier = withTurns(new Int32Array(model.plan.n), history);
  const hosts = hostSlots(model);
  const played = (seats: Seats): EarlierRound => {
    const blocks = seats.filter((_, slot) => slot !== model.exempt);
    return { blocks, sizes: blocks.map(({ length }) => length) };
  };
  return atOnce({
    name: 'turns in odd blocks',
    // A swap changes this by 2 or more, and should not be worth a repeat.
    weight: 0.25,
    bound(rounds) {
      const turns = withTurns(earlier, rounds.map(played));
      const certain = hosts.map((slot, position) => (slot < 0 ? earlier : turns)[position]);
      return leastTurnsCost(hosts, certain, rounds.length, sum(turns));
    },
    tally(start) {
      const usual = start.map((seats) => usualSize(played(seats).sizes));
      return new OddTally(earlier.slice(), usual, model.exempt);
    },
    costOf: (rounds) => turnsCost(withTurns(earlier, rounds.map(played))),
  });
};
