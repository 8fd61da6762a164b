// The list of rules, and all that is asked of them together.

import { range } from '../../base/numbers.js';
import type { PlainRules } from '../../rules/plain-rules.js';
import type { Plan, Reason } from '../../rules/plan.js';
import type { SetUp } from '../engine/clock.js';
import { completed } from '../engine/clock.js';
import type { Blocks } from '../model/blocks.js';
import type { PlainGroup } from '../model/groups.js';
import type { Layout, RuleTerm } from '../model/layout.js';
import type { Frame, Model, Stated } from '../model/model.js';
import { withCounts } from '../model/model.js';
import type { Part } from '../model/part.js';
import { ALIKE } from './alike.js';
import { APART } from './apart.js';
import { CONNECTED } from './connected.js';
import { LIMITS } from './limits.js';
import { ORDER } from './order.js';
import type { Breach, LinearBound, Merging, Objection } from './rule.js';
import { mergedTotals } from './rule.js';
import { SEATS } from './seats.js';
import { SIZES } from './sizes.js';
import { TOGETHER } from './together.js';

/** In the order of their quick proofs, and of their terms. */
const RULES = [SIZES, SEATS, LIMITS, ALIKE, APART, TOGETHER, CONNECTED, ORDER] as const;

type Listed = (typeof RULES)[number];

/** The rule that looks after each thing that a user can state. A new one does not compile until it is here. */
export const RULE_OF: Record<keyof PlainRules | keyof PlainGroup, Listed> = {
  blockCount: SIZES,
  blockSize: SIZES,
  shape: SIZES,
  balanced: SIZES,
  named: SIZES,
  sizes: SIZES,
  members: SEATS,
  without: SEATS,
  alike: ALIKE,
  connected: CONNECTED,
  blockWeight: LIMITS,
  weights: LIMITS,
  apart: APART,
  together: TOGETHER,
  consecutive: ORDER,
  noncrossing: ORDER,
  multiset: ORDER,
};

export function* toModel(plan: Plan, groups?: readonly PlainGroup[], exempt = -1): SetUp<Model> {
  const frame: Frame = {
    plan,
    groups,
    exempt,
    units: plan.units.length,
    slots: groups?.length ?? plan.mostBlocks,
    unitSizes: Int32Array.from([...plan.units.map(({ members }) => members.length), 0]),
  };
  const model = { ...frame } as Model;
  for (const rule of RULES) Object.assign(model, yield* rule.fieldsOf(frame));
  const lastWith = new Map<string, number>();
  const twins = Int32Array.from({ length: frame.slots }, (_, slot) => {
    if (!groups) return slot - 1;
    const mark = [slot === exempt, ...RULES.map((rule) => rule.slotMark(model, slot))].join('|');
    const twin = lastWith.get(mark) ?? -1;
    lastWith.set(mark, slot);
    return twin;
  });
  return { ...model, twins };
}

const bindingIn = (model: Model): Listed[] => RULES.filter((rule) => rule.binds(model));

/** Whether a strategy that knows just these rules knows all that bind. */
export function hasOnly(model: Model, ...known: Listed[]): boolean {
  return bindingIn(model).every((rule) => known.includes(rule));
}

/** The terms of every rule, following the layout. Under shapes, `count` picks the shape to aim at. */
export function followRules(layout: Layout, count: number): RuleTerm[] {
  return bindingIn(layout.model).flatMap((rule) =>
    rule.terms(layout, count).map((term) => layout.follow(term)),
  );
}

/** Tells whether the rules that judge a block alone let some units be the block of a slot. */
export function blockTestOf(model: Model): (units: readonly number[], slot: number) => boolean {
  const tests = bindingIn(model).map((rule) => rule.blockTest(model));
  return (units, slot) => tests.every((allows) => allows(units, slot));
}

/** Equal for units that no rule tells apart. */
export function unitMarksOf(model: Model): string[] {
  const rules = bindingIn(model);
  return range(0, model.units - 1).map((unit) => rules.map((rule) => rule.unitMark(model, unit)).join('|'));
}

export function mergeTestOf(model: Model): (unit: number, other: number) => boolean {
  const rules = bindingIn(model);
  return (unit, other) => rules.every((rule) => rule.mayMerge(model, unit, other));
}

export function linearBoundsOf(model: Model): (slot: number) => LinearBound[] {
  const rules = bindingIn(model);
  return (slot) => rules.flatMap((rule) => rule.linearBounds(model, slot));
}

/** A model in which some units have merged. */
export function coarseModel(model: Model, merging: Merging): Model {
  const { plan } = model;
  const unitOf = plan.unitOf.map((unit) => merging.parentOf[unit]);
  const members = Array.from({ length: merging.units }, (): number[] => []);
  for (const [position, unit] of unitOf.entries()) members[unit].push(position);
  const coarse: Model = {
    ...model,
    // The searches read a unit's weights and rivals from the model.
    plan: { ...plan, unitOf, units: members.map((own) => ({ ...plan.units[0], members: own })) },
    units: merging.units,
    unitSizes: Int32Array.from(mergedTotals(merging, model.unitSizes)),
  };
  return Object.assign(coarse, ...RULES.map((rule) => rule.merged(model, merging)));
}

/** The space's rules, for some of the items alone. */
export function rulesAmong(rules: PlainRules, part: Part): PlainRules {
  return Object.assign({}, ...RULES.map((rule) => rule.among(rules, part)));
}

/** All that is wrong with some blocks, which hold every item once. */
export function* breachesOf(stated: Stated, blocks: Blocks): Generator<Breach> {
  const blockOf = new Int32Array(stated.plan.n);
  for (const [index, block] of blocks.entries()) for (const position of block) blockOf[position] = index;
  const arrangement = { blocks, blockOf, bound: stated.exempt < 0 ? blocks : blocks.with(stated.exempt, []) };
  for (const rule of RULES) yield* rule.breaches(stated, arrangement);
}

/**
 * The model without the block counts that a quick argument rules out. If that leaves none, `reason` says why.
 * The plan has already tried the plainest arguments, for all but groups and the limits that goals add.
 */
export function* narrowing(model: Model): SetUp<{ model: Model; reason?: Reason }> {
  let { counts } = model;
  for (const objection of objectionsTo(model)) {
    const [allows, reason] = typeof objection === 'function' ? [() => false, objection] : objection;
    counts = counts.filter(allows);
    if (counts.length === 0) return { model: withCounts(model, counts), reason };
    yield;
  }
  return { model: withCounts(model, counts) };
}

export function narrowed(model: Model): { model: Model; reason?: Reason } {
  return completed(narrowing(model));
}

function* objectionsTo(model: Model): Generator<Objection> {
  const plain = model.plan.emptyBecause ?? model.emptyBecause;
  if (plain) yield plain;
  for (const rule of RULES) yield* rule.conditions(model);
}
