import { CsvError, type Info, parse } from 'csv-parse/sync';
import { show } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import { counted } from '../base/text.js';
import { matchesOf } from './matching.js';
import { looksNumeric } from './numbers.js';
import { isItemHeading, type Table, tooManyItems } from './table.js';

/** In order of preference: a comma is the likeliest to be part of a value. */
const DELIMITERS = ['\t', ';', ',', '|'];
const MOST_TITLE_ROWS = 20;
const MOST_ROWS = MAX_ITEMS + MOST_TITLE_ROWS;
const SEP_LINE = /^\s*"?sep=(.)"?[^\n]*/i;

interface Line {
  readonly place: string;
  readonly cells: readonly string[];
}

/** The rows that are not blank, as one delimiter splits them. */
export interface Split {
  readonly delimiter: string;
  readonly lines: readonly Line[];
  /** Whether the file names its delimiter. */
  readonly declared: boolean;
}

/** The width of a row, without the empty cells that spreadsheets pad it with. */
function usedWidth({ cells }: Line): number {
  return cells.findLastIndex(Boolean) + 1;
}

function commonest(numbers: readonly number[]): { value: number; times: number } {
  const times = new Map<number, number>();
  for (const number of numbers) times.set(number, (times.get(number) ?? 0) + 1);
  const [value = 0, most = 0] =
    [...times].sort((left, right) => right[1] - left[1] || right[0] - left[0])[0] ?? [];
  return { value, times: most };
}

function splitLines(text: string, delimiter: string, relaxed = false): Line[] {
  const lines: Line[] = [];
  let lastLine = 0;
  const take = (cells: string[], info: Info): null => {
    const lineEnds = cells.join('').split('\n').length - 1;
    // With stray quotes about, a field that spans lines has more likely swallowed a row.
    if (relaxed && lineEnds > 0) throw new CsvError('CSV_QUOTE_NOT_CLOSED', '');
    const line = { place: `line ${info.lines - lineEnds}`, cells: cells.map((cell) => cell.trim()) };
    lastLine = info.lines;
    if (usedWidth(line) > 0 && lines.push(line) > MOST_ROWS) throw tooManyItems();
    return null;
  };
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      trim: true,
      skip_empty_lines: true,
      relax_column_count: true,
      relax_quotes: relaxed,
      on_record: take,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === 'INVALID_OPENING_QUOTE' && !relaxed) return splitLines(text, delimiter, true);
    const faulty = text.split('\n').findIndex((line, i) => i >= lastLine && line.trim() !== '') + 1;
    throw new RangeError(`line ${faulty} has a stray quote; close it, or write a quote inside quotes as ""`);
  }
  return lines;
}

/** Splits by the delimiter that the file declares, or else that gives the most rows the same several fields. */
export function split(text: string, fallback: string): Split {
  const declared = SEP_LINE.exec(text);
  if (declared) {
    const rest = text.replace(SEP_LINE, (line) => line.replace(/[^\n]/g, ''));
    return { delimiter: declared[1], lines: splitLines(rest, declared[1]), declared: true };
  }
  // Judged on the first lines with quoted text blanked out, so that a bad quote cannot sway the choice.
  const sample = text
    .replace(/"[^"]*"/g, 'x')
    .split('\n')
    .filter((line) => line.trim())
    .slice(0, 200);
  const agreement = (delimiter: string): number => {
    const widths = sample.map((line) => line.split(delimiter).length).filter((width) => width > 1);
    return widths.length * 2 >= sample.length || widths.length > 2 ? commonest(widths).times : 0;
  };
  const leader = DELIMITERS.reduce((best, each) => (agreement(each) > agreement(best) ? each : best));
  const delimiter = agreement(leader) > 0 ? leader : fallback;
  return { delimiter, lines: splitLines(text, delimiter), declared: false };
}

/** Whether text of no stated kind is a table. "Lee, Bo" on every line is a list of names. */
export function looksTabular({ lines, delimiter, declared }: Split): boolean {
  const wide = lines.filter((line) => usedWidth(line) > 1);
  if (declared || wide.length < 2 || wide.length * 2 <= lines.length) return declared;
  const hasNumbers = wide[0].cells.some((_, i) =>
    wide.slice(1).every(({ cells }) => looksNumeric(cells[i] ?? '')),
  );
  const allNumbers = wide.every(({ cells }) => cells.every(looksNumeric));
  return delimiter === '\t' || wide[0].cells.some(isItemHeading) || (hasNumbers && !allNumbers);
}

/** The row with the headings asked for, or a usual one; or else the first that is no narrower than a title. */
function headerIndex(lines: readonly Line[], wanted: readonly string[]): number {
  const top = lines.slice(0, MOST_TITLE_ROWS);
  const filled = ({ cells }: Line): number => cells.filter(Boolean).length;
  const usual = commonest(lines.map(filled)).value;
  const firstFull = Math.max(
    top.findIndex((line) => filled(line) >= Math.min(usual, 2)),
    0,
  );
  const names = wanted.filter((name) => !/^\d+$/.test(name));
  const heads = ({ cells }: Line): boolean =>
    names.length > 0 ? names.every((name) => matchesOf(name, cells).length > 0) : cells.some(isItemHeading);
  const found = [top.findIndex((line, i) => i >= firstFull && heads(line)), top.findIndex(heads)].find(
    (i) => i >= 0,
  );
  return found ?? firstFull;
}

export function delimitedTable(
  { lines, delimiter }: Split,
  hasHeader: boolean,
  wanted: readonly string[],
  notes: string[],
): Table {
  const at = hasHeader ? headerIndex(lines, wanted) : -1;
  const header = lines[at]?.cells.slice(0, usedWidth(lines[at]));
  const rows = lines.slice(at + 1);
  if (at > 0) {
    const titles = lines.slice(0, at).map(({ cells }) => cells.filter(Boolean).join(' '));
    notes.push(
      `${counted(at, 'row')} above the header on ${lines[at].place} left out as a title: ${show(titles)}`,
    );
  }
  const width = lines[at]?.cells.length ?? commonest(rows.map(({ cells }) => cells.length)).value;
  for (const row of rows) {
    if (usedWidth(row) > width) {
      throw new RangeError(
        `${row.place} has ${usedWidth(row)} fields, but ${header ? 'the header has' : 'most rows have'} ${width}; ` +
          `put quotes around a value that holds ${show(delimiter)}`,
      );
    }
    if (header?.every((heading, i) => heading === row.cells[i]))
      throw new RangeError(`${row.place} repeats the header; remove it`);
  }
  return { header, rows, commasLikely: delimiter === ';' };
}
