import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Prepared } from '../problem/prepare.js';
import type { Result } from '../state/result.js';
import type { Searcher } from '../worker/use-search.js';
import { Board } from './board.js';
import { Command, Sharing } from './sharing.js';
import type { View } from './view.js';

/** What can be done with the groups. One that is absent cannot be done now. */
export interface Actions {
  setResult(result: Result): void;
  make(): void;
  update(): void;
  show(view: 'names' | 'itineraries'): void;
  keep?(): void;
  undo?(): void;
  redo?(): void;
}

interface RegionProps {
  prepared: Prepared;
  view: View | undefined;
  /** Whether there are groups, though perhaps of other people. */
  hasResult: boolean;
  isKept: boolean;
  searcher: Searcher;
  actions: Actions;
}

function Button({ words, run, isPrimary }: { words: string; run?(): void; isPrimary?: boolean }): VNode {
  return (
    <button type="button" class={isPrimary ? 'primary' : undefined} aria-disabled={!run} onClick={run}>
      {words}
    </button>
  );
}

export function GroupsRegion({ prepared, view, hasResult, isKept, searcher, actions }: RegionProps): VNode {
  const { running, failure } = searcher;
  const region = useRef<HTMLElement>(null);
  const isBusy = running !== undefined;
  const wasBusy = useRef(false);
  // Stop is gone once the search has ended, and the keyboard's place must not go with it.
  useLayoutEffect(() => {
    if (wasBusy.current && document.activeElement === document.body)
      region.current?.focus({ preventScroll: true });
    wasBusy.current = isBusy;
  }, [isBusy]);

  // The cards are most of the page, so typing in the form must not draw them again.
  const latest = useRef(actions);
  latest.current = actions;
  const board = useMemo(
    () =>
      view && (
        <Board
          {...view}
          isBusy={isBusy}
          setResult={(result) => latest.current.setResult(result)}
          solveAgain={() => latest.current.make()}
        />
      ),
    [view, isBusy],
  );

  let status =
    view?.status ??
    (hasResult && prepared.roster ? 'The list of people has changed. Make groups again.' : undefined);
  if (running) status = running.best ? 'Searching. The best so far is shown.' : 'Searching…';
  else if (failure) status = failure.message;
  let tone = running ? 'verdict busy' : 'verdict';
  if (failure || !status) tone = failure ? 'alert' : 'empty';
  return (
    <section class="groups" aria-labelledby="groups-title" tabIndex={-1} ref={region}>
      <div class="heading">
        <h2 id="groups-title">Groups</h2>
        <div class="buttons">
          {running && <Button words="Stop" run={searcher.stop} isPrimary />}
          {view && <Button words="Update groups" run={actions.update} isPrimary={view.isStale && !isBusy} />}
          {(view || actions.undo) && <Button words="Undo" run={actions.undo} />}
          {(view || actions.redo) && <Button words="Redo" run={actions.redo} />}
          {view && <Button words="Keep these groups" run={actions.keep} />}
          {view && <Button words="Show names only" run={() => actions.show('names')} />}
          {view && view.result.rounds.length > 1 && (
            <Button words="Itineraries" run={() => actions.show('itineraries')} />
          )}
          {view && <Sharing search={view.search} result={view.result} />}
        </div>
      </div>
      <p role="status" class={tone}>
        {status ??
          'Your groups will appear here. Paste some names or try the example, and press “Make groups”.'}
        {isKept &&
          !isBusy &&
          !failure &&
          ' They are kept among the past rounds, so the next groups will avoid these pairs.'}
      </p>
      {running?.best && <p class="hint">{running.best.verdict}</p>}
      {view && !isBusy && view.lines.length > 0 && (
        <ul class="notes" aria-label="How the goals are met">
          {view.lines.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
      {board}
      {prepared.search && <Command setup={prepared.setup} search={prepared.search} result={view?.result} />}
    </section>
  );
}
