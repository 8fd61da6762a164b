// The goals of the front ends. Flags, help, the schema of problem files, the page's form and the report read this list.
import { show } from '../../base/checks.js';
import { AVERAGE } from './average.js';
import { EVEN } from './even.js';
import { FEWEST } from './fewest.js';
import type { GoalForm } from './form.js';
import { LIGHTEST } from './lightest.js';
import { MIX } from './mix.js';
import { AVOID, PREFER } from './prefer.js';

export const GOAL_FORMS: readonly GoalForm[] = [EVEN, LIGHTEST, FEWEST, AVERAGE, MIX, PREFER, AVOID];

export function goalForm(kind: string): GoalForm {
  const form = GOAL_FORMS.find((each) => each.kind === kind);
  if (!form) throw new RangeError(`${show(kind)} is not a goal`);
  return form;
}
