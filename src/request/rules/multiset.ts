import { show } from '../../base/checks.js';
import { say, setting } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import { addNote } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import { textAt, widthOf } from '../../roster/table.js';
import type { SingleForm } from './form.js';
import { SWITCH } from './form.js';

/** Where no name comes twice, a column of whole numbers was probably meant to say how often each does. */
function countsHeading({ items, file }: Roster): string | undefined {
  if (!file || new Set(items).size < items.length) return undefined;
  const { table, nameColumns } = file;
  const column = range(0, widthOf(table) - 1).find(
    (index) => !nameColumns.includes(index) && table.rows.every((row) => /^\d+$/.test(textAt(row, index))),
  );
  return column === undefined ? undefined : table.header?.[column] || `column ${column + 1}`;
}

/** It chooses the kind of space, and adds no rule to it. */
export const MULTISET_FORM: SingleForm<boolean> = {
  ...SWITCH,
  flag: 'multiset',
  help: 'equal items are interchangeable',
  label: 'Equal names are interchangeable',
  suitsMultiset: true,
  notForSearches: 'leave it out, as equal items do not change what is best',
  pose(_, { roster }) {
    const heading = countsHeading(roster);
    if (heading !== undefined)
      addNote(
        roster,
        say`[counts-unread] ${setting('multiset')} takes each row once, and reads no counts from ${show(heading)}; repeat a row for each copy`,
      );
    return {};
  },
};
