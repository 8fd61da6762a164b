// One list of people, with all that is asked of it, the groups made for it, and the steps that led there.
// It is saved as it is: see saved.ts before changing it.

import { goalForm } from '../../../request/goals/list.js';
import type { PastRound } from '../../../request/problem/problem.js';
import { ruleFlagged } from '../../../request/rules/list.js';
import type { Id, People } from './people.js';
import { NOBODY, withNamesakesInOrder } from './people.js';
import type { Result } from './result.js';
import type { Setup } from './setup.js';
import { columnsReadBy, FIRST_SETUP } from './setup.js';
import type { Input } from './source.js';
import { withWishesKept } from './wishes.js';

const MOST_STEPS = 100;

export interface KeptRound extends PastRound<Id> {
  /** The number of the result that it was kept from. */
  readonly from?: number;
}

/** All that Undo covers. */
export interface Undoable {
  readonly people: People;
  readonly setup: Setup;
  readonly history: readonly KeptRound[];
  readonly result: Result | null;
}

/** The way over one change: the parts of the work that differ on its other side. */
export interface Step {
  /** Such as "the move of Ana". */
  readonly what: string;
  readonly parts: Partial<Undoable>;
}

/** What has been pasted or loaded, and is not yet the list. */
export interface Draft extends Input {
  /** Whether it becomes the list as soon as it can be read, with no comparison first. */
  readonly isDirect?: boolean;
  /** Whether it only adds a key press to the list that was last taken. */
  readonly isTyping?: boolean;
}

export interface State extends Undoable {
  readonly title: string;
  readonly draft?: Draft;
  /** The steps to undo, and those to redo, each with the nearest last. */
  readonly past: readonly Step[];
  readonly future: readonly Step[];
}

export const FIRST_STATE: State = {
  title: 'My list',
  people: NOBODY,
  setup: FIRST_SETUP,
  history: [],
  result: null,
  past: [],
  future: [],
};

export function isBlank({ title, people, draft, past, future, history, result }: State): boolean {
  const steps = past.length + future.length;
  return (
    title === FIRST_STATE.title && people.listed.length + history.length + steps === 0 && !draft && !result
  );
}

const partsOf = (work: Undoable, like: Partial<Undoable>): Partial<Undoable> =>
  Object.fromEntries(Object.keys(like).map((part) => [part, work[part as keyof Undoable]]));

/** Every change of the work goes through here. One that `goesOn` is undone with the last, as the keys of a word are. */
export function changed(state: State, what: string, parts: Partial<Undoable>, goesOn = false): State {
  if (Object.entries(parts).every(([part, value]) => state[part as keyof Undoable] === value)) return state;
  const last = goesOn && state.past.at(-1)?.what === what ? state.past.at(-1) : undefined;
  const step = { what, parts: { ...partsOf(state, parts), ...last?.parts } };
  const past = [...(last ? state.past.slice(0, -1) : state.past), step].slice(-MOST_STEPS);
  return { ...state, ...parts, past, future: [] };
}

/** Undo takes a step from the past, and Redo one from the future. */
export type Way = 'past' | 'future';

function stepped(state: State, from: Way, to: Way): State {
  const step = state[from].at(-1);
  if (!step) return state;
  return {
    ...state,
    ...step.parts,
    // Or it would take the place of the list that has just come back.
    draft: state.draft && { ...state.draft, isDirect: false },
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { what: step.what, parts: partsOf(state, step.parts) }],
  };
}

export const undone = (state: State): State => stepped(state, 'past', 'future');
export const redone = (state: State): State => stepped(state, 'future', 'past');

export function withSetup(state: State, changes: Partial<Setup>, goesOn = false): State {
  const what = 'absent' in changes ? 'the change of who is absent' : 'the change of the set-up';
  return changed(state, what, { setup: { ...state.setup, ...changes } }, goesOn);
}

function wishColumnsOf({ goals, rules }: Setup): string[] {
  return [
    ...goals.filter(({ kind }) => goalForm(kind).holds === 'names').flatMap(columnsReadBy),
    ...rules.flatMap((rule) =>
      'column' in rule && ruleFlagged(rule.kind)?.[1].readsNames ? rule.column : [],
    ),
  ];
}

/**
 * Every change of the list goes through here, so that namesakes keep their numbers and wishes their meaning.
 * `pasted` is the part of `next` that comes from a new table.
 */
export function withList(state: State, what: string, next: People, pasted?: People): State {
  const people = withWishesKept(state.people, withNamesakesInOrder(next), wishColumnsOf(state.setup), pasted);
  return changed(state, what, { people });
}
