import { CsvError, type Info, parse } from 'csv-parse/sync';
import { fault } from '../../base/messages.js';
import { hasUsualHeader } from '../layout/header.js';
import type { Row } from '../table.js';
import { commonest, lineRow, MOST_COLUMNS, textAt, tooManyItems, usedWidth } from '../table.js';
import { looksNumeric, unitOf } from '../values/numbers.js';
import { saysName } from '../words/headings.js';
import type { TextLine } from './lines.js';
import { countOf, escapedInPattern, firstLines, MOST_ROWS } from './lines.js';

/** In order of preference: a comma is the likeliest to be part of a value. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SEP_LINE = /^\s*"?sep=(.)"?[^\n]*/i;
/** With the lines within quoted cells. */
const MOST_LINES = 500_000;

/** The rows that are not blank, as one delimiter splits them. */
export interface Split {
  readonly delimiter: string;
  readonly rows: readonly Row[];
  /** Whether the file names its delimiter. */
  readonly declared: boolean;
}

/** How many rows a file may have, and what to say past that. */
export interface RowLimit {
  readonly most: number;
  fault(): Error;
}

const ITEM_ROWS: RowLimit = { most: MOST_ROWS, fault: tooManyItems };

/** Puts quotes around each field that only starts with a quoted word, as "Bob" Lind does. */
function withNicknamesQuoted(line: string, delimiter: string): string {
  const mark = escapedInPattern(delimiter);
  const field = new RegExp(`(?<=^|${mark}) *("[^"${mark}]+" +[^"${mark} ][^"${mark}]*)(?=$|${mark})`, 'gu');
  return line.replace(field, (_, text) => `"${text.replaceAll('"', '""')}"`);
}

function splitRows(lines: readonly TextLine[], delimiter: string, limit: RowLimit, relaxed = false): Row[] {
  const rows: Row[] = [];
  let linesDone = 0;

  const take = (cells: string[], info: Pick<Info, 'lines'>): null => {
    const lineEnds = countOf(cells.join(''), '\n');
    // With stray quotes about, a field that spans lines has more likely swallowed a row.
    if (relaxed && lineEnds > 0) throw new CsvError('CSV_QUOTE_NOT_CLOSED', '');
    const trimmed = cells.map((cell) => cell.trim());
    const row = lineRow(lines[linesDone].number, trimmed, lines[linesDone - 1]?.number);
    linesDone = Math.min(info.lines, lines.length);
    if (usedWidth(row) > 0 && rows.push(row) > limit.most) throw limit.fault();
    return null;
  };
  // The parser takes seconds over a million rows, and without quotes there is nothing to parse.
  if (lines.length > MOST_ROWS && lines.every(({ text }) => !text.includes('"'))) {
    for (const [i, { text }] of lines.entries()) take(text.split(delimiter), { lines: i + 1 });
    return rows;
  }
  try {
    parse(lines.map(({ text }) => text).join('\n'), {
      delimiter,
      record_delimiter: '\n',
      trim: true,
      relax_column_count: true,
      relax_quotes: relaxed,
      on_record: take,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const mended = lines.map(({ number, text }) => ({ number, text: withNicknamesQuoted(text, delimiter) }));
    if (!relaxed && mended.some(({ text }, i) => text !== lines[i].text))
      return splitRows(mended, delimiter, limit);
    if (error.code === 'INVALID_OPENING_QUOTE' && !relaxed) return splitRows(lines, delimiter, limit, true);
    throw fault`[stray-quote] line ${lines[linesDone].number} has a stray quote; close it, or write a quote inside quotes as ""`;
  }
  return rows;
}

function splitBy(text: string, delimiter: string, limit: RowLimit): Row[] {
  // Without quotes a line is a row, so too many are known before any is parsed.
  const most = text.includes('"') ? Math.max(MOST_LINES, limit.most) : limit.most;
  const lines = firstLines(text, most + 1, delimiter);
  const wide = lines.find(
    (line) =>
      line.text.length > MOST_COLUMNS && countOf(line.text.replace(/"[^"]*"/g, ''), delimiter) > MOST_COLUMNS,
  );
  if (wide) throw fault`[too-many-columns] line ${wide.number} has over the limit of ${MOST_COLUMNS} columns`;
  if (lines.length > most) throw limit.fault();
  return splitRows(lines, delimiter, limit);
}

/** A tab in place of each run of spaces between fields, as tools print them. */
function withTabs(text: string): string {
  return text
    .replace(/^[ \t]+/gm, '')
    .replace(/"[^"\n]*"|[ \t]+/g, (match) => (match[0] === '"' ? match : '\t'));
}

/** Splits by the delimiter that the file declares, or else that gives the most rows the same several fields. */
export function split(text: string, fallback: string, chosen?: string, limit = ITEM_ROWS): Split {
  if (chosen === 'space') return split(withTabs(text), fallback, '\t', limit);
  if (chosen === 'tab') return split(text, fallback, '\t', limit);
  const stated = SEP_LINE.exec(text)?.[1] ?? chosen;
  if (stated) {
    const rest = text.replace(SEP_LINE, (line) => '\n'.repeat(countOf(line, '\n')));
    return { delimiter: stated, rows: splitBy(rest, stated, limit), declared: true };
  }
  // Judged on the first lines with quoted text blanked out, so that a bad quote cannot sway the choice.
  const start = firstLines(text, 2000)
    .map((line) => line.text)
    .join('\n');
  const sample = start.replace(/"[^"]*"/g, 'x').split('\n', 200);
  const agreement = (delimiter: string): number => {
    const widths = sample.map((line) => countOf(line, delimiter)).filter(Boolean);
    return widths.length * 2 >= sample.length || widths.length > 2 ? commonest(widths).times : 0;
  };
  const leader = DELIMITERS.reduce((best, each) => (agreement(each) > agreement(best) ? each : best));
  const delimiter = agreement(leader) > 0 ? leader : fallback;
  return { delimiter, rows: splitBy(text, delimiter, limit), declared: false };
}

/** Whether text of no stated kind is a table. "Lee, Bo" on every line is a list of names. */
export function looksTabular({ rows, delimiter, declared }: Split): boolean {
  const wide = rows.filter((row) => usedWidth(row) > 1);
  if (declared || wide.length < 2 || wide.length * 2 <= rows.length) return declared;
  const sample = wide.slice(0, 200);
  const hasNumbers = sample[0].cells.some((_, i) =>
    wide.slice(1).every((row) => looksNumeric(textAt(row, i))),
  );
  const allNumbers = sample.every(({ cells }) => cells.every((cell) => unitOf(String(cell)) === ''));
  const isHeader = ({ cells }: Row, at: number): boolean =>
    hasUsualHeader(sample.slice(at)) && (at === 0 || cells.map(String).some(saysName));
  return delimiter === '\t' || sample.slice(0, 5).some(isHeader) || (hasNumbers && !allNumbers);
}
