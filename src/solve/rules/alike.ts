// Like with like. Among few items the unlike pairs are conflicts too, so that every bound and proof knows of them.

import { say } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import type { Spans } from '../../rules/alike.js';
import { areUnlike, sharedSpans } from '../../rules/alike.js';
import { atOnce } from '../engine/clock.js';
import { MOST_TABLED_ITEMS } from '../model/conflicts.js';
import type { Model } from '../model/model.js';
import { AlikeTerm } from './alike/alike-term.js';
import { alikeConditions } from './alike/conditions.js';
import { unlikePairIn } from './alike/spans.js';
import type { Rule } from './rule.js';

export const ALIKE: Rule<'alike'> = {
  fieldsOf: ({ plan, units }) =>
    atOnce({ alike: plan.alike.filter((spans) => !shareAPoint(spans, range(0, units - 1))) }),
  binds: ({ alike }) => alike.length > 0,
  terms: (layout) =>
    doConflictsSuffice(layout.model) ? [] : layout.model.alike.map((spans) => new AlikeTerm(layout, spans)),
  blockTest:
    ({ alike, exempt }) =>
    (units, slot) =>
      slot === exempt || alike.every((spans) => shareAPoint(spans, units)),
  unitMark: ({ alike }, unit) => alike.map(({ from, to }) => [from[unit], to[unit]]),
  slotMark: () => '',
  mayMerge: ({ alike }, unit, other) => !areUnlike(alike, unit, other),
  linearBounds: () => [],
  merged({ alike }, { parentOf, units }) {
    const children = Array.from({ length: alike.length > 0 ? units : 0 }, (): number[] => []);
    for (const [unit, parent] of parentOf.entries()) children[parent]?.push(unit);
    return { alike: alike.map((spans) => sharedSpans(spans, children)) };
  },
  // The exempt slot takes whoever is left over.
  conditions: (model) => (model.alike.length > 0 && model.exempt < 0 ? alikeConditions(model) : []),
  among: ({ alike }, part) => ({
    alike: alike?.map(({ from, to }) => ({ from: part.pick(from), to: part.pick(to) })),
  }),
  *breaches({ plan }, { bound }) {
    for (const [rule, spans] of (plan.rules.alike ?? []).entries()) {
      for (const [index, block] of bound.entries()) {
        const pair = block.length > 0 && unlikePairIn(spans, block);
        if (!pair) continue;
        yield {
          reason: ({ item, alike }) =>
            say`[unlike] ${item(pair[0])} and ${item(pair[1])} are not alike in ${alike(rule)}`,
          blocks: [index],
        };
      }
    }
  },
};

function shareAPoint(spans: Spans, units: readonly number[]): boolean {
  const { from, to } = sharedSpans(spans, [units]);
  return from[0] <= to[0];
}

/** Conflicts cannot tell of a unit that is unlike itself, which only the exempt slot can take. */
function doConflictsSuffice({ plan, alike }: Model): boolean {
  return (
    plan.n <= MOST_TABLED_ITEMS &&
    alike.every(({ from, to }) => from.every((start, unit) => start <= to[unit]))
  );
}
