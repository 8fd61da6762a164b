// The rows of a worksheet's XML, as ECMA-376 part 1, section 18.3, defines it.

import { fault } from '../../base/messages.js';
import type { Row, StoredNumber } from '../table.js';
import { MOST_CELLS, MOST_COLUMNS, tooManyItems } from '../table.js';
import { MOST_ROWS } from '../text/lines.js';
import { kindOfFormat, storedDate } from '../values/stored.js';
import { shown } from './cell-formats.js';
import type { Attributes } from './xml.js';
import { isTrue, walkXml } from './xml.js';

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly formats: readonly string[];
  /** Added to a date, to count it from 1900. */
  readonly dayShift: number;
  /** Whether it asks to be computed when it is opened. Its writer may then have stored 0 for every formula. */
  readonly isStale: boolean;
}

interface SheetRow extends Row {
  readonly number: number;
  readonly cells: string[];
  readonly stored: (StoredNumber | undefined)[];
  uncomputed?: Set<number>;
  carried?: Set<number>;
}

/** A workbook writes a character that XML cannot hold as _x000D_. */
function textFrom(raw: string): string {
  return raw
    .replace(/\r\n?/g, '\n')
    .replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, '\n')
    .trim();
}

/** A string is its runs of text, without the phonetic guides (rPh) that Japanese workbooks add. */
export function sharedStringsIn(xml: string | undefined): string[] {
  const strings: string[] = [];
  let [text, isText, isGuide] = ['', false, false];
  if (!xml) return strings;
  walkXml(xml, {
    open(name) {
      if (name === 'si') text = '';
      isGuide ||= name === 'rPh';
      isText = name === 't' && !isGuide;
    },
    text(more) {
      if (isText) text += more;
    },
    close(name) {
      isText = false;
      if (name === 'rPh') isGuide = false;
      if (name === 'si') strings.push(textFrom(text));
    },
  });
  return strings;
}

/** The column from 0 and the row from 1 of an address such as "B7". */
function placeIn(address: string): [column: number, row: number] {
  const [, letters = '', digits] = /^\$?([A-Z]+)\$?(\d+)$/.exec(address.toUpperCase()) ?? [];
  return [
    [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1,
    Number(digits),
  ];
}

function addressOf(column: number, row: number): string {
  let letters = '';
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return letters + row;
}

function mark(row: SheetRow, kind: 'uncomputed' | 'carried', column: number): void {
  row[kind] = (row[kind] ?? new Set<number>()).add(column);
}

function contentOf(
  { t: type = 'n', s: style }: Attributes,
  raw: string,
  shared: Shared,
): string | StoredNumber {
  if (raw.trim() === '') return '';
  if (type === 's') return shared.strings[Number(raw)] ?? '';
  if (type === 'b') return String(isTrue(raw)).toUpperCase();
  const format = shared.formats[Number(style ?? 0)] ?? 'General';
  const date = type === 'd' ? storedDate(raw.trim()) : undefined;
  if (date) return kindOfFormat(format) === 'number' ? date : { ...date, format };
  if (type !== 'n' || !Number.isFinite(Number(raw))) return textFrom(raw);
  const shift = shared.dayShift && kindOfFormat(format) === 'date' ? shared.dayShift : 0;
  return { value: Number(raw) + shift, format };
}

function setCell(row: SheetRow, column: number, text: string, stored: StoredNumber | undefined): void {
  while (row.cells.length < column) row.cells.push('');
  row.cells[column] = text;
  if (stored) row.stored[column] = stored;
}

/** Gives a merged cell's value to each of the rows that it spans. */
function carryDown(rows: readonly SheetRow[], merges: readonly string[]): void {
  const indexOf = new Map(rows.map(({ number }, index) => [number, index]));
  for (const merge of merges) {
    const [[column, first], [, last] = [0, 0]] = merge.split(':').map(placeIn);
    const top = indexOf.get(first);
    if (top === undefined || !rows[top].cells[column]) continue;
    for (let at = top + 1; rows[at]?.number <= last && !rows[at].carried?.has(column); at++) {
      setCell(rows[at], column, rows[top].cells[column], rows[top].stored[column]);
      mark(rows[at], 'carried', column);
      if (rows[top].uncomputed?.has(column)) mark(rows[at], 'uncomputed', column);
    }
  }
}

/** The rows that hold anything. A row or a cell with no address follows the one before it. */
export function rowsIn(xml: string, shared: Shared): Row[] {
  const rows: SheetRow[] = [];
  const merges: string[] = [];
  let [number, column, width, isHidden, isGuide] = [0, -1, 0, false, false];
  let cell: Attributes = {};
  let parts: { v?: string; f?: string; t?: string } = {};
  let inside: keyof typeof parts | undefined;
  const zeroFormulas: [SheetRow, number][] = [];
  let isComputed = !shared.isStale;

  const closeCell = (): void => {
    // A formula that gave empty text says so by its type.
    const isUncomputed = parts.f !== undefined && (cell.t === 'str' ? parts.v === undefined : !parts.v);
    const value = isUncomputed
      ? `=${parts.f}`
      : contentOf(cell, (cell.t === 'inlineStr' ? (parts.t ?? parts.v) : (parts.v ?? parts.t)) ?? '', shared);
    if (value === '') return;
    const last = rows.at(-1)?.number ?? 0;
    const isAfterGap = number > last + 1;
    if (last !== number)
      rows.push({ number, place: `row ${number}`, cells: [], stored: [], isAfterGap, isHidden });
    width = Math.max(width, column + 1);
    if (rows.length > MOST_ROWS) throw tooManyItems();
    if (width > MOST_COLUMNS || number * width > MOST_CELLS || rows.length * width > MOST_CELLS)
      throw fault`[too-many-cells] with the cell ${addressOf(column, number)}, it spans ${number} rows and ${width} columns, over the limit of ${MOST_CELLS} cells; clear that cell if it is a stray one`;
    const row = rows[rows.length - 1];
    if (typeof value === 'string') setCell(row, column, value, undefined);
    else setCell(row, column, shown(value), value);
    if (isUncomputed) mark(row, 'uncomputed', column);
    else if (parts.f !== undefined && !isComputed && parts.v === '0') zeroFormulas.push([row, column]);
    else isComputed ||= parts.f !== undefined;
  };

  walkXml(xml, {
    open(name, attributes) {
      if (name === 'c') {
        cell = attributes();
        column = cell.r ? placeIn(cell.r)[0] : column + 1;
        parts = {};
      } else if (name === 'v' || name === 'f' || (name === 't' && !isGuide)) {
        inside = name;
        parts[inside] ??= '';
      } else if (name === 'row') {
        const { r, hidden } = attributes();
        [number, column, isHidden] = [Number(r) || number + 1, -1, isTrue(hidden)];
      } else if (name === 'mergeCell') merges.push(attributes().ref ?? '');
      else if (name === 'rPh') isGuide = true;
    },
    text(text) {
      if (inside) parts[inside] += text;
    },
    close(name) {
      inside = undefined;
      if (name === 'c') closeCell();
      else if (name === 'rPh') isGuide = false;
    },
  });
  for (const [row, at] of isComputed ? [] : zeroFormulas) {
    row.cells[at] = '=';
    row.stored[at] = undefined;
    mark(row, 'uncomputed', at);
  }
  carryDown(rows, merges);
  for (const { cells } of rows) while (cells.length < width) cells.push('');
  return rows;
}
