// Every block that the rules allow, where blocks are small enough for that.

import { range, sum } from '../../../base/numbers.js';
import type { SumObjective } from '../../costs/objective.js';
import { onceEach } from '../../engine/once.js';
import type { Model, OwnLimit } from '../../model/model.js';
import { limitsAt, slotSizes } from '../../model/model.js';
import { blockTestOf } from '../../rules/list.js';

/** A list takes about 60 bytes a block, and 12 more for each goal and count. */
const MOST_BLOCKS = 700_000;
const STEPS_A_SUBSET = 0.5;
const STEPS_A_TEST = 4;
const BLOCKS_A_TURN = 2000;

/** Slots that nothing tells apart. */
export interface SlotKind {
  readonly slots: number[];
  readonly mayBeEmpty: boolean;
}

export const slotKindsOf = /* @__PURE__ */ onceEach(
  ({ groups, slots, twins, sizeSets }: Model): SlotKind[] => {
    const kindAt: SlotKind[] = [];
    for (let slot = 0; slot < slots; slot++) {
      kindAt[slot] = kindAt[twins[slot]] ?? { slots: [], mayBeEmpty: !!groups && sizeSets[slot].mayBeEmpty };
      kindAt[slot].slots.push(slot);
    }
    return [...new Set(kindAt)];
  },
);

/** At most the sets of units that listing has to look at. */
export function subsetsToList(model: Model): number {
  const [, most] = slotSizes(model);
  const upTo = (size: number): number => {
    let [ofSize, all] = [1, 0];
    for (let taken = 1; taken <= Math.min(size, model.units) && all < Infinity; taken++) {
      ofSize *= (model.units - taken + 1) / taken;
      all += ofSize;
    }
    return all;
  };
  return sum(slotKindsOf(model).map(({ slots }) => upTo(most[slots[0]])));
}

/** A block is a number. Its units are units[starts[block] … starts[block + 1] − 1], and a group that may be empty has one with none. */
export class ListedBlocks {
  readonly starts = [0];
  readonly units: number[] = [];
  readonly kindOf: number[] = [];
  readonly kinds: readonly SlotKind[];
  /** One search may begin the list, and the next go on with it. */
  private readonly listing = this.list();

  constructor(readonly model: Model) {
    this.kinds = slotKindsOf(model);
  }

  get length(): number {
    return this.kindOf.length;
  }

  unitsOf(block: number): number[] {
    return this.units.slice(this.starts[block], this.starts[block + 1]);
  }

  holds(block: number, unit: number): boolean {
    for (let i = this.starts[block]; i < this.starts[block + 1]; i++) if (this.units[i] === unit) return true;
    return false;
  }

  /** Ends the list, and tells whether it is whole. */
  *complete(): Generator<number, boolean> {
    for (let turn = this.listing.next(); !turn.done; turn = this.listing.next()) yield turn.value;
    return this.length <= MOST_BLOCKS;
  }

  /** What each of some blocks costs as one of `count`, by block. */
  *costsOf(objective: SumObjective, count: number, blocks: Int32Array): Generator<number, Float64Array> {
    const { model, kinds, kindOf, starts, units } = this;
    const counted = objective.countsEmpty && model.groups ? model.slots : count;
    const costs = new Float64Array(this.length);
    let steps = 0;
    for (let done = 0; done < blocks.length; done++) {
      const block = blocks[done];
      if (done % BLOCKS_A_TURN === 0) {
        yield steps + BLOCKS_A_TURN / 8;
        steps = 0;
      }

      const positions: number[] = [];
      for (let i = starts[block]; i < starts[block + 1]; i++)
        for (const position of model.plan.units[units[i]].members) insert(positions, position);
      const isCounted = positions.length > 0 || objective.countsEmpty;
      costs[block] = isCounted ? objective.blockCost(positions, counted, kinds[kindOf[block]].slots[0]) : 0;
      steps += 2 * positions.length;
    }
    return costs;
  }

  private add(units: readonly number[], kind: number): void {
    for (const unit of units) this.units.push(unit);
    this.starts.push(this.units.length);
    this.kindOf.push(kind);
  }

  private *list(): Generator<number, void> {
    const { model } = this;
    const { units, unitSizes } = model;
    const allows = blockTestOf(model);
    const sizeEnds = slotSizes(model);
    for (const [kind, { slots, mayBeEmpty }] of this.kinds.entries()) {
      const [slot] = slots;
      const [least, most] = sizeEnds.map((sizes) => sizes[slot]);
      const loads = new Loads(limitsAt(model, slot), units);
      const block: number[] = [];
      let steps = 0;
      const growBy = (unit: number, before: number): void => {
        const size = before + unitSizes[unit];
        steps += STEPS_A_SUBSET;
        if (size > most || !loads.mayBeMet(block.length, unit, most - size)) return;
        block.push(unit);
        if (size >= least) {
          steps += STEPS_A_TEST;
          if (allows(block, slot)) this.add(block, kind);
        }
        for (let next = unit + 1; next < units && size < most; next++) growBy(next, size);
        block.pop();
      };
      if (mayBeEmpty) this.add([], kind);
      for (let first = 0; first < units && this.length <= MOST_BLOCKS; first++) {
        growBy(first, 0);
        yield steps;
        steps = 0;
      }
    }
  }
}

/** Several times as quick as a typed array's own `filter`. */
export function blocksWhere(blocks: Int32Array, passes: (block: number) => boolean): Int32Array {
  const kept = new Int32Array(blocks.length);
  let count = 0;
  for (let at = 0; at < blocks.length; at++) if (passes(blocks[at])) kept[count++] = blocks[at];
  return kept.slice(0, count);
}

function insert(ascending: number[], value: number): void {
  let at = ascending.length;
  for (; at > 0 && ascending[at - 1] > value; at--) ascending[at] = ascending[at - 1];
  ascending[at] = value;
}

/** The loads of a block that grows by units in ascending order. */
class Loads {
  /** atDepth[units × limits + limit] */
  private readonly atDepth: Float64Array;
  /** Of each limit, the greatest and the least amount from each unit on, and 0. */
  private readonly highs: Float64Array[];
  private readonly lows: Float64Array[];

  constructor(
    private readonly limits: readonly OwnLimit[],
    units: number,
  ) {
    const extremes = (pick: (left: number, right: number) => number): Float64Array[] =>
      limits.map(({ amounts }) => {
        const own = new Float64Array(units + 1);
        for (const unit of range(0, units - 1).reverse()) own[unit] = pick(amounts[unit], own[unit + 1]);
        return own;
      });
    this.atDepth = new Float64Array((units + 1) * limits.length);
    this.highs = extremes(Math.max);
    this.lows = extremes(Math.min);
  }

  /** Puts a unit after the first `depth`, and tells whether `room` more could bring the block within its limits. */
  mayBeMet(depth: number, unit: number, room: number): boolean {
    const { limits, atDepth, highs, lows } = this;
    for (let i = 0, at = depth * limits.length; i < limits.length; i++, at++) {
      const { amounts, min, max } = limits[i];
      const load = atDepth[at] + amounts[unit];
      if (load + room * lows[i][unit + 1] > max || load + room * highs[i][unit + 1] < min) return false;
      atDepth[at + limits.length] = load;
    }
    return true;
  }
}
