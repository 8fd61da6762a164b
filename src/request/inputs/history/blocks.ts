// Cuts a sheet of earlier rounds into its tables, where weeks stand one above another.
import { range } from '../../../base/numbers.js';
import { headerWeight } from '../../../roster/layout/header.js';
import { stacked, withJoinedHeader, withSpans } from '../../../roster/layout/reshape.js';
import type { Row, Table } from '../../../roster/table.js';
import { filledIn, textAt, textOf, usedWidth, withColumns } from '../../../roster/table.js';
import { MOST_EXTRA_ROWS } from '../../../roster/text/lines.js';
import type { KnownPeople } from '../known-people.js';
import { isTimeTitle } from './words.js';

export interface Block extends Table {
  /** Such as "Week 2", where a row above it says so. */
  readonly title: string;
}

const isTitle = (row: Row): boolean => filledIn(row) === 1 && isTimeTitle(textOf(row));

/** The first row with someone in a column of people. So the heading "Mark" is nobody, even if Mark is on the roster. */
function firstOfPeople(rows: readonly Row[], people: KnownPeople): number {
  const columns = people.columnsIn(rows, 2);
  const cellsOf = (row: Row): string[] =>
    columns.length > 0 ? columns.map((column) => textAt(row, column)) : row.cells.map(String);
  return rows.findIndex((row) => cellsOf(row).some((cell) => people.isIn(cell)));
}

/** The header is among the rows above the first that names anyone. A block without one has that of the block above. */
function blockOf(given: readonly Row[], people: KnownPeople, above?: Block): Block {
  const all = withJoinedHeader(given, []);
  const first = firstOfPeople(all, people);
  const top = all.slice(0, Math.min(first < 0 ? all.length - 1 : first, MOST_EXTRA_ROWS));
  const isLone = all.every((row) => filledIn(row) <= 1);
  const [best] = [...top.entries()]
    .filter(([, row]) => !isTitle(row) && (isLone || filledIn(row) > 1))
    .map(([at]) => ({ at, weight: isLone ? at : headerWeight(all, at) + 2 * filledIn(all[at]) }))
    .sort((left, right) => right.weight - left.weight);
  const start = best ? best.at + 1 : first < 0 ? 0 : top.length;
  const headerRow = best && all[best.at];
  const titles = all.slice(0, best?.at ?? start);
  const header = headerRow?.cells.slice(0, usedWidth(headerRow)).map(String) ?? above?.header;
  const rows = all.slice(start).filter((row) => !headerRow || textOf(row) !== textOf(headerRow));
  const title = titles.findLast(isTitle);
  const table = withSpans(stacked({ header, headerRow, titles, rows }, []));
  return { ...table, title: title ? textOf(title) : '' };
}

/** Where the people run along the top, and the rounds down the side. */
function turned(rows: readonly Row[], people: KnownPeople): readonly Row[] {
  const [top, ...rest] = rows;
  const hasTimes = rest.length > 0 && rest.every((row) => isTimeTitle(textAt(row, 0)));
  if (!hasTimes || people.mentionedIn([top]).length < 3 || people.mentionedIn(rest).length > 0) return rows;
  return top.cells.map((_, column) => ({
    place: `column ${column + 1}`,
    cells: rows.map((row) => textAt(row, column)),
  }));
}

/** Weeks that stand side by side, each under a title that spans its columns, are put one above another. */
function unspanned(rows: readonly Row[]): readonly Row[] {
  const [top] = rows;
  const starts = [...top.cells.keys()].filter((column) => textAt(top, column) !== '');
  const isSpan = (start: number, at: number): boolean =>
    isTimeTitle(textAt(top, start)) && start + 1 !== starts[at + 1];
  if (starts.length < 2 || starts[0] > 0 || !starts.every(isSpan)) return rows;
  const width = rows.reduce((most, row) => Math.max(most, usedWidth(row)), 0);
  return starts.flatMap((start, at) =>
    rows.map((row) => withColumns(row, range(start, (starts[at + 1] ?? width) - 1))).filter(usedWidth),
  );
}

/** A new block starts at a title such as "Week 2", or where the same people come again after a gap or a header. */
export function blocksIn(given: readonly Row[], people: KnownPeople): Block[] {
  const rows = unspanned(turned(given, people));
  const header = rows.find((row) => filledIn(row) > 1);
  const headings = header && rows.indexOf(header) < firstOfPeople(rows, people) ? header.cells : [];
  const repeatsIn = ({ cells }: Row): number =>
    cells.filter((cell, column) => cell !== '' && cell === headings[column]).length;
  const isHeading = (row: Row): boolean =>
    row !== header && filledIn(row) > 1 && 2 * repeatsIn(row) > filledIn(row);
  const pieces: Row[][] = [];
  for (const [at, row] of rows.entries()) {
    if (at === 0 || isTitle(row) || ((row.isAfterGap || isHeading(row)) && !isTitle(rows[at - 1])))
      pieces.push([]);
    pieces[pieces.length - 1].push(row);
  }
  const runs: Row[][] = [];
  let seen = new Set<number>();
  for (const piece of pieces) {
    const own = people.mentionedIn(piece);
    const comeAgain = 2 * own.filter((person) => seen.has(person)).length > own.length;
    if (runs.length === 0 || (seen.size > 0 && own.length > 0 && (comeAgain || isTitle(piece[0])))) {
      runs.push([]);
      seen = new Set();
    }
    runs[runs.length - 1].push(...piece);
    for (const person of own) seen.add(person);
  }
  const blocks: Block[] = [];
  for (const run of runs) blocks.push(blockOf(run, people, blocks.at(-1)));
  return blocks;
}
