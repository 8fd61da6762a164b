// The values of a roster's columns, one an item.

import { show } from '../base/checks.js';
import { decimalSum } from '../base/decimals.js';
import type { Message, Value } from '../base/messages.js';
import { fault, numberOf, say, setting, worded } from '../base/messages.js';
import { listed } from '../base/text.js';
import type { Roster, RosterFile } from './roster.js';
import type { Table } from './table.js';
import {
  cellOf,
  columnName,
  columnNamed,
  FileFault,
  fileFault,
  gridColumns,
  textAt,
  usedWidth,
  widthOf,
} from './table.js';
import { categoryKey, distinct, lookAlikes } from './values/categories.js';
import type { NumberStyle } from './values/numbers.js';
import { parseNumbers } from './values/numbers.js';
import type { Placeholder } from './values/placeholders.js';
import { placeholderOf } from './values/placeholders.js';
import { amountAt } from './values/stored.js';

export interface Column extends Pick<Roster, 'literal' | 'separator'> {
  readonly table: Table;
  readonly index: number;
  /** Its heading, or "column 3". */
  readonly title: string;
  /** Where to add what the user should know of it. */
  readonly notes?: Message[];
}

function columnAt({ file, notes, literal, separator }: Roster, index: number): Column {
  const { table } = file as RosterFile;
  return { table, index, notes, literal, separator, title: table.header?.[index] || `column ${index + 1}` };
}

export function columnIn(roster: Roster, flag: Value, name: string): Column {
  if (!roster.file) throw fault`[needs-file] ${flag} ${show(name)} needs ${setting('file')}`;
  return columnAt(roster, columnNamed(flag, name, roster.file.table));
}

/** As `columnIn`; or all the columns of a grid, by their question or by a range of numbers such as 2..5. */
export function columnsIn(roster: Roster, flag: Value, name: string): Column[] {
  const several = roster.file ? gridColumns(name, roster.file.table) : [];
  return several.length > 0
    ? several.map((index) => columnAt(roster, index))
    : [columnIn(roster, flag, name)];
}

export function textsIn({ table, index }: Column): string[] {
  return table.rows.map((row) => String(cellOf(table, row, index)));
}

/** As `placeholderOf`, unless the user has said that the word is a real value. */
export function placeholderIn({ literal }: Column, text: string, mayBeCurt = false): Placeholder | undefined {
  const kind = placeholderOf(text, mayBeCurt);
  return kind && literal?.some((word) => categoryKey(word) === categoryKey(text)) ? undefined : kind;
}

/** Tells of something in a column. */
export function noteIn(column: Column, said: Message): void {
  addNote(column, say`[${said.kind}] in ${columnName(column.table, column.index)}, ${said}`);
}

/** `meaning` follows "is" or "are". */
export function notePlaceholders(column: Column, texts: readonly string[], meaning: string): void {
  const words = distinct(texts.filter(Boolean));
  const said = say`[placeholders] ${theseAre(words)} ${meaning}; for a real value, use ${setting('literal', show(words[0]))}`;
  if (words.length > 0) noteIn(column, said);
}

/** The start of a sentence about some words. */
export function theseAre(words: readonly string[], most = 6): string {
  const shown = words.map((word) => show(word));
  return `${listed(shown, most)} ${words.length > 1 ? 'are' : 'is'}`;
}

/** In "Ana,7,5" under "Name,Rating,", the 5 is most likely a fraction that lost its quotes. */
function checkUnsplit({ table, index }: Column): void {
  const { header, rows } = table;
  const fullWidth = header?.length ?? Math.min(...rows.map(usedWidth));
  const split = rows.find(
    (row) =>
      usedWidth(row) > fullWidth &&
      /^\D{0,2}\d+,\d+\D{0,3}$/.test(`${textAt(row, index)},${textAt(row, index + 1)}`),
  );
  if (!split) return;
  throw fileFault`[split-number] ${split.place}: ${textAt(split, index)},${textAt(split, index + 1)} in ${columnName(table, index)} may be one number that a comma has split; put quotes around it, or use ${setting('decimal', '.')} if they are two`;
}

/** Several rules and goals may read one column, and its notes are told once. */
export function addNote({ notes }: { notes?: Message[] }, note: Message): void {
  const words = worded(note);
  if (notes?.every((each) => each.kind !== note.kind || worded(each) !== words)) notes.push(note);
}

export function numbersIn(
  roster: Roster,
  column: Column,
  noun: string,
  allowed: Pick<NumberStyle, 'mayBeNegative' | 'mayBeEmpty' | 'mayBeAllEmpty'>,
): (number | undefined)[] {
  const { table, index } = column;
  const { rows, delimiter } = table;
  if (delimiter === ',' && roster.decimal !== '.') checkUnsplit(column);
  const cells = rows.map((row) => cellOf(table, row, index));
  const about = (i: number, problem: Message): Message =>
    say`[${problem.kind}] ${rows[i].place}: the ${noun}${cells[i] === '' ? '' : ` ${show(cells[i])}`} in ${columnName(table, index)} ${problem}`;
  const note = (message: Message): void => addNote(roster, message);
  const numbers = parseNumbers(cells, {
    ...allowed,
    decimal: roster.decimal,
    stored: rows.map((row) => amountAt(row, index)),
    commasLikely: delimiter === ';',
    refusal: (i, problem) => new FileFault(about(i, problem)),
    note: (i, doubt) => note(about(i, doubt)),
  });
  if (!allowed.mayBeAllEmpty && numbers.length > 0 && numbers.every((number) => number === undefined))
    throw fileFault`[no-numbers] ${columnName(table, index)} has no numbers at all; fill it in, or name another column`;
  const unread = [...new Set(cells.filter((cell, i) => cell !== '' && numbers[i] === undefined))];
  const verb = unread.length > 1 ? 'count' : 'counts';
  if (unread.length > 0)
    note(say`[placeholders] in ${columnName(table, index)}, ${show(unread)} ${verb} as empty`);
  const last = numbers.length - 1;
  const mayBeTotal = last >= 2 && !allowed.mayBeAllEmpty && numbers[last];
  if (mayBeTotal && numbers[last] === decimalSum(numbers.slice(0, last).map((number) => number ?? 0))) {
    const advice = rows[last].number ? ['; if it is a total, use ', setting('skip', rows[last].number)] : '';
    note(about(last, say`[may-be-total] equals the sum of the others; it stays${advice}`));
  }
  return numbers;
}

export interface CategoryCells {
  /** As each is first spelled, in order of appearance. An empty cell is a category too. */
  readonly labels: readonly string[];
  /** of[position] = an index into `labels`. */
  readonly of: readonly number[];
}

/** `isBlank` says which placeholders count as empty cells. */
export function categoriesIn(
  column: Column,
  isBlank: (text: string) => boolean = () => false,
): CategoryCells {
  const indexOf = new Map<string, number>();
  const labels: string[] = [];
  const texts = textsIn(column);
  const of = texts.map((text) => {
    const key = isBlank(text) ? '' : categoryKey(text);
    if (!indexOf.has(key)) indexOf.set(key, labels.push(key === '' ? '' : text) - 1);
    return indexOf.get(key) as number;
  });
  notePlaceholders(column, texts.filter(isBlank), 'read as empty');
  noteLookAlikes(column, labels);
  return { labels, of };
}

export function noteLookAlikes(
  column: Column,
  labels: readonly string[],
  where = columnName(column.table, column.index),
): void {
  const sets = lookAlikes(labels)
    .slice(0, 6)
    .map((alike) => alike.map((label) => show(label)).join(' and '));
  if (sets.length === 0) return;
  addNote(
    column,
    say`[look-alikes] in ${where}, these look alike but count as different: ${sets.join('; ')}; if they mean the same, spell them the same`,
  );
}

/** Where the item at a position was given. */
export function placeOf({ file }: Roster, position: number): string {
  return file ? file.table.rows[position].place : `argument ${position + 1}`;
}

/** One line that says what was read, so that a wrong guess shows. */
export function describeRoster({ items, file }: Roster, source: string, weight?: string): Message {
  const { table, nameColumns } = file as RosterFile;
  const columns = nameColumns.map((column) => columnName(table, column)).join(' and ');
  const from = table.header || widthOf(table) > 1 ? `${columns} of ${source}` : source;
  const weighed =
    weight === undefined
      ? ''
      : `, with weights from ${columnName(table, columnNamed(setting('weight'), weight, table))}`;
  return say`[read-items] read ${numberOf(items.length, 'item')} from ${from}${weighed}; the first is ${show(items[0])}`;
}
