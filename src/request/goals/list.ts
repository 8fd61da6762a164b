// The goals of the front ends. Flags, help, the schema of problem files, the page's form and the report read this list.

import { show } from '../../base/checks.js';
import { fault } from '../../base/messages.js';
import type { Goal } from '../../solve/goals/kinds.js';
import { AVERAGE_FORM, SPREAD_FORM } from './average.js';
import { CHOICES_FORM } from './choices.js';
import { COMPANY_FORM } from './company.js';
import { EVEN_FORM } from './even.js';
import { FEWEST_FORM } from './fewest.js';
import type { GoalForm } from './form.js';
import { FRIENDS_FORM } from './friends.js';
import { LIGHTEST_FORM } from './lightest.js';
import { LINKS_FORM } from './links.js';
import { MIX_FORM } from './mix.js';
import { OVERLAP_FORM } from './overlap.js';
import { AVOID_FORM, PREFER_FORM } from './prefer.js';
import { SIMILAR_FORM } from './similar.js';
import { SIZES_FORM } from './sizes.js';
import { STAY_FORM } from './stay.js';

/** The library's goals, but for those that take code or other goals, or that forms of other names pose. */
type Needed = Exclude<Goal<number>['kind'], 'score' | 'pairs' | 'blend' | 'place'>;

/** By their kinds, in the order of the help. */
const FORMS: Record<Needed, GoalForm> & Record<string, GoalForm> = {
  even: EVEN_FORM,
  sizes: SIZES_FORM,
  lightest: LIGHTEST_FORM,
  fewest: FEWEST_FORM,
  average: AVERAGE_FORM,
  spread: SPREAD_FORM,
  mix: MIX_FORM,
  friends: FRIENDS_FORM,
  prefer: PREFER_FORM,
  avoid: AVOID_FORM,
  links: LINKS_FORM,
  company: COMPANY_FORM,
  overlap: OVERLAP_FORM,
  choices: CHOICES_FORM,
  stay: STAY_FORM,
  similar: SIMILAR_FORM,
};

export type ListedGoal = GoalForm & { readonly kind: string };

export const GOAL_FORMS: readonly ListedGoal[] = Object.entries(FORMS).map(([kind, form]) => ({
  kind,
  ...form,
}));

export function goalForm(kind: string): GoalForm {
  const form = GOAL_FORMS.find((each) => each.kind === kind);
  if (!form) throw fault`[no-such-goal] ${show(kind)} is not a goal`;
  return form;
}
