// Turns on the bench: as equal as can be, and then seldom twice running.

import { range, sum } from '../../../base/numbers.js';
import { atOnce } from '../../engine/clock.js';
import { totalAt } from '../../model/blocks.js';
import type { AimMaker, Seats, Tally } from './aim.js';
import { benchSizeOf, hostSlots } from './aim.js';
import { countTurn, leastTurnsCost, turnsCost } from './turns.js';

class BenchTally implements Tally {
  cost: number;

  constructor(
    private readonly turns: Int32Array,
    private readonly bench: number,
  ) {
    this.cost = turnsCost(turns);
  }

  seat(_round: number, position: number, slot: number, _seats: Seats, step: 1 | -1): void {
    if (slot === this.bench) this.cost += countTurn(this.turns, position, step);
  }

  seatCost(_round: number, position: number, slot: number): number {
    return slot === this.bench ? 2 * this.turns[position] + 1 : 0;
  }
}

export const benchTurns: AimMaker = ({ model, count, history }) => {
  const { plan, exempt } = model;
  if (benchSizeOf(model) === 0) return atOnce(undefined);
  const earlier = new Int32Array(plan.n);
  for (const { seats } of history) for (const position of seats?.[exempt] ?? []) earlier[position]++;
  const hosts = hostSlots(model);
  const certain = hosts.map((slot, position) => earlier[position] + (slot === exempt ? count : 0));
  const least = leastTurnsCost(hosts, certain, count, sum(earlier) + count * benchSizeOf(model));
  return atOnce({
    name: 'turns on the bench',
    weight: 1,
    bound: () => least,
    tally: () => new BenchTally(earlier.slice(), exempt),
  });
};

class TwiceTally implements Tally {
  cost = 0;
  /** sits[round + 1][position], from the last earlier round to one past the end. */
  private readonly sits: Uint8Array[];

  constructor(
    satLast: Uint8Array,
    count: number,
    private readonly bench: number,
  ) {
    this.sits = [satLast, ...range(0, count).map(() => new Uint8Array(satLast.length))];
  }

  seat(round: number, position: number, slot: number, _seats: Seats, step: 1 | -1): void {
    if (slot !== this.bench) return;
    this.sits[round + 1][position] += step;
    this.cost += step * this.seatCost(round, position, slot);
  }

  seatCost(round: number, position: number, slot: number): number {
    return slot === this.bench ? this.sits[round][position] + this.sits[round + 2][position] : 0;
  }
}

export const twiceRunning: AimMaker = ({ model, count, history }) => {
  const { plan, exempt } = model;
  if (benchSizeOf(model) === 0) return atOnce(undefined);
  const satLast = new Uint8Array(plan.n);
  for (const position of history.at(-1)?.seats?.[exempt] ?? []) satLast[position] = 1;
  const hosts = hostSlots(model);
  const [guests, keepers] = [-1, exempt].map((slot) =>
    [...hosts.keys()].filter((position) => hosts[position] === slot),
  );
  const rotating = benchSizeOf(model) - keepers.length;
  const inFirstRound =
    totalAt(keepers, satLast) + Math.max(totalAt(guests, satLast) + rotating - guests.length, 0);
  const least = inFirstRound + (count - 1) * (keepers.length + Math.max(2 * rotating - guests.length, 0));
  return atOnce({
    name: 'twice running',
    // A swap mends one case of this, and two of unequal turns.
    weight: 1.5,
    isOrdered: true,
    bound: () => least,
    tally: () => new TwiceTally(satLast, count, exempt),
  });
};
