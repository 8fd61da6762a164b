import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { MAX_ITEMS } from '../../../base/limits.js';
import { listed as inWords } from '../../../base/text.js';
import { plainKey } from '../../../roster/values/matching.js';
import { Button, CheckField, IconButton, TextField } from '../../fields.js';
import { columnChoices } from '../problem/columns.js';
import { hasText } from '../result/itineraries.js';
import { withAdded, withCell, withRemoved } from '../state/editing.js';
import type { Id, People, Person } from '../state/people.js';
import { castOf } from '../state/people.js';
import { useUnentered } from './unentered.js';

/** Drawing more cells than this at each change would make it slow. */
const FIRST_CELLS = 600;
/** A longer list gets a field to find someone in it. */
const LONG_LIST = 40;
/** Until the table is shown whole, it scrolls in a box of this height. */
const ROWS_IN_SIGHT = 6;
const MOST_NAMED = 12;

interface TableProps {
  people: People;
  absent: readonly Id[];
  setAbsent(absent: Id[]): void;
  /** `what` names the change, for Undo. */
  edit(what: string, change: (people: People) => People): void;
}

function Rows({
  people,
  absent,
  setAbsent,
  edit,
  shown,
  isEditing,
}: TableProps & { shown: readonly Person[]; isEditing: boolean }): VNode {
  const cast = castOf(people);
  const columns = columnChoices(cast.roster.file?.table);
  const rowOf = ({ id, cells }: Person): VNode => {
    const label = cast.labelOf(id);
    const isAbsent = absent.includes(id);
    const mark = label.slice(String(cast.roster.items[cast.rowOf(id) as number]).length);
    const correct = (column: number, input: HTMLInputElement): void => {
      const text = input.value.trim();
      // Where the change is not made, the cell shows what it had.
      input.value = String(cells[column]);
      edit(`the correction of ${label}`, (old) => withCell(old, id, column, text));
    };
    return (
      <tr key={id} class={isAbsent ? 'left-out' : undefined}>
        <th scope="row">
          <input
            type="checkbox"
            aria-label={`${label} is absent`}
            checked={isAbsent}
            onChange={() => setAbsent(isAbsent ? absent.filter((each) => each !== id) : [...absent, id])}
          />
          {isEditing && (
            <IconButton
              label={`Take ${label} off the list`}
              icon="×"
              onClick={() => edit(`the removal of ${label}`, (old) => withRemoved(old, id))}
            />
          )}
        </th>
        {columns.map(([name, title], column) => (
          <td key={name}>
            {isEditing ? (
              <input
                type="text"
                dir="auto"
                aria-label={`${title} of ${label}`}
                value={cells[column]}
                onChange={({ currentTarget }) => correct(column, currentTarget)}
              />
            ) : (
              <bdi>{cells[column]}</bdi>
            )}
            {column === people.nameColumns.at(-1) && mark}
          </td>
        ))}
      </tr>
    );
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within the keyboard's reach
    <section class="scroll" aria-label="The list" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Absent</th>
            {columns.map(([name, title], column) => (
              <th scope="col" key={name}>
                <bdi>{people.header || columns.length > 1 ? title : 'Name'}</bdi>
                {columns.length > 1 && people.nameColumns.includes(column) && <span class="tag">names</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{shown.map(rowOf)}</tbody>
      </table>
    </section>
  );
}

function Newcomer({ people, edit }: Pick<TableProps, 'people' | 'edit'>): VNode {
  const [text, setText] = useState('');
  const [isBack, setBack] = useState(true);
  useUnentered(text, 'Someone new');
  const name = text.trim();
  const former = people.former.findLast((each) => plainKey(each.name) === plainKey(name));
  const add = (event: Event): void => {
    event.preventDefault();
    if (name === '' || people.listed.length >= MAX_ITEMS) return;
    edit(`the adding of ${name}`, (old) => withAdded(old, name, isBack ? former?.id : undefined));
    setText('');
    setBack(true);
  };
  return (
    <form onSubmit={add}>
      <div class="row ends">
        <TextField label="Someone new" isBare placeholder="Someone new" value={text} onChange={setText} />
        <button type="submit">Add</button>
      </div>
      {former && (
        <CheckField
          label={`The same ${former.name} who left, with their rules and past rounds`}
          value={isBack}
          onChange={setBack}
        />
      )}
    </form>
  );
}

/** The list, in which people are ticked absent, corrected, added and removed. */
export function PeopleTable(props: TableProps): VNode {
  const { people, absent, setAbsent } = props;
  const { listed } = people;
  const cast = castOf(people);
  const absentees = cast.rowsOf(absent).map((row) => cast.labels[row]);
  const [isWhole, setWhole] = useState(false);
  const [isEditing, setEditing] = useState(false);
  const [sought, setSought] = useState('');
  const latest = useRef(props);
  latest.current = props;
  const table = useMemo(() => {
    const most = isWhole
      ? MAX_ITEMS
      : Math.max(Math.ceil(FIRST_CELLS / (listed[0].cells.length + 1)), ROWS_IN_SIGHT);
    const matching = sought === '' ? listed : listed.filter(({ cells }) => hasText(cells.join(' '), sought));
    return (
      <Rows
        {...{ people, absent, isEditing }}
        shown={matching.slice(0, most)}
        setAbsent={(ids) => latest.current.setAbsent(ids)}
        edit={(what, change) => latest.current.edit(what, change)}
      />
    );
  }, [people, absent, isWhole, isEditing, sought]);
  return (
    <>
      {(listed.length > LONG_LIST || sought !== '') && (
        <TextField
          label="Find in the list"
          isBare
          placeholder="Find in the list"
          value={sought}
          onChange={setSought}
        />
      )}
      <div
        class={`people${isWhole ? ' whole' : ''}${isEditing && listed[0].cells.length > 2 ? ' wide' : ''}`}
      >
        {table}
      </div>
      <div class="heading">
        <p class="hint">
          Absent: <bdi>{inWords(absentees, MOST_NAMED) || 'nobody'}</bdi>
        </p>
        <Button
          words="Everyone is back"
          kind="quiet"
          run={absentees.length > 0 ? () => setAbsent([]) : undefined}
        />
      </div>
      <Newcomer {...props} />
      <div class="buttons">
        <button type="button" class="quiet" aria-pressed={isEditing} onClick={() => setEditing(!isEditing)}>
          Correct or remove
        </button>
        {(listed.length > ROWS_IN_SIGHT || isWhole) && (
          <Button
            words={isWhole ? 'Show fewer' : `Show all ${listed.length}`}
            kind="quiet"
            run={() => setWhole(!isWhole)}
          />
        )}
      </div>
      {isEditing && (
        <p class="hint">
          A corrected name is still the same person. For somebody else, take them off the list and add the
          other.
        </p>
      )}
    </>
  );
}
