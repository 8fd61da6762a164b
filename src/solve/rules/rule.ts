// What every rule gives to the searches. They ask the list of rules, and never one rule by name.

import type { PlainRules } from '../../rules/plain-rules.js';
import type { Condition, Plan, Reason } from '../../rules/plan.js';
import type { SetUp } from '../engine/clock.js';
import { atOnce } from '../engine/clock.js';
import type { Blocks } from '../model/blocks.js';
import type { Layout, RuleTerm } from '../model/layout.js';
import type { Frame, Model, Stated } from '../model/model.js';
import type { Part } from '../model/part.js';

/** Something that is wrong with some blocks. */
export interface Breach {
  readonly reason: Reason;
  /** The blocks in which it shows; none if it is of the whole. */
  readonly blocks: readonly number[];
}

/** A quick argument against some block counts. A reason alone is against them all. */
export type Objection = Condition | Reason;

/** A partition to be judged. With groups it has one block a group. */
export interface Arrangement {
  readonly blocks: Blocks;
  /** The same, with nobody in the exempt slot. */
  readonly bound: Blocks;
  /** blockOf[position] */
  readonly blockOf: Int32Array;
}

/** parentOf[unit] = its coarser unit, from 0 up to `units`. */
export interface Merging {
  readonly parentOf: Int32Array;
  readonly units: number;
  /** Whether a finer model will mend the result. A rule that coarse units can seldom meet may then give way a little. */
  readonly isRough: boolean;
}

/** Σ amounts[unit] over those of `units` that are in one slot lies from `min` to `max`, unless the slot is empty. */
export interface LinearBound {
  readonly units: readonly number[];
  readonly amounts: ArrayLike<number>;
  readonly min: number;
  readonly max: number;
}

/** `K` names the fields of the model that are the rule's own. */
export interface Rule<K extends keyof Model = never> {
  fieldsOf(frame: Frame): SetUp<Pick<Model, K>>;
  /** Whether it rules anything out. Only then is it asked for what follows, up to `linearBounds`. */
  binds(model: Model): boolean;
  /** Each is 0 just where the rule holds. Under shapes, `count` picks the shape to aim at. */
  terms(layout: Layout, count: number): RuleTerm[];
  /** Whether some units may be the block of a slot, as far as that block alone tells. */
  blockTest(model: Model): (units: readonly number[], slot: number) => boolean;
  /** Proofs swap units, or slots, whose marks are equal as text. Where in doubt, give the unit or the slot itself. */
  unitMark(model: Model, unit: number): unknown;
  slotMark(model: Omit<Model, 'twins'>, slot: number): unknown;
  /** Whether two units may become one, for a coarser model. */
  mayMerge(model: Model, unit: number, other: number): boolean;
  /** What a linear program may assume. Leaving something out only loosens its bound. */
  linearBounds(model: Model, slot: number): LinearBound[];
  merged(model: Model, merging: Merging): Pick<Model, K>;
  /** Quick arguments against some block counts, past those of the plan. */
  conditions(model: Model): Iterable<Objection>;
  /** The same rule for some of the items alone, in the order of `part`. */
  among(rules: PlainRules, part: Part): PlainRules;
  /** This passes every answer, so it reads only what the user stated, and nothing that a search keeps. */
  breaches(stated: Stated, arrangement: Arrangement): Iterable<Breach>;
}

/** For a rule that the searches need no term for. */
export const UNSEARCHED: Omit<Rule, 'among' | 'breaches' | 'conditions'> = {
  fieldsOf: () => atOnce({}),
  binds: () => false,
  terms: () => [],
  blockTest: () => () => true,
  unitMark: () => '',
  slotMark: () => '',
  mayMerge: () => true,
  linearBounds: () => [],
  merged: () => ({}),
};

export function positionsIn(plan: Plan, units: readonly number[]): number[] {
  const positions: number[] = [];
  for (const unit of units) for (const position of plan.units[unit].members) positions.push(position);
  return positions;
}

/** The total over each coarser unit, and a 0 for "no unit". */
export function mergedTotals({ parentOf, units }: Merging, amounts: ArrayLike<number>): Float64Array {
  const totals = new Float64Array(units + 1);
  for (let unit = 0; unit < parentOf.length; unit++) totals[parentOf[unit]] += amounts[unit];
  return totals;
}

/** "4", "at most 4" or "3 to 4" */
export function spanWords(min: number | undefined, max: number | undefined): string {
  if (min === max) return String(min ?? 0);
  if (!min) return `at most ${max}`;
  return max === undefined || max === Infinity ? `at least ${min}` : `${min} to ${max}`;
}
