import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { saidBy, say } from '../../../base/messages.js';
import { listed } from '../../../base/text.js';
import { Alert, IconButton, InputField } from '../../fields.js';
import type { Cast, Id } from '../state/people.js';
import { toggled } from '../state/setup.js';
import { sentence } from '../voice.js';
import { useUnentered } from './unentered.js';

const OPTIONS_ID = 'all-names';
const MOST_OFFERED = 6;

/** The one list that every picker offers. */
export function NameSuggestions({ cast }: { cast: Cast }): VNode {
  return useMemo(
    () => (
      <datalist id={OPTIONS_ID}>
        {cast.labels.map((label) => (
          <option key={label} value={label} />
        ))}
      </datalist>
    ),
    [cast],
  );
}

/** By their label, or typed as loosely as the command takes a name. */
function idCalled({ labels, names, ids }: Cast, typed: string): Id {
  if (labels.includes(typed)) return ids[labels.indexOf(typed)];
  const fitting = names.matchesOf(typed).map((row) => labels[row]);
  if (fitting.length > 1)
    throw new RangeError(`this may be ${listed(fitting, MOST_OFFERED, 'or')}; pick one`);
  return ids[names.positionOf(say`[this] this`, typed)];
}

interface PickerProps {
  label: string;
  /** Where it is, for a message. */
  place: string;
  /** Whether it is part of a row under a heading. */
  isBare?: boolean;
  hint?: string | false;
  cast: Cast;
  people: readonly Id[];
  onChange(people: Id[]): void;
}

export function NamePicker({ label, place, isBare, hint, cast, people, onChange }: PickerProps): VNode {
  const [text, setText] = useState('');
  const [fault, setFault] = useState<string>();
  // A name that fits is taken on leaving the field, so only one that was refused is left over.
  useUnentered(fault ? text : '', place);
  const take = (typed: string): void => {
    setFault(undefined);
    if (typed.trim() === '') return;
    try {
      const id = idCalled(cast, typed.trim());
      if (!people.includes(id)) onChange([...people, id]);
      setText('');
    } catch (error) {
      setFault(sentence(saidBy(error)));
    }
  };
  return (
    <div class={isBare ? 'picker bare' : 'picker'}>
      {/* Unless it is bare, the row is always there: a name taken on leaving the field must not push aside what is being clicked. */}
      <ul class="chips buttons">
        {people.map((id) => (
          <li key={id} class="chip">
            <bdi>{cast.labelOf(id)}</bdi>
            {cast.rowOf(id) === undefined && <span class="tag">not on the list</span>}
            <IconButton label={`Remove ${cast.labelOf(id)}`} run={() => onChange(toggled(people, id))} />
          </li>
        ))}
        {hint && <li class="hint">{hint}</li>}
      </ul>
      <InputField
        {...{ label, isBare }}
        type="text"
        dir="auto"
        list={OPTIONS_ID}
        autocomplete="off"
        placeholder={isBare ? 'Name' : 'Type or pick a name'}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
        onChange={(event) => take(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && take(event.currentTarget.value)}
      />
      {fault && <Alert>{fault}</Alert>}
    </div>
  );
}
