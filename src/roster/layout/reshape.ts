// Tables that are laid out for the eye: a header of two rows, lists side by side, and names with a comma.

import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { say } from '../../base/messages.js';
import { looseKey } from '../../base/text.js';
import type { Row, Table } from '../table.js';
import { filledIn, textAt, usedWidth } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { areMostlyDifferent, kindOf, sampleOf, usualKind } from '../values/kinds.js';
import { headingRank, headsList } from './headings.js';

/** Whether the lower row heads the columns that a cell of the upper one spans, and has no name of its own. */
function isLowerHeader(upper: Row, lower: Row): boolean {
  const columns = [...lower.cells.keys()];
  const repeats = (column: number): boolean => ['', textAt(upper, column)].includes(textAt(lower, column));
  const isSpanned = (column: number): boolean => textAt(upper, column) === '' && textAt(lower, column) !== '';
  const named = columns.find((column) => headingRank(textAt(upper, column)) < Infinity);
  if (named === undefined || lower.isAfterGap) return false;
  if (lower.carried?.includes(named)) return true;
  const isSplit = textAt(upper, named + 1) === '' && headingRank(textAt(lower, named + 1)) < Infinity;
  return (
    (repeats(named) || isSplit) &&
    columns.some((column) => column > named && isSpanned(column)) &&
    columns.every((column) => repeats(column) || kindOf(textAt(lower, column)) === 'text')
  );
}

/** Each column takes its lower heading, after the upper one where the lower alone would repeat. */
export function withJoinedHeader(rows: readonly Row[], notes: Message[]): readonly Row[] {
  const at = rows
    .slice(0, MOST_EXTRA_ROWS)
    .findIndex((row, i) => i < rows.length - 2 && filledIn(row) > 1 && isLowerHeader(row, rows[i + 1]));
  if (at < 0 || rows.slice(0, at).some((row) => filledIn(row) >= filledIn(rows[at + 2]))) return rows;
  const [upper, lower] = [rows[at], rows[at + 1]];
  let span = '';
  const cells = Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, column) => {
    const own = textAt(lower, column);
    span = textAt(upper, column) || span;
    if (own === '' || own === span) return textAt(upper, column);
    return lower.cells.filter((cell) => cell === own).length > 1 ? `${span} ${own}` : own;
  });
  notes.push(say('two-row-header')`${upper.place} and ${lower.place} are read as one header`);
  return rows.toSpliced(at, 2, { place: upper.place, cells, isAfterGap: upper.isAfterGap });
}

/** Where the same headings come again to the right, their rows go below the first. */
export function stacked(table: Table, notes: Message[]): Table {
  const { header = [], rows } = table;
  const headed = [...header.keys()].filter((column) => header[column] !== '');
  const keys = headed.map((column) => looseKey(header[column]));
  const period = keys.indexOf(keys[0], 1);
  const isRepeated =
    period > 0 && keys.length % period === 0 && keys.every((key, i) => key === keys[i % period]);
  const isUnheaded = (row: Row): boolean => row.cells.some((cell, column) => cell !== '' && !header[column]);
  if (!isRepeated || !keys.some((key) => headingRank(key) < Infinity) || rows.some(isUnheaded)) return table;
  const lists = Array.from({ length: keys.length / period }, (_, i) =>
    headed.slice(i * period, (i + 1) * period),
  );
  notes.push(
    say(
      'second-list-read',
    )`${lists.length} lists side by side are read as one; they start in columns ${lists.map(([first]) => first + 1).join(' and ')}`,
  );
  const partOf = (row: Row, columns: readonly number[]): Row => {
    const within = (marked?: readonly number[]): number[] | undefined =>
      marked?.map((column) => columns.indexOf(column));
    return {
      ...row,
      cells: columns.map((column) => textAt(row, column)),
      stored: row.stored && columns.map((column) => row.stored?.[column]),
      uncomputed: within(row.uncomputed),
      carried: within(row.carried),
    };
  };
  return {
    ...table,
    header: lists[0].map((column) => header[column]),
    rows: lists.flatMap((columns) => rows.map((row) => partOf(row, columns)).filter(usedWidth)),
    isPartial: true,
  };
}

/** "Reyes, Ana" on each line is one name, under a lone heading or with a space after every comma. */
export function withCommasInNames(rows: readonly Row[], text: string, notes: Message[]): readonly Row[] {
  const isHeaded = rows.length > 1 && rows[0].cells.length === 1 && headsList(textAt(rows[0], 0));
  const people = rows.slice(+isHeaded);
  const [lasts, firsts] = [sampleOf(people, 0), sampleOf(people, 1)];
  const isSpaced = !/,(?! )/.test(text);
  const areNames =
    people.every(({ cells }) => cells.length <= 2) &&
    2 * firsts.length > lasts.length &&
    [lasts, firsts].every((cells) => usualKind(cells) === 'text') &&
    areMostlyDifferent(firsts) &&
    people[0].cells.every((cell) => headingRank(String(cell)) === Infinity);
  if (!areNames || !(isSpaced || (isHeaded && /name/i.test(textAt(rows[0], 0))))) return rows;
  const joined = rows.map((row) => ({ ...row, cells: [row.cells.filter(Boolean).join(', ')] }));
  notes.push(
    say('commas-in-names')`each line is read as one name, such as ${show(joined[+isHeaded].cells[0])}`,
  );
  return joined;
}
