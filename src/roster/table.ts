import { show } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import { looseKey } from '../base/text.js';
import { matchesOf } from './matching.js';
import { looksNumeric } from './numbers.js';

export interface Row {
  /** Where to look for it: "line 3" or "entry 3". */
  readonly place: string;
  /** Trimmed. JSON alone gives numbers, and undefined for a value that is neither text nor a number. */
  readonly cells: readonly (string | number | undefined)[];
}

export interface Table {
  readonly header: readonly string[] | undefined;
  readonly rows: readonly Row[];
  /** Semicolons are how spreadsheets save CSV where the decimal mark is a comma. */
  readonly commasLikely: boolean;
}

/** Headings of a column of items, the likeliest first. */
const ITEM_HEADINGS = [
  'name',
  'names',
  'full name',
  'item',
  'items',
  'player',
  'person',
  'student',
  'member',
];

export function isItemHeading(cell: unknown): boolean {
  return ITEM_HEADINGS.includes(looseKey(String(cell)));
}

export function tooManyItems(): Error {
  return new RangeError(`it has over the limit of ${MAX_ITEMS} items`);
}

export function widthOf({ header, rows }: Table): number {
  return header?.length ?? rows.reduce((width, row) => Math.max(width, row.cells.length), 0);
}

/** The column that a flag names, by its heading or else by its number from 1. */
export function columnNamed(flag: string, name: string, table: Table): number {
  const matches = matchesOf(name, table.header ?? []);
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    throw new RangeError(
      `${flag} ${show(name)} matches columns ${matches.map((i) => i + 1).join(' and ')}; give its number`,
    );
  }
  if (/^[1-9]\d*$/.test(name) && Number(name) <= widthOf(table)) return Number(name) - 1;
  const known = table.header
    ? `the columns are ${show(table.header)}`
    : `give a number from 1 to ${widthOf(table)}`;
  throw new RangeError(`${flag} ${show(name)} is not a column; ${known}`);
}

/** The column with a heading such as Name, or else the first with text, or else the first. */
export function likeliestItemColumn(table: Table, weightColumn: number | undefined): number {
  const columns = Array.from({ length: widthOf(table) }, (_, i) => i).filter((i) => i !== weightColumn);
  const headings = table.header?.map(looseKey) ?? [];
  const headed = ITEM_HEADINGS.map((heading) => headings.indexOf(heading)).find((i) => columns.includes(i));
  const hasText = (i: number): boolean =>
    table.rows.some(({ cells }) => cells[i] && !looksNumeric(String(cells[i])));
  return headed ?? columns.find(hasText) ?? columns[0] ?? 0;
}
