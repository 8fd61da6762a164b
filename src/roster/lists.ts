// Cells that list things, such as the times at which someone is free, and the grids in which forms export the same.
import { show } from '../base/checks.js';
import { say, setting } from '../base/messages.js';
import { Ask, reading } from './choices.js';
import type { Column } from './columns.js';
import { addNote, noteLookAlikes, notePlaceholders, placeholderIn, textsIn } from './columns.js';
import { columnName, gridHeading } from './table.js';
import { categoryKey } from './values/categories.js';
import { placeholderOf } from './values/placeholders.js';

const STRONG = /[;\n|]/;
const COMMA = /[,，、]/;
/** A slash between digits is a date's. */
const WEAK = /(?<!\d)\/|\/(?!\d)|\s(?:and|or|&)\s|^(?:and|or)\s/i;
const HOUR = /^(\d{1,2}([:.]\d\d|\s*[ap]\.?m\b|h\b|\s*[-–]\s*\d)|(morning|afternoon|evening|night|noon)s?$)/i;

const piecesOf = (text: string, separator: RegExp | string): string[] =>
  text
    .split(separator)
    .map((piece) => piece.trim())
    .filter(Boolean);
const distinct = (entries: readonly string[]): string[] => [
  ...new Map(entries.map((entry) => [categoryKey(entry), entry])).values(),
];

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
  addNote(
    column,
    say(
      'commas-in-times',
    )`in ${columnName(column.table, column.index)}, ${show(withDays(split[0])[0])} is read as one time; to split at every comma, use ${setting('separator', ',')}`,
  );
  return lists.map((list) => distinct(split.includes(list) ? withDays(list) : list));
}

/** What a grid's column is about: "Mon" of "Free [Mon]". */
export const labelOf = ({ title }: Column): string => gridHeading(title)?.label || title;

const TICK = /^\(?(ok|yes|y|x|true|1|✓|✔|☑|free|available|ja|oui|sí|if need be)\)?$/i;
const CROSS = /^(no|n|false|0|✗|☐|busy|unavailable|not (free|available)|nein|non)$/i;

/** The times of one column. "Any" stands for all that anyone lists. */
function timesOf(column: Column, isInGrid: boolean): string[][] {
  const lists = listsIn(column);
  const kindOf = (entry: string): ReturnType<typeof placeholderIn> =>
    isInGrid && CROSS.test(entry)
      ? 'none'
      : (placeholderIn(column, entry) ?? (placeholderIn(column, entry, true) === 'any' ? 'any' : undefined));
  // "Mon and Tue" is two times where someone lists one of them alone. "Arts and crafts" is one.
  const alone = new Set(lists.flat().map(categoryKey));
  const parted = (entry: string): string[] => {
    const pieces = kindOf(entry) || column.separator !== undefined ? [entry] : piecesOf(entry, WEAK);
    return pieces.some((piece) => alone.has(categoryKey(piece))) || !areTopics(pieces) ? pieces : [entry];
  };
  const entries = lists.map((list) => list.flatMap(parted));
  const all = distinct(entries.flat().filter((entry) => !kindOf(entry)));
  noteLookAlikes(column, all);
  notePlaceholders(
    column,
    entries.flat().filter((entry) => kindOf(entry) === 'any'),
    'taken for every time',
  );
  notePlaceholders(
    column,
    entries.flat().filter((entry) => placeholderIn(column, entry) === 'none'),
    'taken for no time',
  );
  const label = labelOf(column);
  const named = (entry: string): string =>
    !isInGrid ? entry : TICK.test(entry) ? label : `${label} ${entry}`;
  const every = all.length > 0 ? all.map(named) : [isInGrid ? label : 'any time'];
  return entries.map((list) =>
    list.some((entry) => kindOf(entry) === 'any') ? every : list.filter((entry) => !kindOf(entry)).map(named),
  );
}

/** Whether some piece is neither a day, a date nor an hour. */
function areTopics(pieces: readonly string[]): boolean {
  return pieces.some((piece) => !HOUR.test(piece) && !/\d|\b(mon|tue|wed|thu|fri|sat|sun)/i.test(piece));
}

function areShared(lists: readonly (readonly string[])[]): boolean {
  const keys = lists.flatMap((list) => distinct(list).map(categoryKey));
  return new Set(keys).size < keys.length;
}

/** Times that nobody shares were more likely cut in the wrong places, if another cut gives some that are. */
function checkShared(columns: readonly Column[], times: readonly (readonly string[])[]): void {
  const [column] = columns;
  if (areShared(times) || times.filter(({ length }) => length > 0).length < 2) return;
  const question = say(
    'no-shared-time',
  )`in ${columnName(column.table, column.index)}, no two have a time in common`;
  const cutBy = (separator: string): string[][] =>
    textsIn(column).map((cell) => (placeholderOf(cell) ? [] : piecesOf(cell, separator)));
  const other =
    columns.length === 1 && column.separator === undefined
      ? [',', '/', '+', ' '].find((each) => areShared(cutBy(each)))
      : undefined;
  if (other === undefined) {
    addNote(column, question);
    return;
  }
  const example = show(cutBy(other).find(({ length }) => length > 1));
  throw new Ask(question, [
    reading(`the times ${example}`, { separator: other }),
    reading('whole cells', { separator: ';' }),
  ]);
}

/** Each item's times: those that one column lists, or those of a grid with a column for each day or time. */
export function timesIn(columns: readonly Column[]): string[][] {
  // Columns such as "Time 1" and "Time 2" pool their times.
  const arePooled = columns.every(
    ({ title }) => !gridHeading(title) && /^(time|slot|option|choice|free|availability) ?\d+$/i.test(title),
  );
  const hasTicks = columns.some((column) => textsIn(column).some((cell) => TICK.test(cell)));
  const each = columns.map((column) => timesOf(column, columns.length > 1 && (hasTicks || !arePooled)));
  const times = each[0].map((_, position) => distinct(each.flatMap((lists) => lists[position])));
  checkShared(columns, times);
  return times;
}
