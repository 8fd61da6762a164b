// The lists in the browser's storage, each under a key of its own. Every later page must open them, so a change of
// form needs a new number here, a migration, and a fixture in the tests.
import { peopleIn } from './people.js';
import type { Result } from './result.js';
import { FIRST_SETUP } from './setup.js';
import type { State } from './state.js';
import { FIRST_STATE } from './state.js';

/** Format 1 had one list, under this key. */
const ROOT = 'set-partitions';
const PREFIX = `${ROOT}:list:`;
const FORMAT = 2;

export interface SavedList {
  readonly key: string;
  readonly state: State;
  /** When it was saved. A tab that knows an earlier time has missed another tab's change. */
  readonly savedAt: number;
}

export const newKey = (): string => PREFIX + Math.random().toString(36).slice(2);

export const isListKey = (key: string | null): boolean => key === null || key.startsWith(ROOT);

function ownKeys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key === ROOT || key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

/** Format 1 named people with no way to tell namesakes apart. */
function fromFormat1({ setup, result, past }: Pick<State, 'setup' | 'result' | 'past'>): State {
  const keyed = (old: Result): Result => ({ ...old, names: peopleIn({ items: old.names, notes: [] }).keys });
  return {
    ...FIRST_STATE,
    setup: { ...FIRST_SETUP, ...setup },
    result: result && keyed(result),
    past: past.map(keyed),
  };
}

/** Undefined if nothing is saved there that this page can read. */
export function loadList(key: string): SavedList | undefined {
  try {
    const { format, savedAt = 0, ...state } = JSON.parse(localStorage.getItem(key) ?? '{}');
    if (!state.setup || !state.past) return undefined;
    if (format === 1) return { key, savedAt, state: fromFormat1(state) };
    return format === FORMAT ? { key, savedAt, state } : undefined;
  } catch {
    return undefined;
  }
}

/** Gives undefined if the browser will not take it, even without the steps to undo. */
export function save(key: string, state: State): SavedList | undefined {
  const savedAt = Date.now() + Math.random();
  try {
    localStorage.setItem(key, JSON.stringify({ format: FORMAT, savedAt, ...state }));
    return { key, savedAt, state };
  } catch {
    const lighter =
      state.past.length + state.future.length > 0 ? save(key, { ...state, past: [], future: [] }) : undefined;
    return lighter && { ...lighter, state };
  }
}

/** The lists, the latest first, and whether anything else is saved. That must be left alone. */
export function loadLists(): { lists: SavedList[]; hasUnread: boolean } {
  const old = loadList(ROOT);
  // Where there is no room for a copy, the list stays under the old key.
  if (old && save(newKey(), old.state)) localStorage.removeItem(ROOT);
  const loaded = ownKeys().map(loadList);
  const lists = loaded
    .filter((list) => list !== undefined)
    .sort((left, right) => right.savedAt - left.savedAt);
  return { lists, hasUnread: lists.length < loaded.length };
}

/** Removes one list, or all. It returns the way back. */
export function forget(only?: string): () => void {
  const kept = ownKeys()
    .filter((key) => key === (only ?? key))
    .map((key) => [key, localStorage.getItem(key) ?? '']);
  for (const [key] of kept) localStorage.removeItem(key);
  return () => {
    for (const [key, text] of kept) localStorage.setItem(key, text);
  };
}

/** What one tab remembers over a reload. */
export function tabMemory(name: 'list' | 'view'): { get(): string | null; set(value: string): void } {
  const tried = <R>(use: (key: string) => R): R | null => {
    try {
      return use(`${ROOT}:${name}`);
    } catch {
      return null;
    }
  };
  return {
    get: () => tried((key) => sessionStorage.getItem(key)),
    set: (value) => void tried((key) => sessionStorage.setItem(key, value)),
  };
}
