// What was understood of each file, as plain data. The command prints it, and the page shows it.

import type { Message } from '../../base/messages.js';
import { saidBy } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import type { HistoryLayout, ReadChoices, Reading } from '../../roster/choices.js';
import { Ask } from '../../roster/choices.js';
import type { LeftOut } from '../../roster/left-out.js';
import { titlesOf } from '../../roster/left-out.js';
import type { Roster, Wanted, WholeTable } from '../../roster/roster.js';
import { readTable, rosterIn } from '../../roster/roster.js';
import type { Table } from '../../roster/table.js';
import { headingAt, textAt, textOf, widthOf } from '../../roster/table.js';
import { categoryKey } from '../../roster/values/categories.js';
import { areMostlyDifferent, usualKind } from '../../roster/values/kinds.js';
import { placeholderOf } from '../../roster/values/placeholders.js';
import type { GroupFile } from './group-file.js';
import type { HistoryFile } from './history.js';

/** Why a file was refused. Where it was an ask, each reading has the choices that settle it. */
export interface RefusedFile {
  readonly said: Message;
  readonly question?: Message;
  readonly readings: readonly Reading[];
}

export interface ColumnAccount {
  /** From 1. */
  readonly number: number;
  readonly heading: string;
  readonly kind: 'names' | 'numbers' | 'dates' | 'emails' | 'categories' | 'text' | 'empty';
  /** How many cells are neither empty nor a placeholder, and how many different values they have. */
  readonly filled: number;
  readonly different: number;
  readonly examples: readonly string[];
}

export interface RowAccount {
  /** For `keep` in the choices. */
  readonly number?: number;
  readonly place: string;
  readonly text: string;
  /** Such as "a title". */
  readonly why: string;
}

export interface RosterAccount {
  readonly sheet?: WholeTable['sheet'];
  readonly header?: { readonly number?: number; readonly place?: string };
  /** From 1, in the order in which they are joined. */
  readonly nameColumns: readonly number[];
  readonly columns: readonly ColumnAccount[];
  readonly items: readonly (string | number)[];
  readonly leftOut: readonly RowAccount[];
  readonly notes: readonly Message[];
  /** The rest is then as far as the reading came. */
  readonly refusal?: RefusedFile;
}

export type GroupsAccount = Omit<GroupFile, 'leftOut'> & { readonly leftOut: readonly RowAccount[] };

export interface HistoryAccount {
  readonly sheetNames?: readonly string[];
  readonly rounds: readonly {
    readonly source: string;
    readonly layout: HistoryLayout;
    /** `left` are those who are no longer on the list. */
    readonly groups: readonly {
      readonly name?: string;
      readonly items: readonly string[];
      readonly left: readonly string[];
    }[];
  }[];
  readonly notes: readonly Message[];
}

const MOST_COLUMNS = 200;
const MOST_EXAMPLES = 3;
/** A longer cell is cut, so that the account stays small. */
const LONGEST_CELL = 200;

export function refusalOf(error: unknown): RefusedFile {
  return error instanceof Ask
    ? { said: error.said, question: error.question, readings: error.readings }
    : { said: saidBy(error), readings: [] };
}

function columnsOf(table: Table, nameColumns: readonly number[]): ColumnAccount[] {
  return range(0, Math.min(widthOf(table), MOST_COLUMNS) - 1).map((column) => {
    const cells = table.rows
      .map((row) => textAt(row, column).slice(0, LONGEST_CELL))
      .filter((cell) => !placeholderOf(cell));
    const values = [...new Set(cells)];
    const text = areMostlyDifferent(cells) ? 'text' : 'categories';
    const kinds = {
      number: 'numbers',
      date: 'dates',
      email: 'emails',
      empty: 'empty',
      marker: text,
      text,
    } as const;
    return {
      number: column + 1,
      heading: headingAt(table, column),
      kind: nameColumns.includes(column) ? 'names' : kinds[usualKind(cells.slice(0, 200))],
      filled: cells.length,
      different: new Set(values.map(categoryKey)).size,
      examples: values.slice(0, MOST_EXAMPLES),
    };
  });
}

const rowAccount = ({ row, why }: LeftOut): RowAccount => ({
  number: row.number,
  place: row.place,
  text: textOf(row),
  why,
});

/** From as much as there is: the table, the roster that was read from it, and the error that stopped either. */
export function rosterAccount(
  read: WholeTable | undefined,
  roster: Roster | undefined,
  error?: unknown,
): RosterAccount {
  const table = roster?.file?.table ?? read?.whole;
  const { nameColumns = [], leftOut = [] } = roster?.file ?? {};
  return {
    sheet: roster?.file?.sheet ?? read?.sheet,
    header: table?.header && { number: table.headerRow?.number, place: table.headerRow?.place },
    nameColumns: nameColumns.map((column) => column + 1),
    columns: table ? columnsOf(table, nameColumns) : [],
    items: roster?.items ?? [],
    leftOut: [...(table ? titlesOf(table) : []), ...leftOut].map(rowAccount),
    notes: roster?.notes ?? read?.notes ?? [],
    refusal: error === undefined ? undefined : refusalOf(error),
  };
}

/** Reads a roster as far as it can be read. A refusal is in the account, and is not thrown. */
export async function understood(
  bytes: Uint8Array,
  name: string,
  choices: ReadChoices,
  wanted: Wanted,
): Promise<{ table?: WholeTable; roster?: Roster; account: RosterAccount }> {
  let table: WholeTable | undefined;
  try {
    table = await readTable(bytes, name, choices, wanted);
    const roster = rosterIn(table, choices, wanted);
    return { table, roster, account: rosterAccount(table, roster) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { table, account: rosterAccount(table, undefined, error) };
  }
}

export function groupsAccount({ sheet, groups, leftOut, notes }: GroupFile): GroupsAccount {
  return { sheet, groups, leftOut: leftOut.map(rowAccount), notes };
}

export function historyAccount(
  { history, origins, sheetNames, notes }: HistoryFile,
  { items: names }: Roster,
): HistoryAccount {
  const rounds = history.map(({ groups }, at) => ({
    ...origins[at],
    groups: groups.map(({ name, items }) => ({
      name,
      items: items.flatMap((item) => (typeof item === 'number' ? String(names[item]) : [])),
      left: items.filter((item) => typeof item === 'string'),
    })),
  }));
  return { sheetNames, rounds, notes };
}
