import { onceEach } from '../../engine/once.js';
import type { Layout } from '../../model/layout.js';
import { emptyLoads } from '../../model/layout.js';
import type { Limit } from '../../model/model.js';

/** Of the amounts that are not 0: their number, the totals of each sign, and the extremes. */
export const factsOf = /* @__PURE__ */ onceEach((amounts: Float64Array) => {
  const facts = { counted: 0, rise: 0, fall: 0, lightest: Infinity, heaviest: 0 };
  for (const amount of amounts) {
    if (amount === 0) continue;
    facts.counted++;
    facts[amount > 0 ? 'rise' : 'fall'] += amount;
    facts.lightest = Math.min(facts.lightest, amount);
    facts.heaviest = Math.max(facts.heaviest, amount);
  }
  return facts;
});

/** Each slot's load under a limit that all slots have, and whether the units that are not placed can still meet it. */
export class Outlook {
  readonly loads: Float64Array;
  /** The total of the negative amounts that are not placed. */
  private fall: number;
  private readonly facts: ReturnType<typeof factsOf>;

  constructor(
    private readonly layout: Layout,
    private readonly limit: Limit,
  ) {
    this.loads = emptyLoads(layout.model, limit.amounts);
    this.facts = factsOf(limit.amounts);
    this.fall = this.facts.fall;
    for (const [unit, slot] of layout.slotOf.entries())
      this.apply(unit, layout.model.units, layout.model.slots, slot);
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { slots } = this.layout.model;
    const moved = this.limit.amounts[unit] - this.limit.amounts[other];
    this.loads[from] -= moved;
    this.loads[to] += moved;
    if (moved < 0) this.fall += (+(to === slots) - +(from === slots)) * moved;
  }

  /** What is left must fill every slot to its minimum, and fit the room that some unit could still use. */
  isHopeless(): boolean {
    const { loads, fall } = this;
    const { min, max } = this.limit;
    const { lightest, heaviest } = this.facts;
    const { sizes, model, used } = this.layout;
    const left = loads[model.slots];
    let needed = model.groups ? 0 : Math.max(model.counts[0] - used, 0) * Math.max(min[0], 0);
    let room = 0;
    for (let slot = 0; slot < model.slots; slot++) {
      const { most, mayBeEmpty } = model.sizeSets[slot];
      const free = Math.min(max[slot] - loads[slot], (most - sizes[slot]) * heaviest);
      if (sizes[slot] > 0 || !mayBeEmpty) {
        if (free < fall || min[slot] - loads[slot] > free - fall) return true;
        needed += Math.max(min[slot] - loads[slot], 0);
      }
      if (free >= lightest) room += Math.max(free, 0);
    }
    return left > room || (needed > 0 && left < needed);
  }
}
