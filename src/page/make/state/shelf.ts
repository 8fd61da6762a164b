import type { SavedList } from './saved.js';
import {
  FORGETTING_KEY,
  forget,
  isListKey,
  loadList,
  loadLists,
  newKey,
  OPEN_LIST,
  save,
  upgradeLists,
} from './saved.js';
import type { State, Undoable } from './state.js';
import { changed, FIRST_STATE, isBlank } from './state.js';

/** A burst of changes is saved once, after this long. */
export const SETTLE_MS = 20;

/** Something was removed, and can be brought back. */
export interface Loss {
  readonly text: string;
  restore(): void;
}

const blankList = (): SavedList => ({ key: newKey(), state: FIRST_STATE, savedAt: 0 });

/** The saved lists, with one open. Tabs that have the same list open follow each other's changes. */
export class Shelf {
  /** The open list as this tab has it. */
  state: State = FIRST_STATE;
  /** Whether the browser holds work in a form that this page does not know. */
  hasUnread = false;
  loss?: Loss;
  /** The open list as the storage last had it. */
  private stored = blankList();
  private lists: readonly SavedList[] = [];
  /** The lists that the browser would not take, by their keys. They live as long as the tab. */
  private readonly unsaved = new Map<string, SavedList>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly onChange: () => void) {
    const { lists } = loadLists();
    this.show(lists.find(({ key }) => key === OPEN_LIST.get()) ?? lists[0] ?? this.stored);
  }

  get key(): string {
    return this.stored.key;
  }

  get isSaved(): boolean {
    return !this.unsaved.has(this.key);
  }

  get unsavedTitles(): string[] {
    return [...this.unsaved.values()].map(({ state }) => state.title);
  }

  get titles(): (readonly [key: string, title: string])[] {
    const all = [...this.lists, ...this.unsaved.values(), { key: this.key, state: this.state }];
    const titles = new Map(all.map(({ key, state }) => [key, state.title]));
    return [...titles].sort(([, left], [, right]) => left.localeCompare(right));
  }

  update(change: (state: State) => State): void {
    this.state = change(this.state);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.saveNow(), SETTLE_MS);
    this.onChange();
  }

  /** One step for Undo, which `what` names. */
  change(what: string, parts: Partial<Undoable>): void {
    this.update((state) => changed(state, what, parts));
  }

  saveNow(): void {
    const { stored, state, isSaved } = this;
    if (state === stored.state && isSaved) return;
    // Both tabs have changed it at once, so both versions stay.
    const isForked = (loadList(stored.key)?.savedAt ?? stored.savedAt) !== stored.savedAt;
    const saved = isForked
      ? save(newKey(), { ...state, title: `${state.title} (other tab)` })
      : save(stored.key, state);
    if (saved) this.unsaved.delete(stored.key);
    else this.unsaved.set(stored.key, { ...stored, state });
    if (saved && isForked) this.show(saved);
    else this.stored = saved ?? stored;
    OPEN_LIST.set(this.key);
    if (isSaved !== this.isSaved) this.onChange();
  }

  open(key: string): void {
    this.saveNow();
    this.show(this.unsaved.get(key) ?? loadList(key) ?? blankList());
  }

  /** Opens a new list. It takes the place of a blank one. */
  add(state: State): void {
    this.saveNow();
    if (!isBlank(this.state)) this.show(blankList());
    const taken = new Set(this.titles.flatMap(([key, title]) => (key === this.key ? [] : title)));
    let { title } = state;
    for (let copy = 2; taken.has(title); copy++) title = `${state.title} ${copy}`;
    this.update(() => ({ ...state, title }));
  }

  /** Removes the open list, or all. */
  remove(isAll: boolean): void {
    this.saveNow();
    const { key } = this;
    const removed = [
      ...loadLists().lists,
      ...this.unsaved.values(),
      { ...this.stored, state: this.state },
    ].filter((list) => isAll || list.key === key);
    const putBack = forget(isAll ? undefined : key);
    for (const list of removed) this.unsaved.delete(list.key);
    const restore = (): void => {
      this.loss = undefined;
      this.saveNow();
      putBack();
      for (const list of removed) this.unsaved.set(list.key, list);
      this.saveUnsaved();
      this.show(this.unsaved.get(key) ?? loadList(key) ?? blankList());
    };
    this.loss = { text: isAll ? 'Everything is forgotten.' : 'The list is deleted.', restore };
    this.saveUnsaved();
    this.showAny();
  }

  dismissLoss(): void {
    this.loss = undefined;
    this.onChange();
  }

  /** Takes in another tab's change of the storage. A key of null stands for all. */
  async follow(key: string | null): Promise<void> {
    if (key === FORGETTING_KEY || key === null) {
      this.unsaved.clear();
      this.loss = undefined;
      return this.showAny();
    }
    if (!isListKey(key)) return;
    await upgradeLists();
    if (key !== this.key || this.state !== this.stored.state || !this.isSaved) return this.refresh();
    const theirs = loadList(key);
    return theirs ? this.show(theirs) : this.showAny();
  }

  /** There may be room now. */
  private saveUnsaved(): void {
    for (const { key, state } of this.unsaved.values()) if (save(key, state)) this.unsaved.delete(key);
  }

  private showAny(): void {
    this.show([...this.unsaved.values()][0] ?? loadLists().lists[0] ?? blankList());
  }

  private show(list: SavedList): void {
    this.stored = list;
    this.state = list.state;
    OPEN_LIST.set(list.key);
    this.refresh();
  }

  private refresh(): void {
    ({ lists: this.lists, hasUnread: this.hasUnread } = loadLists());
    this.onChange();
  }
}
