// One list of people, with all that is asked of it and the groups made for it.
import type { Result } from './result.js';
import { namedRounds } from './result.js';
import type { Setup } from './setup.js';
import { FIRST_SETUP } from './setup.js';

const MOST_UNDOS = 100;
/** Storage is small, so large results have fewer steps to undo. */
const MOST_UNDONE_SEATS = 50_000;

/** It is saved as it is: see saved.ts before changing it. */
export interface State {
  readonly title: string;
  readonly setup: Setup;
  readonly result?: Result;
  /** The results to undo to, and those to redo to, each with the nearest last. */
  readonly past: readonly Result[];
  readonly future: readonly Result[];
}

export const FIRST_STATE: State = { title: 'My list', setup: FIRST_SETUP, past: [], future: [] };

export function isBlank({ setup: { source, history, rules, goals }, result }: State): boolean {
  return (
    'text' in source &&
    source.text.trim() === '' &&
    !result &&
    history.length + rules.length + goals.length === 0
  );
}

export function withSetup(state: State, changes: Partial<Setup>): State {
  return { ...state, setup: { ...state.setup, ...changes, revision: state.setup.revision + 1 } };
}

export function withResult(state: State, result: Result | undefined): State {
  const old = state.result;
  if (!old) return { ...state, result, future: [] };
  const undos = Math.min(Math.ceil(MOST_UNDONE_SEATS / (old.names.length * old.rounds.length)), MOST_UNDOS);
  return { ...state, result, past: [...state.past, old].slice(-undos), future: [] };
}

/** The history is no choice of the user's, so the verdict on the groups that are shown still holds. */
export function withHistory(state: State, history: Setup['history']): State {
  return { ...state, setup: { ...state.setup, history } };
}

export function withKept(state: State, result: Result, now: Date): State {
  const date = new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
  return withHistory(state, [
    ...state.setup.history,
    ...namedRounds(result).map((groups) => ({ date, groups })),
  ]);
}

/** Whether the history ends with just these groups. */
export function isKeptIn({ history }: Setup, result: Result): boolean {
  const textOf = (rounds: ReturnType<typeof namedRounds>): string =>
    JSON.stringify(rounds.map((groups) => groups.map(({ items }) => items.toSorted())));
  return (
    history.length > 0 &&
    textOf(history.slice(-result.rounds.length).map(({ groups }) => groups)) === textOf(namedRounds(result))
  );
}

export function undone(state: State): State {
  const { result, past, future } = state;
  return past.length === 0
    ? state
    : { ...state, result: past.at(-1), past: past.slice(0, -1), future: future.concat(result ?? []) };
}

export function redone(state: State): State {
  const { result, past, future } = state;
  return future.length === 0
    ? state
    : { ...state, result: future.at(-1), past: past.concat(result ?? []), future: future.slice(0, -1) };
}

/** The same with some people's names changed wherever they are named, apart from the list itself. */
export function setupRenamed(setup: Setup, renames: ReadonlyMap<string, string>): Setup {
  if (renames.size === 0) return setup;
  const all = (names: readonly string[]): string[] => names.map((name) => renames.get(name) ?? name);
  return {
    ...setup,
    absent: all(setup.absent),
    rules: setup.rules.map((rule) => ('names' in rule ? { ...rule, names: all(rule.names) } : rule)),
    groups: setup.groups.map((group) => ({ ...group, members: all(group.members) })),
    history: setup.history.map((round) => ({
      ...round,
      groups: round.groups.map((group) => ({ ...group, items: all(group.items) })),
    })),
  };
}

export function renamed(state: State, renames: ReadonlyMap<string, string>): State {
  if (renames.size === 0) return state;
  const inResult = (result: Result): Result => ({
    ...result,
    names: result.names.map((name) => renames.get(name) ?? name),
  });
  const { setup, result, past, future } = state;
  return {
    ...state,
    setup: setupRenamed(setup, renames),
    result: result && inResult(result),
    past: past.map(inResult),
    future: future.map(inResult),
  };
}
