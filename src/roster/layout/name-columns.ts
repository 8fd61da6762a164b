import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { say, setting } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import { looseKey } from '../../base/text.js';
import type { Table } from '../table.js';
import { columnNamed, textAt, widthOf } from '../table.js';
import { areMostlyDifferent, sampleOf, usualKind } from '../values/kinds.js';
import { isPlainNumber } from '../values/numbers.js';
import { headingRank, isAboutSomethingElse, namePartOf, saysName } from './headings.js';

export interface NameColumns {
  /** Joined with a space, they name the items. */
  readonly columns: readonly number[];
  /** The columns of first and last names, where the table has both. */
  readonly parts?: readonly [first: number, last: number];
}

/** The column whose heading and cells most suggest names. `taken` are those that flags use for something else. */
function likeliestColumn(table: Table, taken: readonly number[]): number {
  const { header = [], rows } = table;
  const free = range(0, widthOf(table) - 1).filter((column) => !taken.includes(column));
  const cellsOf = (column: number): string[] => sampleOf(rows, column);
  const isText = (column: number): boolean => usualKind(cellsOf(column)) === 'text';
  const isVaried = (column: number): boolean =>
    areMostlyDifferent(cellsOf(column)) && 2 * cellsOf(column).length > Math.min(rows.length, 200);
  const headed = free
    .filter((column) => headingRank(header[column] ?? '') < Infinity && cellsOf(column).length > 0)
    .sort((left, right) => headingRank(header[left]) - headingRank(header[right]));
  const hasText = (column: number): boolean =>
    rows.some((row) => row.cells[column] && !isPlainNumber(textAt(row, column)));
  return (
    headed.find((column) => isText(column) && (isVaried(column) || saysName(header[column]))) ??
    headed.find((column) => isVaried(column) && !header[column].includes(' ')) ??
    free.find(
      (column) => isText(column) && isVaried(column) && !isAboutSomethingElse(header[column] ?? ''),
    ) ??
    free.find((column) => isVaried(column) && (isText(column) || usualKind(cellsOf(column)) === 'email')) ??
    headed[0] ??
    free.find(isText) ??
    free.find(hasText) ??
    free[0] ??
    0
  );
}

/** Beside "Surname", a plain "Name" is the first name; beside "Vorname", it is the last. */
function partsAround({ header = [] }: Table, column: number, taken: readonly number[]): NameColumns['parts'] {
  // Beside "Second", "First" is a choice.
  const isRanked = header.some((heading) => /^second$/i.test(heading));
  const [first, last] = (['first', 'last'] as const).map((part) =>
    header.findIndex(
      (heading, at) =>
        namePartOf(heading) === part &&
        (/name/i.test(heading) || at === column || !(isRanked || taken.includes(at))),
    ),
  );
  if (first >= 0 && last >= 0) return column === first || column === last ? [first, last] : undefined;
  if (!saysName(header[column] ?? '') || header[column].includes(' ') || column === first || column === last)
    return undefined;
  return first >= 0 ? [first, column] : last >= 0 ? [column, last] : undefined;
}

export function nameColumnsOf(
  table: Table,
  chosen: readonly string[],
  taken: readonly number[],
): NameColumns {
  const columns =
    chosen.length > 0
      ? chosen.map((name) => columnNamed(setting('column'), name, table))
      : [likeliestColumn(table, taken)];
  return { columns, parts: partsAround(table, columns[0], taken) };
}

/** Joins first and last names where one alone would repeat or be missing, and otherwise says that they can be. */
export function joinedIfNeeded(
  table: Table,
  { columns, parts }: NameColumns,
  notes: Message[],
): readonly number[] {
  if (!parts) return columns;
  const { rows, header = [] } = table;
  const alone = new Set(rows.map((row) => looseKey(textAt(row, columns[0]))));
  const [first, last] = parts.map((column) => show(header[column]));
  if (alone.size === rows.length && !alone.has('')) {
    notes.push(
      say(
        'may-join',
      )`to join first and last names, use ${setting('column', first)} ${setting('column', last)}`,
    );
    return columns;
  }
  notes.push(
    say(
      'names-joined',
    )`${first} and ${last} are joined, as ${show(header[columns[0]])} alone does not tell everyone apart`,
  );
  return parts;
}
