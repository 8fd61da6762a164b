import { say } from '../../base/messages.js';
import { goalsOf, range, UNREACHABLE } from '../../base/numbers.js';
import type { Plan, Reason } from '../../rules/plan.js';
import type { Shape } from '../../rules/size-rule.js';
import { sizeBounds } from '../../rules/size-rule.js';
import type { GridWeights } from '../../rules/weights.js';
import type { SetUp } from '../engine/clock.js';
import { Conflicts } from './conflicts.js';
import type { PlainGroup } from './groups.js';
import { interner } from './groups.js';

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
  /** Where many groups each weigh the items their own way: one list a slot. Otherwise it is empty. */
  readonly ownLimits: readonly (readonly OwnLimit[])[];
  readonly conflicts: Conflicts | undefined;
  /** pinned[unit] = the slot that it must be in, or -1. */
  readonly pinned: Int32Array;
  /** alike[slot] = the nearest earlier slot that no rule tells from it, or -1. */
  readonly alike: Int32Array;
  /** barred[unit × slots + slot] = 1 where a goal keeps the unit out of that group. It has a row for "no unit". */
  readonly barred?: Uint8Array;
  /** In rounds with groups, the slot of the bench, where items that must be apart may both sit; or -1. */
  readonly bench?: number;
  /** Whether units have been merged for a while. A finer level will then mend the sizes. */
  readonly isCoarse?: boolean;
  /** Present where a goal forbids what a rule demands. */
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

export function* toModel(plan: Plan, groups: readonly PlainGroup[] | undefined): SetUp<Model> {
  const { n, sizeRule, units } = plan;
  const slots = groups?.length ?? plan.mostBlocks;
  const sizes = sizeRule.kind === 'sizes' ? sizeRule.sizes : range(1, n);
  const pinned = new Int32Array(units.length).fill(-1);
  groups?.forEach(({ members }, slot) => {
    for (const position of members) pinned[plan.unitOf[position]] = slot;
  });
  const sizeSets = groups
    ? yield* groupSizeSets(n, sizes, groups)
    : new Array(slots).fill(new SizeSet([0, ...sizes], n));
  const { limits, ownLimits } = yield* limitsOf(plan, groups ?? [], slots);
  const lastAlike = new Map<string, number>();
  const alike = Int32Array.from({ length: slots }, (_, slot) => {
    if (!groups) return slot - 1;
    if (groups[slot].members.length > 0 || ownLimits[slot]?.length > 0) return -1;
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
    ownLimits,
    conflicts: plan.apart.length > 0 ? yield* Conflicts.of(plan) : undefined,
    pinned,
    alike,
  };
}

function* groupSizeSets(
  n: number,
  spaceSizes: readonly number[],
  groups: readonly PlainGroup[],
): SetUp<SizeSet[]> {
  const isAllowed = new Uint8Array(n + 1);
  for (const size of [0, ...spaceSizes]) isAllowed[size] = 1;
  const intern = interner();
  const shared = new Map<readonly number[], SizeSet>();
  const sets: SizeSet[] = [];
  for (const { sizes, members } of groups) {
    const own = intern(sizes.filter((size) => isAllowed[size] && (size > 0 || members.length === 0)));
    if (!shared.has(own)) shared.set(own, new SizeSet(own, n));
    sets.push(shared.get(own) as SizeSet);
    yield;
  }
  return sets;
}

/** With more lists of weights than this that only a few groups name, those become the groups' own limits. */
const FEW_RARE_WEIGHTS = 2;

/** One limit for each different list of weights, however many rules and groups name it. */
function* limitsOf(
  plan: Plan,
  groups: readonly PlainGroup[],
  slots: number,
): SetUp<Pick<Model, 'limits' | 'ownLimits'>> {
  type Use = { grid: GridWeights; slot?: number; index?: number };
  const intern = interner();
  const interned = new Map<readonly number[], readonly number[]>();
  const usesOf = new Map<readonly number[], Use[]>();
  const uses: Use[] = [
    ...plan.weights.map((grid) => ({ grid, index: grid.index })),
    ...groups.flatMap(({ weights }, slot) => weights.map((grid) => ({ grid, slot }))),
  ];
  for (const use of uses) {
    const weights = interned.get(use.grid.weights) ?? intern(use.grid.weights);
    interned.set(use.grid.weights, weights);
    if (!usesOf.has(weights)) usesOf.set(weights, []);
    usesOf.get(weights)?.push(use);
    yield;
  }
  const isRare = (own: readonly Use[]): boolean =>
    own[0].slot !== undefined && own.length <= Math.max(slots / 4, 1);
  const hasOwn = [...usesOf.values()].filter(isRare).length > FEW_RARE_WEIGHTS;
  const limits: Limit[] = [];
  const ownLimits = Array.from({ length: hasOwn ? slots : 0 }, (): OwnLimit[] => []);
  for (const [weights, own] of usesOf) {
    const amounts = perUnit(plan, weights);
    yield;
    if (hasOwn && isRare(own)) {
      for (const { grid, slot = 0 } of own) ownLimits[slot].push({ amounts, min: grid.min, max: grid.max });
      continue;
    }
    const limit = { ...uniformLimit(amounts, slots, 0, own[0].grid.total), index: own[0].index };
    for (const { grid, slot } of own) {
      for (const each of slot === undefined ? range(0, slots - 1) : [slot]) {
        limit.min[each] = Math.max(limit.min[each], grid.min);
        limit.max[each] = Math.min(limit.max[each], grid.max);
      }
    }
    limits.push(limit);
  }
  return { limits, ownLimits };
}

/** The same model, with the pairs of positions that `list` visits kept apart too. */
export function withPairsApart(model: Model, list: (visit: (a: number, b: number) => void) => void): Model {
  const { unitOf } = model.plan;
  let { emptyBecause } = model;
  const conflicts = Conflicts.with(model.units, model.conflicts, (visit) =>
    list((a, b) => {
      if (unitOf[a] !== unitOf[b]) visit(unitOf[a], unitOf[b]);
      else
        emptyBecause ??= ({ item }) =>
          say(
            'together-and-forbidden',
          )`${item(a)} and ${item(b)} must be together, but a goal forbids that pair`;
    }),
  );
  return { ...model, conflicts, emptyBecause };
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

/** The largest allowed count that is at most `blocks`, or else the smallest. */
export function countUpTo({ counts }: Model, blocks: number): number {
  return counts.findLast((count) => count <= blocks) ?? counts[0];
}

/** Whether any unit may join any block, as far as sizes go. */
export function hasFreeSizes({ plan, groups }: Model): boolean {
  return !groups && plan.sizeRule.kind === 'any';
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
    (model.ownLimits[slot] ?? []).every(
      ({ amounts, min, max }) => totalOf(amounts) >= min && totalOf(amounts) <= max,
    ) &&
    units.every((unit) => !model.barred?.[unit * model.slots + slot]) &&
    (!conflicts ||
      units.every(
        (unit) => conflicts.degrees[unit] === 0 || units.every((other) => !conflicts.between(unit, other)),
      ))
  );
}
