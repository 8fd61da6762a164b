// Cells name people in words, since files and the command must read them too. So when the list changes, a cell that
// would come to mean somebody else is rewritten.

import { WishReader } from '../../../request/inputs/wish-reader.js';
import type { Roster } from '../../../roster/roster.js';
import { columnsMatching } from '../../../roster/table.js';
import { sampleOf, usualKind } from '../../../roster/values/kinds.js';
import { columnsFrom, everyColumn } from './joining.js';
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

/** Gives for each name in a cell the people whom it fits. */
type Reader = (text: string, writer: Id) => Map<string, Id[]>;

/** For one column of a list. A column of -1 names nobody. */
function readerOf(people: People, column: number): Reader {
  if (column < 0) return () => new Map();
  const cast = castOf(people);
  const texts = people.listed.map(({ cells }) => String(cells[column] ?? ''));
  const reader = new WishReader(cast.roster, texts);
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
    cells: everyColumn(people).map((column) => (column === first ? name : '')),
  }));
  return returned.length === 0 ? people : { ...people, listed: [...people.listed, ...returned] };
}

const isNumbered = (entry: string): boolean => /#\d+$/.test(entry);

/** Whom a name in a pasted cell fits, in each of the lists that its writer may have had in mind. */
interface Fits {
  readonly pasted: readonly Id[];
  /** Among all who have been on the list. */
  readonly ever: readonly Id[];
  /** Those whom the cell named until now. */
  readonly named: readonly Id[];
}

/** For a name that the cell did not hold before. The page may have spelled it out since it was last pasted. */
function meantByPasted({ pasted, ever, named }: Fits, isExact: boolean): readonly Id[] {
  const again = pasted.filter((id) => named.includes(id));
  if (again.length === 1) return again;
  // The short name of one who has gone is not handed to a newcomer.
  return isExact || ever.length === 0 || pasted.some((id) => ever.includes(id)) ? pasted : ever;
}

interface Change {
  readonly before: People;
  readonly after: People;
  /** The rows and columns of `after` that come from a new table, in its own order. */
  readonly pasted?: People;
}

/** Gives each person's cell in a column of `after`. */
function keeperOf(change: Change, oldColumn: number, column: number): (person: Person) => string {
  const { before, after, pasted } = change;
  const [readBefore, readEver] = [before, withFormer(before)].map((people) => readerOf(people, oldColumn));
  const readAfter = readerOf(after, column);
  const table = pasted && column < pasted.listed[0].cells.length ? castOf(pasted) : undefined;
  const readPasted = readerOf(pasted ?? after, table ? column : -1);
  const [old, cast] = [castOf(before), castOf(after)];
  return ({ id, cells }) => {
    const text = String(cells[column]);
    const oldText = String(before.listed[old.rowOf(id) ?? -1]?.cells[oldColumn] ?? '');
    const isPasted = table?.rowOf(id) !== undefined;
    const written = readBefore(oldText, id);
    const meantBy = (entry: string): readonly Id[] => {
      const fitsOf = (read: Reader): Id[] => read(entry, id).get(entry) ?? [];
      // "Ana#2" is the second Ana of the table that it came in.
      if (isPasted && isNumbered(entry)) return fitsOf(readPasted);
      if (!isPasted || written.has(entry))
        return fitsOf(readBefore).length > 0 ? fitsOf(readBefore) : fitsOf(readEver);
      const fits = {
        pasted: fitsOf(readPasted),
        ever: fitsOf(readEver),
        named: [...written.values()].flat(),
      };
      return meantByPasted(fits, table.names.rowsCalled(entry).length > 0);
    };
    // A cell that has stayed is split as it was, since "Lee, Bo" is one name only while she is called so.
    const entries = [...(text === oldText ? written : (isPasted ? readPasted : readAfter)(text, id)).keys()];
    const kept = entries.flatMap((entry) => {
      const meant = meantBy(entry);
      if (meant.length === 0) return entry;
      const now = readAfter(entry, id).get(entry) ?? [];
      const [row] = cast.rowsOf(meant);
      // A wish for one who has left waits for their return, unless it could go to another. A namesake's number could.
      if (row === undefined) return now.length > 0 || isNumbered(entry) ? [] : entry;
      if (meant.length > 1) return entry;
      // A name that was written in full is kept so, even where the old spelling would still be understood.
      const isOutdated = cast.names.rowsCalled(entry).length === 0 && old.names.rowsCalled(entry).length > 0;
      return now.length === 1 && now[0] === meant[0] && !isOutdated ? entry : cast.names.keyOf(row);
    });
    return kept.join() === entries.join() ? text : kept.join('; ');
  };
}

export interface Rewrite {
  readonly writer: Id;
  readonly from: string;
  readonly to: string;
}

const rewrites = new WeakMap<People, readonly Rewrite[]>();

/** The cells that were rewritten as this list was made. It is news, and is not saved. */
export const rewritesIn = (people: People): readonly Rewrite[] => rewrites.get(people) ?? [];

/** `after`, with each wish meaning whom it meant. `used` are the columns that a rule or a goal reads as names. */
export function withWishesKept(
  before: People,
  after: People,
  used: readonly string[],
  pasted?: People,
): People {
  const namesOf = (people: People): string =>
    people.listed.map((each) => each.id + nameIn(people, each)).join();
  if (before.listed.length === 0 || after.listed.length === 0) return after;
  if (!pasted && namesOf(before) === namesOf(after)) return after;
  const { roster } = castOf(withFormer(before));
  const usedColumns = used.flatMap((name) => columnsMatching(name, tableOf(before)));
  const made: Rewrite[] = [];
  let { listed } = after;
  const oldColumns = pasted ? columnsFrom(before, after) : everyColumn(after);
  for (const [column, oldColumn] of oldColumns.entries()) {
    const wasOfWishes = oldColumn >= 0 && (usedColumns.includes(oldColumn) || namesPeople(roster, oldColumn));
    if (after.nameColumns.includes(column)) continue;
    if (!wasOfWishes && !(pasted && namesPeople(castOf(pasted).roster, column))) continue;
    const keptIn = keeperOf({ before, after, pasted }, oldColumn, column);
    listed = listed.map((person) => {
      const [from, to] = [String(person.cells[column]), keptIn(person)];
      if (from === to) return person;
      made.push({ writer: person.id, from, to });
      return { ...person, cells: person.cells.with(column, to) };
    });
  }
  if (made.length === 0) return after;
  const kept = { ...after, listed, isEdited: true };
  rewrites.set(kept, made);
  return kept;
}
