import type { Result } from './result.js';
import type { Setup } from './setup.js';
import { FIRST_SETUP } from './setup.js';

// The page's state in the browser's storage. Every later page must open it, so a change of form needs a new
// number here, a migration, and a fixture in the tests.

const KEY = 'set-partitions';
const FORMAT = 1;
const MOST_UNDOS = 100;
/** Storage is small, so large results have fewer steps to undo. */
const MOST_UNDONE_SEATS = 50_000;

export interface State {
  readonly setup: Setup;
  readonly result?: Result;
  /** The results to undo to, the latest last. */
  readonly past: readonly Result[];
}

export const FIRST_STATE: State = { setup: FIRST_SETUP, past: [] };

export function withResult(state: State, result: Result | undefined): State {
  const old = state.result;
  if (!old) return { ...state, result };
  const undos = Math.min(Math.ceil(MOST_UNDONE_SEATS / (old.names.length * old.rounds.length)), MOST_UNDOS);
  return { ...state, result, past: [...state.past, old].slice(-undos) };
}

export function undone(state: State): State {
  return state.past.length === 0
    ? state
    : { ...state, result: state.past.at(-1), past: state.past.slice(0, -1) };
}

function savedText(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

/** Undefined if something is saved that this page cannot read. It must then be left alone. */
export function loadSaved(): State | undefined {
  const text = savedText();
  if (text === null) return FIRST_STATE;
  try {
    const { format, ...state } = JSON.parse(text);
    return format === FORMAT && state.setup && state.past ? state : undefined;
  } catch {
    return undefined;
  }
}

export function forgetSaved(): void {
  if (savedText() !== null) localStorage.removeItem(KEY);
}

/** Tells whether the browser took it, if need be without the steps to undo. */
export function save(state: State): boolean {
  try {
    localStorage.setItem(KEY, JSON.stringify({ format: FORMAT, ...state }));
    return true;
  } catch {
    return state.past.length > 0 && save({ ...state, past: [] });
  }
}
