import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { Button, Fold } from '../../fields.js';
import { peopleCount } from '../words.js';
import { ActionBar } from './action-bar.js';
import { Board } from './board.js';
import { Command } from './command.js';
import type { RegionProps } from './props.js';
import { Verdict } from './verdict.js';

export function GroupsRegion(props: RegionProps): VNode {
  const { shelf, view, caption, searcher, search } = props;
  const { people, result } = shelf.state;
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
  const board = useMemo(() => view && <Board {...{ shelf, view, isBusy }} />, [view, isBusy]);
  const locks = view?.result.locked.length ?? 0;
  const unlockAll = (): void =>
    shelf.change('the unlocking', { result: result && { ...result, locked: [] } });
  return (
    <section class="groups stack" id="groups" aria-labelledby="groups-title" tabIndex={-1} ref={region}>
      <h2 id="groups-title" class="unseen">
        Groups
      </h2>
      <p class="caption">{caption}</p>
      <ActionBar {...props} />
      <Verdict {...props} />
      {board}
      {locks > 0 && (
        <div class="buttons locks">
          <span>{peopleCount(locks)} locked</span>
          <Button words="Move as few as possible" run={() => search('update')} />
          <Button words="Solve the rest again" run={() => search('rest')} />
          <Button words="Unlock all" class="quiet" run={isBusy ? undefined : unlockAll} />
        </div>
      )}
      {people.listed.length > 0 && (
        <Fold title="The same in a terminal">
          <Command work={shelf.state} />
        </Fold>
      )}
    </section>
  );
}
