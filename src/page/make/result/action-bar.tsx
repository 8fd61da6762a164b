import type { VNode } from 'preact';
import { Button, IconButton } from '../../fields.js';
import { Action } from '../action.js';
import type { Step } from '../state/state.js';
import type { Purpose } from '../worker/task.js';
import type { Room } from './names-only.js';
import type { NextStep } from './next-step.js';
import { ExportMenu } from './sharing.js';
import type { View } from './view.js';

export interface BarActions {
  search(aim: Purpose): void;
  stop(): void;
  keep(): void;
  undo(): void;
  redo(): void;
  saveProblem(): Promise<void>;
  room: Room;
}

interface BarProps {
  view: View | undefined;
  next: NextStep;
  isBusy: boolean;
  /** The nearest steps each way. */
  toUndo?: Step;
  toRedo?: Step;
  actions: BarActions;
}

/** The buttons above the groups. Each keeps its place, and the one for the next step stands out. */
export function ActionBar({ view, next, isBusy, toUndo, toRedo, actions }: BarProps): VNode {
  const kindOf = (step: NextStep['main']): string => (step === next.main && !isBusy ? 'primary' : 'plain');
  return (
    <div class="bar-of-actions">
      <button
        type="button"
        id="make-groups"
        class={kindOf('make')}
        title="Ctrl+Enter"
        aria-keyshortcuts="Control+Enter Meta+Enter"
        onClick={() => actions.search('new')}
      >
        Make groups
      </button>
      {isBusy && <Button words="Stop" kind="primary" run={actions.stop} />}
      {next.mayUpdate && !isBusy && (
        <Button words="Update groups" kind={kindOf('update')} run={() => actions.search('update')} />
      )}
      {view && (
        <span class="with-groups">
          <Button words="Show names only" kind={kindOf('show')} run={() => actions.room.open('names')} />
          <Button
            words="Keep these groups"
            kind={kindOf('keep')}
            run={next.mayKeep && !isBusy ? actions.keep : undefined}
          />
          <ExportMenu search={view.search} result={view.result}>
            {view.result.rounds.length > 1 && (
              <Button words="Itineraries" run={() => actions.room.open('itineraries')} />
            )}
            <Action words="Save as a problem file" work={actions.saveProblem} />
          </ExportMenu>
        </span>
      )}
      <span class="steps-back">
        <IconButton
          label="Undo"
          hint={toUndo && `Undo ${toUndo.what}`}
          icon="↶"
          isOff={!toUndo}
          onClick={actions.undo}
        />
        <IconButton
          label="Redo"
          hint={toRedo && `Redo ${toRedo.what}`}
          icon="↷"
          isOff={!toRedo}
          onClick={actions.redo}
        />
      </span>
    </div>
  );
}
