// The times at which each item is free: in cells that list them, or in the grid that a form or a poll exports.
import { show } from '../base/checks.js';
import { say } from '../base/messages.js';
import { Ask, reading } from './choices.js';
import type { Column } from './columns.js';
import { addNote, noteIn, noteLookAlikes, notePlaceholders, placeholderIn, textsIn } from './columns.js';
import { HOUR, labelOf, piecesOf, WEAK, wantedIn } from './lists.js';
import { columnName, gridHeading } from './table.js';
import { categoryKey, distinct } from './values/categories.js';
import { negatedIn } from './values/negation.js';
import { placeholderOf } from './values/placeholders.js';

const TICK = /^\(?(ok|yes|y|x|true|1|✓|✔|☑|free|available|ja|oui|sí|maybe|if need be)\)?$/i;
const CROSS = /^(no|n|false|0|✗|☐|busy|unavailable|not (free|available)|nein|non)$/i;

const DAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const dayOf = (text: string): number =>
  DAYS.findIndex((day) => text.length > 2 && day.startsWith(text.toLowerCase()));

/** "Mon-Wed" is also each day in it that someone lists alone. */
function withDaysSpelled(column: Column, lists: readonly string[][]): string[][] {
  const days = distinct(lists.flat()).filter((entry) => dayOf(entry) >= 0);
  const daysIn = (entry: string): string[] => {
    const [first = -1, last = -1] =
      /^([a-z]+) ?(?:[-–]|to|through) ?([a-z]+)$/i.exec(entry)?.slice(1).map(dayOf) ?? [];
    const after = (day: number): number => (day - first + 7) % 7;
    return first < 0 || last < 0 ? [] : days.filter((day) => after(dayOf(day)) <= after(last));
  };
  const span = lists.flat().find((entry) => daysIn(entry).length > 0);
  if (span !== undefined)
    noteIn(
      column,
      say`[span-of-days] ${show(span)} stands for each day in it, such as ${show(daysIn(span)[0])}`,
    );
  return lists.map((list) => list.flatMap((entry) => [entry, ...daysIn(entry)]));
}

/** The times of one column. "Any" stands for all that anyone lists. */
function timesOf(column: Column, isInGrid: boolean): string[][] {
  const isTime = (text: string): boolean => negatedIn(text) === undefined && !areTopics([text]);
  const lists = withDaysSpelled(column, wantedIn(column, isTime));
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
  const written = entries.flat();
  const all = distinct(written.filter((entry) => !kindOf(entry)));
  const anyWords = written.filter((entry) => kindOf(entry) === 'any');
  const noneWords = written.filter((entry) => placeholderIn(column, entry) === 'none');
  noteLookAlikes(column, all);
  notePlaceholders(column, anyWords, 'taken for every time');
  notePlaceholders(column, noneWords, 'taken for no time');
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
  const question = say`[no-shared-time] in ${columnName(column.table, column.index)}, no two have a time in common`;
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
  const twice = columns.find((column, at) => columns.findIndex(({ title }) => title === column.title) < at);
  if (twice && hasTicks)
    addNote(twice, say`[time-twice] several columns are headed ${show(twice.title)}, and count as one time`);
  const each = columns.map((column) => timesOf(column, columns.length > 1 && (hasTicks || !arePooled)));
  const times = each[0].map((_, position) => distinct(each.flatMap((lists) => lists[position])));
  checkShared(columns, times);
  return times;
}
