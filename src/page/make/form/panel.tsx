import type { ComponentChildren, VNode } from 'preact';
import { Alert, IconButton } from '../../fields.js';
import type { Prepared } from '../problem/prepare.js';
import type { Setup } from '../state/setup.js';
import type { KeptRound } from '../state/state.js';
import { sentence } from '../voice.js';
import type { Failure } from '../worker/task.js';

/** What each panel of the form gets. */
export interface PanelProps {
  setup: Setup;
  history: readonly KeptRound[];
  prepared: Prepared;
  failure?: Failure;
  change(changes: Partial<Setup>): void;
}

export function Panel({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: string;
  children: ComponentChildren;
}): VNode {
  return (
    <div class="panel" tabIndex={-1}>
      <h2>
        {title}
        {aside && <small> {aside}</small>}
      </h2>
      {children}
    </div>
  );
}

interface EntryProps extends Pick<PanelProps, 'prepared' | 'failure'> {
  title: string;
  /** All that shows until it is opened. */
  line: string;
  /** The key of its piece of the problem. */
  piece: string;
  /** Buttons before the one that removes it. */
  tools?: ComponentChildren;
  children: ComponentChildren;
  isOpen: boolean;
  setOpen(isOpen: boolean): void;
  remove(): void;
}

/** One rule or goal, with what is wrong with it. */
export function Entry({
  title,
  line,
  piece,
  prepared,
  failure,
  tools,
  children,
  isOpen,
  setOpen,
  remove,
}: EntryProps): VNode {
  const fault = prepared.faults?.get(piece);
  const blame = failure?.culprits?.indexOf(piece) ?? -1;
  return (
    <fieldset class={fault || blame >= 0 ? 'entry faulty' : 'entry'} aria-label={title}>
      <div class="line">
        <button
          type="button"
          class="opener"
          title={line}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          <bdi>{line}</bdi>
        </button>
        {tools}
        <IconButton label={`Remove: ${title}`} icon="×" onClick={remove} />
      </div>
      <div class="inside" hidden={!isOpen}>
        {children}
      </div>
      {fault && <Alert>{sentence(fault)}</Alert>}
      {blame === 0 && <Alert>{failure?.message}</Alert>}
      {blame > 0 && <p class="alert">This rule is part of the contradiction.</p>}
    </fieldset>
  );
}
