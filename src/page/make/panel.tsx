import type { ComponentChildren, VNode } from 'preact';
import type { Stated } from '../../request/blame.js';
import { Alert, IconButton } from '../fields.js';
import type { Prepared } from './prepare.js';
import type { Setup } from './setup.js';
import type { Failure } from './use-search.js';
import { sentence } from './words.js';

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
  stated: Stated | undefined;
  /** Buttons before the one that removes it. */
  tools?: ComponentChildren;
  children: ComponentChildren;
  remove(): void;
}

/** One rule, goal or named group, with what is wrong with it. */
export function Entry({ title, stated, prepared, failure, tools, children, remove }: EntryProps): VNode {
  const isThis = ({ flag, text }: Stated): boolean => flag === stated?.flag && text === stated.text;
  const fault = prepared.faults?.find(isThis);
  const blame = failure?.culprits?.findIndex(isThis) ?? -1;
  return (
    <fieldset class={fault || blame >= 0 ? 'entry faulty' : 'entry'}>
      <legend>{title}</legend>
      <div class="tools">
        {tools}
        <IconButton label={`Remove: ${title}`} icon="×" onClick={remove} />
      </div>
      {children}
      {fault && <Alert>{sentence(fault.message)}</Alert>}
      {blame === 0 && <Alert>{failure?.message}</Alert>}
      {blame > 0 && <p class="alert">This rule is part of the contradiction.</p>}
    </fieldset>
  );
}
