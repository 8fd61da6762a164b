// With `rotate`: the times that a guest comes back to a group.

import { range, sum } from '../../../base/numbers.js';
import { atOnce } from '../../engine/clock.js';
import type { Model } from '../../model/model.js';
import type { AimMaker, Seats, Tally } from './aim.js';
import { benchSizeOf, hostSlots } from './aim.js';

class ReturnsTally implements Tally {
  cost = 0;

  /** visits[position × slots + slot] */
  constructor(
    private readonly model: Model,
    private readonly hosts: readonly number[],
    private readonly visits: Int32Array,
  ) {}

  seat(round: number, position: number, slot: number, _seats: Seats, step: 1 | -1): void {
    const cell = position * this.model.slots + slot;
    if (step < 0) this.visits[cell]--;
    this.cost += step * this.seatCost(round, position, slot);
    if (step > 0) this.visits[cell]++;
  }

  seatCost(_round: number, position: number, slot: number): number {
    const { slots, exempt } = this.model;
    return +(slot !== exempt && this.hosts[position] < 0 && this.visits[position * slots + slot] > 0);
  }
}

export const returns: AimMaker = ({ model, count, history, rotates }) => {
  if (!rotates) return atOnce(undefined);
  const visits = new Int32Array(model.plan.n * model.slots);
  for (const { seats = [] } of history)
    for (const [slot, block] of seats.entries())
      for (const position of block) visits[position * model.slots + slot]++;
  const least = returnsBound(model, count, visits);
  return atOnce({
    name: 'returns',
    // It comes before the repeats, which count for 1.
    weight: 1.5,
    bound: () => least,
    tally: () => new ReturnsTally(model, hostSlots(model), visits.slice()),
  });
};

/** The guests may run out of new groups, or a group out of new guests. */
function returnsBound(model: Model, count: number, visits: Int32Array): number {
  const { slots, exempt, sizeSets } = model;
  const hosts = hostSlots(model);
  const hostsOf = (slot: number): number => hosts.filter((own) => own === slot).length;
  const guests = [...hosts.keys()].filter((position) => hosts[position] < 0);
  const stops = range(0, slots - 1).filter((slot) => slot !== exempt);
  const isNew = (position: number, slot: number): boolean => visits[position * slots + slot] === 0;
  const fresh = guests.map((position) =>
    Math.min(stops.filter((slot) => isNew(position, slot)).length, count),
  );
  const playing = guests.length - (exempt < 0 ? 0 : benchSizeOf(model) - hostsOf(exempt));
  const byGroup = stops.map((slot) => {
    const visitors = sizeSets[slot].mayBeEmpty ? 0 : sizeSets[slot].least - hostsOf(slot);
    return Math.max(count * visitors - guests.filter((position) => isNew(position, slot)).length, 0);
  });
  return Math.max(count * playing - sum(fresh), sum(byGroup));
}
