// Cells that list things, such as the times at which someone is free.
import { show } from '../base/checks.js';
import { say, setting } from '../base/messages.js';
import { listed } from '../base/text.js';
import type { Column } from './columns.js';
import { noteIn, textsIn } from './columns.js';
import { gridHeading } from './table.js';
import { categoryKey, distinct } from './values/categories.js';
import { negatedIn } from './values/negation.js';
import { placeholderOf } from './values/placeholders.js';

const STRONG = /[;\n|]/;
const COMMA = /[,，、]/;
/** A slash between digits is a date's. */
export const WEAK = /(?<!\d)\/|\/(?!\d)|\s(?:and|or|&)\s|^(?:and|or)\s/i;
export const HOUR =
  /^(\d{1,2}([:.]\d\d|\s*[ap]\.?m\b|h\b|\s*[-–]\s*\d)|(morning|afternoon|evening|night|noon)s?$)/i;

export const piecesOf = (text: string, separator: RegExp | string): string[] =>
  text
    .split(separator)
    .map((piece) => piece.trim())
    .filter(Boolean);

/** "Monday, 9am, 2pm, Tuesday, 9am" is three times. */
function withDays(pieces: readonly string[]): string[] {
  let day: string[] = [];
  return pieces.flatMap((piece, at) => {
    if (HOUR.test(piece)) return [...day, piece].join(', ');
    day = at > 0 && HOUR.test(pieces[at - 1]) ? [piece] : [...day.slice(-2), piece];
    return [];
  });
}

/** The entries of each cell, with their placeholders. A cell with semicolons or lines may have commas within its entries. */
export function listsIn(column: Column): string[][] {
  const cells = textsIn(column);
  const { separator } = column;
  if (separator !== undefined) return cells.map((cell) => distinct(piecesOf(cell, separator)));
  const known = new Set(
    cells.filter((cell) => STRONG.test(cell)).flatMap((cell) => cell.split(STRONG).map(categoryKey)),
  );
  const hasStrong = cells.some((cell) => /[;\n|]./s.test(cell));
  const isWhole = (cell: string): boolean => hasStrong && (STRONG.test(cell) || known.has(categoryKey(cell)));
  const lists = cells.map((cell) => piecesOf(cell, isWhole(cell) ? STRONG : COMMA));
  const split = lists.filter(
    (list, at) => !isWhole(cells[at]) && list.some((entry) => !placeholderOf(entry)),
  );
  const areDated =
    split.length > 0 && split.every((list) => !HOUR.test(list[0]) && HOUR.test(list[list.length - 1]));
  if (!areDated) return lists.map(distinct);
  noteIn(
    column,
    say`[commas-in-times] ${show(withDays(split[0])[0])} is read as one time; to split at every comma, use ${setting('separator', ',')}`,
  );
  return lists.map((list) => distinct(split.includes(list) ? withDays(list) : list));
}

/**
 * As `listsIn`, but a cell that says what is not wanted, as "not Mon, Tue" does, lists nothing and gets a note. What follows the
 * negation must be a value that someone lists, or that `isValue`, since "No Doubt" and "Never Mind" may be values themselves.
 */
export function wantedIn(column: Column, isValue: (text: string) => boolean): string[][] {
  const [lists, cells] = [listsIn(column), textsIn(column)];
  const values = new Set(lists.flat().map(categoryKey));
  const literal = new Set(column.literal?.map(categoryKey));
  const negates = (entry: string): boolean => {
    const [first] = piecesOf(negatedIn(entry) ?? '', WEAK);
    if (first === undefined || isValue(entry) || literal.has(categoryKey(entry))) return false;
    return values.has(categoryKey(first)) || isValue(first);
  };
  const negated = [...lists.keys()].filter((position) => lists[position].some(negates));
  const places = negated.map((position) => `${show(cells[position])} (${column.table.rows[position].place})`);
  const said = say`[negated-cell] left out, as they say what is not wanted: ${listed(places, 20)}; list what is wanted instead`;
  if (negated.length > 0) noteIn(column, said);
  for (const position of negated) lists[position] = [];
  return lists;
}

/** What a grid's column is about: "Mon" of "Free [Mon]". */
export const labelOf = ({ title }: Column): string => gridHeading(title)?.label || title;
