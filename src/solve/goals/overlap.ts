import { checkWhole } from '../../base/checks.js';
import { bitCount, descending, sum } from '../../base/numbers.js';
import type { Of } from '../../base/types.js';
import type { Plan } from '../../rules/plan.js';
import { countObjective } from '../costs/objective.js';
import type { GoalKind } from '../costs/reading.js';
import { readLists } from '../costs/reading.js';
import { onceEach } from '../engine/once.js';
import type { Layout } from '../model/layout.js';
import { sizeRange } from '../model/model.js';
import { SlotFaultTerm } from '../rules/slot-fault-term.js';

/** The least Σ over the blocks of max(0, `least` − the values that all its members have). */
export interface OverlapGoal<T> {
  kind: 'overlap';
  of: Of<T, Iterable<unknown>>;
  /** 1 by default. */
  least?: number;
}

const MOST_VALUES = 100_000;

export const OVERLAP: GoalKind<OverlapGoal<unknown>> = {
  options: ['of', 'least'],
  *read(goal, context) {
    const { name } = context;
    const least = checkWhole(`${name}.least`, goal.least ?? 1, 0, MOST_VALUES);
    const lists = yield* readLists(`${name}.of`, goal.of, context);
    const indexOf = new Map<unknown, number>();
    for (const list of lists)
      for (const value of list) if (!indexOf.has(value)) indexOf.set(value, indexOf.size);
    checkWhole(`the number of different values of ${name}.of`, indexOf.size, 0, MOST_VALUES);
    const sets: Int32Array[] = [];
    for (const list of lists) {
      const bits = new Int32Array((indexOf.size >> 5) + 1);
      for (const index of list.map((value) => indexOf.get(value) as number)) bits[index >> 5] |= 1 << index;
      if (sets.push(bits) % 256 === 0) yield;
    }
    const commonTo = (block: readonly number[]): Int32Array =>
      sets[block[0]].map((_, word) => block.reduce((bits, position) => bits & sets[position][word], -1));
    const lackIn = (bits: Int32Array): number => Math.max(least - sum(bits.map(bitCount)), 0);
    const ofUnits = onceEach(({ units }: Plan) => units.map(({ members }) => commonTo(members)));
    return countObjective({
      blockCost: (block) => lackIn(commonTo(block)),
      growing() {
        const common = sets[0].map(() => -1);
        return (position) => {
          for (let word = 0; word < common.length; word++) common[word] &= sets[position][word];
          return lackIn(common);
        };
      },
      // At best, the units that lack most share their blocks.
      bound(narrowed) {
        const [, most] = sizeRange(narrowed);
        const lacks = narrowed.plan.unitOf
          .map((unit) => lackIn(ofUnits(narrowed.plan)[unit]))
          .sort(descending);
        return sum(lacks.filter((_, i) => i % most === 0));
      },
      term: (layout) => new OverlapTerm(layout, ofUnits(layout.model.plan), least),
      markOf: (position) => position,
    });
  },
};

/** A further member can only take values away. */
class OverlapTerm extends SlotFaultTerm {
  readonly steps: number;

  constructor(
    layout: Layout,
    private readonly sets: readonly Int32Array[],
    private readonly least: number,
  ) {
    super(layout);
    const { units, counts } = layout.model;
    this.steps = 1 + (sets[0].length * units) / counts[counts.length - 1] / 4;
  }

  protected riseIn(slot: number, entering: number, leaving: number): number {
    const { sets } = this;
    const { members, model } = this.layout;
    const present = members[slot];
    const isEmptied = entering === model.units && present.length === 1;
    const before = this.faults.amounts[slot];
    if (slot === model.slots || isEmptied) return -before;
    let lack = this.least;
    for (let word = 0; word < sets[0].length && lack > 0; word++) {
      let bits = entering === model.units ? -1 : sets[entering][word];
      for (let i = 0; i < present.length && bits !== 0; i++)
        if (present[i] !== leaving) bits &= sets[present[i]][word];
      lack -= bitCount(bits);
    }
    return Math.max(lack, 0) - before;
  }

  override isTroubled(unit: number): boolean {
    return this.faults.amounts[this.layout.slotOf[unit]] > 0;
  }
}
