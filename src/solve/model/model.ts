import { goalsOf, UNREACHABLE } from '../../base/numbers.js';
import type { Spans } from '../../rules/alike.js';
import type { Neighbours } from '../../rules/links.js';
import type { Plan, Reason } from '../../rules/plan.js';
import type { Shape } from '../../rules/size-rule.js';
import { sizeBounds } from '../../rules/size-rule.js';
import type { Conflicts } from './conflicts.js';
import type { PlainGroup } from './groups.js';

/** The sizes that a slot may have. */
export class SizeSet {
  readonly mayBeEmpty: boolean;
  /** Of a slot that is not empty. */
  readonly least: number;
  readonly most: number;
  /** next[size] = the least allowed size that is at least `size`. */
  readonly next: Int32Array;
  /** gaps[size] = the distance to the nearest allowed size. */
  readonly gaps: Int32Array;

  constructor(sizes: readonly number[], n: number) {
    this.mayBeEmpty = sizes[0] === 0;
    this.least = sizes.find(Boolean) ?? n + 1;
    this.most = sizes.at(-1) ?? 0;
    this.next = new Int32Array(n + 2).fill(UNREACHABLE);
    this.next.set(goalsOf(sizes));
    let below = -UNREACHABLE;
    this.gaps = this.next.map((above, size) => {
      if (above === size) below = size;
      return Math.min(above - size, size - below);
    });
  }
}

/** Bounds on a total of whole amounts, for each slot that is not empty. */
export interface Limit {
  /** One a unit, and a 0 for "no unit". Negative only where a goal has made the limit. */
  readonly amounts: Float64Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** Its place in the space's `blockWeight`, if it has one. */
  readonly index?: number;
}

/** Bounds on one slot's total of some amounts, unless it is empty. */
export interface OwnLimit {
  readonly amounts: Float64Array;
  readonly min: number;
  readonly max: number;
}

/** The rules as the user stated them. */
export interface Stated {
  readonly plan: Plan;
  readonly groups: readonly PlainGroup[] | undefined;
  /** The slot of a group that the goals and the space's rules pass over, but for `together`; or -1. */
  readonly exempt: number;
}

/** Units go into slots, and the slots that are not empty are the blocks. With groups, each group is a slot. */
export interface Frame extends Stated {
  /** How many there are. As a unit, this number stands for "no unit": a move is a swap with it. */
  readonly units: number;
  /** How many there are. As a slot, this number stands for "not placed". */
  readonly slots: number;
  /** unitSizes[unit], and a 0 for "no unit". */
  readonly unitSizes: Int32Array;
}

/** The rules as the searches see them, each in the fields that its file in rules/ fills. A goal may narrow a model further. */
export interface Model extends Frame {
  /** The allowed numbers of blocks, ascending. */
  readonly counts: readonly number[];
  readonly sizeSets: readonly SizeSet[];
  /** Where the sizes of all blocks together must make a shape: one for each count. */
  readonly shapes: ReadonlyMap<number, Shape> | undefined;
  readonly limits: readonly Limit[];
  /** Where many groups each weigh the items their own way: one list a slot. Otherwise it is empty. */
  readonly ownLimits: readonly (readonly OwnLimit[])[];
  readonly conflicts: Conflicts | undefined;
  /** The units' spans, for each rule of `alike` that binds. */
  readonly alike: readonly Spans[];
  /** Under `connected`, those of each item. */
  readonly neighbours: Neighbours | undefined;
  /** pinned[unit] = the slot that it must be in, or -1. */
  readonly pinned: Int32Array;
  /** twins[slot] = the nearest earlier slot that no rule tells from it, or -1. */
  readonly twins: Int32Array;
  /** barred[unit × slots + slot] = 1 where a rule or a goal keeps the unit out of that group. It has a row for "no unit". */
  readonly barred: Uint8Array | undefined;

  /** Present where a goal, or a group's `without`, forbids what a rule demands. */
  readonly emptyBecause?: Reason;
}

/** The total over each unit's members, and a 0 for "no unit". */
export function perUnit({ units, unitOf }: Plan, values: ArrayLike<number>): Float64Array {
  const totals = new Float64Array(units.length + 1);
  for (let position = 0; position < unitOf.length; position++) totals[unitOf[position]] += values[position];
  return totals;
}

export function uniformLimit(amounts: Float64Array, slots: number, min: number, max: number): Limit {
  return { amounts, min: new Float64Array(slots).fill(min), max: new Float64Array(slots).fill(max) };
}

/** The same model with only these block counts. Slots that no partition could use are dropped. */
export function withCounts(model: Model, counts: readonly number[]): Model {
  return { ...model, counts, slots: model.groups ? model.slots : (counts.at(-1) ?? 0) };
}

/** Bounds on the size of any block. */
export function sizeRange({ plan, counts, sizeSets, slots }: Model): [least: number, most: number] {
  const sets = [...new Set(sizeSets.slice(0, slots))];
  return [
    Math.max(
      sizeBounds(plan.n, plan.sizeRule, counts[counts.length - 1])[0],
      Math.min(...sets.map((set) => set.least)),
    ),
    Math.min(sizeBounds(plan.n, plan.sizeRule, counts[0])[1], Math.max(...sets.map((set) => set.most))),
  ];
}

/** The same for each slot, unless it is empty. */
export function slotSizes(model: Model): [least: number[], most: number[]] {
  const [least, most] = sizeRange(model);
  return [
    model.sizeSets.map((set) => Math.max(set.least, least)),
    model.sizeSets.map((set) => Math.min(set.most, most)),
  ];
}

/** The largest allowed count that is at most `blocks`, or else the smallest. */
export function countUpTo({ counts }: Model, blocks: number): number {
  return counts.findLast((count) => count <= blocks) ?? counts[0];
}

/** Whether any unit may join any block, as far as sizes go. */
export function hasFreeSizes({ plan, groups, slots, twins, sizeSets }: Model): boolean {
  const isLikeABlock = ({ mayBeEmpty, least, most }: SizeSet, slot: number): boolean =>
    twins[slot] === slot - 1 && !mayBeEmpty && least === 1 && most > plan.n - slots;
  return plan.sizeRule.kind === 'any' && (!groups || sizeSets.slice(0, slots).every(isLikeABlock));
}

/** All the limits that a slot has. */
export function limitsAt({ limits, ownLimits }: Model, slot: number): OwnLimit[] {
  return [
    ...limits.map(({ amounts, min, max }) => ({ amounts, min: min[slot], max: max[slot] })),
    ...(ownLimits[slot] ?? []),
  ];
}
