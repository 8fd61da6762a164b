import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { listed } from '../../../base/text.js';
import type { ReadChoices } from '../../../roster/roster.js';
import { Button, Field, FileButton, Fold } from '../../fields.js';
import { example } from '../example.js';
import type { Files, Readout } from '../hooks.js';
import {
  isUnclaimed,
  peopleRead,
  withMerged,
  withoutDraft,
  withReadChoices,
  withRetyped,
  withSource,
} from '../state/drafting.js';
import type { People } from '../state/people.js';
import { castOf, tableOf } from '../state/people.js';
import type { Shelf } from '../state/shelf.js';
import { rewritesIn } from '../state/wishes.js';
import { sentence } from '../voice.js';
import { peopleCount } from '../words.js';
import { ListComparison } from './comparison.js';
import { NameSuggestions } from './name-picker.js';
import type { PanelProps } from './panel.js';
import { Panel } from './panel.js';
import { PeopleTable } from './people-table.js';
import { LeftOutRows, ReadAccount, ReadRefusal } from './read-account.js';
import { ReadSettings } from './read-settings.js';

/** A key press changes the length of a text by at most this, even for an emoji. */
const KEY_PRESS = 2;
const MOST_NAMED = 6;

/**
 * The box of an empty list becomes the list as it is typed, for as long as it has the focus. After that it is empty
 * again, and what is put there is only compared with the list.
 */
function RosterBox({ shelf }: { shelf: Shelf }): VNode {
  const { state } = shelf;
  const { people, draft } = state;
  const [hasBegun, setBegun] = useState(false);
  const isEmpty = people.listed.length === 0;
  const isLive = isUnclaimed(state) && (isEmpty || hasBegun || draft?.isDirect === true);
  const { source } = draft ?? (isLive ? people.origin : undefined) ?? {};
  const value = source && 'text' in source ? source.text : '';
  const type = (text: string): void => {
    setBegun(isLive);
    const isKeyPress = value !== '' && Math.abs(text.length - value.length) <= KEY_PRESS;
    shelf.update((old) => (isLive ? withRetyped(old, text, isKeyPress) : withSource(old, { text })));
  };
  return (
    <Field label={isLive || isEmpty ? 'Roster' : 'A newer roster, to compare with the list'}>
      {(id) => (
        <textarea
          id={id}
          rows={state.result && !draft ? 1 : 3}
          dir="auto"
          spellcheck={false}
          autocomplete="off"
          placeholder={
            isEmpty
              ? 'Paste names, one a line, or a table from a spreadsheet. Or drop a file here.'
              : 'Paste it to see who is new or gone'
          }
          value={value}
          onInput={(event) => type(event.currentTarget.value)}
          // A visit to another window, to copy more names, does not end it.
          onBlur={() => setBegun(hasBegun && !document.hasFocus())}
        />
      )}
    </Field>
  );
}

/** Where the page shows something other than what the user gave. */
function changeWords(people: People): string[] {
  const cast = castOf(people);
  const rewrites = rewritesIn(people).map(
    ({ writer, from, to }) => `${cast.labelOf(writer)}’s “${from}” is now ${to ? `“${to}”` : 'empty'}`,
  );
  const namesakes = cast.labels.filter((label, row) => label !== String(cast.roster.items[row]));
  const told = (opening: string, all: readonly string[]): string[] =>
    all.length > 0 ? [`${opening} ${listed(all, MOST_NAMED)}.`] : [];
  return [
    ...told('So that no wish comes to mean somebody else,', rewrites),
    ...told('People with one name are numbered:', namesakes),
  ];
}

interface PeopleProps extends PanelProps {
  readout: Readout;
  files: Files;
}

export function PeoplePanel({ shelf, setup, prepared, readout, files }: PeopleProps): VNode {
  const { reading, isCurrent } = readout;
  const { people, draft } = shelf.state;
  const { cast, roster } = prepared;
  const absent = cast.rowsOf(setup.absent).length;
  const incoming = useMemo(() => reading && peopleRead(reading), [reading]);
  const set = (changes: ReadChoices): void => shelf.update((old) => withReadChoices(old, changes));
  const cancel = (): void => shelf.update(withoutDraft);
  const refusal = draft && reading?.account.refusal;
  // Once the table has been edited, what was said of its source is only of its past.
  const current = draft || !people.isEdited ? reading : undefined;
  const ofList = draft ? [] : [...(roster?.notes ?? []).map(sentence), ...changeWords(people)];
  const notes = [...(current?.account.notes ?? []).map(sentence), ...ofList];

  return (
    <Panel
      title="People"
      aside={roster && peopleCount(roster.items.length) + (absent > 0 ? `, ${absent} absent` : '')}
    >
      <RosterBox shelf={shelf} />
      <div class="buttons">
        <FileButton label="Choose a file" onFile={files.open} />
        <Button words="Try an example" class="quiet" run={async () => shelf.add(await example())} />
      </div>
      {refusal && <ReadRefusal {...{ refusal, set }} />}
      {refusal && <Button words="Cancel" class="quiet" run={cancel} />}
      {draft && !draft.isDirect && incoming && isCurrent && (
        <ListComparison
          {...{ people, incoming, cancel }}
          take={(settled) => shelf.update((old) => withMerged(old, incoming, settled))}
        />
      )}
      {current && <LeftOutRows reading={current} set={set} />}
      {roster && <PeopleTable {...{ shelf, people }} absent={setup.absent} />}
      {notes.length > 0 && (
        <ul class="notes">
          {[...new Set(notes)].map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      {(reading || roster) && (
        <Fold title="How it was read" isOpen={refusal?.readings.length === 0}>
          <ReadSettings
            source={reading?.input.source}
            read={draft?.read ?? people.origin?.read ?? people.cellChoices}
            table={reading?.table ?? (draft ? undefined : { whole: tableOf(people), notes: [] })}
            nameColumns={draft ? (incoming?.nameColumns ?? []) : people.nameColumns}
            set={set}
          />
          {reading && <ReadAccount {...{ reading, set }} />}
        </Fold>
      )}
      <NameSuggestions cast={cast} />
    </Panel>
  );
}
