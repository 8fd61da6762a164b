// Links as a list: two names and perhaps a value a row.
import { show } from '../../../base/checks.js';
import type { Message } from '../../../base/messages.js';
import { fault, say, setting } from '../../../base/messages.js';
import { Ask, reading } from '../../../roster/choices.js';
import type { Roster } from '../../../roster/roster.js';
import type { Row } from '../../../roster/table.js';
import { textAt, usedWidth } from '../../../roster/table.js';
import { nearest } from '../../../roster/values/matching.js';
import { looksNumeric } from '../../../roster/values/numbers.js';
import { anyOf, readsAsHeading, wordsIn } from '../../../roster/words/headings.js';
import { Names } from '../../problem/names.js';
import { mayBeValue, type Reader, statesValue } from './values.js';

export interface LinkList {
  readonly header?: Row;
  readonly rows: readonly Row[];
  readonly hasValues: boolean;
}

const SAMPLE = 200;
/** Of two names and a value. */
export const LIST_WIDTH = 3;

/** Words that head a column of a link's ends. */
const isEndWord =
  anyOf(`from to source target src dst dest destination origin start end neighbour neighbor adjacent
  border borders other first second left right node vertex v area state county district zone place`);

export const endsOf = (row: Row): string[] => [textAt(row, 0), textAt(row, 1)];

function headsEnd(text: string): boolean {
  const stem = text.replace(/[ _]?[12ab]$/i, '');
  return [text, stem].some((each) => readsAsHeading(each) || isEndWord(wordsIn(each).join(' ')));
}

/** Whether a word stands above a column of numbers or marks. */
function headsValues(first: Row, sample: readonly Row[], column: number): boolean {
  const below = sample.map((row) => textAt(row, column));
  const isBelow = column < 2 ? looksNumeric : statesValue;
  return (
    !mayBeValue(textAt(first, column)) &&
    below.some(isBelow) &&
    below.every((text) => isBelow(text) || (column === 2 ? mayBeValue(text) : text === ''))
  );
}

/** A header names no item, and either reads like one or is of another kind than the rows below it. */
function isHeader(first: Row, rest: readonly Row[], roster: Roster | undefined, notes: Message[]): boolean {
  // The keys of JSON records are no row of the file.
  if (first.number === undefined) return true;
  const ends = endsOf(first);
  const names = roster && new Names(roster);
  const isItem = (end: string): boolean =>
    names ? names.rowsCalled(end).length > 0 : rest.some((row) => endsOf(row).includes(end));
  if (ends.some((end) => end !== '' && isItem(end))) return false;
  const sample = rest.slice(0, SAMPLE);
  // "Player 1" is a name where "Player 3" is one.
  const areHeadings = ends.every(headsEnd) && !sample.slice(0, 1).some((row) => endsOf(row).every(headsEnd));
  if (areHeadings || [0, 1, 2].some((column) => headsValues(first, sample, column))) return true;
  if (statesValue(textAt(first, 2)) || ends.every(looksNumeric)) return false;
  // Two slips of the pen make a link, which is then noted as unknown.
  if (roster) return !ends.every((end) => nearest(end, roster.items.map(String)) !== undefined);
  if (rest.length === 0 || ends[1] === '') return false;
  return settleLoneRow(first, rest, notes);
}

/** The first row's names come nowhere else. Among other such pairs it is one more, and otherwise the user must say. */
function settleLoneRow(first: Row, rest: readonly Row[], notes: Message[]): false {
  const uses = new Map<string, number>();
  for (const row of rest) for (const end of endsOf(row)) uses.set(end, (uses.get(end) ?? 0) + 1);
  const shown = `${first.place}, ${show(endsOf(first))},`;
  if (!rest.some((row) => endsOf(row).every((end) => end !== '' && uses.get(end) === 1)))
    throw new Ask(say`[links-header] ${shown} may be the header or a link`, [
      reading('the header', { linksHeader: true }),
      reading('a link', { linksHeader: false }),
    ]);
  notes.push(say`[links-header] ${shown} is read as a link; for a header, use ${setting('linksHeader')}`);
  return false;
}

/** A row that names several of those who have rows of their own, where each has just one. */
function rowOfNeighbours(rows: readonly Row[]): Row | undefined {
  const owners = new Set<string>();
  for (const row of rows) if (owners.size === owners.add(textAt(row, 0)).size) return undefined;
  return rows.slice(0, SAMPLE).find((row) => {
    const cell = textAt(row, 1);
    const listings = [/\s*[,;|]\s*/, /\s+/].map((separator) => cell.split(separator));
    return (
      !owners.has(cell) &&
      listings.some((names) => names.length > 1 && names.every((name) => owners.has(name)))
    );
  });
}

/** Refuses a table of another kind. */
function checkPairs(rows: readonly Row[], hasHeader: boolean): void {
  if (!rows.some((row) => usedWidth(row) > 1))
    throw fault`[no-links] it has no links; give two names and perhaps a value a row, or a square matrix`;
  const advice = say`[links-by] for a table that lists each row's neighbours, put them in one cell, and use ${setting('file')} with ${setting('linksBy')}`;
  const wide = hasHeader ? undefined : rows.find((row) => usedWidth(row) > LIST_WIDTH);
  if (wide)
    throw fault`[not-links] ${wide.place} has ${usedWidth(wide)} fields, but a link has two names and perhaps a value, and a matrix is square; ${advice}`;
  const sample = rows.slice(0, SAMPLE);
  const owners = new Set(sample.map((row) => textAt(row, 0)));
  const crowded =
    rowOfNeighbours(rows) ??
    (hasHeader ? undefined : sample.find((row) => owners.has(textAt(row, 2)) && !mayBeValue(textAt(row, 2))));
  if (crowded)
    throw fault`[not-links] ${crowded.place} has more than two names, but a link has two; ${advice}`;
}

export function listIn(all: readonly Row[], { given, choices, notes }: Reader): LinkList {
  const [first] = all;
  const rest = all.slice(1);
  // No question about the header comes before the refusal of what is below it.
  if (rowOfNeighbours(rest)) checkPairs(rest, true);
  const hasHeader = choices.linksHeader ?? isHeader(first, rest, given, notes);
  const rows = hasHeader ? rest : all;
  checkPairs(rows, hasHeader);
  const hasValues = !hasHeader || rows.slice(0, SAMPLE).some((row) => statesValue(textAt(row, 2)));
  const unused = hasHeader ? first.cells.slice(hasValues ? LIST_WIDTH : 2).filter(Boolean) : [];
  if (unused.length > 0) notes.push(say`[link-columns-unused] not used: ${show(unused)}`);
  return { header: hasHeader ? first : undefined, rows, hasValues };
}
