import type { VNode } from 'preact';
import { useCallback, useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { randomSeed } from '../../request/listing/drawing.js';
import { Alert, Button } from '../fields.js';
import { GoalsPanel } from './form/goals-panel.js';
import { HistoryPanel } from './form/history-panel.js';
import { ListBar } from './form/list-bar.js';
import { PeoplePanel } from './form/people-panel.js';
import { RulesPanel } from './form/rules-panel.js';
import { SplitPanel } from './form/split-panel.js';
import { TellUnentered } from './form/unentered.js';
import { useFiles, useKeptFocus, useReading, useShelf, useShortcuts, useTyping } from './hooks.js';
import { Notices } from './notices.js';
import { lapsesIn } from './problem/lapses.js';
import { prepare } from './problem/prepare.js';
import { GroupsRegion } from './result/groups-region.js';
import type { Room } from './result/names-only.js';
import { NamesOnly } from './result/names-only.js';
import { nextStep, workFor } from './result/next-step.js';
import { viewOf } from './result/view.js';
import { earlierRounds, today } from './state/keeping.js';
import type { Setup } from './state/setup.js';
import type { State, Way } from './state/state.js';
import { redone, undone, withSetup } from './state/state.js';
import { sentence } from './voice.js';
import { dateText, setupWords } from './words.js';
import type { Failure, Purpose } from './worker/task.js';
import { taskFor } from './worker/task.js';
import { useSearch } from './worker/use-search.js';

/** Seeds are short, since the command shows them. */
const SEEDS = 1_000_000;
const NEWS_MS = 4000;
const DRAFT_CAUTION = 'A newer roster is waiting under “People”, and is not in use yet.';

function refusalOf(state: State): Failure {
  const { people, draft } = state;
  if (draft && (draft.isDirect || people.listed.length === 0))
    return { message: 'First settle how the roster is read, under “People”.' };
  if (people.listed.length === 0) return { message: 'First paste some names, or choose a file.' };
  const { faults, splitFault } = prepare(state);
  const [fault = splitFault] = faults?.values() ?? [];
  return { message: `First mend what is marked in the set-up. ${fault ? sentence(fault) : ''}` };
}

export function MakeView({
  script,
  isHidden,
  room,
}: {
  script: string;
  isHidden: boolean;
  room: Room;
}): VNode {
  const shelf = useShelf();
  const { state } = shelf;
  const { people, setup, history, result } = state;
  /** On a narrow screen, the set-up and the groups take turns. */
  const [isFormOpen, setFormOpen] = useState(!result);
  const [news, setNews] = useState<{ text: string }>();
  const [unentered, setUnentered] = useState<Record<string, string | undefined>>({});
  const tellUnentered = useCallback(
    (field: string, text?: string) => setUnentered((old) => ({ ...old, [field]: text })),
    [],
  );
  const readout = useReading(shelf);
  const files = useFiles(shelf, () => setFormOpen(true));
  const isTyping = useTyping();
  const holdFocus = useKeptFocus();

  const searcher = useSearch(script, (found) => shelf.change('the search', { result: found }));
  const { running, failure } = searcher;
  const shown = running?.best ?? result;
  const prepared = useMemo(
    () => prepare({ people, setup, history: earlierRounds({ history, result: shown }) }),
    [people, setup, history, shown?.number],
  );
  const view = useMemo(() => viewOf(prepared, shown), [prepared, shown]);

  // A search is of the list as it was, and its failure of what was asked then.
  useLayoutEffect(() => searcher.drop(), [shelf.key, people.origin]);
  useLayoutEffect(() => void (failure && searcher.drop()), [people, setup, history, result]);
  useLayoutEffect(() => setFormOpen(!result), [shelf.key]);
  useLayoutEffect(() => (room.view ? holdFocus : undefined), [room.view]);
  useEffect(() => {
    const timer = setTimeout(() => setNews(undefined), NEWS_MS);
    return () => clearTimeout(timer);
  }, [news]);

  const search = async (aim: Purpose, after?: number): Promise<void> => {
    await readout.settle();
    // What the last change has set off is drawn first.
    await new Promise((resolve) => setTimeout(resolve));
    const task = shelf.state.draft?.isDirect
      ? undefined
      : taskFor(workFor(shelf.state, aim, today()), aim, randomSeed() % SEEDS, after);
    setFormOpen(!task);
    if (!task) return searcher.drop(refusalOf(shelf.state));
    searcher.start(task);
    scrollTo(0, 0);
  };
  const step = (way: Way): void => {
    const what = shelf.state[way].at(-1)?.what;
    if (what === undefined) return;
    holdFocus();
    searcher.drop();
    shelf.update(way === 'past' ? undone : redone);
    setNews({ text: `${way === 'past' ? 'Undone' : 'Redone'}: ${what}.` });
  };
  const isInRoom = room.view !== undefined && view !== undefined;
  useShortcuts(!isHidden && !isInRoom, () => search('new'), step);

  const date = history.find(({ from }) => result && from === result.number)?.date ?? today();
  const caption = `${state.title} · ${dateText(date)}`;
  if (isInRoom) return <NamesOnly {...view} {...{ room, caption }} />;

  const next = nextStep(state, view, today(), shelf.isSaved);
  const cautions = [
    ...lapsesIn(prepared),
    ...Object.values(unentered).filter((text) => text !== undefined),
    ...(state.draft && !state.draft.isDirect ? [DRAFT_CAUTION] : []),
  ];
  const change = (changes: Partial<Setup>): void =>
    shelf.update((old) => withSetup(old, changes, isTyping()));
  const panel = { shelf, setup, prepared, failure, change };

  return (
    <div class={isFormOpen ? 'make open' : 'make'} hidden={isHidden}>
      <Button
        words="Skip the set-up"
        class="skip"
        run={() => document.getElementById('make-groups')?.focus()}
      />
      <Notices shelf={shelf} fileFault={files.fault} news={news?.text} />
      <button
        type="button"
        class="opener form-opener"
        aria-expanded={isFormOpen}
        onClick={() => setFormOpen(!isFormOpen)}
      >
        <b>Set-up</b> <bdi>{setupWords(state)}</bdi>
      </button>
      <TellUnentered.Provider value={tellUnentered}>
        <div class="form stack" key={shelf.key}>
          <ListBar shelf={shelf} files={files} />
          {shelf.hasUnread && (
            <Alert>
              This browser holds work that this page cannot open, perhaps from a newer one. It stays until you
              forget everything.
            </Alert>
          )}
          <PeoplePanel {...panel} {...{ readout, files }} />
          <SplitPanel {...panel} />
          <RulesPanel {...panel} />
          <GoalsPanel {...panel} />
          {history.length > 0 && <HistoryPanel {...panel} />}
        </div>
      </TellUnentered.Provider>
      <GroupsRegion {...{ shelf, view, next, cautions, caption, searcher, room, search, step }} />
    </div>
  );
}
