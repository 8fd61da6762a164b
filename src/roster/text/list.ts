import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { AN_ITEM, ITEM, numberOf, say, setting } from '../../base/messages.js';
import { hasUsualHeader } from '../layout/header.js';
import type { Row, Table } from '../table.js';
import { entryRow, lineRow, textAt, usedWidth } from '../table.js';
import { namesItems } from '../words/headings.js';
import { firstLines, MOST_ROWS } from './lines.js';

/** One item a line. The first line is a header only if it says so, as "Name" and "Students:" do. */
export function listTable(text: string, hasHeader: boolean | undefined, notes: Message[]): Table {
  const lines = firstLines(text, MOST_ROWS + 1);
  const rows = lines.map((line, at) => lineRow(line.number, [line.text.trim()], lines[at - 1]?.number));
  const first = textAt(rows[0], 0);
  const saysSo =
    rows.length > 1 &&
    (/^((full|first|last|student|player|participant|your) )?names?:?$/i.test(first) ||
      (first.endsWith(':') && namesItems(first)));
  if (hasHeader === undefined && saysSo)
    notes.push(
      say`[lone-heading] ${show(first)} on ${rows[0].place} is taken for a heading; if it is ${AN_ITEM}, use ${setting('header', false)}`,
    );
  return (hasHeader ?? saysSo)
    ? { header: [first], headerRow: rows[0], rows: rows.slice(1) }
    : { header: undefined, rows };
}

/** The names of a file's only row, unless they are headings. */
export function oneLineTable(rows: readonly Row[], notes: Message[]): Table | undefined {
  if (rows.length !== 1 || usedWidth(rows[0]) < 2 || hasUsualHeader(rows)) return undefined;
  const names = rows[0].cells.filter(Boolean);
  notes.push(say`[one-line] its one line is read as ${numberOf(names.length, 'item')}`);
  const last = String(names.at(-1));
  if (/ (and|&) /.test(last))
    notes.push(say`[last-pair] ${show(last)} counts as one ${ITEM}; if it is two, put a comma between them`);
  return { header: undefined, rows: names.map((name, at) => entryRow([name], at)) };
}
