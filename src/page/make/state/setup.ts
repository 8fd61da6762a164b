// What the user has asked for, in the page's terms. It is saved as it is: see saved.ts before changing it.
import type { Asked, NamedGroup, StatedGoal } from '../../../request/problem/problem.js';
import type { Id } from './people.js';

/** Each is as typed, and empty for no bound. */
export interface TypedSpan {
  readonly least: string;
  readonly most: string;
}

export interface GroupEntry extends TypedSpan {
  readonly id: number;
  readonly name: string;
  readonly members: readonly Id[];
  readonly without?: readonly Id[];
  /** What a problem file asked of it, and the form has no field for. */
  readonly others?: Partial<Omit<NamedGroup<Id>, 'name' | 'members' | 'without'>>;
}

export interface PairRule {
  readonly id: number;
  /** The flag of its rule. */
  readonly kind: string;
  readonly people: readonly Id[];
}

/** Each field that its rule does not have is empty. */
export interface ColumnRule extends TypedSpan {
  readonly id: number;
  readonly kind: string;
  readonly column: string;
  readonly value: string;
  readonly within?: string;
}

export type RuleEntry = PairRule | ColumnRule;

export interface GoalEntry extends Omit<StatedGoal, 'columns' | 'within' | 'least'> {
  readonly id: number;
  /** Empty for a goal that names none. */
  readonly column: string;
  readonly moreColumns?: readonly string[];
  /** As typed. */
  readonly within?: string;
  readonly least?: string;
}

export interface Setup {
  readonly split: 'count' | 'size' | 'named';
  /** Empty for groups of about four. */
  readonly count: string;
  readonly size: string;
  readonly leftover: 'smaller' | 'larger';
  readonly groups: readonly GroupEntry[];
  readonly rules: readonly RuleEntry[];
  readonly goals: readonly GoalEntry[];
  /** Whether the user has moved a goal. The page then leaves their order alone. */
  readonly areGoalsOrdered?: boolean;
  readonly rounds: string;
  readonly sitOut?: boolean;
  readonly rotate?: boolean;
  readonly versus?: boolean;
  /** Whether the goals count before new pairs. */
  readonly goalsFirst?: boolean;
  readonly absent: readonly Id[];
  /** From a problem file, in place of the form's number or size of groups. */
  readonly sizes?: Pick<Asked<Id>, 'blocks' | 'size' | 'shape' | 'balanced'>;
  /** What else a problem file asked, and the form has no field for. */
  readonly others?: Asked<Id>;
}

export const FIRST_SETUP: Setup = {
  split: 'count',
  count: '',
  size: '4',
  leftover: 'smaller',
  groups: [],
  rules: [],
  goals: [],
  rounds: '1',
  absent: [],
};

export function nextId(entries: readonly { id: number }[]): number {
  return Math.max(-1, ...entries.map(({ id }) => id)) + 1;
}

export function replaced<T extends { id: number }>(entries: readonly T[], entry: T): T[] {
  return entries.map((each) => (each.id === entry.id ? entry : each));
}

/** Without the entry if it is there, and otherwise with it. */
export function toggled<T>(entries: readonly T[], entry: T): T[] {
  return entries.includes(entry) ? entries.filter((each) => each !== entry) : [...entries, entry];
}

export function columnsReadBy({ column, moreColumns = [] }: GoalEntry): string[] {
  return [column, ...moreColumns].filter(Boolean);
}

/** Whether the form leaves the number of groups to the page. */
export function isCountOpen({ split, count, sizes }: Setup): boolean {
  return split === 'count' && count === '' && !sizes;
}

export function hasRounds({ rounds, sitOut, rotate, versus }: Setup, history: readonly unknown[]): boolean {
  return Number(rounds) > 1 || history.length > 0 || Boolean(sitOut || rotate || versus);
}

/** The goals can come first only where each round can be made by itself. */
export function mayPutGoalsFirst(setup: Setup, history: readonly unknown[]): boolean {
  const { goals, rounds, rotate, versus } = setup;
  return goals.length > 0 && (Number(rounds) > 1 || history.length > 0) && !rotate && !versus;
}
