// Changes that are made in the table of people.

import { wantedBy } from '../../../request/problem/resolve.js';
import { ruleFlagged } from '../../../request/rules/list.js';
import type { Roster, RosterFile } from '../../../roster/roster.js';
import { plainRows } from '../../../roster/values/stored.js';
import { columnChoices } from '../problem/columns.js';
import { peopleIn } from './people.js';
import type { PlainTable } from './setup.js';
import type { State } from './state.js';
import { renamed, withSetup } from './state.js';

export type Edit = { add: string } | { remove: number } | { row: number; column: number; text: string };

/** The state after a change in the table. The list becomes a plain table, and whoever is renamed is so everywhere. */
export function edited(state: State, roster: Roster, edit: Edit): State {
  const { table, nameColumns } = roster.file as RosterFile;
  const { rules, goals } = state.setup;
  const columns = columnChoices(table).map(([name]) => name);
  const summed = [
    ...rules.flatMap((rule) =>
      'column' in rule && !ruleFlagged(rule.kind)?.[1].fields?.includes('value') ? rule.column : [],
    ),
    ...wantedBy({ goals: goals.map(({ kind, column }) => ({ kind, columns: [column] })) }).numbers,
  ];
  const rows = plainRows(
    table,
    nameColumns,
    summed.map((name) => columns.indexOf(name)),
  );
  const oldRows: (number | undefined)[] = [...rows.keys()];
  if ('add' in edit) {
    const words = edit.add.split(' ');
    const parts = nameColumns.length > 1 ? [words[0], words.slice(1).join(' ')] : [edit.add];
    rows.push(rows[0].map((_, column) => parts[nameColumns.indexOf(column)] ?? ''));
  } else if ('remove' in edit) {
    rows.splice(edit.remove, 1);
    oldRows.splice(edit.remove, 1);
  } else rows[edit.row][edit.column] = edit.text;

  const items = rows.map((cells) =>
    nameColumns
      .map((column) => cells[column])
      .filter((cell) => cell !== '')
      .join(' '),
  );
  if (items.includes('')) return { ...state };
  const [before, after] = [roster, { items, notes: [] }].map((each) => peopleIn(each).keys);
  const renames = new Map(
    oldRows.flatMap((old, row) =>
      before[old as number] === after[row] ? [] : [[before[old as number], after[row]] as const],
    ),
  );
  // Of two with one name, the one who stays must not inherit the other's rules.
  if ('remove' in edit && renames.size > 0)
    renames.set(before[edit.remove], `${roster.items[edit.remove]} (left)`);
  const source: PlainTable = { header: table.header, rows };
  const read = {
    column: nameColumns.map((column) => columns[column] ?? String(column + 1)),
    decimal: state.setup.read.decimal,
  };
  return withSetup(
    renamed(state, renames),
    rows.length > 0 ? { source, read } : { source: { text: '' }, read: {} },
  );
}
