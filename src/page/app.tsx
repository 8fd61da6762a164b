import type { VNode } from 'preact';
import { useEffect, useErrorBoundary, useRef, useState } from 'preact/hooks';
import { messageOf } from '../base/checks.js';
import { useWindowEvent } from './events.js';
import { Alert, Button } from './fields.js';
import { LearnView } from './learn/learn-view.js';
import { MakeView } from './make/make-view.js';
import type { Room } from './make/result/names-only.js';
import { ROOM_VIEWS } from './make/result/names-only.js';
import { forget } from './make/state/saved.js';

function Trouble({ error }: { error: unknown }): VNode {
  const startAfresh = (): void => {
    if (!confirm('Forget every list, with its groups and past rounds?')) return;
    forget();
    location.reload();
  };
  return (
    <div class="panel">
      <Alert>This page has failed: {messageOf(error)}</Alert>
      <Button words="Forget everything" run={startAfresh} />
    </div>
  );
}

/** `script` is the page's own text, from which it starts its worker. */
export function App({ script }: { script: string }): VNode {
  const [fragment, setFragment] = useState(location.hash);
  const [error] = useErrorBoundary();
  const isLearning = fragment.startsWith('#learn');
  const lesson = useRef('#learn');
  if (isLearning) lesson.current = fragment;
  useWindowEvent('hashchange', () => setFragment(location.hash));
  useEffect(() => {
    document.title = `${isLearning ? 'Learn the algorithms' : 'Make groups'} · set-partitions`;
  }, [isLearning]);
  const show = (next: string): void => {
    setFragment(next);
    history.replaceState(null, '', next);
  };
  /** A view for the room has its own place in the browser's history, so that Back returns to the groups. */
  const room: Room = {
    view: ROOM_VIEWS.find((view) => fragment === `#${view}`),
    open(view) {
      history[room.view ? 'replaceState' : 'pushState'](room.view ? history.state : 'opened', '', `#${view}`);
      setFragment(`#${view}`);
    },
    close() {
      if (history.state === 'opened') history.back();
      else show('#make');
    },
  };
  return (
    <>
      <header class="top">
        <h1>
          <span class="mark" aria-hidden="true" />
          set-partitions
        </h1>
        <nav aria-label="Views">
          <a href="#make" aria-current={isLearning ? undefined : 'page'}>
            Make groups
          </a>
          <a href={lesson.current} aria-current={isLearning ? 'page' : undefined}>
            Learn
          </a>
        </nav>
        <p>Names stay on your machine. This page never uses the network.</p>
      </header>
      <main>
        {error ? (
          <Trouble error={error} />
        ) : (
          <>
            {/* It stays alive, so that a search goes on behind the other view. */}
            <MakeView script={script} isHidden={isLearning} room={room} />
            {isLearning && <LearnView fragment={fragment} show={show} />}
          </>
        )}
      </main>
    </>
  );
}
