import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { saidBy, say } from '../../../base/messages.js';
import type { Roster } from '../../../roster/roster.js';
import { Alert, Field, IconButton } from '../../fields.js';
import type { Prepared } from '../problem/prepare.js';
import { peopleIn, stillListed } from '../state/people.js';
import { sentence } from '../voice.js';

const OPTIONS_ID = 'all-names';

/** The one list that every picker offers. */
export function NameOptions({ roster }: { roster: Roster | undefined }): VNode {
  return useMemo(
    () => (
      <datalist id={OPTIONS_ID}>
        {roster && peopleIn(roster).keys.map((name) => <option key={name} value={name} />)}
      </datalist>
    ),
    [roster],
  );
}

interface PickerProps {
  label: string;
  hint: string | false;
  prepared: Prepared;
  names: readonly string[];
  onChange(names: string[]): void;
}

/** Takes a name from the list, or typed as loosely as the command takes one. */
export function NamePicker({
  label,
  hint,
  prepared: { roster, corrections },
  names,
  onChange,
}: PickerProps): VNode {
  const [fault, setFault] = useState<string>();
  const take = (input: HTMLInputElement): void => {
    setFault(undefined);
    if (!roster || input.value.trim() === '') return;
    try {
      const all = peopleIn(roster).names;
      const name = all.keyOf(all.positionOf(say('this')`this`, input.value));
      if (!names.includes(name)) onChange([...names, name]);
      input.value = '';
    } catch (error) {
      setFault(sentence(saidBy(error)));
    }
  };
  return (
    <div class="picker">
      {/* The row is always there: a name taken on leaving the field must not push aside what is being clicked. */}
      <ul class="chips">
        {names.map((name) => (
          <li key={name} class="chip">
            <bdi>{name}</bdi>
            {roster && !corrections?.has(name) && stillListed([name], roster).length === 0 && (
              <span class="tag">not on the list</span>
            )}
            <IconButton
              label={`Remove ${name}`}
              icon="×"
              onClick={() => onChange(names.filter((each) => each !== name))}
            />
          </li>
        ))}
        {hint && <li class="hint">{hint}</li>}
      </ul>
      <Field label={label}>
        {(id) => (
          <input
            id={id}
            type="text"
            dir="auto"
            list={OPTIONS_ID}
            autocomplete="off"
            placeholder="Type or pick a name"
            onChange={(event) => take(event.currentTarget)}
            onKeyDown={(event) => event.key === 'Enter' && take(event.currentTarget)}
          />
        )}
      </Field>
      {fault && <Alert>{fault}</Alert>}
    </div>
  );
}
