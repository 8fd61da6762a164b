// The goals of the front ends. Flags, help, the schema of problem files, the page's form and the report read this list.

import { show } from '../../base/checks.js';
import { fault } from '../../base/messages.js';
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

export const GOAL_FORMS: readonly GoalForm[] = [
  EVEN_FORM,
  SIZES_FORM,
  LIGHTEST_FORM,
  FEWEST_FORM,
  AVERAGE_FORM,
  SPREAD_FORM,
  MIX_FORM,
  FRIENDS_FORM,
  PREFER_FORM,
  AVOID_FORM,
  LINKS_FORM,
  COMPANY_FORM,
  OVERLAP_FORM,
  CHOICES_FORM,
  STAY_FORM,
  SIMILAR_FORM,
];

export function goalForm(kind: string): GoalForm {
  const form = GOAL_FORMS.find((each) => each.kind === kind);
  if (!form) throw fault`[no-such-goal] ${show(kind)} is not a goal`;
  return form;
}
