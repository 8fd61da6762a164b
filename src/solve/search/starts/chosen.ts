// Where only some groups may be used, no small move changes which. So a start chooses them by the goal.

import { range } from '../../../base/numbers.js';
import type { Random } from '../../engine/random.js';
import type { Model } from '../../model/model.js';
import { maySit } from '../../rules/seats.js';

/** Gains are off by up to this part, so that starts differ. */
const NOISE = 0.3;

/** Opens `count` slots, each time the one that gains most, and puts each unit in its cheapest. It looks at no limit. */
export function* chosenLayout(
  model: Model,
  costs: Float64Array,
  count: number,
  random: Random,
): Generator<number, Int32Array> {
  const { units, slots, sizeSets, pinned } = model;
  const slotOf = new Int32Array(units).fill(slots);
  const paid = Float64Array.from(slotOf, (_, unit) =>
    Math.max(...costs.subarray(unit * slots, (unit + 1) * slots)),
  );
  const gainAt = (unit: number, slot: number): number =>
    maySit(model, unit, slot) ? Math.max(paid[unit] - costs[unit * slots + slot], 0) : 0;
  const needed = new Set(pinned);
  const closed = random.shuffled(range(0, slots - 1)).map((slot) => ({
    slot,
    factor: 1 + NOISE * random.fraction(),
    isNeeded: needed.has(slot) || !sizeSets[slot].mayBeEmpty,
    gain: Infinity,
  }));
  const open: number[] = [];
  while (open.length < count) {
    // Gains only fall, so the leader's alone needs working out anew.
    const lead = () =>
      closed.reduce((best, each) =>
        (+each.isNeeded - +best.isNeeded || each.gain - best.gain) > 0 ? each : best,
      );
    const leader = lead();
    leader.gain = leader.factor * paid.reduce((all, _, unit) => all + gainAt(unit, leader.slot), 0);
    yield units / 4;
    if (lead() !== leader) continue;
    closed.splice(closed.indexOf(leader), 1);
    open.push(leader.slot);
    for (let unit = 0; unit < units; unit++) {
      if (gainAt(unit, leader.slot) === 0) continue;
      paid[unit] = costs[unit * slots + leader.slot];
      slotOf[unit] = leader.slot;
    }
  }
  return slotOf.map((slot, unit) =>
    pinned[unit] >= 0 ? pinned[unit] : slot < slots ? slot : open[unit % count],
  );
}
