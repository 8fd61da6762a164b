import { show } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import { counted } from '../base/text.js';
import { decode } from './decode.js';
import { delimitedTable, looksTabular, type Split, split } from './delimited.js';
import { jsonTable, looksLikeJson } from './json.js';
import { parseNumbers } from './numbers.js';
import { columnNamed, likeliestItemColumn, type Row, type Table, tooManyItems, widthOf } from './table.js';

export interface FileFlags {
  readonly column?: string;
  readonly weight?: string;
  readonly header: boolean;
}

/** The items of a file, and their weights if a column is named. `told` says what was read. */
export function readRoster(
  bytes: Buffer,
  path: string,
  flags: FileFlags,
): { items: string[]; weights?: number[]; told: string[] } {
  const source = path === '-' ? 'standard input' : path;
  const notes: string[] = [];
  const table = tableOf(decode(bytes, notes), /\.\w+$/.exec(path.toLowerCase())?.[0] ?? '', flags, notes);
  const { rows, header } = table;
  if (rows.length > MAX_ITEMS) throw tooManyItems();
  if (rows.length === 0) {
    throw new RangeError(
      header ? `it has only the header ${show(header)}; if that is an item, add --no-header` : 'it is empty',
    );
  }
  const weightColumn = flags.weight === undefined ? undefined : columnNamed('--weight', flags.weight, table);
  const itemColumn =
    flags.column === undefined
      ? likeliestItemColumn(table, weightColumn)
      : columnNamed('--column', flags.column, table);
  const columnName = (column: number): string =>
    `column ${header?.[column] ? show(header[column]) : column + 1}`;

  const items = rows.map((row) => itemOf(row, itemColumn, columnName(itemColumn)));
  const weights =
    weightColumn === undefined ? undefined : weightsOf(table, weightColumn, columnName(weightColumn));
  noteDoubts(rows, items, weights !== undefined, notes);
  const from = header || widthOf(table) > 1 ? `${columnName(itemColumn)} of ${source}` : source;
  const weighed = weightColumn === undefined ? '' : `, with weights from ${columnName(weightColumn)}`;
  const read = `read ${counted(items.length, 'item')} from ${from}${weighed}; the first is ${show(items[0])}`;
  return { items, weights, told: [read, ...notes.map((note) => `${source}: ${note}`)] };
}

function tableOf(text: string, extension: string, flags: FileFlags, notes: string[]): Table {
  if (text.trim() === '') throw new RangeError('it is empty; put one item on each line');
  if (extension === '.json' || looksLikeJson(text)) {
    if (!flags.header) throw new RangeError('--no-header does not apply to JSON');
    return jsonTable(text);
  }
  const wanted = [flags.column, flags.weight].filter((name) => name !== undefined);
  const isTable = wanted.length > 0 || extension === '.csv' || extension === '.tsv';
  let lines: Split | undefined;
  try {
    lines = split(text, extension === '.tsv' ? '\t' : ',');
  } catch (error) {
    // In a plain list, a quote is part of a name.
    if (isTable) throw error;
  }
  if (lines && (isTable || looksTabular(lines))) return delimitedTable(lines, flags.header, wanted, notes);
  const rows: Row[] = [];
  for (const [i, line] of text.split('\n').entries()) {
    if (line.trim() !== '' && rows.length <= MAX_ITEMS)
      rows.push({ place: `line ${i + 1}`, cells: [line.trim()] });
  }
  return { header: undefined, rows, commasLikely: false };
}

function cellOf({ place, cells }: Row, column: number, columnName: string): string | number {
  const cell = column < cells.length ? cells[column] : '';
  if (cell === undefined) throw new RangeError(`${place}: ${columnName} must be text or a number`);
  return cell;
}

function itemOf(row: Row, column: number, columnName: string): string {
  const cell = cellOf(row, column, columnName);
  if (cell === '')
    throw new RangeError(`${row.place} has no item in ${columnName}; fill it in, or remove the row`);
  if (typeof cell === 'number' && Math.abs(cell) > Number.MAX_SAFE_INTEGER) {
    throw new RangeError(`${row.place}: the number ${cell} has lost digits; put it in quotes`);
  }
  return String(cell);
}

function weightsOf({ rows, commasLikely }: Table, column: number, columnName: string): number[] {
  const cells = rows.map((row) => cellOf(row, column, columnName));
  return parseNumbers(cells, commasLikely, (i, problem) => {
    const weight = cells[i] === '' ? 'the weight' : `the weight ${show(cells[i])}`;
    return new RangeError(`${rows[i].place}: ${weight} in ${columnName} ${problem}`);
  });
}

/** Rows that may not be meant as items. Among weights, a total would spoil the result, so it is refused. */
function noteDoubts(
  rows: readonly Row[],
  items: readonly string[],
  isWeighed: boolean,
  notes: string[],
): void {
  const last = items.length - 1;
  if (/^(grand )?(totals?|sum|average):?$/i.test(items[last])) {
    const doubt = `${show(items[last])} on ${rows[last].place} looks like a summary of the other rows`;
    if (isWeighed) throw new RangeError(`${doubt}; remove it, or move it up if it is an item`);
    notes.push(`${doubt}, but counts as an item`);
  }
  const seen = new Set<string>();
  const repeat = items.findIndex((item) => seen.size === seen.add(item).size);
  if (repeat >= 0)
    notes.push(
      `${show(items[repeat])} comes again on ${rows[repeat].place}; equal names count as separate items`,
    );
}
