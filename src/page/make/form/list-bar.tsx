import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { saidBy } from '../../../base/messages.js';
import { MAX_FILE_BYTES, tooLargeFile } from '../../../roster/table.js';
import { Alert, FileButton, SelectField, TextField } from '../../fields.js';
import { Action, offerFile } from '../action.js';
import type { Prepared } from '../problem/prepare.js';
import { openedProblem, savedProblem } from '../problem/problem-files.js';
import { alignedTo } from '../state/result.js';
import { FIRST_STATE } from '../state/state.js';
import type { Lists } from '../state/use-lists.js';
import { pageWords } from '../voice.js';

interface BarProps {
  lists: Lists;
  prepared: Prepared;
  remove(isAll: boolean): void;
}

/** Chooses among the lists, and saves or opens one as a problem file. */
export function ListBar({ lists, prepared: { search, corrections }, remove }: BarProps): VNode {
  const { title, result } = lists.state;
  const [fault, setFault] = useState<string>();
  const open = async (file: File): Promise<void> => {
    try {
      if (file.size > MAX_FILE_BYTES) throw tooLargeFile();
      lists.add(openedProblem(new Uint8Array(await file.arrayBuffer()), file.name));
      setFault(undefined);
    } catch (error) {
      setFault(`${file.name} was not opened: ${pageWords(saidBy(error))}.`);
    }
  };
  const save = async (): Promise<void> => {
    if (!search) throw new RangeError('first add some names, and mend what is marked');
    const text = savedProblem(title, search, result && alignedTo(search, result, corrections));
    offerFile(`${title.trim() || 'problem'}.json`, new TextEncoder().encode(text));
  };
  return (
    <div class="lists">
      {lists.titles.length > 1 && (
        <SelectField
          label="Your lists"
          value={lists.key}
          options={lists.titles.map(([key, name]) => [key, name || 'No name'])}
          onChange={lists.open}
        />
      )}
      <TextField
        label="This list is called"
        value={title}
        onChange={(next) => lists.update((state) => ({ ...state, title: next }))}
      />
      <div class="buttons">
        <button type="button" onClick={() => lists.add({ ...FIRST_STATE, title: 'New list' })}>
          New list
        </button>
        <Action words="Save as a problem file" work={save} />
        <FileButton label="Open a saved problem" onFile={open} />
        {lists.titles.length > 1 && (
          <button type="button" class="quiet" onClick={() => remove(false)}>
            Delete this list
          </button>
        )}
        <button type="button" class="quiet" onClick={() => remove(true)}>
          Forget everything
        </button>
      </div>
      {fault && <Alert>{fault}</Alert>}
      {lists.hasUnread && (
        <Alert>
          This browser holds work that this page cannot open, perhaps from a newer one. It is kept until you
          forget everything.
        </Alert>
      )}
      {!lists.isSaved && (
        <Alert>
          The browser would not save this work, so a reload will lose it. Save it as a problem file to keep
          it.
        </Alert>
      )}
    </div>
  );
}
