import { goalsOf, range, sum, UNREACHABLE } from '../base/numbers.js';
import { toProgressions } from '../base/sums.js';
import type { Plan } from '../rules/plan.js';
import type { Shape } from '../rules/size-rule.js';
import { sizeBounds } from '../rules/size-rule.js';
import type { GridWeights } from '../rules/weights.js';
import { Conflicts } from './conflicts.js';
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

/**
 * The rules as the searches see them: units go into slots, and the slots that are not empty are the blocks.
 * With groups, each group is a slot. A goal may narrow a model further.
 */
export interface Model {
  readonly plan: Plan;
  readonly groups: readonly PlainGroup[] | undefined;
  /** How many there are. As a unit, this number stands for "no unit": a move is a swap with it. */
  readonly units: number;
  /** How many there are. As a slot, this number stands for "not placed". */
  readonly slots: number;
  /** unitSizes[unit], and a 0 for "no unit". */
  readonly unitSizes: Int32Array;
  /** The allowed numbers of blocks, ascending. */
  readonly counts: readonly number[];
  readonly sizeSets: readonly SizeSet[];
  /** Where the sizes of all blocks together must make a shape: one for each count. */
  readonly shapes: ReadonlyMap<number, Shape> | undefined;
  readonly limits: readonly Limit[];
  readonly conflicts: Conflicts | undefined;
  /** pinned[unit] = the slot that it must be in, or -1. */
  readonly pinned: Int32Array;
  /** alike[slot] = the nearest earlier slot that no rule tells from it, or -1. */
  readonly alike: Int32Array;
}

/** The total over each unit's members, and a 0 for "no unit". */
export function perUnit({ units }: Plan, values: ArrayLike<number>): Float64Array {
  return Float64Array.from([
    ...units.map(({ members }) => sum(members.map((position) => values[position]))),
    0,
  ]);
}

export function uniformLimit(amounts: Float64Array, slots: number, min: number, max: number): Limit {
  return { amounts, min: new Float64Array(slots).fill(min), max: new Float64Array(slots).fill(max) };
}

export function toModel(plan: Plan, groups: readonly PlainGroup[] | undefined): Model {
  const { n, sizeRule, units } = plan;
  const slots = groups?.length ?? plan.mostBlocks;
  const sizes = sizeRule.kind === 'sizes' ? sizeRule.sizes : range(1, n);
  const pinned = new Int32Array(units.length).fill(-1);
  groups?.forEach(({ members }, slot) => {
    for (const position of members) pinned[plan.unitOf[position]] = slot;
  });
  const sizeSets = groups
    ? groupSizeSets(n, sizes, groups)
    : new Array(slots).fill(new SizeSet([0, ...sizes], n));
  const limits = limitsOf(plan, groups ?? [], slots);
  const lastAlike = new Map<string, number>();
  const alike = Int32Array.from({ length: slots }, (_, slot) => {
    if (!groups) return slot - 1;
    if (groups[slot].members.length > 0) return -1;
    const key = [
      sizeSets.indexOf(sizeSets[slot]),
      ...limits.flatMap(({ min, max }) => [min[slot], max[slot]]),
    ].join();
    const earlier = lastAlike.get(key) ?? -1;
    lastAlike.set(key, slot);
    return earlier;
  });
  return {
    plan,
    groups,
    units: units.length,
    slots,
    unitSizes: Int32Array.from([...units.map(({ members }) => members.length), 0]),
    counts: plan.blockCounts.filter((count) => count <= slots),
    sizeSets,
    shapes: sizeRule.kind === 'shapes' ? sizeRule.shapes : undefined,
    limits,
    conflicts: plan.apart.length > 0 ? new Conflicts(plan) : undefined,
    pinned,
    alike,
  };
}

function groupSizeSets(n: number, spaceSizes: readonly number[], groups: readonly PlainGroup[]): SizeSet[] {
  const allowed = new Set([0, ...spaceSizes]);
  const shared = new Map<string, SizeSet>();
  return groups.map(({ sizes, members }) => {
    const own = sizes.filter((size) => allowed.has(size) && (size > 0 || members.length === 0));
    const key = JSON.stringify(toProgressions(own));
    if (!shared.has(key)) shared.set(key, new SizeSet(own, n));
    return shared.get(key) as SizeSet;
  });
}

/** One limit for each different list of weights, however many rules and groups name it. */
function limitsOf(plan: Plan, groups: readonly PlainGroup[], slots: number): Limit[] {
  const limits = new Map<string, Limit>();
  const tighten = (grid: GridWeights, from: number, to: number, index?: number): void => {
    const key = grid.weights.join();
    const limit = limits.get(key) ?? {
      ...uniformLimit(perUnit(plan, grid.weights), slots, 0, grid.total),
      index,
    };
    limits.set(key, limit);
    for (let slot = from; slot < to; slot++) {
      limit.min[slot] = Math.max(limit.min[slot], grid.min);
      limit.max[slot] = Math.min(limit.max[slot], grid.max);
    }
  };
  for (const grid of plan.weights) tighten(grid, 0, slots, grid.index);
  groups.forEach(({ weights }, slot) => {
    for (const grid of weights) tighten(grid, slot, slot + 1);
  });
  return [...limits.values()];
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

/** Whether the rules that judge a block alone let these units be one, in the slot. */
export function allowsBlock(
  model: Model,
  units: readonly number[],
  slot: number,
  sizes: readonly number[],
): boolean {
  const { conflicts } = model;
  const totalOf = (amounts: ArrayLike<number>): number =>
    units.reduce((total, unit) => total + amounts[unit], 0);
  const size = totalOf(model.unitSizes);
  return (
    size >= sizes[0] &&
    size <= sizes[1] &&
    model.sizeSets[slot].gaps[size] === 0 &&
    (!model.shapes ||
      model.counts.some((count) => model.shapes?.get(count)?.some((part) => part.size === size))) &&
    model.limits.every(
      ({ amounts, min, max }) => totalOf(amounts) >= min[slot] && totalOf(amounts) <= max[slot],
    ) &&
    (!conflicts ||
      units.every(
        (unit) =>
          conflicts.rivals[unit].length === 0 || units.every((other) => !conflicts.between(unit, other)),
      ))
  );
}
