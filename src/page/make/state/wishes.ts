// Cells name people in words, since files and the command must read them too. So when the list changes, a cell that
// would come to mean somebody else is rewritten.
import { WishReader } from '../../../request/inputs/wish-reader.js';
import type { Roster } from '../../../roster/roster.js';
import { columnsMatching } from '../../../roster/table.js';
import { sampleOf, usualKind } from '../../../roster/values/kinds.js';
import { columnsFrom } from './merging.js';
import type { Id, People, Person } from './people.js';
import { castOf, nameIn, tableOf } from './people.js';

const CELLS_SAMPLED = 50;

/** Whether most filled cells of a column name somebody else on the list. */
export function namesPeople(roster: Roster, column: number): boolean {
  const rows = roster.file?.table.rows ?? [];
  if (roster.file?.nameColumns.includes(column) || usualKind(sampleOf(rows, column)) === 'number')
    return false;
  const reader = new WishReader(roster);
  const cells = rows
    .map(({ cells }, own) => ({ text: String(cells[column] ?? ''), own }))
    .filter(({ text }) => text !== '')
    .slice(0, CELLS_SAMPLED)
    .map(({ text, own }) => ({ entries: reader.entriesIn(text, own), own }))
    .filter(({ entries }) => entries.length > 0);
  const naming = cells.filter(({ entries, own }) =>
    entries.some(({ rows }) => rows.some((row) => row !== own)),
  );
  return 2 * naming.length > cells.length;
}

/** Reads the cells of one column of a list, and gives for each name in a cell the people whom it fits. */
function readerOf(people: People, column: number): (text: string, writer: Id) => Map<string, Id[]> {
  const cast = castOf(people);
  const reader = new WishReader(
    cast.roster,
    people.listed.map(({ cells }) => String(cells[column] ?? '')),
  );
  return (text, writer) =>
    new Map(
      reader
        .entriesIn(text, cast.rowOf(writer) ?? -1)
        .map((entry) => [entry.text, entry.rows.map((row) => cast.ids[row])]),
    );
}

/** The list with those who have left back on it. */
function withFormer(people: People): People {
  const [first] = people.nameColumns;
  const returned = people.former.map(({ id, name }) => ({
    id,
    cells: Array.from({ length: people.listed[0].cells.length }, (_, column) =>
      column === first ? name : '',
    ),
  }));
  return returned.length === 0 ? people : { ...people, listed: [...people.listed, ...returned] };
}

function withColumnKept(
  before: People,
  after: People,
  { oldColumn, column, isNewTable }: { oldColumn: number; column: number; isNewTable: boolean },
): Person[] {
  const [readBefore, readEver, readAfter] = [
    readerOf(before, oldColumn),
    readerOf(withFormer(before), oldColumn),
    readerOf(after, column),
  ];
  const [old, cast] = [castOf(before), castOf(after)];
  return after.listed.map((person) => {
    const { id, cells } = person;
    const text = String(cells[column]);
    const oldText = String(before.listed[old.rowOf(id) ?? -1]?.cells[oldColumn] ?? '');
    const written = readBefore(oldText, id);
    // A cell that has stayed is split as it was, since "Lee, Bo" is one name only while she is called so.
    const entries = [...(text === oldText ? written : readAfter(text, id)).keys()];
    const kept = entries.flatMap((entry) => {
      const fitsOf = (read: typeof readAfter): Id[] => read(entry, id).get(entry) ?? [];
      // "Ana#2" is the second Ana of the table that it came in.
      const isNumbered = /#\d+$/.test(entry);
      if (isNumbered && isNewTable) return entry;
      const now = fitsOf(readAfter);
      const isExact = cast.names.rowsCalled(entry).length > 0;
      const earlier = fitsOf(readBefore).length > 0 ? fitsOf(readBefore) : fitsOf(readEver);
      // A name that is newly written and just someone's, or that fitted nobody, means what it says.
      if (earlier.length === 0 || (isExact && !written.has(entry))) return entry;
      const [row] = cast.rowsOf(earlier);
      // A wish for one who has left waits for their return, unless it could go to another. A namesake's number could.
      if (row === undefined) return now.length > 0 || isNumbered ? [] : entry;
      if (earlier.length > 1) return entry;
      // A name that was written in full is kept so, even where the old spelling would still be understood.
      const isOutdated = !isExact && old.names.rowsCalled(entry).length > 0;
      return now.length === 1 && now[0] === earlier[0] && !isOutdated ? entry : cast.names.keyOf(row);
    });
    return kept.join() === entries.join()
      ? person
      : { ...person, cells: cells.with(column, kept.join('; ')) };
  });
}

/** `after`, with each wish meaning whom it meant in `before`. `used` are the columns that a rule or a goal reads as names. */
export function withWishesKept(
  before: People,
  after: People,
  used: readonly string[],
  isNewTable = false,
): People {
  const namesOf = (people: People): string =>
    people.listed.map((each) => each.id + nameIn(people, each)).join();
  if (before.listed.length === 0 || after.listed.length === 0) return after;
  if (!isNewTable && namesOf(before) === namesOf(after)) return after;
  const { roster } = castOf(withFormer(before));
  const usedColumns = used.flatMap((name) => columnsMatching(name, tableOf(before)));
  let { listed } = after;
  for (const [column, oldColumn] of columnsFrom(before, after).entries()) {
    if (oldColumn < 0 || after.nameColumns.includes(column)) continue;
    if (usedColumns.includes(oldColumn) || namesPeople(roster, oldColumn))
      listed = withColumnKept(before, { ...after, listed }, { oldColumn, column, isNewTable });
  }
  return listed.every((person, row) => person === after.listed[row])
    ? after
    : { ...after, listed, isEdited: true };
}
