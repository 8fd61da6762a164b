import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Alert } from '../fields.js';
import { GoalsPanel } from './form/goals-panel.js';
import { HistoryPanel } from './form/history-panel.js';
import { ListBar } from './form/list-bar.js';
import { RosterPanel } from './form/roster-panel.js';
import { RulesPanel } from './form/rules-panel.js';
import { SplitPanel } from './form/split-panel.js';
import type { Prepared } from './problem/prepare.js';
import { prepare } from './problem/prepare.js';
import type { Actions } from './result/groups-region.js';
import { GroupsRegion } from './result/groups-region.js';
import { NamesOnly } from './result/names-only.js';
import { viewOf } from './result/view.js';
import type { Result } from './state/result.js';
import { tabMemory } from './state/saved.js';
import type { Setup } from './state/setup.js';
import { FIRST_SETUP } from './state/setup.js';
import type { State } from './state/state.js';
import {
  isKeptIn,
  redone,
  renamed,
  undone,
  withHistory,
  withKept,
  withResult,
  withSetup,
} from './state/state.js';
import { SETTLE_MS, useLists } from './state/use-lists.js';
import { useSearch } from './worker/use-search.js';

/** A reload in front of the room must not bring the marks back. */
const SHOWN_VIEW = tabMemory('view');

/** Something was removed, and can be brought back. */
interface Loss {
  readonly text: string;
  restore(): void;
}

/** Ctrl+Z and its opposites, except where they belong to a field of text. */
function useUndoKeys(actions: Pick<Actions, 'undo' | 'redo'>): void {
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      const isTyping = (event.target as Element).matches?.('textarea, [type="text"], [type="number"]');
      if (!(event.ctrlKey || event.metaKey) || isTyping || (key !== 'z' && key !== 'y')) return;
      event.preventDefault();
      actions[key === 'y' || event.shiftKey ? 'redo' : 'undo']?.();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });
}

export function MakeView({ script, isHidden }: { script: string; isHidden: boolean }): VNode {
  const lists = useLists();
  const { state, update } = lists;
  const { setup, result } = state;
  const [prepared, setPrepared] = useState<Prepared>({ setup: FIRST_SETUP });
  const [refusedAt, setRefusedAt] = useState<number>();
  const [loss, setLoss] = useState<Loss>();
  const [shown, setShown] = useState(SHOWN_VIEW.get() ?? '');
  const output = useRef<HTMLDivElement>(null);
  const setResult = (next: Result | undefined): void => update((old) => withResult(old, next));
  const searcher = useSearch(script, setResult);
  const best = searcher.running?.best;
  const view = useMemo(() => viewOf(prepared, best ?? result), [prepared, best, result]);

  useEffect(() => {
    let isCurrent = true;
    setTimeout(
      () => isCurrent && prepare(setup, result?.names).then((next) => isCurrent && setPrepared(next)),
      SETTLE_MS,
    );
    return () => {
      isCurrent = false;
    };
  }, [setup, result?.names.join('\n')]);
  useLayoutEffect(() => {
    searcher.drop();
    setRefusedAt(undefined);
  }, [lists.key]);

  /** Names that were retyped in the roster become the names in rules, results and past rounds. */
  const amend = (change: (old: State) => State, { corrections = new Map() } = prepared): void =>
    update((old) => change(renamed(old, corrections)));
  const start = async (isUpdate: boolean): Promise<void> => {
    const ready = await prepare(setup, result?.names);
    setPrepared(ready);
    if (!ready.search) return setRefusedAt(setup.revision);
    amend((old) => old, ready);
    searcher.start(ready, result, isUpdate);
    const { top = 0 } = output.current?.getBoundingClientRect() ?? {};
    if (top < 0 || top > innerHeight / 2) output.current?.scrollIntoView();
  };
  const show = (next: string): void => {
    SHOWN_VIEW.set(next);
    setShown(next);
    if (next === '') requestAnimationFrame(() => output.current?.querySelector('section')?.focus());
  };
  const step = (change: (old: State) => State): void => {
    searcher.drop();
    update(change);
  };
  const isKept = view !== undefined && isKeptIn(setup, view.result);
  const actions: Actions = {
    setResult: (next) => amend((old) => withResult(old, next)),
    make: () => start(false),
    update: () => start(true),
    show,
    keep:
      view && !isKept && !searcher.running
        ? () => amend((old) => withKept(old, view.result, new Date()))
        : undefined,
    undo: state.past.length > 0 ? () => step(undone) : undefined,
    redo: state.future.length > 0 ? () => step(redone) : undefined,
  };
  useUndoKeys(isHidden ? {} : actions);

  if (shown !== '' && result && !isHidden) {
    if (view)
      return (
        <NamesOnly
          {...view}
          showsItineraries={shown === 'itineraries'}
          setItineraries={(isOn) => show(isOn ? 'itineraries' : 'names')}
          close={() => show('')}
        />
      );
    if (prepared.setup !== setup) return <div class="names-only" />;
  }
  const removeList = (isAll: boolean): void =>
    setLoss({
      text: isAll ? 'Everything is forgotten.' : 'The list is deleted.',
      restore: lists.remove(isAll),
    });
  const removeRound = (round: number): void => {
    const { key } = lists;
    update((old) => withHistory(old, old.setup.history.toSpliced(round, 1)));
    const restore = (): void => {
      lists.open(key);
      update((old) => withHistory(old, old.setup.history.toSpliced(round, 0, setup.history[round])));
    };
    setLoss({ text: 'The round is removed.', restore });
  };
  const failure = searcher.failure?.revision === setup.revision ? searcher.failure : undefined;
  const panel = {
    setup,
    prepared,
    failure,
    change: (changes: Partial<Setup>) => update((old) => withSetup(old, changes)),
  };

  return (
    <div class="make" hidden={isHidden}>
      <div class="form">
        <ListBar lists={lists} prepared={prepared} remove={removeList} />
        {loss && (
          <p class="loss" aria-live="polite">
            {loss.text}{' '}
            <button type="button" onClick={() => setLoss(void loss.restore())}>
              Bring it back
            </button>
          </p>
        )}
        <div class="column">
          <RosterPanel {...panel} amend={amend} addList={lists.add} />
        </div>
        <div class="column">
          <SplitPanel {...panel} />
          <RulesPanel {...panel} />
        </div>
        <div class="column">
          <GoalsPanel {...panel} />
          {setup.history.length > 0 && <HistoryPanel history={setup.history} remove={removeRound} />}
        </div>
        <div class="go">
          {refusedAt === setup.revision && (
            <Alert>
              {prepared.roster || prepared.readFault
                ? 'First mend what is marked above.'
                : 'First paste some names, or choose a file.'}
            </Alert>
          )}
          <button type="button" class="primary" onClick={actions.make}>
            Make groups
          </button>
        </div>
      </div>
      <div class="output" ref={output}>
        <GroupsRegion
          {...{ prepared, view, isKept, actions }}
          hasResult={result !== undefined}
          searcher={{ ...searcher, failure }}
        />
      </div>
    </div>
  );
}
