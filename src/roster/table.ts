import { show } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import type { Value } from '../base/messages.js';
import { Fault, fault, ITEMS, say } from '../base/messages.js';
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
  /** Trimmed. JSON alone gives numbers, and undefined for a value that is neither text nor a number. */
  readonly cells: readonly (string | number | undefined)[];
  readonly stored?: readonly (StoredNumber | undefined)[];
  /** Whether a blank row comes before it. */
  readonly isAfterGap?: boolean;
  readonly isHidden?: boolean;
  /** The columns that hold a formula with no stored value. The cell is then the formula's text. */
  readonly uncomputed?: readonly number[];
  /** The columns whose value comes from a merged cell above. */
  readonly carried?: readonly number[];
}

export interface Table {
  readonly header: readonly string[] | undefined;
  readonly rows: readonly Row[];
  /** In delimited text. Semicolons are how spreadsheets save CSV where the decimal mark is a comma. */
  readonly delimiter?: string;
  /** Whether rows of the file are not in the table, as a title is not. */
  readonly isPartial?: boolean;
}

/** As many as a spreadsheet has. */
export const MOST_COLUMNS = 16_384;
export const MOST_CELLS = 10_000_000;

export function tooManyItems(): Error {
  return fault('too-many-items')`it has over the limit of ${MAX_ITEMS} ${ITEMS}`;
}

export function textAt({ cells }: Row, column: number): string {
  return String(cells[column] ?? '');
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
  if (uncomputed?.includes(column))
    throw new FileFault(
      say(
        'uncomputed',
      )`${place}: ${columnName(table, column)} has a formula with no stored value; open the workbook in a spreadsheet program, and save it`,
    );
  const cell = column < cells.length ? cells[column] : '';
  if (cell === undefined)
    throw new FileFault(say('not-a-value')`${place}: ${columnName(table, column)} must be text or a number`);
  return cell;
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
    throw new FileFault(
      say(
        'column-twice',
      )`${flag} ${show(name)} matches columns ${listed(matches.map((i) => i + 1))}; give its number`,
    );
  }
  const known = table.header
    ? `the columns are ${show(table.header)}${suggestion(name, table.header)}`
    : `give a number from 1 to ${widthOf(table)}`;
  throw new FileFault(say('no-such-column')`${flag} ${show(name)} is not a column; ${known}`);
}

export const MAX_FILE_BYTES = 16 * 2 ** 20;

export function tooLargeFile(): Error {
  return fault(
    'file-too-large',
  )`it is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB; keep only the rows and columns in use`;
}

/** Something is wrong in the file itself, and not in what was asked of it. */
export class FileFault extends Fault {}
