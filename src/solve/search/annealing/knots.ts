// Units that a goal needs together, or wants together far more than others, are best moved as one.

import { DisjointSets } from '../../../base/disjoint-sets.js';
import type { Task } from '../../answers/task.js';
import { totalAt } from '../../model/blocks.js';
import type { Model } from '../../model/model.js';
import { sizeRange } from '../../model/model.js';
import { coarseModel, mergeTestOf } from '../../rules/list.js';
import type { Merging } from '../../rules/rule.js';

/** Merging fewer than this part of the units is not worth a model of its own. */
const LEAST_PART = 0.02;
/** Nor is a further pass, once one merges fewer than this part. */
const LEAST_PART_A_PASS = 0.005;
/** A larger knot would hardly ever move. */
const MOST_ITEMS = 50;

type Pair = readonly [number, number];

/** The task on a model whose knots are merged, and how a layout of the task's own becomes one of it. */
export interface Knotted {
  readonly task: Task;
  coarse(slotOf: Int32Array): Int32Array;
}

/** The bonds of any goal so far that a layout has, since only those are known to fit the rules. */
export function keptBonds({ model, focus, held }: Task, slotOf: Int32Array): Pair[] {
  return [focus, ...held.map(({ objective }) => objective)]
    .flatMap((goal) => goal?.bonds?.(model.plan) ?? [])
    .filter(([unit, other]) => slotOf[unit] === slotOf[other]);
}

/** Ties some bonds, the knots of the focus, and those of the earlier goals that are met; or undefined where all are few. */
export function knotted(task: Task, bonds: readonly Pair[]): Knotted | undefined {
  const { model, focus, held } = task;
  const goals = [focus, ...held.map(({ objective, cap }) => (cap < 1 ? objective : undefined))];
  let merged = model;
  // A need with two helpers has only one once they are merged, so this is repeated.
  for (let merging: Merging | undefined; ; merged = coarseModel(merged, merging)) {
    const { plan } = merged;
    merging = mergingOf(merged, [
      ...(merged === model ? bonds : []),
      ...goals.flatMap((goal) => goal?.knots?.(plan) ?? []),
    ]);
    if (merging.units >= (1 - LEAST_PART_A_PASS) * merged.units) break;
  }
  if (merged.units >= (1 - LEAST_PART) * model.units) return undefined;
  const layoutOn =
    (to: Model, from: Model) =>
    (slotOf: Int32Array): Int32Array =>
      Int32Array.from(to.plan.units, ({ members }) => slotOf[from.plan.unitOf[members[0]]]);
  const [coarse, fine] = [layoutOn(merged, model), layoutOn(model, merged)];
  return { task: { ...task, model: merged, offer: (slotOf) => task.offer(fine(slotOf)) }, coarse };
}

/** Each knot becomes a unit, unless it is too large for a block or holds two units that may not merge. */
function mergingOf(model: Model, pairs: readonly Pair[]): Merging {
  const joined = new DisjointSets(model.units);
  for (const [unit, other] of pairs) joined.unite(unit, other);
  const knots = Array.from({ length: model.units }, (): number[] => []);
  for (let unit = 0; unit < model.units; unit++) knots[joined.rootOf(unit)].push(unit);
  const mayMerge = mergeTestOf(model);
  const [, most] = sizeRange(model);
  const fits = (knot: readonly number[]): boolean =>
    totalAt(knot, model.unitSizes) <= Math.min(most, MOST_ITEMS) &&
    knot.every((unit, i) => knot.slice(0, i).every((other) => mayMerge(unit, other)));
  const parentOf = new Int32Array(model.units);
  let units = 0;
  for (const knot of knots.flatMap((own) =>
    own.length > 1 && fits(own) ? [own] : own.map((unit) => [unit]),
  )) {
    for (const unit of knot) parentOf[unit] = units;
    units++;
  }
  return { parentOf, units, isRough: false };
}
