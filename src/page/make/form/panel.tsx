import type { ComponentChildren, VNode } from 'preact';
import type { Titled } from '../../fields.js';
import { Alert, Button, IconButton } from '../../fields.js';
import type { Prepared } from '../problem/prepare.js';
import type { Setup } from '../state/setup.js';
import type { Shelf } from '../state/shelf.js';
import { sentence } from '../voice.js';
import type { Failure } from '../worker/task.js';

/** What each panel of the form gets. */
export interface PanelProps {
  shelf: Shelf;
  setup: Setup;
  prepared: Prepared;
  failure?: Failure;
  change(changes: Partial<Setup>): void;
}

export function Panel({ title, aside, children }: Titled & { aside?: string }): VNode {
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

interface EntryProps extends Pick<PanelProps, 'prepared' | 'failure'>, Titled {
  /** All that shows until it is opened. */
  line: string;
  /** The key of its piece of the problem. */
  piece: string;
  /** Buttons before the one that removes it. */
  tools?: ComponentChildren;
  /** The piece that is open in its panel, which has one open at most. */
  opened: string | undefined;
  open(piece: string | undefined): void;
  remove(): void;
}

/** One rule or goal, with what is wrong with it. */
export function Entry(props: EntryProps): VNode {
  const { title, line, piece, prepared, failure, tools, children, opened, open, remove } = props;
  const isOpen = opened === piece;
  const fault = prepared.faults?.get(piece);
  const toggle = (): void => open(isOpen ? undefined : piece);
  const blame = failure?.culprits?.indexOf(piece) ?? -1;
  return (
    <fieldset class={fault || blame >= 0 ? 'entry faulty' : 'entry'} aria-label={title}>
      <div class="line">
        <Button words={<bdi>{line}</bdi>} class="opener" title={line} aria-expanded={isOpen} run={toggle} />
        {tools}
        <IconButton label={`Remove: ${title}`} run={remove} />
      </div>
      <div class="inside stack" hidden={!isOpen}>
        {children}
      </div>
      {fault && <Alert>{sentence(fault)}</Alert>}
      {blame === 0 && <Alert>{failure?.message}</Alert>}
      {blame > 0 && <p class="alert">This rule is part of the contradiction.</p>}
    </fieldset>
  );
}
