// The list. A person is an id, which rules, locks, groups and past rounds refer to. A name is only one of their cells.
// It is saved as it is: see saved.ts before changing it.
import { Names } from '../../../request/problem/names.js';
import type { CellChoices } from '../../../roster/choices.js';
import type { Roster } from '../../../roster/roster.js';
import { rosterOfTable } from '../../../roster/roster.js';
import type { Row, Table } from '../../../roster/table.js';
import { columnKey, widthOf } from '../../../roster/table.js';
import type { Input } from './source.js';

export type Id = number;

export interface Person {
  readonly id: Id;
  /** One a column. */
  readonly cells: readonly (string | number)[];
  /** From a workbook: the numbers behind the cells, and the columns with a formula that has no value. */
  readonly stored?: Row['stored'];
  readonly uncomputed?: readonly number[];
}

export interface People {
  readonly header?: readonly string[];
  readonly nameColumns: readonly number[];
  readonly delimiter?: string;
  readonly cellChoices: CellChoices;
  /** Those with one name stand in the order of their ids, so that a newcomer never takes another's number. */
  readonly listed: readonly Person[];
  /** Those who have left. Their ids are never given to anyone else. */
  readonly former: readonly { readonly id: Id; readonly name: string }[];
  /** What the table was read from, and whether it has come to differ from that. */
  readonly origin?: Input;
  readonly isEdited?: boolean;
}

export const NOBODY: People = { nameColumns: [0], cellChoices: {}, listed: [], former: [] };

export function nameIn({ nameColumns }: People, { cells }: Pick<Person, 'cells'>): string {
  return nameColumns
    .map((column) => cells[column])
    .filter((cell) => cell !== '')
    .join(' ');
}

export function unusedId({ listed, former }: People): Id {
  return [...listed, ...former].reduce((unused, { id }) => Math.max(unused, id + 1), 0);
}

/** The people of a roster, each with their row as their id. */
export function peopleOf({ items, file, decimal, literal, separator }: Roster, origin?: Input): People {
  const rest = { cellChoices: { decimal, literal, separator }, former: [], origin };
  if (!file) return { ...rest, nameColumns: [0], listed: items.map((item, id) => ({ id, cells: [item] })) };
  const { table, nameColumns } = file;
  const length = widthOf(table);
  const listed = table.rows.map(({ cells, stored, uncomputed }, id) => ({
    id,
    cells: Array.from({ length }, (_, column) => cells[column] ?? ''),
    stored,
    uncomputed: uncomputed?.size ? [...uncomputed] : undefined,
  }));
  return { ...rest, header: table.header, nameColumns, delimiter: table.delimiter, listed };
}

export function groupedBy<T>(entries: readonly T[], keyOf: (entry: T) => string): Map<string, T[]> {
  const all = new Map<string, T[]>();
  for (const entry of entries) if (!all.get(keyOf(entry))?.push(entry)) all.set(keyOf(entry), [entry]);
  return all;
}

/** The same rows, with those of one name put in the order of their ids. */
export function withNamesakesInOrder(people: People): People {
  const latestFirst = people.listed.toSorted((left, right) => right.id - left.id);
  const namesakes = groupedBy(latestFirst, (person) => nameIn(people, person));
  const listed = people.listed.map((person) => namesakes.get(nameIn(people, person))?.pop() as Person);
  return listed.every((person, row) => person === people.listed[row])
    ? people
    : { ...people, listed, isEdited: true };
}

/** The page's table has no row numbers, so a message tells a row by its person. */
export function tableOf(people: People): Table {
  const { header, delimiter, listed } = people;
  const rows = listed.map(({ cells, stored, uncomputed }) => ({
    place: `the row of ${nameIn(people, { cells })}`,
    cells,
    stored,
    uncomputed: uncomputed && new Set(uncomputed),
  }));
  return { header, rows, delimiter };
}

function rosterOf(people: People): Roster {
  if (people.listed.length === 0) return { items: [], notes: [] };
  const table = tableOf(people);
  const column = people.nameColumns.map((each) => columnKey(table, each));
  return rosterOfTable(table, { ...people.cellChoices, column }, { numbers: [], others: [] });
}

/** Each row's name as the page shows it. Two with one name are "Ana (1)" and "Ana (2)". */
export function labelsIn(roster: Roster, names = new Names(roster)): string[] {
  return roster.items.map(String).map((name, row) => {
    const namesakes = names.index.whole(name);
    if (namesakes.length === 1) return name;
    const label = `${name} (${namesakes.indexOf(row) + 1})`;
    return names.index.whole(label).length > 0 ? names.keyOf(row) : label;
  });
}

/** The list as the shared code takes it, with the ways between ids, rows and names. */
export class Cast {
  readonly roster: Roster;
  readonly names: Names;
  /** One of each a row. */
  readonly ids: readonly Id[];
  readonly labels: readonly string[];
  private readonly rowOfId: ReadonlyMap<Id, number>;
  private readonly formerNames: ReadonlyMap<Id, string>;

  constructor(people: People) {
    this.roster = rosterOf(people);
    this.names = new Names(this.roster);
    this.ids = people.listed.map(({ id }) => id);
    this.labels = labelsIn(this.roster, this.names);
    this.rowOfId = new Map(this.ids.map((id, row) => [id, row]));
    this.formerNames = new Map(people.former.map(({ id, name }) => [id, name]));
  }

  rowOf(id: Id): number | undefined {
    return this.rowOfId.get(id);
  }

  /** Of those who are still on the list. */
  rowsOf(ids: readonly Id[]): number[] {
    return ids.flatMap((id) => this.rowOf(id) ?? []);
  }

  /** One who has left never has the label of someone on the list. */
  labelOf(id: Id): string {
    const row = this.rowOf(id);
    if (row !== undefined) return this.labels[row];
    let label = this.formerNames.get(id) ?? '';
    while (this.names.rowsCalled(label).length > 0) label += ' (left)';
    return label;
  }

  labelsOf(ids: readonly Id[]): string[] {
    return ids.map((id) => this.labelOf(id));
  }
}

const casts = new WeakMap<People, Cast>();

export function castOf(people: People): Cast {
  if (!casts.has(people)) casts.set(people, new Cast(people));
  return casts.get(people) as Cast;
}
