import type { ComponentChildren, VNode } from 'preact';
import { Alert, IconButton } from '../../fields.js';
import type { Prepared } from '../problem/prepare.js';
import type { Setup } from '../state/setup.js';
import { sentence } from '../voice.js';
import type { Failure } from '../worker/use-search.js';

/** What each panel of the form gets. `prepared` may lag a moment behind `setup`. */
export interface PanelProps {
  setup: Setup;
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
  /** The key of its piece of the problem. */
  piece: string;
  /** Buttons before the one that removes it. */
  tools?: ComponentChildren;
  children: ComponentChildren;
  remove(): void;
}

/** One rule, goal or named group, with what is wrong with it. */
export function Entry({ title, piece, prepared, failure, tools, children, remove }: EntryProps): VNode {
  const fault = prepared.faults?.get(piece);
  const blame = failure?.culprits?.indexOf(piece) ?? -1;
  return (
    <fieldset class={fault || blame >= 0 ? 'entry faulty' : 'entry'}>
      <legend>{title}</legend>
      <div class="tools">
        {tools}
        <IconButton label={`Remove: ${title}`} icon="×" onClick={remove} />
      </div>
      {children}
      {fault && <Alert>{sentence(fault)}</Alert>}
      {blame === 0 && <Alert>{failure?.message}</Alert>}
      {blame > 0 && <p class="alert">This rule is part of the contradiction.</p>}
    </fieldset>
  );
}
