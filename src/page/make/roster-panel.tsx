import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import club from '../../../examples/club.csv';
import { messageOf } from '../../base/checks.js';
import { repeatNote } from '../../request/ruled-space.js';
import { Alert, Field } from '../fields.js';
import { NameOptions } from './name-picker.js';
import type { PanelProps } from './panel.js';
import { Panel } from './panel.js';
import { ReadSettings } from './read-settings.js';
import { RosterTable } from './roster-table.js';
import type { Setup } from './setup.js';
import { FIRST_SETUP } from './setup.js';
import { sourceOf } from './source.js';
import { peopleCount, sentence } from './words.js';

const EXAMPLE_PEOPLE = 24;
const EXAMPLE: Partial<Setup> = {
  ...FIRST_SETUP,
  source: { text: club.split('\n', EXAMPLE_PEOPLE + 1).join('\n') },
  count: '4',
  rules: [{ id: 0, kind: 'apart', names: ['Ana', 'Bo'] }],
  goals: [
    { id: 0, kind: 'mix', column: 'Sex' },
    { id: 1, kind: 'average', column: 'Rating' },
  ],
};

export function RosterPanel(props: PanelProps): VNode {
  const { setup, prepared, change } = props;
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
      setFileFault(`${file?.name} was not read: ${messageOf(error)}.`);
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
  const notes = [...(roster?.notes ?? table?.notes ?? []), (roster && repeatNote(roster)) ?? []].flat();

  return (
    <Panel title="People" aside={roster && peopleCount(roster.items.length)}>
      <Field label="Roster">
        {(id) => (
          <textarea
            id={id}
            rows={5}
            dir="auto"
            spellcheck={false}
            autocomplete="off"
            placeholder={
              'name' in source
                ? `Using the file ${source.name}. Paste here to replace it.`
                : 'Paste names, one a line, or a table from a spreadsheet. Or drop a file here.'
            }
            value={'text' in source ? source.text : ''}
            onInput={({ currentTarget: { value: text } }) =>
              use({ source: { text }, read: 'text' in source && text !== '' ? setup.read : {} })
            }
          />
        )}
      </Field>
      <div class="buttons">
        <label class="button">
          Choose a file
          <input
            type="file"
            class="unseen"
            onChange={async ({ currentTarget: input }) => {
              await open(input.files?.[0]);
              input.value = '';
            }}
          />
        </label>
        <button type="button" onClick={() => use(EXAMPLE)}>
          Try an example
        </button>
      </div>
      {fileFault && <Alert>{fileFault}</Alert>}
      {readFault && <Alert>{sentence(`this could not be read: ${readFault}`)}</Alert>}
      {notes.length > 0 && (
        <ul class="notes">
          {notes.map((note) => (
            <li key={note}>{sentence(note)}</li>
          ))}
        </ul>
      )}
      {table && <RosterTable whole={table.whole} roster={roster} />}
      {(table || readFault) && <ReadSettings {...props} />}
      <NameOptions roster={roster} />
    </Panel>
  );
}
