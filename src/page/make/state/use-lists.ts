import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { SavedList } from './saved.js';
import { forget, isListKey, loadList, loadLists, newKey, save, tabMemory } from './saved.js';
import type { State } from './state.js';
import { FIRST_STATE, isBlank } from './state.js';

/** A burst of changes is read and saved once, after this long. */
export const SETTLE_MS = 20;
const OPEN_LIST = tabMemory('list');

export interface Lists {
  /** Of the open list. */
  readonly key: string;
  readonly state: State;
  readonly titles: readonly (readonly [key: string, title: string])[];
  readonly isSaved: boolean;
  /** Whether the browser holds work in a form that this page does not know. */
  readonly hasUnread: boolean;
  update(change: (state: State) => State): void;
  open(key: string): void;
  /** Opens a new list. It takes the place of a blank one. */
  add(state: State): void;
  /** Removes the open list, or all. It returns the way back. */
  remove(isAll: boolean): () => void;
}

const blankList = (): SavedList => ({ key: newKey(), state: FIRST_STATE, savedAt: 0 });

/** The saved lists, with one open. Tabs that have the same list open follow each other's changes. */
export function useLists(): Lists {
  const [shelf, setShelf] = useState(loadLists);
  const [, redraw] = useState({});
  const [isSaved, setSaved] = useState(true);
  /** The open list as the storage has it, and as this tab has it. */
  const stored = useRef(
    shelf.lists.find(({ key }) => key === OPEN_LIST.get()) ?? shelf.lists[0] ?? blankList(),
  );
  const current = useRef(stored.current.state);

  const show = (list: SavedList): void => {
    stored.current = list;
    current.current = list.state;
    OPEN_LIST.set(list.key);
    setShelf(loadLists());
  };
  const saveNow = (): void => {
    const { key, state, savedAt } = stored.current;
    if (current.current === state) return;
    // Both tabs have changed it at once, so both versions stay.
    const isForked = (loadList(key)?.savedAt ?? savedAt) !== savedAt;
    const saved = isForked
      ? save(newKey(), { ...current.current, title: `${current.current.title} (other tab)` })
      : save(key, current.current);
    setSaved(saved !== undefined);
    if (saved && isForked) show(saved);
    else if (saved) stored.current = saved;
    OPEN_LIST.set(stored.current.key);
  };
  useLayoutEffect(() => {
    const timer = setTimeout(saveNow, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [current.current]);
  useEffect(() => {
    addEventListener('pagehide', saveNow);
    addEventListener('storage', ({ key }) => {
      if (!isListKey(key)) return;
      const theirs = key === stored.current.key && current.current === stored.current.state && loadList(key);
      if (theirs) show(theirs);
      else setShelf(loadLists());
    });
  }, []);

  const { key } = stored.current;
  const others = shelf.lists
    .filter((list) => list.key !== key)
    .map((list) => [list.key, list.state.title] as const);
  const update = (change: (state: State) => State): void => {
    current.current = change(current.current);
    redraw({});
  };
  return {
    key,
    state: current.current,
    titles: [...others, [key, current.current.title] as const].sort(([, left], [, right]) =>
      left.localeCompare(right),
    ),
    isSaved,
    hasUnread: shelf.hasUnread,
    update,
    open(next) {
      saveNow();
      show(loadList(next) ?? blankList());
    },
    add(state) {
      saveNow();
      if (!isBlank(current.current) || current.current.title !== FIRST_STATE.title) show(blankList());
      const taken = new Set(
        loadLists().lists.flatMap((list) => (list.key === stored.current.key ? [] : list.state.title)),
      );
      let { title } = state;
      for (let copy = 2; taken.has(title); copy++) title = `${state.title} ${copy}`;
      update(() => ({ ...state, title }));
    },
    remove(isAll) {
      saveNow();
      const before = { ...stored.current, state: current.current };
      const restore = forget(isAll ? undefined : before.key);
      show(loadLists().lists[0] ?? blankList());
      setSaved(true);
      return () => {
        saveNow();
        restore();
        show(before);
      };
    },
  };
}
