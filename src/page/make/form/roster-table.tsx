import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { MAX_ITEMS } from '../../../base/limits.js';
import type { Roster } from '../../../roster/roster.js';
import type { Row, Table } from '../../../roster/table.js';
import { textAt } from '../../../roster/table.js';
import { IconButton, TextField } from '../../fields.js';
import { columnChoices } from '../problem/columns.js';
import { hasText } from '../result/itineraries.js';
import type { Edit } from '../state/editing.js';
import { peopleIn } from '../state/people.js';

/** Drawing more cells than this at each key press would make typing slow. */
const FIRST_CELLS = 600;
/** A longer list gets a field to find someone in it. */
const LONG_LIST = 40;

interface TableProps {
  whole: Table;
  roster: Roster | undefined;
  /** Keys. */
  absent: readonly string[];
  setAbsent(keys: string[]): void;
  edit(edit: Edit): void;
}

function Rows({
  whole,
  roster,
  absent,
  setAbsent,
  edit,
  rows,
  isEditing,
}: TableProps & { rows: readonly Row[]; isEditing: boolean }): VNode {
  const columns = columnChoices(whole);
  const indexOf = new Map(roster?.file?.table.rows.map((row, index) => [row, index]));
  const rowOf = (row: Row, place: number): VNode => {
    const index = indexOf.get(row) as number;
    const key = roster && peopleIn(roster).keys[index];
    const isAbsent = key !== undefined && absent.includes(key);
    const isLeftOut = roster !== undefined && key === undefined;
    return (
      <tr key={place} class={isLeftOut || isAbsent ? 'left-out' : undefined}>
        <th scope="row">
          {key === undefined ? (
            row.place
          ) : (
            <input
              type="checkbox"
              aria-label={`${key} is absent`}
              checked={isAbsent}
              onChange={() => setAbsent(isAbsent ? absent.filter((each) => each !== key) : [...absent, key])}
            />
          )}
          {isLeftOut && <span class="tag">left out</span>}
          {isEditing && key !== undefined && (
            <IconButton label={`Take ${key} off the list`} icon="×" onClick={() => edit({ remove: index })} />
          )}
        </th>
        {columns.map(([name, title], column) => (
          <td key={name}>
            {isEditing && key !== undefined ? (
              <input
                type="text"
                dir="auto"
                aria-label={`${title} of ${key}`}
                value={textAt(row, column)}
                onChange={({ currentTarget }) =>
                  edit({ row: index, column, text: currentTarget.value.trim() })
                }
              />
            ) : (
              <bdi>{textAt(row, column)}</bdi>
            )}
          </td>
        ))}
      </tr>
    );
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within the keyboard's reach
    <section class="scroll" aria-label="The table as read" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">{roster ? 'Absent' : 'From'}</th>
            {columns.map(([name, title], column) => (
              <th scope="col" key={name}>
                <bdi>{title}</bdi>
                {roster?.file?.nameColumns.includes(column) && <span class="tag">names</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{rows.map(rowOf)}</tbody>
      </table>
    </section>
  );
}

/** The table as it was read, in which people are ticked absent, corrected, added and removed. Rows that were left out always show. */
export function RosterTable(props: TableProps): VNode {
  const { whole, roster, absent, edit } = props;
  const [isWhole, setWhole] = useState(false);
  const [isEditing, setEditing] = useState(false);
  const [sought, setSought] = useState('');
  const [added, setAdded] = useState('');
  const latest = useRef(props);
  latest.current = props;
  const [table, isCut] = useMemo(() => {
    const kept = new Set(roster?.file?.table.rows ?? whole.rows);
    const most = isWhole ? MAX_ITEMS : Math.ceil(FIRST_CELLS / (columnChoices(whole).length + 1));
    const matching =
      sought === '' ? whole.rows : whole.rows.filter(({ cells }) => hasText(cells.join(' '), sought));
    const rows = matching.filter((row, i) => i < most || !kept.has(row));
    return [
      <Rows
        key="rows"
        {...props}
        edit={(change) => latest.current.edit(change)}
        rows={rows}
        isEditing={isEditing}
      />,
      rows.length < matching.length,
    ];
  }, [whole, roster, isWhole, isEditing, sought, absent.join('\n')]);
  const add = (event: Event): void => {
    event.preventDefault();
    if (added.trim() !== '') edit({ add: added.trim() });
    setAdded('');
  };
  return (
    <>
      {(whole.rows.length > LONG_LIST || sought !== '') && (
        <TextField label="Find in the list" value={sought} onChange={setSought} />
      )}
      {table}
      {isCut && (
        <button type="button" class="quiet" onClick={() => setWhole(true)}>
          Show all {whole.rows.length} rows
        </button>
      )}
      {roster && (
        <form class="row ends" onSubmit={add}>
          <TextField label="Someone new" value={added} onChange={setAdded} />
          <button type="submit">Add</button>
          <button type="button" aria-pressed={isEditing} onClick={() => setEditing(!isEditing)}>
            Correct or remove
          </button>
        </form>
      )}
    </>
  );
}
