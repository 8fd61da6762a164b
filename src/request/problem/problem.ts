// All that a user asks, as plain data. Flags, problem files and the page's form each make one of these.

import type { Counts } from '../../base/types.js';
import type { Roster } from '../../roster/roster.js';
import type { StatedRules } from '../rules/list.js';
import { RULES } from '../rules/list.js';
import type { Link } from './link-set.js';

/** A number in the column's units, or a part of the mean, such as "2%". */
export type Margin = number | `${number}%`;

export interface StatedGoal {
  readonly kind: string;
  /** For a goal on numbers, none stands for the weights. */
  readonly columns: readonly string[];
  readonly within?: Margin | readonly Margin[];
  readonly value?: string;
  readonly least?: number;
  readonly scaled?: boolean;
  readonly ranks?: boolean;
  readonly ratings?: boolean;
  readonly times?: number;
}

export interface NamedGroup<Who> {
  readonly name: string;
  readonly size?: Counts;
  readonly minWeight?: number;
  readonly maxWeight?: number;
  readonly members?: readonly Who[];
  readonly without?: readonly Who[];
}

export interface PastRound<Who> {
  readonly date?: string;
  /** Its number, where that is known. */
  readonly number?: number;
  readonly groups: readonly { readonly name?: string; readonly items: readonly Who[] }[];
}

/** What is asked of some items, which `Who` refers to. */
export interface Asked<Who> extends StatedRules<Who> {
  readonly absent?: readonly Who[];
  /** For the rule `connected` and the goal `links`. Each pair comes once. */
  readonly links?: readonly Link<Who>[];
  readonly groups?: readonly NamedGroup<Who>[];
  readonly goals?: readonly StatedGoal[];
  /** How many rounds to plan. Without it, one partition is sought. */
  readonly rounds?: number;
  readonly sitOut?: boolean;
  readonly rotate?: boolean;
  readonly versus?: boolean;
  /** A string is the name of someone who has left. */
  readonly history?: readonly PastRound<Who | string>[];
  readonly seconds?: number;
  readonly steps?: number;
  readonly seed?: number;
}

/** A table, and what is asked of it. Items are referred to by their rows, from 0. */
export interface Problem extends Asked<number> {
  readonly roster: Roster;
}

function isList(field: string): boolean {
  const isOfRule = RULES.some(([name, form]) => name === field && form.isList);
  return isOfRule || ['absent', 'groups', 'goals', 'history'].includes(field);
}

/** `more` adds to the lists of `first`, and replaces its single values. */
export function merged<Who>(first: Asked<Who>, more: Asked<Who>): Asked<Who> {
  const hasBudget = (more.seconds ?? more.steps) !== undefined;
  const all: Record<string, unknown> = {
    ...first,
    ...(hasBudget && { seconds: undefined, steps: undefined }),
  };
  for (const [key, value] of Object.entries(more)) {
    if (value === undefined) continue;
    all[key] = isList(key) ? [...((all[key] ?? []) as unknown[]), ...value] : value;
  }
  return all;
}
