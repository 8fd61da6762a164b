import type { VNode } from 'preact';
import { Button, IconButton } from '../../fields.js';
import { Action } from '../action.js';
import { today, withKept } from '../state/keeping.js';
import type { Way } from '../state/state.js';
import type { NextStep } from './next-step.js';
import type { RegionProps } from './props.js';
import { downloadProblem, ExportMenu } from './sharing.js';

/** The buttons above the groups. Each keeps its place, and the one for the next step stands out. */
export function ActionBar({ shelf, view, next, searcher, room, search, step }: RegionProps): VNode {
  const isBusy = searcher.running !== undefined;
  const classOf = (own: NextStep['main']): string => (own === next.main && !isBusy ? 'primary' : 'plain');
  const keep = view && (() => shelf.update((old) => withKept(old, view.result, today())));
  const stepButton = (way: Way, label: string, icon: string): VNode => {
    const what = shelf.state[way].at(-1)?.what;
    const run = what === undefined ? undefined : () => step(way);
    return <IconButton {...{ label, icon, run }} title={what && `${label} ${what}`} />;
  };
  return (
    <div class="bar-of-actions buttons">
      <Button
        words="Make groups"
        id="make-groups"
        class={classOf('make')}
        title="Ctrl+Enter"
        aria-keyshortcuts="Control+Enter Meta+Enter"
        run={() => search('new')}
      />
      {isBusy && <Button words="Stop" class="primary" run={searcher.stop} />}
      {next.mayUpdate && !isBusy && (
        <Button words="Update groups" class={classOf('update')} run={() => search('update')} />
      )}
      {view && (
        <span class="with-groups">
          <Button words="Show names only" class={classOf('show')} run={() => room.open('names')} />
          <Button
            words="Keep these groups"
            class={classOf('keep')}
            run={next.mayKeep && !isBusy ? keep : undefined}
          />
          <ExportMenu search={view.search} result={view.result}>
            {view.result.rounds.length > 1 && (
              <Button words="Itineraries" run={() => room.open('itineraries')} />
            )}
            <Action words="Save as a problem file" work={() => downloadProblem(shelf.state)} />
          </ExportMenu>
        </span>
      )}
      <span class="steps-back">
        {stepButton('past', 'Undo', '↶')}
        {stepButton('future', 'Redo', '↷')}
      </span>
    </div>
  );
}
