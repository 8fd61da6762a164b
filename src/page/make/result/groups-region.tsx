import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { Button, Fold } from '../../fields.js';
import type { Id } from '../state/people.js';
import type { Result } from '../state/result.js';
import type { Work } from '../state/state.js';
import { peopleCount } from '../words.js';
import type { Aim } from '../worker/task.js';
import { longerThan } from '../worker/task.js';
import type { Searcher } from '../worker/use-search.js';
import { Board } from './board.js';
import { Command } from './command.js';
import type { View } from './view.js';

export interface BoardActions {
  /** With `after`, for longer than those seconds. */
  search(aim: Aim, after?: number): void;
  setResult(result: Result, what: string): void;
  toggleLock(id: Id): void;
  unlockAll(): void;
}

interface RegionProps {
  work: Work;
  view: View | undefined;
  advice?: string;
  /** What the user has asked for, and does not count. */
  cautions: readonly string[];
  /** The list's name and the date, for print. */
  caption: string;
  searcher: Pick<Searcher, 'running' | 'failure'>;
  actions: BoardActions;
  /** The bar of actions. */
  children: ComponentChildren;
}

function Verdict({
  work,
  view,
  advice,
  cautions,
  searcher: { running, failure },
  actions,
}: RegionProps): VNode {
  let status =
    view?.status ?? (work.result ? 'Nobody from the last groups is here. Make groups again.' : undefined);
  if (running) status = running.best ? 'Searching. The best so far is shown.' : 'Searching…';
  else if (failure) status = failure.message;
  const isSettled = !running && !failure;
  const effort = isSettled ? view?.claim?.effort : undefined;
  const retry = failure?.retry ?? (effort && { aim: 'longer' as const, seconds: effort.seconds });
  const invitation =
    work.people.listed.length > 0 ? 'Press' : 'Paste some names or try the example, and press';
  return (
    <div class={status ? 'verdict' : 'empty'}>
      <div class="heading">
        <p role="status" class={failure ? 'alert' : running && 'busy'}>
          {status ?? `Your groups will appear here. ${invitation} “Make groups”.`}
          {isSettled && advice && <span class="advice"> {advice}</span>}
        </p>
        {retry && (
          <Button
            words="Search longer"
            hint={`For up to ${longerThan(retry.seconds)} seconds`}
            run={() => actions.search(retry.aim, retry.seconds)}
          />
        )}
      </div>
      {cautions.length > 0 && (
        <ul class="cautions" aria-label="What does not count">
          {cautions.map((text) => (
            <li key={text}>{text}</li>
          ))}
        </ul>
      )}
      {view && !running && view.lines.length > 0 && (
        <ul class="lines" aria-label="How the goals are met">
          {view.lines.map(({ text, standing }) => (
            <li key={text}>
              {text} {standing && <span class="tag">{standing}</span>}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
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
