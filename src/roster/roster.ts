import { show } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import type { Message } from '../base/messages.js';
import { AN_ITEM, Fault, fault, ITEM, ITEMS, say, setting } from '../base/messages.js';
import { counted, listed } from '../base/text.js';
import type { CellChoices, ReadChoices } from './choices.js';
import { type LayoutChoices, layOut } from './layout/header.js';
import { joinedIfNeeded, likeliestNames, type NameOptions, partsAround } from './layout/name-columns.js';
import { withCommasInNames, withFurtherLists } from './layout/reshape.js';
import { itemRows, type LeftOut } from './left-out.js';
import { noteOtherLists } from './other-lists.js';
import type { Row, Table } from './table.js';
import {
  cellOf,
  columnName,
  columnNamed,
  columnsMatching,
  fileFault,
  gridColumns,
  MAX_FILE_BYTES,
  textAt,
  tooLargeFile,
  tooManyItems,
} from './table.js';
import { decode, startsWith } from './text/decode.js';
import type { Split } from './text/delimited.js';
import { looksTabular, split } from './text/delimited.js';
import { jsonTable, looksLikeJson } from './text/json.js';
import { MOST_EXTRA_ROWS, MOST_ROWS } from './text/lines.js';
import { listTable, oneLineTable } from './text/list.js';
import { markdownTable, unfenced } from './text/markdown.js';
import type { Sheet } from './workbook/workbook.js';

export type { ReadChoices };

/** The columns that the rules and goals will ask for, which is evidence of the layout. */
export interface Wanted {
  readonly numbers: readonly string[];
  readonly others: readonly string[];
  /** Whether equal names are expected, as in a multiset. */
  readonly mayRepeat?: boolean;
}

/** Items, and the table that they come from, if any. */
export interface Roster extends Readonly<CellChoices> {
  readonly items: readonly (string | number)[];
  /** With first and last names joined, where the table has both. */
  readonly fullNames?: readonly string[];
  readonly file?: RosterFile;
  /** What the user should know. Reading a column may add to them. */
  readonly notes: Message[];
}

export interface RosterFile {
  /** One row an item. */
  readonly table: Table;
  /** With the rows that are no items. */
  readonly allRows: readonly Row[];
  /** Those of `allRows` that are no items. */
  readonly leftOut?: readonly LeftOut[];
  readonly nameColumns: readonly number[];
  readonly sheet?: Pick<Sheet, 'name' | 'names'>;
}

/** A file's rows under their header, before any is taken for an item. */
export interface WholeTable {
  readonly whole: Table;
  readonly sheet?: RosterFile['sheet'];
  readonly notes: readonly Message[];
}

export const isWorkbook = (bytes: Uint8Array): boolean => startsWith(bytes, '504b') && bytes[2] < 8;

/** The workbook reader is loaded only when needed, because start-up is a good part of a short run. */
export const workbooks = (): Promise<typeof import('./workbook/workbook.js')> =>
  import('./workbook/workbook.js');

/** `name` is the file's, of which only the ending matters. */
export async function readRoster(
  bytes: Uint8Array,
  name: string,
  choices: ReadChoices,
  wanted: Wanted,
): Promise<Roster> {
  return rosterIn(await readTable(bytes, name, choices, wanted), choices, wanted);
}

export async function readTable(
  bytes: Uint8Array,
  name: string,
  choices: ReadChoices,
  wanted: Wanted,
): Promise<WholeTable> {
  if (bytes.length > MAX_FILE_BYTES) throw tooLargeFile();
  const notes: Message[] = [];
  const { column = [], alsoColumn = [] } = choices;
  const named = [...column, ...alsoColumn, ...wanted.numbers, ...wanted.others];
  const sheet = isWorkbook(bytes) ? (await workbooks()).readWorkbook(bytes, choices.sheet, named) : undefined;
  const asked = { ...choices, named };
  const table = sheet ? layOut(sheet, asked, notes) : textTable(bytes, name, asked, notes);
  if (choices.sheet !== undefined && !sheet)
    throw fault`[sheet-of-text] ${setting('sheet', show(choices.sheet))} needs a workbook, but this is text`;
  if (sheet && choices.delimiter !== undefined)
    throw fault`[delimiter-of-workbook] ${setting('delimiter')} is for text, but this is a workbook`;
  if (sheet && choices.sheet === undefined && sheet.names.length > 1)
    notes.push(
      say`[sheet-chosen] the sheet ${show(sheet.name)} was read; ${setting('sheet')} picks another of ${show(sheet.names)}`,
    );
  const read = { whole: table, sheet: sheet && { name: sheet.name, names: sheet.names }, notes };
  if (alsoColumn.length === 0) return read;
  const further = alsoColumn.map((each) => columnNamed(setting('alsoColumn'), each, table));
  const shown = further.map((each) => columnName(table, each));
  notes.push(
    say`[lists-joined] ${listed(shown, 6)} ${further.length > 1 ? 'are' : 'is'} read too, below the first list`,
  );
  const [names] = nameColumnsIn(table, choices, further);
  return { ...read, whole: withFurtherLists(table, names, further) };
}

/** Those that the user chose, or else the likeliest one that is not `taken`. */
function nameColumnsIn(
  table: Table,
  { column = [] }: ReadChoices,
  taken: number[],
  options?: NameOptions,
): number[] {
  if (column.length === 0) return [likeliestNames(table, taken, options)];
  return column.map((name) => columnNamed(setting('column'), name, table));
}

export function rosterIn(
  { whole, sheet, notes: earlier }: WholeTable,
  choices: ReadChoices,
  wanted: Wanted,
): Roster {
  const notes = [...earlier];
  if (whole.rows.length > MOST_ROWS - MOST_EXTRA_ROWS) throw tooManyItems();
  if (whole.rows.length === 0 && whole.header)
    throw fault`[only-header] it has only the header ${show(whole.header)}; if that is ${AN_ITEM}, use ${setting('header', false)}`;
  if (whole.rows.length === 0) throw fault`[empty] it is empty`;

  const taken = columnsWanted(whole, wanted);
  const names = nameColumnsIn(whole, choices, taken, wanted);
  const naming = partsAround(whole, names[0]) ?? names;
  const options = { keep: choices.keep, skip: choices.skip, isWeighed: wanted.numbers.length > 0 };
  const { rows, leftOut } = itemRows(whole, naming, options, notes);
  const table = { ...whole, rows };
  if (rows.length > MAX_ITEMS) throw tooManyItems();
  if (rows.length === 0) throw fault`[no-items] it has no ${ITEMS}: ${notes.slice(-1)}`;
  const roster = rosterOf(table, names, choices, notes);
  const items = roster.items.map(String);
  const hidden = items.filter((_, i) => rows[i].isHidden);
  if (hidden.length > 0) {
    const count = hidden.length > 1 ? ['count as ', ITEMS] : ['counts as ', AN_ITEM];
    notes.push(
      say`[hidden-rows] ${counted(hidden.length, 'hidden row')} ${count}: ${show(hidden)}; to leave someone out, use ${setting('absent')}`,
    );
  }
  noteOtherLists(table, items, [...names, ...naming, ...taken], notes);
  return { ...roster, file: { ...roster.file, allRows: whole.rows, leftOut, sheet } };
}

function columnsWanted(table: Table, { numbers, others }: Wanted): number[] {
  return [...numbers, ...others].flatMap((name) =>
    columnsMatching(name, table).concat(gridColumns(name, table)),
  );
}

function rosterOf(
  table: Table,
  names: readonly number[],
  choices: ReadChoices,
  notes: Message[],
): Roster & { file: RosterFile } {
  const nameColumns = choices.column?.length ? names : joinedIfNeeded(table, names[0], notes);
  const parts = partsAround(table, names[0]);
  const items = table.rows.map((row) => itemOf(table, row, nameColumns));
  const file = { table, allRows: table.rows, nameColumns };
  const fullNames = parts && table.rows.map((row) => parts.map((each) => textAt(row, each)).join(' '));
  const { decimal, literal, separator } = choices;
  return { items, fullNames, file, decimal, literal, separator, notes };
}

/** For a table of which every row is known to be an item. */
export function rosterOfTable(table: Table, choices: ReadChoices, wanted: Wanted): Roster {
  const names = nameColumnsIn(table, choices, columnsWanted(table, wanted), { isStored: true });
  return rosterOf(table, names, choices, []);
}

function textTable(bytes: Uint8Array, name: string, choices: LayoutChoices, notes: Message[]): Table {
  const text = unfenced(decode(bytes, choices.encoding, notes));
  const ending = /\.\w+$/.exec(name.toLowerCase())?.[0];
  const { header, headerRow, delimiter, named = [] } = choices;
  if (text.trim() === '') throw fault`[empty] it is empty; put one ${ITEM} on each line`;
  if (delimiter === 'none') return listTable(text, header, notes);
  if (ending === '.json' || looksLikeJson(text)) {
    if (headerRow !== undefined) throw fault`[json-header] ${setting('headerRow')} does not apply to JSON`;
    if (header === false) throw fault`[json-header] ${setting('header', false)} does not apply to JSON`;
    return jsonTable(text);
  }
  const markdown = markdownTable(text, headerRow === undefined ? header : false, notes);
  if (markdown && headerRow !== undefined) return { ...layOut(markdown, choices, notes), isPartial: true };
  if (markdown) return markdown;
  const isTable =
    named.length > 0 || (delimiter ?? headerRow) !== undefined || ending === '.csv' || ending === '.tsv';
  let found: Split | undefined;
  try {
    found = split(text, ending === '.tsv' ? '\t' : ',', delimiter);
  } catch (error) {
    // In a plain list, a quote is part of a name.
    if (isTable || !(error instanceof Fault && error.said.kind === 'stray-quote')) throw error;
  }
  const isUnstated = (header ?? headerRow) === undefined;
  const oneLine = found && isUnstated && named.length === 0 && oneLineTable(found.rows, notes);
  if (oneLine) return oneLine;
  if (!found || !(isTable || looksTabular(found))) return listTable(text, header, notes);
  const hasNoColumns = isUnstated && !delimiter && (named.length === 0 || found.rows[0]?.cells.length === 1);
  const mayBeNames = hasNoColumns && found.delimiter === ',' && found.rows.length > 0;
  const rows = mayBeNames ? withCommasInNames(found.rows, text, notes) : found.rows;
  return layOut({ ...found, rows }, choices, notes);
}

function itemOf(table: Table, row: Row, columns: readonly number[]): string {
  const cells = columns.map((column) => cellOf(table, row, column)).filter((cell) => cell !== '');
  if (cells.length === 0)
    throw fileFault`[no-name] ${row.place} has no ${ITEM} in ${columnName(table, columns[0])}; fill it in${row.number ? [', or use ', setting('skip', row.number)] : ''}`;
  const inexact = cells.find((cell) => typeof cell === 'number' && Math.abs(cell) > Number.MAX_SAFE_INTEGER);
  if (inexact)
    throw fault`[lost-digits] ${row.place}: the number ${inexact} has lost digits; put it in quotes`;
  return cells.join(' ');
}
