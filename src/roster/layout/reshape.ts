// Tables that are laid out for the eye: a header of several rows, lists side by side, and names with a comma.
import { show } from '../../base/checks.js';
import { type Message, say, setting } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import { listed, looseKey } from '../../base/text.js';
import type { Row, Table } from '../table.js';
import { filledIn, headingAt, textAt, usedWidth, widthOf, withColumns } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { areMostlyDifferent, kindOf, sampleOf, usualKind } from '../values/kinds.js';
import { JUDGED } from '../values/profile.js';
import { headsList, namesItems, saysName } from '../words/headings.js';

/** Each column takes its lower heading, after the one that spans it where the lower alone would repeat or say too little. */
function underSpans(upper: Row, lower: readonly string[]): string[] {
  const twice = new Set(lower.filter((heading, column) => lower.indexOf(heading) < column));
  let span = '';
  return range(0, Math.max(usedWidth(upper), lower.length) - 1).map((column) => {
    const own = lower[column] ?? '';
    span = textAt(upper, column) || span;
    if (own === '' || own === span) return textAt(upper, column);
    const needsSpan = twice.has(own) || /\d:\d/.test(own) || !/\p{L}{3}|^\S+$/u.test(own);
    return needsSpan ? `${span} ${own}`.trim() : own;
  });
}

/** Whether the lower row heads the columns that a cell of the upper one spans, and has no name of its own. */
function isLowerHeader(upper: Row, lower: Row): boolean {
  const columns = [...lower.cells.keys()].slice(0, JUDGED);
  const named = columns.find((column) => namesItems(textAt(upper, column)));
  if (named === undefined || lower.isAfterGap) return false;
  if (lower.carried?.has(named)) return true;
  const isOpen = (column: number): boolean => textAt(upper, column) === '';
  const own = columns.filter((column) => !['', textAt(upper, column)].includes(textAt(lower, column)));
  // Two people may both be a "Student", but then they differ in cells that nothing spans.
  if (textAt(lower, named) !== '' && own.some((column) => !isOpen(column) && !isOpen(column + 1)))
    return false;
  if (own.includes(named) && !(isOpen(named + 1) && namesItems(textAt(lower, named + 1)))) return false;
  const areWords = own.every((column) => kindOf(textAt(lower, column)) === 'text');
  return areWords && own.some((column) => column > named && isOpen(column));
}

/** An export may repeat a spanning heading over each of its columns, as a poll does its days. */
function partsRepeats(upper: Row, lower: Row, next: Row): boolean {
  if (textAt(lower, 0) !== '' || textAt(next, 0) === '' || filledIn(lower) < filledIn(upper) - 1)
    return false;
  const repeats = (row: Row, column: number): boolean => textAt(row, column) === textAt(row, column + 1);
  const spans = range(1, JUDGED - 1).filter((column) => textAt(upper, column) && repeats(upper, column));
  return spans.length > 0 && !spans.some((column) => repeats(lower, column));
}

export function withJoinedHeader(rows: readonly Row[], notes: Message[]): readonly Row[] {
  const isUpper = (row: Row, at: number): boolean =>
    filledIn(row) > 1 && (isLowerHeader(row, rows[at + 1]) || partsRepeats(row, rows[at + 1], rows[at + 2]));
  const at = rows.slice(0, -2).slice(0, MOST_EXTRA_ROWS).findIndex(isUpper);
  if (at < 0 || rows.slice(0, at).some((row) => filledIn(row) >= filledIn(rows[at + 2]))) return rows;
  const [{ place, number, isAfterGap }, lower] = [rows[at], rows[at + 1]];
  notes.push(say`[two-row-header] ${place} and ${lower.place} are read as one header`);
  const cells = underSpans(rows[at], lower.cells.map(String));
  return rows.toSpliced(at, 2, { place, number, isAfterGap, cells });
}

/** Headings that repeat, as a poll's hours do, are told apart by the row above them. */
export function withSpans(table: Table): Table {
  const { header = [], headerRow, titles = [] } = table;
  const upper = titles.at(-1);
  if (!upper || filledIn(upper) < 2 || headerRow?.isAfterGap) return table;
  const joined = underSpans(upper, header);
  const repeatsIn = (all: readonly string[]): number =>
    all.filter((each, i) => each && all.indexOf(each) < i).length;
  const isGrid = header[0] === '' && textAt(upper, 0) === '';
  if (!isGrid && repeatsIn(joined) >= repeatsIn(header)) return table;
  return { ...table, header: joined, titles: titles.slice(0, -1) };
}

/** `lists` are the columns of each list, the first one's first. */
function oneBelowAnother(table: Table, lists: readonly (readonly number[])[]): Table {
  const rows = lists.flatMap((list) => table.rows.map((row) => withColumns(row, list)).filter(usedWidth));
  const header = table.header && lists[0].map((column) => headingAt(table, column));
  return { ...table, header, rows, isPartial: true };
}

/** Each further list lies as the first does, around its own column of names. */
export function withFurtherLists(table: Table, names: number, further: readonly number[]): Table {
  const width = Math.min(widthOf(table), ...further.map((column) => Math.abs(column - names)));
  const first = range(Math.max(names - width + 1, 0), Math.max(names, width - 1));
  const lists = [names, ...further].map((own) => first.map((column) => column + own - names));
  return oneBelowAnother(table, lists);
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
  if (!isRepeated || !keys.some(namesItems) || rows.some(isUnheaded)) return table;
  const lists = range(0, keys.length / period - 1).map((i) => headed.slice(i * period, (i + 1) * period));
  const starts = lists.map(([first]) => first + 1);
  notes.push(
    say`[lists-joined] ${lists.length} lists side by side are read as one; they start in columns ${listed(starts, 6)}; to read one alone, give its number with ${setting('column')}`,
  );
  return oneBelowAnother(table, lists);
}

/** "Reyes, Ana" on each line is one name, under a lone heading or with a space after every comma. */
export function withCommasInNames(rows: readonly Row[], text: string, notes: Message[]): readonly Row[] {
  const isHeaded = rows.length > 1 && rows[0].cells.length === 1 && headsList(textAt(rows[0], 0));
  const people = rows.slice(+isHeaded);
  const [lasts, firsts] = [sampleOf(people, 0), sampleOf(people, 1)];
  const areNames =
    people.every(({ cells }) => cells.length <= 2) &&
    2 * firsts.length > lasts.length &&
    [lasts, firsts].every((cells) => usualKind(cells) === 'text') &&
    areMostlyDifferent(firsts) &&
    !people[0].cells.some((cell) => namesItems(String(cell)));
  if (!areNames || (/,(?! )/.test(text) && !(isHeaded && saysName(textAt(rows[0], 0))))) return rows;
  const joined = rows.map((row) => ({ ...row, cells: [row.cells.filter(Boolean).join(', ')] }));
  notes.push(
    say`[commas-in-names] each line is read as one name, such as ${show(joined[+isHeaded].cells[0])}; for two columns, use ${setting('delimiter', ',')}`,
  );
  return joined;
}
