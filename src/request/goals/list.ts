// The goals of the front ends. Flags, help, the schema of problem files, the page's form and the report read this list.

import { show } from '../../base/checks.js';
import { fault } from '../../base/messages.js';
import { AVERAGE } from './average.js';
import { CHOICES } from './choices.js';
import { COMPANY } from './company.js';
import { EVEN } from './even.js';
import { FEWEST } from './fewest.js';
import type { GoalForm } from './form.js';
import { FRIENDS } from './friends.js';
import { LIGHTEST } from './lightest.js';
import { LINKS } from './links.js';
import { MIX } from './mix.js';
import { OVERLAP } from './overlap.js';
import { AVOID, PREFER } from './prefer.js';
import { SIMILAR } from './similar.js';
import { SIZES } from './sizes.js';
import { SPREAD } from './spread.js';
import { STAY } from './stay.js';

export const GOAL_FORMS: readonly GoalForm[] = [
  EVEN,
  SIZES,
  LIGHTEST,
  FEWEST,
  AVERAGE,
  SPREAD,
  MIX,
  FRIENDS,
  PREFER,
  AVOID,
  LINKS,
  COMPANY,
  OVERLAP,
  CHOICES,
  STAY,
  SIMILAR,
];

export function goalForm(kind: string): GoalForm {
  const form = GOAL_FORMS.find((each) => each.kind === kind);
  if (!form) throw fault`[no-such-goal] ${show(kind)} is not a goal`;
  return form;
}
