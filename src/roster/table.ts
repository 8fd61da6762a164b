import { show } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import type { Value } from '../base/messages.js';
import { Fault, fault, ITEMS, say } from '../base/messages.js';
import { range, sum } from '../base/numbers.js';
import { listed } from '../base/text.js';
import { matchesOf, suggestion } from './values/matching.js';

/** A workbook's number, which its cell shows in a format. */
export interface StoredNumber {
  readonly value: number;
  readonly format: string;
}

export interface Row {
  /** Where to look for it: "line 3", "row 3" or "entry 3". */
  readonly place: string;
  /** The number in `place`, by which the user keeps or skips it. Every row of a file has one. */
  readonly number?: number;
  /** Trimmed. JSON alone gives numbers, and undefined for a value that is neither text nor a number. */
  readonly cells: readonly (string | number | undefined)[];
  readonly stored?: readonly (StoredNumber | undefined)[];
  /** Whether a blank row comes before it. */
  readonly isAfterGap?: boolean;
  readonly isHidden?: boolean;
  /** The columns that hold a formula with no stored value. The cell is then the formula's text. */
  readonly uncomputed?: ReadonlySet<number>;
  /** The columns whose value comes from a merged cell above. */
  readonly carried?: ReadonlySet<number>;
}

/** The rows of a file or a sheet as they stand, before any is taken for a header. */
export interface RawSheet {
  /** A text file has none. */
  readonly name?: string;
  readonly isHidden?: boolean;
  readonly delimiter?: string;
  readonly rows: readonly Row[];
}

export interface Table {
  readonly header: readonly string[] | undefined;
  readonly rows: readonly Row[];
  readonly headerRow?: Row;
  /** The rows above the header. */
  readonly titles?: readonly Row[];
  /** In delimited text. Semicolons are how spreadsheets save CSV where the decimal mark is a comma. */
  readonly delimiter?: string;
  /** Whether rows of the file are not in the table, as a title is not. */
  readonly isPartial?: boolean;
}

/** As many as a spreadsheet has. */
export const MOST_COLUMNS = 16_384;
export const MOST_CELLS = 10_000_000;

export function tooManyItems(): Error {
  return fault`[too-many-items] it has over the limit of ${MAX_ITEMS} ${ITEMS}`;
}

export function textAt({ cells }: Row, column: number): string {
  return String(cells[column] ?? '');
}

export function headingAt({ header }: Table, column: number): string {
  return header?.[column] ?? '';
}

/** All its cells, as one line. */
export function textOf({ cells }: Row): string {
  return cells
    .filter((cell) => cell !== '')
    .slice(0, 200)
    .map((cell) => String(cell).slice(0, 200))
    .join(' ');
}

/** The row on a line of text, which comes after a gap unless the line `before` it was the last to hold anything. */
export function lineRow(number: number, cells: Row['cells'], before = 0): Row {
  return { place: `line ${number}`, number, cells, isAfterGap: number > before + 1 };
}

export function entryRow(cells: Row['cells'], at: number): Row {
  return { place: `entry ${at + 1}`, number: at + 1, cells };
}

export function isAmong({ number }: Row, numbers: readonly number[] = []): boolean {
  return number !== undefined && numbers.includes(number);
}

export function withColumns(row: Row, columns: readonly number[]): Row {
  const within = (marked?: ReadonlySet<number>): Set<number> | undefined =>
    marked && new Set([...columns.keys()].filter((i) => marked.has(columns[i])));
  return {
    ...row,
    cells: columns.map((column) => textAt(row, column)),
    stored: row.stored && columns.map((column) => row.stored?.[column]),
    uncomputed: within(row.uncomputed),
    carried: within(row.carried),
  };
}

export function filledIn({ cells }: Row): number {
  return cells.filter((cell) => cell !== '').length;
}

/** The width of a row, without the empty cells that spreadsheets pad it with. */
export function usedWidth({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

export function widthOf({ header, rows }: Table): number {
  return header?.length ?? rows.reduce((width, row) => Math.max(width, row.cells.length), 0);
}

export function commonest<T>(values: readonly T[]): { value: T | undefined; times: number } {
  const times = new Map<T, number>();
  for (const value of values) times.set(value, (times.get(value) ?? 0) + 1);
  const [value, most = 0] =
    [...times].sort((left, right) => right[1] - left[1] || Number(right[0]) - Number(left[0]) || 0)[0] ?? [];
  return { value, times: most };
}

export function columnName({ header }: Table, column: number): string {
  return `column ${header?.[column] ? show(header[column]) : column + 1}`;
}

export function cellOf(table: Table, { place, cells, uncomputed }: Row, column: number): string | number {
  if (uncomputed?.has(column))
    throw fileFault`[uncomputed] ${place}: ${columnName(table, column)} has a formula with no stored value; open the workbook in a spreadsheet program, and save it`;
  const cell = column < cells.length ? cells[column] : '';
  if (cell === undefined)
    throw fileFault`[not-a-value] ${place}: ${columnName(table, column)} must be text or a number`;
  return cell;
}

/** The columns with this heading, or else those of a form's grid: "Rank" stands for "Rank [Art]" and "Rank [Chess]". */
export function headedAs(name: string, header: readonly string[]): number[] {
  const matches = matchesOf(name, header);
  if (matches.length > 0) return matches;
  const questions = header.map((heading) => gridHeading(heading)?.question ?? heading);
  return matchesOf(name, questions);
}

/** The rows that have all the headings that flags name, if they name any. A number past the last column, such as a year, is one. */
export function rowsHeaded(rows: readonly Row[], names: readonly string[]): Row[] {
  const width = Math.max(...rows.map(usedWidth));
  const headings = names.filter((name) => !/^\d+(\.\.\d+)?$/.test(name) || Number(name) > width);
  if (headings.length === 0) return [];
  return rows.filter(({ cells }) => headings.every((name) => headedAs(name, cells.map(String)).length > 0));
}

/** A form's grid has a column for each of its rows, headed "Question [Row]" or "Question - Row". */
export function gridHeading(heading: string): { question: string; label: string } | undefined {
  const isBracketed = heading.endsWith(']');
  const at = heading.lastIndexOf(isBracketed ? '[' : ' - ');
  if (at < 0) return undefined;
  return {
    question: heading.slice(0, at).trim(),
    label: (isBracketed ? heading.slice(at + 1, -1) : heading.slice(at + 3)).trim(),
  };
}

/** Those of a grid's question, or of a range of numbers such as 2..5. None where the name is a column's own. */
export function gridColumns(name: string, table: Table): number[] {
  if (columnsMatching(name, table).length > 0) return [];
  const [first, last] = /^([1-9]\d*)\.\.(\d+)$/.exec(name)?.slice(1).map(Number) ?? [];
  return last <= widthOf(table) ? range(first - 1, last - 1) : headedAs(name, table.header ?? []);
}

/** A name by which a flag finds the column: its heading, or else its number. */
export function columnKey(table: Table, column: number): string {
  const heading = headingAt(table, column);
  const isPlain =
    heading !== '' && heading.length <= 60 && columnsMatching(heading, table).join() === String(column);
  return isPlain ? heading : String(column + 1);
}

/** The columns with this heading, or else the one with this number from 1. */
export function columnsMatching(name: string, table: Table): number[] {
  const matches = matchesOf(name, table.header ?? []);
  return matches.length === 0 && /^[1-9]\d*$/.test(name) && Number(name) <= widthOf(table)
    ? [Number(name) - 1]
    : matches;
}

/** The column that a flag names. */
export function columnNamed(flag: Value, name: string, table: Table): number {
  const matches = columnsMatching(name, table);
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    throw fileFault`[column-twice] ${flag} ${show(name)} matches columns ${listed(matches.map((i) => i + 1))}; give its number`;
  }
  const known = table.header
    ? `the columns are ${show(table.header)}${suggestion(name, table.header)}`
    : `give a number from 1 to ${widthOf(table)}`;
  throw fileFault`[no-such-column] ${flag} ${show(name)} is not a column; ${known}`;
}

/** A workbook stores a text once, however many cells hold it, so a small one can stand for more than memory holds. */
const MOST_WRITTEN_CHARACTERS = 32_000_000;

export function checkTextWritable(rows: readonly Row[]): void {
  const length = sum(rows.map(({ cells }) => sum(cells.map((cell) => String(cell).length))));
  if (length > MOST_WRITTEN_CHARACTERS)
    throw fault`[too-much-text] the table has ${length} characters, over the limit of ${MOST_WRITTEN_CHARACTERS} for a file that is written; keep only the columns in use`;
}

export const MAX_FILE_BYTES = 16 * 2 ** 20;

export function tooLargeFile(): Error {
  return fault`[file-too-large] it is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB; keep only the rows and columns in use`;
}

/** Something is wrong in the file itself, and not in what was asked of it. */
export class FileFault extends Fault {}

/** As `fault`, for one of those. */
export function fileFault(template: TemplateStringsArray, ...values: Value[]): FileFault {
  return new FileFault(say(template, ...values));
}
