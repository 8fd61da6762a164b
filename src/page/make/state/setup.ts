import type { Asked, PastRound, StatedGoal } from '../../../request/problem/problem.js';
import type { ReadChoices } from '../../../roster/roster.js';

// What the user has asked for, in the page's terms. It is saved as it is: see saved.ts before changing it.

/** A table of which every row is a person: one that was edited on the page, or came in a problem file. */
export interface PlainTable {
  readonly header?: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

/** Pasted text, a file in base 64, or a table. */
export type Source =
  { readonly text: string } | { readonly name: string; readonly base64: string } | PlainTable;

/** Each is as typed, and empty for no bound. */
interface Span {
  readonly least: string;
  readonly most: string;
}

export interface GroupEntry extends Span {
  readonly id: number;
  readonly name: string;
  readonly members: readonly string[];
  /** What a problem file asked of it, and the form has no field for. */
  readonly others?: Partial<NonNullable<Asked<string>['groups']>[number]>;
}

export interface PairRule {
  readonly id: number;
  /** The flag of its rule. */
  readonly kind: string;
  readonly names: readonly string[];
}

export interface ColumnRule extends Span {
  readonly id: number;
  readonly kind: string;
  readonly column: string;
  readonly value: string;
}

export type Rule = PairRule | ColumnRule;

export interface GoalEntry extends Pick<StatedGoal, 'value' | 'scaled' | 'times'> {
  readonly id: number;
  readonly kind: string;
  /** Empty for a goal that names none. */
  readonly column: string;
  readonly moreColumns?: readonly string[];
  /** As typed. */
  readonly within?: string;
  readonly least?: string;
}

export interface Setup {
  /** Rises with every change, so that a result knows whether its verdict still holds. */
  readonly revision: number;
  readonly source: Source;
  readonly read: ReadChoices;
  readonly split: 'count' | 'size' | 'named';
  /** Empty for groups of about four. */
  readonly count: string;
  readonly size: string;
  readonly leftover: 'smaller' | 'larger';
  readonly groups: readonly GroupEntry[];
  readonly rules: readonly Rule[];
  readonly goals: readonly GoalEntry[];
  readonly rounds: string;
  readonly sitOut?: boolean;
  readonly rotate?: boolean;
  readonly absent: readonly string[];
  readonly history: readonly PastRound<string>[];
  /** From a problem file, in place of the form's number or size of groups. */
  readonly sizes?: Pick<Asked<string>, 'blocks' | 'size' | 'shape' | 'balanced'>;
  /** What else a problem file asked, and the form has no field for. */
  readonly others?: Asked<string>;
}

export const FIRST_SETUP: Setup = {
  revision: 0,
  source: { text: '' },
  read: {},
  split: 'count',
  count: '',
  size: '4',
  leftover: 'smaller',
  groups: ['Red', 'Blue'].map((name, id) => ({ id, name, least: '', most: '', members: [] })),
  rules: [],
  goals: [],
  rounds: '1',
  absent: [],
  history: [],
};

export function nextId(entries: readonly { id: number }[]): number {
  return Math.max(-1, ...entries.map(({ id }) => id)) + 1;
}

export function replaced<T extends { id: number }>(entries: readonly T[], entry: T): T[] {
  return entries.map((each) => (each.id === entry.id ? entry : each));
}

/** Whether the form leaves the number of groups to the page. */
export function isCountOpen({ split, count, sizes }: Setup): boolean {
  return split === 'count' && count === '' && !sizes;
}

export function hasRounds({ rounds, history, sitOut = false, rotate = false }: Setup): boolean {
  return Number(rounds) > 1 || history.length > 0 || sitOut || rotate;
}
