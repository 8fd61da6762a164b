// What a column's cells are like. Headers, names and odd rows are all judged against this.
import { range } from '../../base/numbers.js';
import type { Row } from '../table.js';
import { textAt } from '../table.js';
import type { Kind } from './kinds.js';
import { commonKind, kindOf } from './kinds.js';
import { placeholderOf } from './placeholders.js';

/** Past this many, further rows and columns add nothing to the evidence. */
export const JUDGED = 200;

export interface Profile {
  readonly column: number;
  /** Without empty cells and placeholders. */
  readonly values: readonly string[];
  readonly different: number;
  readonly kind: Kind;
  /** Whether it counts the rows, as 1, 2, 3 or 101, 102, 103 do. */
  readonly isSerial: boolean;
  /** Whether over a fifth of the rows leave it empty, as they do a column of notes. */
  readonly isSparse: boolean;
}

/** The same rows are profiled again and again: below each row that may be the header, and without those that are no items. */
const kindsOfRows = new WeakMap<Row, readonly Kind[]>();

/** A placeholder counts as empty. */
function kindsOn(row: Row): readonly Kind[] {
  const texts = (): string[] => row.cells.slice(0, JUDGED).map((_, column) => textAt(row, column));
  const kinds = kindsOfRows.get(row) ?? texts().map((text) => (placeholderOf(text) ? 'empty' : kindOf(text)));
  kindsOfRows.set(row, kinds);
  return kinds;
}

export function profilesOf(rows: readonly Row[]): Profile[] {
  const sample = rows.slice(0, JUDGED);
  const kinds = sample.map(kindsOn);
  return range(0, Math.max(0, ...kinds.map(({ length }) => length)) - 1).map((column) => {
    const own = kinds.map((each) => each[column] ?? 'empty');
    const values = sample.filter((_, at) => own[at] !== 'empty').map((row) => textAt(row, column));
    const numbers = values.map(Number).filter(Number.isFinite);
    const isSerial = numbers.length > 2 && numbers.every((number, i) => number === numbers[0] + i);
    const kind = commonKind(own.filter((each) => each !== 'empty'));
    const isSparse = values.length < 0.8 * sample.length;
    return { column, values, different: new Set(values).size, kind, isSerial, isSparse };
  });
}

/** What a template shows where nothing has been filled in. */
export const UNFILLED = /^(|0([.,]0+)?%?|FALSE|[-–—]|#[A-Z/0]+[!?]?)$/;

/** Without the spare rows of a template, unless it is all numbers. */
export function rowsInUse(rows: readonly Row[]): readonly Row[] {
  const profiles = profilesOf(rows);
  const holds = (row: Row, column: number): boolean =>
    !UNFILLED.test(textAt(row, column)) &&
    !profiles[column]?.isSerial &&
    !row.uncomputed?.has(column) &&
    !row.carried?.has(column);
  const used = rows.filter((row) => row.cells.some((_, column) => holds(row, column)));
  return profilesOf(used).some(({ kind }) => kind === 'text' || kind === 'email') ? used : rows;
}

export function shareOf<T>(values: readonly T[], test: (value: T) => unknown): number {
  return values.filter(test).length / Math.max(values.length, 1);
}

/** Ways of writing that all of a column may share, and that a heading seldom does. */
const STYLES = [/^[^\p{Ll}]*\p{Lu}[^\p{Ll}]*$/u, /^[^\p{Lu}]*\p{Ll}[^\p{Lu}]*$/u, /\d/];

export function breaksStyle(cell: string, values: readonly string[]): boolean {
  return (
    values.length > 2 &&
    STYLES.some((style) => !style.test(cell) && values.every((value) => style.test(value)))
  );
}

/** From -2, for a cell that is plainly one of the column's values, to 2, for one that is plainly not. `isAmong` says that it was counted among them. */
export function strangeness(cell: string, profile: Profile, isAmong = false): number {
  if (placeholderOf(cell)) return cell === '' ? 0 : -1;
  const { kind } = profile;
  const ownPlace = isAmong ? profile.values.indexOf(cell) : -1;
  const values = profile.values.filter((_, at) => at !== ownPlace);
  if (values.length === 0) return 0;
  const own = kindOf(cell);
  if (values.includes(cell) || (own !== 'text' && own === kind)) return -2;
  if (kind !== 'text') return own === 'text' || own === 'date' ? 2 : 0;
  if (own !== 'text') return values.some((value) => kindOf(value) === own) ? -1 : 1;
  // A code such as S1007 among S1014 and S1021.
  const shapeOf = (text: string): string => text.replace(/\d/g, '0');
  if (/\d{3}/.test(cell) && values.every((value) => shapeOf(value) === shapeOf(cell))) return -2;
  // A letter among letters, as an M above some Fs, is one more of a few.
  if ([cell, ...values].every((value) => /^[a-z]$/i.test(value))) return 0;
  // The more often a column's values repeat, the less likely is a new one.
  const repeats = values.length / new Set(values).size;
  const novelty = repeats >= 8 ? 2 : +(repeats >= 1.5);
  const lacksWords = values.length > 2 && !cell.includes(' ') && values.every((value) => value.includes(' '));
  const isLonger = values.every((value) => 2 * value.length < cell.length && value.length <= 2);
  // Notes may say anything, so a new one is never plainly a stranger.
  return Math.min(novelty + +(breaksStyle(cell, values) || lacksWords || isLonger), profile.isSparse ? 1 : 2);
}
