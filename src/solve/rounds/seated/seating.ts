// Rounds with groups: the model of one round with its bench, and of the items that play in it.
import { BLOCKS, ITEMS, say } from '../../../base/messages.js';
import { range, sum } from '../../../base/numbers.js';
import type { PlainRules, PlainWeight } from '../../../rules/plain-rules.js';
import type { Plan, Reason } from '../../../rules/plan.js';
import { toPlan } from '../../../rules/plan.js';
import type { SizeRule } from '../../../rules/size-rule.js';
import { sizesIn, toShape } from '../../../rules/size-rule.js';
import { toGrid } from '../../../rules/weights.js';
import { narrowing } from '../../bounds/contradictions.js';
import type { Objective } from '../../costs/objective.js';
import { castOf } from '../../costs/reading.js';
import type { SetUp } from '../../engine/clock.js';
import type { Goal } from '../../goals/kinds.js';
import { readGoals } from '../../goals/kinds.js';
import type { PlainGroup } from '../../model/groups.js';
import type { Model } from '../../model/model.js';
import { toModel } from '../../model/model.js';

export interface Seating {
  readonly plan: Plan;
  readonly items: readonly unknown[];
  readonly groups: readonly PlainGroup[];
  /** Its place among the groups, or -1. */
  readonly bench: number;
  readonly goals: readonly Goal<unknown>[];
}

const gridOf = (given: PlainWeight): PlainGroup['weights'][number] => ({
  ...toGrid(given.weights, given.min, given.max),
  given,
});

/** The rules on counts and sizes, for fewer items. */
function sizeRulesFor({ blockCount, blockSize, shape, balanced }: PlainRules, n: number): PlainRules {
  const upTo = (counts: number[] | undefined): number[] | undefined => counts?.filter((count) => count <= n);
  return { blockCount: upTo(blockCount), blockSize: upTo(blockSize), shape, balanced };
}

/** The sizes that the bench may have, the smallest first, without those that leave too many for the groups. */
export function benchSizes({ plan, groups, bench }: Seating): number[] {
  if (bench < 0) return [0];
  const largest = plan.rules.blockSize?.at(-1) ?? plan.n;
  const seats = sum(groups.toSpliced(bench, 1).map(({ sizes }) => Math.min(sizes.at(-1) ?? 0, largest)));
  const { sizes } = groups[bench];
  const fitting = sizes.filter((size) => size + seats >= plan.n);
  return fitting.length > 0 ? fitting : [sizes.at(-1) ?? plan.n + 1];
}

/** The space's rules become those of the groups that play. Its counts and shapes get one more block, the bench. */
function withBench(
  { plan, groups, bench }: Seating,
  size: number,
): { plan: Plan; groups: PlainGroup[]; reason?: Reason } {
  const { n, rules } = plan;
  const [playing, extra] = [Math.max(n - size, 0), size > 0 ? [size] : []];
  const sizing = toPlan(playing, sizeRulesFor(rules, playing));
  const binding = toPlan(n, { together: rules.together, apart: rules.apart });
  const shapes = sizing.sizeRule.kind === 'shapes' ? [...sizing.sizeRule.shapes] : undefined;
  const sizeRule: SizeRule = shapes
    ? {
        kind: 'shapes',
        shapes: new Map(
          shapes.map(([count, shape]) => [
            count + extra.length,
            toShape([...sizesIn(shape), ...extra].sort((left, right) => right - left)),
          ]),
        ),
      }
    : { kind: 'any' };
  const blockCounts = sizing.blockCounts
    .map((count) => count + extra.length)
    .filter((count) => count <= binding.units.length);
  const allowed = new Set([0, ...(rules.blockSize ?? range(1, n))]);
  const weights = (rules.blockWeight ?? []).map(gridOf);
  const tooFew: Reason | undefined =
    blockCounts.length > 0
      ? undefined
      : () => say('few-units')`the ${ITEMS} kept together leave too few ${BLOCKS}`;
  return {
    plan: { ...binding, sizeRule, blockCounts, mostBlocks: blockCounts.at(-1) ?? 0 },
    groups: groups.map((group, slot) =>
      slot === bench
        ? { ...group, sizes: group.sizes.filter((each) => each === size) }
        : {
            ...group,
            sizes: group.sizes.filter((each) => allowed.has(each)),
            weights: [...group.weights, ...weights],
          },
    ),
    reason: sizing.emptyBecause ?? binding.emptyBecause ?? tooFew,
  };
}

/** The model of one round, with all that the goals forbid. */
export function* roundModel(seating: Seating, benchSize: number): SetUp<{ model: Model; reason?: Reason }> {
  const { items, goals, bench } = seating;
  const { plan, groups, reason } =
    bench < 0 ? { ...seating, reason: undefined } : withBench(seating, benchSize);
  let model: Model = { ...(yield* toModel(plan, groups)), bench };
  model = {
    ...model,
    alike: model.alike.map((other, slot) => (slot === bench || other === bench ? -1 : other)),
  };
  const cast = { ...castOf(items), bench: bench < 0 ? undefined : { index: bench, isSlot: true } };
  for (const objective of yield* readGoals(goals, cast, model)) model = objective.restrict?.(model) ?? model;
  return reason ? { model, reason } : yield* narrowing(model);
}

/** One round without its bench, as `solve` would see it. */
export interface Play {
  /** The positions of those who play. */
  readonly positions: readonly number[];
  readonly model: Model;
  readonly objectives: readonly Objective[];
}

export function* playOf(
  { plan, items, groups, bench, goals }: Seating,
  positions: readonly number[],
): SetUp<Play> {
  const placeOf = new Map(positions.map((position, place) => [position, place]));
  const among = (list: readonly number[]): number[] =>
    list.flatMap((position) => placeOf.get(position) ?? []);
  const weighed = (given: PlainWeight): PlainWeight => ({
    ...given,
    weights: positions.map((position) => given.weights[position]),
  });
  const { rules } = plan;
  const own = toPlan(positions.length, {
    ...sizeRulesFor(rules, positions.length),
    together: rules.together?.map(among),
    apart: rules.apart?.map(among),
    blockWeight: rules.blockWeight?.map(weighed),
  });
  const playing = groups
    .filter((_, slot) => slot !== bench)
    .map(({ sizes, weights, members }) => ({
      sizes: sizes.filter((size) => size <= positions.length),
      weights: weights.map(({ given }) => gridOf(weighed(given))),
      members: among(members),
    }));
  let model = yield* toModel(own, playing);
  const cast = {
    ...castOf(items, positions),
    bench: bench < 0 ? undefined : { index: bench, isSlot: false },
  };
  const objectives = yield* readGoals(goals, cast, model);
  for (const objective of objectives) model = objective.restrict?.(model) ?? model;
  return { positions, model: (yield* narrowing(model)).model, objectives };
}
