import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import club from '../../../../examples/club.csv';
import { saidBy } from '../../../base/messages.js';
import { repeatNote } from '../../../request/pose/ruled-space.js';
import { Alert, Field, FileButton } from '../../fields.js';
import { edited } from '../state/editing.js';
import { stillListed } from '../state/people.js';
import type { Setup } from '../state/setup.js';
import { FIRST_SETUP } from '../state/setup.js';
import { sourceOf, textOfTable } from '../state/source.js';
import type { State } from '../state/state.js';
import { FIRST_STATE } from '../state/state.js';
import { pageWords, sentence } from '../voice.js';
import { peopleCount } from '../words.js';
import { NameOptions } from './name-picker.js';
import type { PanelProps } from './panel.js';
import { Panel } from './panel.js';
import { ReadSettings } from './read-settings.js';
import { RosterTable } from './roster-table.js';

const EXAMPLE_PEOPLE = 24;
const EXAMPLE: Setup = {
  ...FIRST_SETUP,
  revision: 1,
  source: { text: club.split('\n', EXAMPLE_PEOPLE + 1).join('\n') },
  count: '4',
  rules: [{ id: 0, kind: 'apart', names: ['Ana', 'Bo'] }],
  goals: [
    { id: 0, kind: 'mix', column: 'Sex', within: '0.5' },
    { id: 1, kind: 'average', column: 'Rating', within: '0.5' },
  ],
};

interface RosterProps extends PanelProps {
  amend(change: (state: State) => State): void;
  addList(state: State): void;
}

export function RosterPanel(props: RosterProps): VNode {
  const { setup, prepared, change, amend, addList } = props;
  const { source } = setup;
  const { roster, table, readFault } = prepared;
  const [fileFault, setFileFault] = useState<string>();
  const use = (changes: Partial<Setup>): void => {
    setFileFault(undefined);
    change(changes);
  };
  const open = async (file: File | undefined): Promise<void> => {
    try {
      if (file) use({ source: await sourceOf(file), read: {} });
    } catch (error) {
      setFileFault(`${file?.name} was not read: ${pageWords(saidBy(error))}.`);
    }
  };
  // A file dropped anywhere else would replace the page.
  useEffect(() => {
    const takeFile = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      if (event.type === 'drop') open(event.dataTransfer.files[0]);
    };
    addEventListener('dragover', takeFile);
    addEventListener('drop', takeFile);
  }, []);
  const notes = [...(roster?.notes ?? table?.notes ?? []), (roster && repeatNote(roster)) ?? []]
    .flat()
    .map(sentence);
  const absent = roster ? stillListed(setup.absent, roster) : [];
  const text = useMemo(() => ('rows' in source ? textOfTable(source) : ''), [source]);

  return (
    <Panel
      title="People"
      aside={
        roster && peopleCount(roster.items.length) + (absent.length > 0 ? `, ${absent.length} absent` : '')
      }
    >
      <Field label="Roster">
        {(id) => (
          <textarea
            id={id}
            rows={4}
            dir="auto"
            spellcheck={false}
            autocomplete="off"
            placeholder={
              'name' in source
                ? `Using the file ${source.name}. Paste here to replace it.`
                : 'Paste names, one a line, or a table from a spreadsheet. Or drop a file here.'
            }
            value={'text' in source ? source.text : text}
            onInput={({ currentTarget: { value: text } }) =>
              use({ source: { text }, read: 'text' in source && text !== '' ? setup.read : {} })
            }
          />
        )}
      </Field>
      <div class="buttons">
        <FileButton label="Choose a file" onFile={open} />
        <button type="button" onClick={() => addList({ ...FIRST_STATE, title: 'Example', setup: EXAMPLE })}>
          Try an example
        </button>
      </div>
      {fileFault && <Alert>{fileFault}</Alert>}
      {readFault && <Alert>{sentence(['this could not be read: ', readFault])}</Alert>}
      {notes.length > 0 && (
        <ul class="notes">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      {table && (
        <RosterTable
          whole={table.whole}
          roster={roster}
          absent={absent}
          setAbsent={(names) => change({ absent: names })}
          edit={(edit) => roster && amend((state) => edited(state, roster, edit))}
        />
      )}
      {(table || readFault) && <ReadSettings {...props} />}
      <NameOptions roster={roster} />
    </Panel>
  );
}
