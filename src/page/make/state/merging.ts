// A new table laid over the list: who is who, and where only the user can tell.

import { plainKey, slipsBetween, unaccented } from '../../../roster/values/matching.js';
import { columnsFrom, everyColumn, joinedList } from './joining.js';
import type { Id, People } from './people.js';
import { groupedBy, nameIn, unusedId } from './people.js';

/** Past this many pairs of a newcomer and a missing person, no likeness of names is looked for. */
const MOST_COMPARED = 250_000;

/** A row of the new table that is not plainly someone on the list. */
export interface Doubt {
  readonly row: number;
  /** Whether its name is nobody's, is like another, is shared, or is that of one who had left. */
  readonly kind: 'new' | 'respelled' | 'namesake' | 'back';
  /** Whom it most likely is. */
  readonly guess?: Id;
  /** Whether only the user can tell if the guess is right. */
  readonly isOpen: boolean;
}

export interface Comparison {
  /** The rows that are plainly someone on the list. */
  readonly sure: ReadonlyMap<number, Id>;
  readonly doubts: readonly Doubt[];
  /** Those on the list whom no row plainly is. */
  readonly missing: readonly Id[];
}

/** What the user has said. */
export interface Settled {
  /** For rows in doubt. */
  readonly who: ReadonlyMap<number, Id | 'new'>;
  /** Those who are missing from the new table, and stay all the same. */
  readonly staying: ReadonlySet<Id>;
  /** Whether the columns that the new table lacks are deleted. */
  readonly deletesColumns?: boolean;
}

/** From 0 to 1, where two names may be spellings of one. */
function likeness(left: string, right: string): number {
  const [one, other] = [left, right].map((name) => unaccented(plainKey(name)).split(/[ ,]+/).filter(Boolean));
  const [fewer, more] = one.length <= other.length ? [one, other] : [other, one];
  const slips = slipsBetween(one.join(' '), other.join(' '));
  const share = 1 - slips / Math.max(one.join(' ').length, other.join(' ').length);
  if (fewer.every((word) => more.includes(word))) return Math.max(share, 0.9);
  const areStarts = fewer.every((word) =>
    more.some((each) => each.startsWith(word) || word.startsWith(each)),
  );
  if (areStarts) return Math.max(share, 0.5);
  return share >= 2 / 3 || slips === 1 ? share : 0;
}

/** Pairs rows with people, the highest scores first. A score of 0 pairs nobody. */
function paired(
  rows: readonly number[],
  ids: readonly Id[],
  score: (row: number, id: Id) => number,
): Map<number, Id> {
  const pairs = new Map<number, Id>();
  if (rows.length * ids.length > MOST_COMPARED) return pairs;
  const taken = new Set<Id>();
  const all = rows.flatMap((row) => ids.map((id) => ({ row, id, points: score(row, id) })));
  for (const { row, id } of all
    .filter(({ points }) => points > 0)
    .sort((left, right) => right.points - left.points)) {
    if (pairs.has(row) || taken.has(id)) continue;
    pairs.set(row, id);
    taken.add(id);
  }
  return pairs;
}

export function compared(people: People, incoming: People): Comparison {
  const oldRows = new Map(people.listed.map(({ id }, row) => [id, row]));
  const oldNames = people.listed.map((person) => nameIn(people, person));
  const newNames = incoming.listed.map((person) => nameIn(incoming, person));
  const oldName = (id: Id): string => oldNames[oldRows.get(id) as number];
  const columns = columnsFrom(people, incoming);
  const dataColumns = [...columns.keys()].filter(
    (each) => columns[each] >= 0 && !incoming.nameColumns.includes(each),
  );
  const unchangedIn = (row: number, id: Id): number[] => {
    const [{ cells }, old] = [incoming.listed[row], people.listed[oldRows.get(id) as number]];
    return dataColumns.filter((each) => `${cells[each]}` === `${old.cells[columns[each]]}`);
  };
  const equalCells = (row: number, id: Id): number =>
    unchangedIn(row, id).filter((each) => incoming.listed[row].cells[each] !== '').length;
  const equalNeighbours = (row: number, id: Id): number =>
    [-1, 1].filter((step) => newNames[row + step] === oldNames[(oldRows.get(id) as number) + step]).length;

  /** Among namesakes: the row has most of the person's cells, and no other row or person comes as near. */
  const isUnmistakable = (row: number, id: Id, rows: readonly number[], ids: readonly Id[]): boolean => {
    const equal = equalCells(row, id);
    return (
      2 * equal > dataColumns.length &&
      rows.every((other) => other === row || equalCells(other, id) < equal) &&
      ids.every((other) => other === id || equalCells(row, other) < equal)
    );
  };

  const sure = new Map<number, Id>();
  const doubts = new Map<number, Doubt>();
  const claimed = new Set<Id>();
  const freeRows = (): number[] => [...newNames.keys()].filter((row) => !sure.has(row) && !doubts.has(row));
  const freeIds = (): Id[] => [...oldRows.keys()].filter((id) => !claimed.has(id));
  const doubt = (row: number, kind: Doubt['kind'], guess?: Id, isOpen = kind === 'respelled'): void => {
    doubts.set(row, { row, kind, guess, isOpen });
    if (guess !== undefined) claimed.add(guess);
  };

  const idsByName = groupedBy(freeIds(), (id) => plainKey(oldName(id)));
  for (const [name, rows] of groupedBy(freeRows(), (row) => plainKey(newNames[row]))) {
    const ids = idsByName.get(name) ?? [];
    const isAsBefore = (row: number, i: number): boolean =>
      newNames[row] === oldName(ids[i]) && unchangedIn(row, ids[i]).length === dataColumns.length;
    if (rows.length === ids.length && (rows.length === 1 || rows.every(isAsBefore))) {
      for (const [i, row] of rows.entries()) claimed.add(sure.set(row, ids[i]).get(row) as Id);
    } else if (ids.length > 0) {
      const guesses = paired(rows, ids, (row, id) => 1 + 3 * equalCells(row, id) + equalNeighbours(row, id));
      for (const row of rows) {
        const id = guesses.get(row);
        doubt(row, 'namesake', id, id !== undefined && !isUnmistakable(row, id, rows, ids));
      }
    }
  }
  const formerByName = groupedBy(people.former, ({ name }) => plainKey(name));
  for (const row of freeRows()) {
    const back = formerByName.get(plainKey(newNames[row]))?.pop();
    if (back) doubt(row, 'back', back.id);
  }
  const respelled = paired(freeRows(), freeIds(), (row, id) => {
    const alike = likeness(newNames[row], oldName(id));
    const isSameRow = dataColumns.length > 1 && equalCells(row, id) === dataColumns.length;
    return alike > 0 || isSameRow ? 4 * alike + equalCells(row, id) + equalNeighbours(row, id) / 2 : 0;
  });
  for (const row of freeRows()) doubt(row, respelled.has(row) ? 'respelled' : 'new', respelled.get(row));

  const found = new Set(sure.values());
  return {
    sure,
    doubts: [...doubts.values()].sort((left, right) => left.row - right.row),
    missing: [...oldRows.keys()].filter((id) => !found.has(id)),
  };
}

/** What holds until the user says otherwise. */
export function firstSettled({ doubts }: Comparison): Settled {
  const who = doubts.flatMap(({ row, isOpen, guess }) => (isOpen ? [] : [[row, guess ?? 'new'] as const]));
  return { who: new Map(who), staying: new Set() };
}

/** A person is in one row only, so another row that had them is open again. */
export function withSettled(settled: Settled, row: number, who: Id | 'new'): Settled {
  const others = [...settled.who].filter(([, each]) => each === 'new' || each !== who);
  return { ...settled, who: new Map(others).set(row, who) };
}

export function goneIn({ missing }: Comparison, { who }: Settled): Id[] {
  const found = new Set(who.values());
  return missing.filter((id) => !found.has(id));
}

/** The list's columns that the new table lacks, and that hold something of those who remain. */
export function columnsLeftOver(
  people: People,
  incoming: People,
  gone: readonly Id[],
  { staying }: Settled,
): number[] {
  const leaving = new Set(gone.filter((id) => !staying.has(id)));
  const remaining = people.listed.filter(({ id }) => !leaving.has(id));
  const shared = columnsFrom(people, incoming);
  return everyColumn(people).filter(
    (column) =>
      !shared.includes(column) &&
      !people.nameColumns.includes(column) &&
      remaining.some(({ cells }) => cells[column] !== ''),
  );
}

/** The new table with everyone's id, and the list that it makes. A row that is still open is someone new. */
export function mergedList(
  people: People,
  incoming: People,
  settled: Settled,
): { pasted: People; next: People } {
  const comparison = compared(people, incoming);
  let unused = unusedId(people);
  const listed = incoming.listed.map((person, row) => {
    const who = comparison.sure.get(row) ?? settled.who.get(row) ?? 'new';
    return { ...person, id: who === 'new' ? unused++ : who };
  });
  const pasted = { ...incoming, listed };
  const goneIds = new Set(goneIn(comparison, settled));
  const gone = people.listed.filter(({ id }) => goneIds.has(id));
  const kept = settled.deletesColumns ? [] : columnsLeftOver(people, incoming, [...goneIds], settled);
  const staying = gone.filter(({ id }) => settled.staying.has(id));
  const next = joinedList(people, pasted, kept, staying);
  const ids = new Set(next.listed.map(({ id }) => id));
  const former = [
    ...people.former,
    ...gone.map((person) => ({ id: person.id, name: nameIn(people, person) })),
  ];
  return { pasted, next: { ...next, former: former.filter(({ id }) => !ids.has(id)) } };
}
