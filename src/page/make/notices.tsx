import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { listed } from '../../base/text.js';
import { Alert, Button, IconButton } from '../fields.js';
import { Action } from './action.js';
import { downloadProblem } from './result/sharing.js';
import type { Shelf } from './state/shelf.js';
import type { State } from './state/state.js';

interface NoticeProps {
  shelf: Shelf;
  fileFault?: string;
  /** What was last undone or redone. */
  news?: string;
}

/** What must be seen wherever the user is on the page. */
export function Notices({ shelf, fileFault, news }: NoticeProps): VNode {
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
          {!shelf.isSaved && <Action words="Download it" work={() => downloadProblem(shelf.state)} />}
          <IconButton label="Dismiss the warning" run={() => setDismissedAt(shelf.state)} />
        </div>
      )}
      {fileFault && <Alert>{fileFault}</Alert>}
      <p class={loss || news ? 'news' : 'unseen'} aria-live="polite">
        {news} {loss?.text} {loss && <Button words="Bring it back" run={loss.restore} />}
        {loss && <IconButton label="Dismiss" run={() => shelf.dismissLoss()} />}
      </p>
    </div>
  );
}
