import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { MAX_ITEMS } from '../../../base/limits.js';
import { listed as inWords } from '../../../base/text.js';
import { plainKey } from '../../../roster/values/matching.js';
import { Button, CheckField, IconButton, PromptField, ScrollBox } from '../../fields.js';
import { columnChoices } from '../problem/columns.js';
import { hasText } from '../result/itineraries.js';
import { withAdded, withCell, withRemoved } from '../state/editing.js';
import type { Id, People, Person } from '../state/people.js';
import { castOf } from '../state/people.js';
import { toggled } from '../state/setup.js';
import type { Shelf } from '../state/shelf.js';
import { withList, withSetup } from '../state/state.js';
import { useUnentered } from './unentered.js';

/** Drawing more cells than this at each change would make it slow. */
const FIRST_CELLS = 600;
/** A longer list gets a field to find someone in it. */
const LONG_LIST = 40;
/** Until the table is shown whole, it scrolls in a box of this height. */
const ROWS_IN_SIGHT = 6;
const MOST_NAMED = 12;

interface TableProps {
  shelf: Shelf;
  people: People;
  absent: readonly Id[];
}

/** `what` names the change, for Undo. */
function edit(shelf: Shelf, what: string, change: (people: People) => People): void {
  shelf.update((old) => withList(old, what, change(old.people)));
}

const setAbsent = (shelf: Shelf, absent: Id[]): void => shelf.update((old) => withSetup(old, { absent }));

function Rows(props: TableProps & { shown: readonly Person[]; isEditing: boolean }): VNode {
  const { shelf, people, absent, shown, isEditing } = props;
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
      edit(shelf, `the correction of ${label}`, (old) => withCell(old, id, column, text));
    };
    const remove = (): void => edit(shelf, `the removal of ${label}`, (old) => withRemoved(old, id));
    return (
      <tr key={id} class={isAbsent ? 'left-out' : undefined}>
        <th scope="row">
          <input
            type="checkbox"
            aria-label={`${label} is absent`}
            checked={isAbsent}
            onChange={() => setAbsent(shelf, toggled(absent, id))}
          />
          {isEditing && <IconButton label={`Take ${label} off the list`} run={remove} />}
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
    <ScrollBox title="The list">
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
    </ScrollBox>
  );
}

function Newcomer({ shelf, people }: TableProps): VNode {
  const [text, setText] = useState('');
  const [isBack, setBack] = useState(true);
  useUnentered(text, 'Someone new');
  const name = text.trim();
  const former = people.former.findLast((each) => plainKey(each.name) === plainKey(name));
  const add = (event: Event): void => {
    event.preventDefault();
    if (name === '' || people.listed.length >= MAX_ITEMS) return;
    edit(shelf, `the adding of ${name}`, (old) => withAdded(old, name, isBack ? former?.id : undefined));
    setText('');
    setBack(true);
  };
  return (
    <form onSubmit={add}>
      <div class="row ends">
        <PromptField label="Someone new" value={text} onChange={setText} />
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
  const { shelf, people, absent } = props;
  const { listed } = people;
  const cast = castOf(people);
  const absentees = cast.rowsOf(absent).map((row) => cast.labels[row]);
  const [isWhole, setWhole] = useState(false);
  const [isEditing, setEditing] = useState(false);
  const [sought, setSought] = useState('');
  const table = useMemo(() => {
    const most = isWhole
      ? MAX_ITEMS
      : Math.max(Math.ceil(FIRST_CELLS / (listed[0].cells.length + 1)), ROWS_IN_SIGHT);
    const matching = sought === '' ? listed : listed.filter(({ cells }) => hasText(cells.join(' '), sought));
    return <Rows {...props} shown={matching.slice(0, most)} isEditing={isEditing} />;
  }, [people, absent, isWhole, isEditing, sought]);
  const isWide = isEditing && listed[0].cells.length > 2;
  const bringBack = absentees.length > 0 ? () => setAbsent(shelf, []) : undefined;
  return (
    <>
      {(listed.length > LONG_LIST || sought !== '') && (
        <PromptField label="Find in the list" value={sought} onChange={setSought} />
      )}
      <div class={`people${isWhole ? ' whole' : ''}${isWide ? ' wide' : ''}`}>{table}</div>
      <div class="heading">
        <p class="hint">
          Absent: <bdi>{inWords(absentees, MOST_NAMED) || 'nobody'}</bdi>
        </p>
        <Button words="Everyone is back" class="quiet" run={bringBack} />
      </div>
      <Newcomer {...props} />
      <div class="buttons">
        <button type="button" class="quiet" aria-pressed={isEditing} onClick={() => setEditing(!isEditing)}>
          Correct or remove
        </button>
        {(listed.length > ROWS_IN_SIGHT || isWhole) && (
          <Button
            words={isWhole ? 'Show fewer' : `Show all ${listed.length}`}
            class="quiet"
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
