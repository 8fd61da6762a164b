// The user's own table with the groups added. Later releases read these files as history, so the headings must stay.

import { range } from '../base/numbers.js';
import { looseKey } from '../base/text.js';
import { csvFile } from '../roster/csv.js';
import type { Row } from '../roster/table.js';
import { textAt, usedWidth } from '../roster/table.js';
import type { SheetCell } from '../roster/write-workbook.js';
import { rounded, summariesOf } from './figures.js';
import type { Outcome } from './report.js';
import type { Search } from './search.js';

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

/** A cell's text, and what a workbook should hold for it. */
type Entry = readonly [text: string, cell: SheetCell];

function entryAt(row: Row, column: number, isName: boolean): Entry {
  const text = textAt(row, column);
  const isNumber =
    !isName && !row.stored && text.length < 12 && /^-?\d/.test(text) && String(Number(text)) === text;
  return [
    text,
    row.stored?.[column] ?? (typeof row.cells[column] === 'number' || isNumber ? Number(text) : text),
  ];
}

function groupedTable(
  { items, roster, groupNames }: Search,
  outcome: Placed,
): { rows: Entry[][]; added: string[] } {
  const ownRows: Row[] = items.map((item) => ({ place: '', cells: [item] }));
  const { table, allRows, nameColumns } = roster.file ?? {
    table: { header: undefined, rows: ownRows },
    allRows: ownRows,
    nameColumns: [0],
  };
  const columns = range(
    0,
    allRows.reduce((width, row) => Math.max(width, usedWidth(row)), table.header?.length ?? 1) - 1,
  );
  const header = columns.map(
    (column) =>
      table.header?.[column] ??
      (table.header ? '' : column === nameColumns[0] ? 'Name' : `Column ${column + 1}`),
  );
  const added = addedHeadings(header, outcome);
  const groupsOf = new Map(table.rows.map((row): [Row, Entry[]] => [row, []]));
  for (const blocks of outcome.partitions) {
    blocks.forEach((block, index) => {
      const cell = groupNames?.[index] ?? index + 1;
      for (const position of block) groupsOf.get(table.rows[position])?.push([String(cell), cell]);
    });
  }
  const rows = allRows.map((row) => [
    ...columns.map((column) => entryAt(row, column, nameColumns.includes(column))),
    ...(groupsOf.get(row) ?? added.map((): Entry => ['', ''])),
  ]);
  return { rows: [[...header, ...added].map((heading): Entry => [heading, heading]), ...rows], added };
}

/** With more categories than this, their counts share one cell. */
const MOST_COUNT_COLUMNS = 30;

function summarySheet(
  search: Search,
  { partitions, schedule }: Placed,
  added: readonly string[],
): SheetCell[][] {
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
      ...counts.flatMap<SheetCell>(
        (own, i) =>
          labelsOf[i]?.map((label) => new Map(own).get(label) ?? 0) ??
          own
            .map(([label, count]) => `${count} ${label}`)
            .join(', ')
            .slice(0, 30_000),
      ),
    ]),
  );
  return [header, ...rows];
}

/** The rows as text, with the header first. */
function resultRows(search: Search, outcome: Placed): string[][] {
  return groupedTable(search, outcome).rows.map((entries) => entries.map(([text]) => text));
}

export async function resultFile(kind: FileKind, search: Search, outcome: Placed): Promise<Uint8Array> {
  // Where a spreadsheet saves semicolons, it expects them too.
  if (kind === 'csv')
    return csvFile(resultRows(search, outcome), search.roster.file?.table.delimiter === ';' ? ';' : ',');
  const { rows, added } = groupedTable(search, outcome);
  const { workbookFile } = await import('../roster/write-workbook.js');
  return workbookFile([
    { name: 'Groups', rows: rows.map((entries) => entries.map(([, cell]) => cell)) },
    { name: 'Summary', rows: summarySheet(search, outcome, added) },
  ]);
}
