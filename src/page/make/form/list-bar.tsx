import type { VNode } from 'preact';
import { Button, FileButton, Menu, SelectField, TextField } from '../../fields.js';
import { Action } from '../action.js';
import type { Files } from '../hooks.js';
import { downloadProblem } from '../result/sharing.js';
import type { Shelf } from '../state/shelf.js';
import { FIRST_STATE } from '../state/state.js';

/** Chooses among the lists, and saves or opens one as a problem file. */
export function ListBar({ shelf, files }: { shelf: Shelf; files: Files }): VNode {
  const { titles } = shelf;
  return (
    <div class="lists">
      {titles.length > 1 && (
        <SelectField
          label="Your lists"
          value={shelf.key}
          options={titles.map(([key, name]) => [key, name || 'No name'])}
          onChange={(key) => shelf.open(key)}
        />
      )}
      <TextField
        label="This list is called"
        value={shelf.state.title}
        onChange={(title) => shelf.update((state) => ({ ...state, title }))}
      />
      <Menu title="Lists" key={shelf.key}>
        <Button words="New list" run={() => shelf.add({ ...FIRST_STATE, title: 'New list' })} />
        <Action words="Save as a problem file" work={() => downloadProblem(shelf.state)} />
        <FileButton label="Open a saved problem" onFile={files.openProblem} />
        {titles.length > 1 && <Button words="Delete this list" run={() => shelf.remove(false)} />}
        <Button words="Forget everything" run={() => shelf.remove(true)} />
      </Menu>
    </div>
  );
}
