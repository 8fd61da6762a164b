import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../fields.js';
import type { Undoable } from '../state/state.js';
import { isProven } from '../words.js';
import type { Purpose } from '../worker/task.js';
import { longerThan } from '../worker/task.js';
import type { Searcher } from '../worker/use-search.js';
import type { NextStep } from './next-step.js';
import type { View } from './view.js';

export interface VerdictActions {
  /** With `after`, for longer than those seconds. */
  search(aim: Purpose, after?: number): void;
  keepAsNew(): void;
}

export interface VerdictProps {
  work: Undoable;
  view: View | undefined;
  next: NextStep;
  /** What the user has asked for, and does not count. */
  cautions: readonly string[];
  searcher: Pick<Searcher, 'running' | 'failure'>;
  actions: VerdictActions;
}

/** Its later lines fold away, so that they do not push the groups off the screen. The style says how many fit. */
function ShortList({ kind, label, children }: { kind: string; label: string; children: VNode[] }): VNode {
  const [isWhole, setWhole] = useState(false);
  return (
    <div class={`short ${kind}`}>
      <ul aria-label={label}>{children}</ul>
      <button type="button" class="quiet" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
        {isWhole ? 'Show fewer' : `Show all ${children.length}`}
      </button>
    </div>
  );
}

export function Verdict({
  work,
  view,
  next: { advice, replaces },
  cautions,
  searcher: { running, failure },
  actions,
}: VerdictProps): VNode {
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
        {isSettled && replaces && <Button words="Keep as a new round" run={actions.keepAsNew} />}
        {retry && (
          <Button
            words="Search longer"
            hint={`For up to ${longerThan(retry.seconds)} seconds`}
            run={() => actions.search(retry.aim, retry.seconds)}
          />
        )}
      </div>
      {cautions.length > 0 && (
        <ShortList kind="cautions" label="What does not count">
          {cautions.map((text) => (
            <li key={text}>{text}</li>
          ))}
        </ShortList>
      )}
      {view && !running && view.lines.length > 0 && (
        <ShortList kind="lines" label="How the goals are met">
          {view.lines.map(({ text, standing }) => (
            <li key={text}>
              {text}{' '}
              {standing && <span class={isProven(standing) ? 'tag good' : 'tag dull'}>{standing}</span>}
            </li>
          ))}
        </ShortList>
      )}
    </div>
  );
}
