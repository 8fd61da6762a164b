// The values of a roster's columns, one an item.

import { show } from '../base/checks.js';
import { decimalSum } from '../base/decimals.js';
import type { Message, Value } from '../base/messages.js';
import { fault, numberOf, say, setting, worded } from '../base/messages.js';
import type { Roster, RosterFile } from './roster.js';
import type { Table } from './table.js';
import { cellOf, columnName, columnNamed, FileFault, textAt, usedWidth, widthOf } from './table.js';
import { categoryKey, lookAlikes } from './values/categories.js';
import type { NumberStyle } from './values/numbers.js';
import { parseNumbers } from './values/numbers.js';
import { placeholderOf } from './values/placeholders.js';
import { amountAt } from './values/stored.js';

export interface Column {
  readonly table: Table;
  readonly index: number;
  /** Its heading, or "column 3". */
  readonly title: string;
  /** Where to add what the user should know of it. */
  readonly notes?: Message[];
}

export function columnIn({ file, notes }: Roster, flag: Value, name: string): Column {
  if (!file) throw fault('needs-file')`${flag} ${show(name)} needs ${setting('file')}`;
  const index = columnNamed(flag, name, file.table);
  return { table: file.table, index, notes, title: file.table.header?.[index] || `column ${index + 1}` };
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
  throw new FileFault(
    say(
      'split-number',
    )`${split.place}: ${textAt(split, index)},${textAt(split, index + 1)} in ${columnName(table, index)} may be one number that a comma has split; put quotes around it, or use ${setting('decimal', '.')} if they are two`,
  );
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
    say(
      problem.kind,
    )`${rows[i].place}: the ${noun}${cells[i] === '' ? '' : ` ${show(cells[i])}`} in ${columnName(table, index)} ${problem}`;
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
    throw new FileFault(
      say(
        'no-numbers',
      )`${columnName(table, index)} has no numbers at all; fill it in, or name another column`,
    );
  const last = numbers.length - 1;
  if (
    last >= 2 &&
    !allowed.mayBeAllEmpty &&
    numbers[last] &&
    numbers[last] === decimalSum(numbers.slice(0, last).map((number) => number ?? 0))
  ) {
    note(
      about(
        last,
        say('may-be-total')`equals the sum of the others; it stays, so remove the row if it is a total`,
      ),
    );
  }
  return numbers;
}

export interface Categories {
  /** As each is first spelled, in order of appearance. An empty cell is a category too. */
  readonly labels: readonly string[];
  /** of[position] = an index into `labels`. */
  readonly of: readonly number[];
}

export function categoriesIn(column: Column): Categories {
  const { table, index } = column;
  const indexOf = new Map<string, number>();
  const labels: string[] = [];
  const of = table.rows.map((row) => {
    const text = String(cellOf(table, row, index));
    const key = categoryKey(text);
    if (!indexOf.has(key)) indexOf.set(key, labels.push(key === '' ? '' : text) - 1);
    return indexOf.get(key) as number;
  });
  noteLookAlikes(column, labels);
  return { labels, of };
}

function noteLookAlikes(column: Column, labels: readonly string[]): void {
  const sets = lookAlikes(labels)
    .slice(0, 6)
    .map((alike) => alike.map((label) => show(label)).join(' and '));
  if (sets.length === 0) return;
  const where = columnName(column.table, column.index);
  addNote(
    column,
    say(
      'look-alikes',
    )`in ${where}, these look alike but count as different: ${sets.join('; ')}; if they mean the same, spell them the same`,
  );
}

/** The different entries that each cell lists. A cell with semicolons or lines may have commas within its entries. */
export function listsIn({ table, index }: Column): string[][] {
  const cells = table.rows.map((row) => String(cellOf(table, row, index)));
  const hasStrong = cells.some((cell) => /[;\n|]./s.test(cell));
  const known = new Set(
    cells.filter((cell) => /[;\n|]/.test(cell)).flatMap((cell) => cell.split(/[;\n|]/).map(categoryKey)),
  );
  return cells.map((cell) => {
    const isWhole = hasStrong && (/[;\n|]/.test(cell) || known.has(categoryKey(cell)));
    const entries = cell
      .split(isWhole ? /[;\n|]/ : /[,，、]/)
      .map((entry) => entry.trim())
      .filter((entry) => !isNothing(entry));
    return [...new Map(entries.map((entry) => [categoryKey(entry), entry])).values()];
  });
}

/** Whether a cell says that there is nothing to say. */
export function isNothing(text: string): boolean {
  return placeholderOf(text) !== undefined;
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
  return say(
    'read-items',
  )`read ${numberOf(items.length, 'item')} from ${from}${weighed}; the first is ${show(items[0])}`;
}
