// The lists in the browser's storage, each under a key of its own. Every later page must open them, so a change of
// form needs a new number here, a migration, and a fixture in the tests.
import { tried } from '../../tried.js';
import { migrated } from './migrating.js';
import type { State, Step } from './state.js';

/** Format 1 had one list, under this key. */
const ROOT = 'set-partitions';
const PREFIX = `${ROOT}:list:`;
/** It is set and removed at once, which tells the other tabs to forget what they hold. */
export const FORGETTING_KEY = `${ROOT}:forgetting`;
const FORMAT = 3;
/** Storage is small, so a list's steps to undo get only so many characters each way. The nearest step is always tried. */
const ROOM_FOR_STEPS = 150_000;

export interface SavedList {
  readonly key: string;
  readonly state: State;
  /** When it was saved. A tab that knows an earlier time has missed another tab's change. */
  readonly savedAt: number;
}

export const newKey = (): string => PREFIX + Math.random().toString(36).slice(2);

export const isListKey = (key: string): boolean => key === ROOT || key.startsWith(PREFIX);

// A browser may refuse all use of its storage.
const ownKeys = (): string[] => tried(() => Object.keys(localStorage).filter(isListKey)) ?? [];
const textAt = (key: string): string => tried(() => localStorage.getItem(key)) ?? '';

/** Lists of earlier formats as they are in this one, by their text. The storage keeps that text until they change. */
const upgraded = new Map<string, State>();

/** Undefined if nothing is saved there that this page can read. */
export function loadList(key: string): SavedList | undefined {
  const text = textAt(key);
  const { format, savedAt = 0, ...stored } = tried(() => JSON.parse(text)) ?? {};
  const state = format === FORMAT && stored.people && stored.setup ? stored : upgraded.get(text);
  return state && { key, savedAt, state };
}

/** Makes the lists of earlier formats known to `loadList`. */
export async function upgradeLists(): Promise<void> {
  for (const text of ownKeys().map(textAt)) {
    if (upgraded.has(text) || text.startsWith(`{"format":${FORMAT},`)) continue;
    const old = tried(() => JSON.parse(text));
    const state = [1, 2].includes(old?.format) && (await migrated(old).catch(() => undefined));
    if (state) upgraded.set(text, state);
  }
  const first = loadList(ROOT);
  // Where there is no room for a copy, the list stays under the old key.
  if (first && save(newKey(), first.state)) localStorage.removeItem(ROOT);
}

const sizes = new WeakMap<Step, number>();

function nearestSteps(steps: readonly Step[]): readonly Step[] {
  let room = ROOM_FOR_STEPS;
  const tooFar = steps.findLastIndex((step) => {
    if (!sizes.has(step)) sizes.set(step, JSON.stringify(step).length);
    room -= sizes.get(step) as number;
    return room < 0;
  });
  return steps.slice(Math.min(tooFar + 1, steps.length - 1));
}

/** Gives undefined if the browser will not take it, even without the steps to undo and the file that it was read from. */
export function save(key: string, state: State): SavedList | undefined {
  const savedAt = Date.now() + Math.random();
  const bare = { ...state, past: [], future: [] };
  const forms = [
    { ...state, past: nearestSteps(state.past), future: nearestSteps(state.future) },
    bare,
    { ...bare, people: { ...state.people, origin: undefined } },
  ];
  const isSaved = forms.some((form) =>
    tried(() => {
      localStorage.setItem(key, JSON.stringify({ format: FORMAT, savedAt, ...form }));
      return true;
    }),
  );
  return isSaved ? { key, savedAt, state } : undefined;
}

/** The lists, the latest first, and whether anything else is saved. That must be left alone. */
export function loadLists(): { lists: SavedList[]; hasUnread: boolean } {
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
    .map((key) => [key, textAt(key)]);
  for (const [key] of kept) localStorage.removeItem(key);
  if (only === undefined) {
    tried(() => localStorage.setItem(FORGETTING_KEY, 'now'));
    tried(() => localStorage.removeItem(FORGETTING_KEY));
  }
  return () => {
    for (const [key, text] of kept) tried(() => localStorage.setItem(key, text));
  };
}

/** The key of the list that this tab has open, which it remembers over a reload. */
export const OPEN_LIST = {
  get: (): string | undefined => tried(() => sessionStorage.getItem(`${ROOT}:list`)) ?? undefined,
  set: (key: string): void => tried(() => sessionStorage.setItem(`${ROOT}:list`, key)),
};
