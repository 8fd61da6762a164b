import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { fault, say } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import type { Table } from '../table.js';
import { MOST_COLUMNS, tooManyItems, usedWidth } from '../table.js';
import type { TextLine } from './lines.js';
import { firstLines, MOST_EXTRA_ROWS, MOST_ROWS } from './lines.js';

const FENCE = /^\s*(```|~~~)/;

function isRule(line: string): boolean {
  return line.includes('|') && line.includes('-') && /^[\s|:+-]*$/.test(line);
}

/** Blanks out the fences around text that was copied from a chat or a page. */
export function unfenced(text: string): string {
  return FENCE.test(text) ? text.replace(/^[ \t]*(```|~~~).*$/gm, '') : text;
}

function cellsOf(line: string): string[] {
  const inner = line
    .trim()
    .replace(/^\|/, '')
    .replace(/(?<!\\)\|$/, '');
  return inner.split(/(?<!\\)\|/, MOST_COLUMNS).map((cell) =>
    cell
      .trim()
      .replace(/^(\*\*|__|`)(.+)\1$/, '$2')
      .replaceAll('\\|', '|'),
  );
}

/** The table, if there is a line such as |---|---| under one of the first lines. */
export function markdownTable(
  text: string,
  hasHeader: boolean | undefined,
  notes: Message[],
): Table | undefined {
  const top = firstLines(text, MOST_EXTRA_ROWS);
  const ruleAt = top.findIndex((line, at) => at > 0 && isRule(line.text) && top[at - 1].text.includes('|'));
  if (ruleAt < 0) return undefined;
  const lines = firstLines(text, MOST_ROWS + 1);
  if (lines.length > MOST_ROWS) throw tooManyItems();
  const isInTable = (line: TextLine, at: number): boolean => at >= ruleAt - 1 && line.text.includes('|');
  const outside = lines.filter(
    (line, at) => !isInTable(line, at) && !FENCE.test(line.text) && !/^[\s+-]*$/.test(line.text),
  );
  if (outside.length > 0)
    notes.push(
      say`[outside-table] ${counted(outside.length, 'line')} outside the table left out: ${show(outside.map((line) => line.text.trim()))}`,
    );
  const second = lines.find((line, at) => at > ruleAt && at < lines.length - 1 && isRule(line.text));
  if (second) throw fault`[second-table] line ${second.number} starts a second table; keep only one`;
  const rows = lines
    .filter((line, at) => isInTable(line, at) && !isRule(line.text))
    .map((line) => ({ place: `line ${line.number}`, number: line.number, cells: cellsOf(line.text) }));
  const wide = rows.find((row) => usedWidth(row) > rows[0].cells.length);
  if (wide)
    throw fault`[too-many-fields] ${wide.place} has more cells than the header; write a bar within a cell as \\|`;
  const isPartial = outside.length > 0;
  if (hasHeader === false) return { header: undefined, isPartial, rows: rows.filter(usedWidth) };
  return { header: rows[0].cells, headerRow: rows[0], isPartial, rows: rows.slice(1).filter(usedWidth) };
}
