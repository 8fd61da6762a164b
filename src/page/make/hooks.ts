// What ties the view to the browser: its storage, its files and its keys.

import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { saidBy } from '../../base/messages.js';
import { MAX_FILE_BYTES, tooLargeFile } from '../../roster/table.js';
import { useAfterDrawing, useWindowEvent } from '../events.js';
import { isProblemFile, openedProblem } from './problem/problem-files.js';
import { columnsInUse } from './problem/stating.js';
import { withReading, withSource } from './state/drafting.js';
import { SETTLE_MS, Shelf } from './state/shelf.js';
import type { Input, SourceReading } from './state/source.js';
import { fileSource, sourceReading } from './state/source.js';
import type { Way } from './state/state.js';
import { pageWords } from './voice.js';

export function useShelf(): Shelf {
  const [, redraw] = useState({});
  const shelf = useMemo(() => new Shelf(() => redraw({})), []);
  useWindowEvent('pagehide', () => shelf.saveNow());
  useWindowEvent('beforeunload', (event) => {
    shelf.saveNow();
    if (shelf.unsavedTitles.length > 0) event.preventDefault();
  });
  useWindowEvent('storage', ({ key }) => shelf.follow(key));
  return shelf;
}

const inputOf = ({ state }: Shelf): Input | undefined => state.draft ?? state.people.origin;
const isSame = (one?: Input, other?: Input): boolean =>
  one?.source === other?.source && one?.read === other?.read;

export interface Readout {
  /** Of the draft, or else of what the list was read from. While a new reading is on its way, this is the last one. */
  readonly reading?: SourceReading;
  /** Whether it is of the latest change. */
  readonly isCurrent: boolean;
  /** Waits until a direct draft has become the list. */
  settle(): Promise<void>;
}

export function useReading(shelf: Shelf): Readout {
  const [reading, setReading] = useState<SourceReading>();
  const input = inputOf(shelf);
  const read = async (): Promise<void> => {
    const own = inputOf(shelf);
    const next = own && (await sourceReading(own, columnsInUse(shelf.state.setup)));
    if (!isSame(own, inputOf(shelf))) return;
    setReading(next);
    if (next && shelf.state.draft?.isDirect) shelf.update((old) => withReading(old, next));
  };
  const isCurrent = isSame(input, reading?.input);
  useEffect(() => {
    const timer = isCurrent ? undefined : setTimeout(read, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [input?.source, input?.read, isCurrent]);
  return { reading: input && reading, isCurrent, settle: async () => shelf.state.draft && read() };
}

export interface Files {
  readonly fault?: string;
  /** A problem file opens as a list of its own, and any other is read as people. */
  open(file: File): Promise<void>;
  openProblem(file: File): Promise<void>;
}

export function useFiles(shelf: Shelf, onOpen: () => void): Files {
  const [fault, setFault] = useState<string>();
  const open = async (file: File, isProblem = false): Promise<void> => {
    try {
      if (file.size > MAX_FILE_BYTES) throw tooLargeFile();
      const bytes = new Uint8Array(await file.arrayBuffer());
      setFault(undefined);
      if (isProblem || isProblemFile(bytes)) return shelf.add(openedProblem(bytes, file.name));
      shelf.update((old) => withSource(old, fileSource(file.name, bytes)));
      onOpen();
    } catch (error) {
      setFault(`${file.name} was not opened: ${pageWords(saidBy(error))}.`);
    }
  };
  // A file dropped anywhere else would replace the page.
  const takeFile = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop' && event.dataTransfer.files[0]) open(event.dataTransfer.files[0]);
  };
  useWindowEvent('dragover', takeFile);
  useWindowEvent('drop', takeFile);
  useLayoutEffect(() => setFault(undefined), [shelf.state.people]);
  return { fault, open, openProblem: (file) => open(file, true) };
}

const TEXT_FIELDS = 'textarea, [type="text"], [type="number"]';

/** Ctrl+Enter; and Ctrl+Z and its opposites, except where they belong to the text in a field. */
export function useShortcuts(isOn: boolean, make: () => void, step: (way: Way) => void): void {
  useWindowEvent('keydown', (event) => {
    if (!isOn || !(event.ctrlKey || event.metaKey)) return;
    const key = event.key.toLowerCase();
    const field = event.target as HTMLInputElement;
    if (key === 'enter') {
      event.preventDefault();
      // Leaving a field enters what it holds.
      document.getElementById('make-groups')?.focus();
      make();
    }
    if ((key !== 'z' && key !== 'y') || (field.matches?.(TEXT_FIELDS) && field.value !== '')) return;
    event.preventDefault();
    step(key === 'y' || event.shiftKey ? 'future' : 'past');
  });
}

/** Gives a test of whether a change comes from the same field of text as the one before, and so is undone with it. */
export function useTyping(): () => boolean {
  const last = useRef<Element | null>(null);
  return () => {
    const field = document.activeElement;
    const goesOn = field === last.current && field?.matches(`:is(${TEXT_FIELDS}):not([list])`) === true;
    last.current = field;
    return goesOn;
  };
}

/** Gives a function to call before a change that may take away what has the focus. It then goes to its like, or to the groups. */
export function useKeptFocus(): () => void {
  const afterDrawing = useAfterDrawing();
  return () => {
    const held = document.activeElement?.id ?? '';
    afterDrawing(() => {
      if (document.activeElement === document.body)
        (document.getElementById(held) ?? document.getElementById('groups'))?.focus({ preventScroll: true });
    });
  };
}
