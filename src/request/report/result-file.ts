// The user's own table with the groups added. Later releases read these files as history, so the headings must stay.

import { fault } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import { looseKey } from '../../base/text.js';
import type { Row } from '../../roster/table.js';
import { checkTextWritable, textAt, usedWidth } from '../../roster/table.js';
import { csvFile, unguarded } from '../../roster/text/csv.js';
import { storedDate, unroundedAt } from '../../roster/values/stored.js';
import type { SheetCell } from '../../roster/workbook/write-workbook.js';
import type { Search } from '../pose/search.js';
import type { BlockSummary } from './figures.js';
import { rounded, summariesOf } from './figures.js';
import type { Outcome } from './report.js';

export type FileKind = 'csv' | 'xlsx';

/** As much of an outcome as a file shows. */
interface Placed extends Pick<Outcome, 'partitions'> {
  readonly schedule?: { readonly firstRound: number };
}

/** "Group", or "Round 3"; with the next free number where the table has that heading already. */
function addedHeadings(header: readonly string[], { partitions, schedule }: Placed): string[] {
  const taken = new Set(header.map(looseKey));
  let number = schedule?.firstRound ?? 1;
  const next = (): string =>
    schedule ? `Round ${number++}` : number++ === 1 ? 'Group' : `Group ${number - 1}`;
  return partitions.map(() => {
    let heading = next();
    while (taken.has(looseKey(heading))) heading = next();
    return heading;
  });
}

/** A number or an ISO date that a text file spells plainly. Codes such as 007 and +44 stay text. */
function storedFrom(text: string, decimal: string): SheetCell | undefined {
  if (/^(19|20)\d\d-\d\d-\d\d$/.test(text)) return storedDate(text);
  const [, whole, mark = decimal, fraction = '', percent] =
    /^(-?(?:0|[1-9]\d*))(?:([.,])(\d+))?(%?)$/.exec(text) ?? [];
  if (whole === undefined || whole.length + fraction.length > (fraction ? 15 : 11)) return undefined;
  if (mark !== decimal && (mark === ',' || fraction.length === 3)) return undefined;
  const value = Number(`${whole}.${fraction}0${percent ? 'e-2' : ''}`);
  return percent || fraction.endsWith('0')
    ? { value, format: `0${fraction && '.'}${'0'.repeat(fraction.length)}${percent}` }
    : value;
}

function sheetCellAt(row: Row, column: number, isName: boolean, decimal: string): SheetCell {
  const cell = row.cells[column] ?? '';
  if (row.stored || typeof cell === 'number') return row.stored?.[column] ?? cell;
  return (isName ? undefined : storedFrom(cell, decimal)) ?? unguarded(cell);
}

function csvCellAt(row: Row, column: number, isName: boolean): SheetCell {
  return (isName ? undefined : unroundedAt(row, column)) ?? textAt(row, column);
}

function groupedTable(
  { items, roster, groupNames }: Search,
  outcome: Placed,
  cellAt: (row: Row, column: number, isName: boolean) => SheetCell,
): { rows: SheetCell[][]; added: string[] } {
  const ownRows: Row[] = items.map((item) => ({ place: '', cells: [item] }));
  const { table, allRows, nameColumns } = roster.file ?? {
    table: { header: undefined, rows: ownRows },
    allRows: ownRows,
    nameColumns: [0],
  };
  const width = allRows.reduce((most, row) => Math.max(most, usedWidth(row)), table.header?.length ?? 1);
  const columns = range(0, width - 1);
  const header = columns.map((column) => {
    if (table.header) return table.header[column] ?? '';
    return column === nameColumns[0] ? 'Name' : `Column ${column + 1}`;
  });
  const added = addedHeadings(header, outcome);
  const groupsOf = new Map(table.rows.map((row): [Row, SheetCell[]] => [row, []]));
  for (const blocks of outcome.partitions)
    for (const [index, block] of blocks.entries())
      for (const position of block)
        groupsOf.get(table.rows[position])?.push(groupNames?.[index] ?? index + 1);
  const rows = allRows.map((row) => [
    ...columns.map((column) => cellAt(row, column, nameColumns.includes(column))),
    ...(groupsOf.get(row) ?? added.map(() => '')),
  ]);
  return { rows: [[...header, ...added], ...rows], added };
}

/** With more categories than this, their counts share one cell. */
const MOST_COUNT_COLUMNS = 30;

/** Under what a cell of a workbook can hold. */
const LONGEST_CELL = 30_000;

function countCells(counts: BlockSummary['counts'][number], labels?: readonly string[]): SheetCell[] {
  const countOf = new Map(counts);
  if (labels) return labels.map((label) => countOf.get(label) ?? 0);
  const words = counts.map(([label, count]) => `${count} ${label}`);
  return [words.join(', ').slice(0, LONGEST_CELL)];
}

function summarySheet(search: Search, { partitions, schedule }: Placed, added: string[]): SheetCell[][] {
  const { measures, categories, groupNames } = search;
  const labelsOf = categories.map(({ labels }) =>
    labels.length > MOST_COUNT_COLUMNS ? undefined : labels.map((label) => label || '(blank)'),
  );
  const header = [
    ...(schedule ? ['Round'] : []),
    'Group',
    'Size',
    ...measures.flatMap(({ title }) => [`${title} total`, `${title} mean`]),
    ...categories.flatMap(({ title }, i) => labelsOf[i]?.map((label) => `${title}: ${label}`) ?? title),
  ];
  const rows = partitions.flatMap((blocks, round) =>
    summariesOf(search, blocks).map(({ totals, means, counts }, index): SheetCell[] => [
      ...(schedule ? [added[round]] : []),
      groupNames?.[index] ?? index + 1,
      blocks[index].length,
      ...totals.flatMap((total, i) => [total, means[i] === undefined ? '' : rounded(means[i])]),
      ...counts.flatMap((own, i) => countCells(own, labelsOf[i])),
    ]),
  );
  return [header, ...rows];
}

/** Whether a workbook holds only what `resultFile` writes, with nothing typed among the figures of its Summary. */
export async function isOwnWorkbook(bytes: Uint8Array): Promise<boolean> {
  const book = (await import('../../roster/workbook/workbook.js')).openWorkbook(bytes);
  if (book.names.join() !== 'Groups,Summary' || !book.isPlain()) return false;
  const [[own, ...people], [header, ...rows]] = book.names.map((name) => book.sheet(name).rows);
  const titles = ['weight', ...(own?.cells.map(String) ?? [])].filter(Boolean);
  const labels = new Set([own, ...people].flatMap((row) => row?.cells ?? []));
  const isCount = (heading: string): boolean =>
    heading === 'Size' ||
    titles.some(
      (title) => [`${title} total`, `${title} mean`].includes(heading) || heading.startsWith(`${title}: `),
    );
  const isFigure = (row: Row, column: number): boolean => {
    const [heading, cell] = [header, row].map((each) => textAt(each, column));
    if (heading === 'Round' || heading === 'Group')
      return labels.has(cell) || cell === '' || textAt(row, column + 1) === '0';
    if (isCount(heading)) return cell === '' || row.stored?.[column] !== undefined;
    return titles.includes(heading) ? /^(\d+ |$)/.test(cell) : heading + cell === '';
  };
  return rows.every((row) => row.cells.every((_, column) => isFigure(row, column)));
}

/** The writer holds every cell in memory several times over. */
const MOST_WORKBOOK_CELLS = 1_000_000;

/** Refuses, before any search, a table that is too large to write. */
export function checkWritable(kind: FileKind, { roster, problem }: Search): void {
  const rows = roster.file?.allRows ?? [];
  checkTextWritable(rows);
  const cells = rows.reduce((all, row) => all + usedWidth(row) + (problem.rounds ?? 1), 0);
  if (kind === 'xlsx' && cells > MOST_WORKBOOK_CELLS)
    throw fault`[too-many-cells] the table has ${cells} cells, over the limit of ${MOST_WORKBOOK_CELLS} for a workbook; write a .csv file`;
}

export async function resultFile(kind: FileKind, search: Search, outcome: Placed): Promise<Uint8Array> {
  // Where a spreadsheet saves semicolons, it expects them too, and writes decimal commas.
  const hasSemicolons = search.roster.file?.table.delimiter === ';';
  checkWritable(kind, search);
  if (kind === 'csv') {
    const texts = groupedTable(search, outcome, csvCellAt).rows.map((cells) => cells.map(String));
    return csvFile(texts, hasSemicolons ? ';' : ',');
  }
  const decimal = search.roster.decimal ?? (hasSemicolons ? ',' : '.');
  const { rows, added } = groupedTable(search, outcome, (row, column, isName) =>
    sheetCellAt(row, column, isName, decimal),
  );
  const { workbookFile } = await import('../../roster/workbook/write-workbook.js');
  return workbookFile([
    { name: 'Groups', rows },
    { name: 'Summary', rows: summarySheet(search, outcome, added) },
  ]);
}
