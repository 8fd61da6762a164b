import type { Shape } from '../../rules/size-rule.js';
import type { Layout, RuleTerm } from '../model/layout.js';
import { BarTerm } from './bar-term.js';
import { ConflictTerm } from './conflict-term.js';
import { LimitTerm } from './limit-term.js';
import { OwnLimitTerm } from './own-limit-term.js';
import { ShapeTerm } from './shape-term.js';
import { SizeTerm } from './size-term.js';

/** One term for each rule of the layout's model. Under shapes, `count` picks the shape to aim at. */
export function followRules(layout: Layout, count: number): RuleTerm[] {
  const { shapes, limits, ownLimits, conflicts, barred, groups } = layout.model;
  const terms: RuleTerm[] = [];
  if (shapes) terms.push(new ShapeTerm(layout, shapes.get(count) as Shape));
  if (!shapes || groups) terms.push(new SizeTerm(layout));
  for (const limit of limits) terms.push(new LimitTerm(layout, limit));
  const places = Math.max(0, ...ownLimits.map(({ length }) => length));
  for (let place = 0; place < places; place++) terms.push(new OwnLimitTerm(layout, place));
  if (conflicts) terms.push(new ConflictTerm(layout, conflicts));
  if (barred) terms.push(new BarTerm(layout, barred));
  return terms.map((term) => layout.follow(term));
}
