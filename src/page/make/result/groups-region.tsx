import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { Button, Fold } from '../../fields.js';
import type { Id } from '../state/people.js';
import type { Result } from '../state/result.js';
import { peopleCount } from '../words.js';
import { Board } from './board.js';
import { Command } from './command.js';
import type { VerdictActions, VerdictProps } from './verdict.js';
import { Verdict } from './verdict.js';

export interface BoardActions extends VerdictActions {
  setResult(result: Result, what: string): void;
  toggleLock(id: Id): void;
  unlockAll(): void;
}

interface RegionProps extends VerdictProps {
  /** The list's name and the date, for print. */
  caption: string;
  actions: BoardActions;
  /** The bar of actions. */
  children: ComponentChildren;
}

export function GroupsRegion(props: RegionProps): VNode {
  const { work, view, caption, searcher, actions, children } = props;
  const region = useRef<HTMLElement>(null);
  const isBusy = searcher.running !== undefined;
  const wasBusy = useRef(false);
  // Buttons come and go with a search, and the keyboard's place must not go with them.
  useLayoutEffect(() => {
    if (wasBusy.current !== isBusy && document.activeElement === document.body)
      region.current?.focus({ preventScroll: true });
    wasBusy.current = isBusy;
  }, [isBusy]);

  // The cards are most of the page, so they are drawn again only when they change.
  const latest = useRef(actions);
  latest.current = actions;
  const board = useMemo(
    () =>
      view && (
        <Board
          {...view}
          isBusy={isBusy}
          setResult={(result, what) => latest.current.setResult(result, what)}
          toggleLock={(position) => latest.current.toggleLock(view.result.people[position])}
        />
      ),
    [view, isBusy],
  );
  const locks = view?.result.locked.length ?? 0;
  return (
    <section class="groups" id="groups" aria-labelledby="groups-title" tabIndex={-1} ref={region}>
      <h2 id="groups-title" class="unseen">
        Groups
      </h2>
      <p class="caption">{caption}</p>
      {children}
      <Verdict {...props} />
      {board}
      {locks > 0 && (
        <div class="buttons locks">
          <span>{peopleCount(locks)} locked</span>
          <Button words="Move as few as possible" run={() => actions.search('update')} />
          <Button words="Solve the rest again" run={() => actions.search('rest')} />
          <Button words="Unlock all" kind="quiet" run={isBusy ? undefined : actions.unlockAll} />
        </div>
      )}
      {work.people.listed.length > 0 && (
        <Fold title="The same in a terminal">
          <Command work={work} />
        </Fold>
      )}
    </section>
  );
}
