// All that a user asks, as plain data. Flags, problem files and the page's form each make one of these.
import type { Counts } from '../../base/types.js';
import type { Roster } from '../../roster/roster.js';

/** Bounds on each block's total of a column. */
export interface Total {
  readonly column: string;
  readonly min?: number;
  readonly max?: number;
}

/** Bounds on each block's count of one value of a column. */
export interface Quota extends Total {
  readonly value: string;
}

/** A number in the column's units, or a part of the mean, such as "2%". */
export type Margin = number | `${number}%`;

export interface GoalOptions {
  readonly within?: Margin | readonly Margin[];
  readonly value?: string;
  readonly least?: number;
  readonly scaled?: boolean;
  readonly times?: number;
}

export interface StatedGoal extends GoalOptions {
  readonly kind: string;
  /** For a goal on numbers, none stands for the weights. */
  readonly columns: readonly string[];
}

export interface NamedGroup<Who> {
  readonly name: string;
  readonly size?: Counts;
  readonly minWeight?: number;
  readonly maxWeight?: number;
  readonly members?: readonly Who[];
}

export interface PastRound<Who> {
  readonly date?: string;
  /** Its number, where that is known. */
  readonly number?: number;
  readonly groups: readonly { readonly name?: string; readonly items: readonly Who[] }[];
}

/** What is asked of some items, which `Who` refers to. */
export interface Asked<Who> {
  readonly blocks?: Counts;
  readonly size?: Counts;
  readonly shape?: readonly number[];
  readonly balanced?: boolean;
  readonly together?: readonly (readonly Who[])[];
  readonly apart?: readonly (readonly Who[])[];
  /** Columns: the rows with one value share a block, or no two of them do. */
  readonly togetherBy?: readonly string[];
  readonly apartBy?: readonly string[];
  readonly absent?: readonly Who[];
  /** The column of weights. */
  readonly weight?: string;
  readonly minWeight?: number;
  readonly maxWeight?: number;
  readonly totals?: readonly Total[];
  readonly quotas?: readonly Quota[];
  readonly consecutive?: boolean;
  readonly noncrossing?: boolean;
  readonly multiset?: boolean;
  readonly groups?: readonly NamedGroup<Who>[];
  readonly goals?: readonly StatedGoal[];
  /** How many rounds to plan. Without it, one partition is sought. */
  readonly rounds?: number;
  readonly sitOut?: boolean;
  readonly rotate?: boolean;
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

export const LISTS = [
  'together',
  'apart',
  'togetherBy',
  'apartBy',
  'absent',
  'totals',
  'quotas',
  'groups',
  'goals',
  'history',
] as const;

export type ListName = (typeof LISTS)[number];

/** `more` adds to the lists of `first`, and replaces its single values. */
export function merged<Who>(first: Asked<Who>, more: Asked<Who>): Asked<Who> {
  const hasBudget = (more.seconds ?? more.steps) !== undefined;
  const all: Record<string, unknown> = {
    ...first,
    ...(hasBudget && { seconds: undefined, steps: undefined }),
  };
  for (const [key, value] of Object.entries(more)) {
    if (value === undefined) continue;
    all[key] = LISTS.includes(key as ListName) ? [...(first[key as ListName] ?? []), ...value] : value;
  }
  return all;
}

/** Where in a problem something is, such as ['goals', 1, 'columns', 0]. */
export type Path = readonly (string | number)[];

export function pathText(path: Path): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i > 0 ? '.' : ''}${key}`)).join('');
}

const paths = /* @__PURE__ */ new WeakMap<Error, Path>();

/** Does some work on a part of a problem. An error from it then knows that part. */
export function at<R>(path: Path, work: () => R): R {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError) paths.set(error, [...path, ...(paths.get(error) ?? [])]);
    throw error;
  }
}

export function pathOf(error: unknown): Path | undefined {
  return paths.get(error as Error);
}
