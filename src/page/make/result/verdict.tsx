import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../fields.js';
import { today, withKept } from '../state/keeping.js';
import { isProven } from '../words.js';
import { longerThan } from '../worker/task.js';
import type { RegionProps } from './props.js';

/** Its later lines fold away, so that they do not push the groups off the screen. The style says how many fit. */
function ShortList({ kind, label, children }: { kind: string; label: string; children: VNode[] }): VNode {
  const [isWhole, setWhole] = useState(false);
  const words = isWhole ? 'Show fewer' : `Show all ${children.length}`;
  return (
    <div class={`short ${kind}`}>
      <ul aria-label={label}>{children}</ul>
      <Button words={words} class="quiet" aria-expanded={isWhole} run={() => setWhole(!isWhole)} />
    </div>
  );
}

export function Verdict({ shelf, view, next, cautions, searcher, search }: RegionProps): VNode {
  const { people, result } = shelf.state;
  const { running, failure } = searcher;
  let status =
    view?.status ?? (result ? 'Nobody from the last groups is here. Make groups again.' : undefined);
  if (running) status = running.best ? 'Searching. The best so far is shown.' : 'Searching…';
  else if (failure) status = failure.message;
  const isSettled = !running && !failure;
  const effort = isSettled ? view?.claim?.effort : undefined;
  const retry = failure?.retry ?? (effort && { aim: 'longer' as const, seconds: effort.seconds });
  const invitation = people.listed.length > 0 ? 'Press' : 'Paste some names or try the example, and press';
  const keepAsNew = view && (() => shelf.update((old) => withKept(old, view.result, today(), true)));
  return (
    <div class={status ? 'verdict stack' : 'empty'}>
      <div class="heading">
        <p role="status" class={failure ? 'alert' : running && 'busy'}>
          {status ?? `Your groups will appear here. ${invitation} “Make groups”.`}
          {isSettled && next.advice && <span class="advice"> {next.advice}</span>}
        </p>
        {isSettled && next.replaces && <Button words="Keep as a new round" run={keepAsNew} />}
        {retry && (
          <Button
            words="Search longer"
            title={`For up to ${longerThan(retry.seconds)} seconds`}
            run={() => search(retry.aim, retry.seconds)}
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
