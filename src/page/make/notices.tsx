import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { listed } from '../../base/text.js';
import { Alert, Button, IconButton } from '../fields.js';
import { Action } from './action.js';
import type { Shelf } from './state/shelf.js';
import type { State } from './state/state.js';

interface NoticeProps {
  shelf: Shelf;
  fileFault?: string;
  /** What was last undone or redone. */
  news?: string;
  saveProblem(): Promise<void>;
}

/** What must be seen wherever the user is on the page. */
export function Notices({ shelf, fileFault, news, saveProblem }: NoticeProps): VNode {
  const { loss, unsavedTitles } = shelf;
  // The warning comes back with the next change, which would be lost too.
  const [dismissedAt, setDismissedAt] = useState<State>();
  return (
    <div class="notices">
      {unsavedTitles.length > 0 && dismissedAt !== shelf.state && (
        <div class="buttons">
          <Alert>
            The browser would not save {listed(unsavedTitles.map((title) => `“${title}”`))}, so closing or
            reloading this page will lose changes. Download a problem file, or delete another list to make
            room.
          </Alert>
          {!shelf.isSaved && <Action words="Download it" work={saveProblem} />}
          <IconButton label="Dismiss the warning" icon="×" onClick={() => setDismissedAt(shelf.state)} />
        </div>
      )}
      {fileFault && <Alert>{fileFault}</Alert>}
      <p class={loss || news ? 'news' : 'unseen'} aria-live="polite">
        {news} {loss?.text} {loss && <Button words="Bring it back" run={loss.restore} />}
        {loss && <IconButton label="Dismiss" icon="×" onClick={() => shelf.dismissLoss()} />}
      </p>
    </div>
  );
}
