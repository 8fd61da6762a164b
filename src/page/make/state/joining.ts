// The columns of a new table, beside those of the list.
import { plainKey } from '../../../roster/values/matching.js';
import type { People, Person } from './people.js';
import { nameIn } from './people.js';

export const everyColumn = ({ listed }: People): number[] => [...(listed[0]?.cells.keys() ?? [])];

/**
 * For each column of `to`, the column of `from` with its heading, or -1. Without headings they go by place, unless
 * the tables are of different forms. Then only the names are known to match.
 */
export function columnsFrom(from: People, to: People): number[] {
  const [old, own] = [everyColumn(from), everyColumn(to)];
  if (from.header && to.header) {
    const headings = from.header.map(plainKey);
    return own.map((column) => {
      const heading = plainKey(to.header?.[column] ?? '');
      return headings[column] === heading ? column : headings.indexOf(heading);
    });
  }
  const isAlike =
    from.nameColumns.join() === to.nameColumns.join() && (!from.header || old.length === own.length);
  if (isAlike) return own.map((column) => old[column] ?? -1);
  const parts = from.nameColumns.length === to.nameColumns.length ? from.nameColumns : [];
  return own.map((column) => parts[to.nameColumns.indexOf(column)] ?? -1);
}

/**
 * The `pasted` table with the list's columns `kept` to its right, and those who are `staying` under it.
 * A newcomer's cells in those columns are empty.
 */
export function joinedList(
  people: People,
  pasted: People,
  kept: readonly number[],
  staying: readonly Person[],
): People {
  const shared = columnsFrom(people, pasted);
  const old = new Map(people.listed.map((person) => [person.id, person]));
  const widened = (person: Person, own: Person | undefined): Person => {
    if (kept.length === 0) return person;
    const { id, cells, stored, uncomputed } = person;
    return {
      id,
      cells: [...cells, ...kept.map((column) => own?.cells[column] ?? '')],
      stored: (stored ?? own?.stored) && [
        ...cells.map((_, at) => stored?.[at]),
        ...kept.map((at) => own?.stored?.[at]),
      ],
      uncomputed,
    };
  };
  const recast = (person: Person): Person => {
    const hasSameParts = people.nameColumns.length === pasted.nameColumns.length;
    const parts = hasSameParts
      ? people.nameColumns.map((each) => person.cells[each])
      : [nameIn(people, person)];
    const cells = shared.map((from, column) =>
      pasted.nameColumns.includes(column)
        ? (parts[pasted.nameColumns.indexOf(column)] ?? '')
        : (person.cells[from] ?? ''),
    );
    return { id: person.id, cells, stored: person.stored && shared.map((from) => person.stored?.[from]) };
  };
  const headingOf = (column: number): string => people.header?.[column] ?? '';
  // Rules and goals know their columns by the headings, so these stay where the same people are pasted without them.
  const inherits = people.header && (staying.length > 0 || pasted.listed.some(({ id }) => old.has(id)));
  const header = pasted.header
    ? shared.map((_, at) => pasted.header?.[at] ?? '')
    : inherits && shared.map(headingOf);
  return {
    ...pasted,
    header: header ? [...header, ...kept.map(headingOf)] : undefined,
    listed: [...pasted.listed, ...staying.map(recast)].map((person) => widened(person, old.get(person.id))),
    isEdited: staying.length + kept.length > 0 || (!pasted.header && Boolean(header)),
  };
}
