import type { Random } from '../../engine/random.js';
import type { Layout, Term } from '../../model/layout.js';
import { sizeRange } from '../../model/model.js';

/** Tries at finding a unit that is at fault, before a slot is taken to be in order. */
const DRAWS = 4;

/** The slots in which a rule may be broken. Among many blocks, a search that draws from them finds the few faults at once. */
export class Troubles {
  private readonly slots: number[] = [];
  /** As of the last review, for each broken rule, the units that it blamed. */
  private culprits: { term: Term; units: number[] }[] = [];
  private readonly isListed: Uint8Array;
  private readonly sizes: readonly [least: number, most: number];

  constructor(
    private readonly layout: Layout,
    private readonly rules: readonly Term[],
    private readonly random: Random,
  ) {
    this.isListed = new Uint8Array(layout.model.slots);
    this.sizes = layout.model.shapes ? sizeRange(layout.model) : [0, Infinity];
  }

  /** Looks at everything anew. */
  review(broken: readonly Term[]): void {
    const { order, used, slotOf } = this.layout;
    for (const slot of order.subarray(0, used)) this.suspect(slot);
    this.culprits = broken
      .map((term) => ({ term, units: [...slotOf.keys()].filter((unit) => term.isTroubled?.(unit)) }))
      .filter(({ units }) => units.length > 0);
  }

  /** Finds even the one unit at fault in a large block, with the rule that it breaks. */
  drawCulprit(): { unit: number; term: Term } | undefined {
    const { culprits, random } = this;
    if (culprits.length === 0) return undefined;
    const { term, units } = culprits[random.below(culprits.length)];
    return { term, unit: units[random.below(units.length)] };
  }

  /** For a slot that has changed. */
  suspect(slot: number): void {
    if (!this.isListed[slot]) this.slots.push(slot);
    this.isListed[slot] = 1;
  }

  /** A unit that is at fault, or -1 if the slot that it drew has none. That slot is then struck off. */
  draw(): number {
    const { slots, random } = this;
    if (slots.length === 0) return -1;
    const at = random.below(slots.length);
    const present = this.layout.members[slots[at]];
    const size = this.layout.sizes[slots[at]];
    for (let draws = Math.min(present.length, DRAWS); draws > 0; draws--) {
      const unit = present[random.below(present.length)];
      if (size < this.sizes[0] || size > this.sizes[1]) return unit;
      for (const rule of this.rules) if (rule.isTroubled?.(unit)) return unit;
    }
    this.isListed[slots[at]] = 0;
    slots[at] = slots[slots.length - 1];
    slots.pop();
    return -1;
  }
}
