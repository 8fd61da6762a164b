// Links as a square matrix, in which 0 or an empty cell is no link.
import { show } from '../../../base/checks.js';
import type { Message } from '../../../base/messages.js';
import { fault, say } from '../../../base/messages.js';
import { range } from '../../../base/numbers.js';
import type { Row } from '../../../roster/table.js';
import { textAt, usedWidth } from '../../../roster/table.js';
import type { LinkSet } from '../../problem/link-set.js';
import { LIST_WIDTH } from './list.js';
import { mayBeValue } from './values.js';

export interface Matrix {
  /** Of the rows, and of the columns, which are put in the same order. */
  readonly names?: readonly string[];
  readonly rows: readonly { readonly place: string; readonly cells: readonly string[] }[];
}

const SAMPLE = 20;

const textsOf = (row: Row, columns: readonly number[]): string[] =>
  columns.map((column) => textAt(row, column));
const pick = (rows: readonly Row[], columns: readonly number[]): Matrix['rows'] =>
  rows.map((row) => ({ place: row.place, cells: textsOf(row, columns) }));

function holdsValues(rows: Matrix['rows']): boolean {
  return rows.slice(0, SAMPLE).every(({ cells }) => cells.slice(0, SAMPLE).every(mayBeValue));
}

/** A matrix that is no wider than a list needs this further evidence. */
function isSymmetric(rows: Matrix['rows']): boolean {
  return rows.every(
    ({ cells }, i) => cells[i] === rows[0].cells[0] && cells.every((cell, j) => cell === rows[j].cells[i]),
  );
}

/** With names along the top and down the side, in any order. R leaves out the corner. */
function namedMatrix([top, ...body]: readonly Row[]): Matrix | undefined {
  const corner = usedWidth(top) - body.length;
  if (body.length < 2 || corner < 0 || corner > 1) return undefined;
  const names = body.map((row) => textAt(row, 0));
  const columnOf = new Map(range(1, body.length).map((column) => [textAt(top, column - 1 + corner), column]));
  const columns = names.flatMap((name) => columnOf.get(name) ?? []);
  if (new Set(columns).size < names.length) {
    const odd = body.find((row) => !columnOf.has(textAt(row, 0)));
    if (!odd || corner === 0 || textAt(top, 0) !== '') return undefined;
    throw fault`[matrix-names] it looks like a matrix, but no column is headed ${show(textAt(odd, 0))}, as ${odd.place} is`;
  }
  const rows = pick(body, columns);
  const mayBeList = body.length < LIST_WIDTH + 1 - corner && textAt(top, 0) !== '';
  return !mayBeList || (holdsValues(rows) && isSymmetric(rows)) ? { names, rows } : undefined;
}

export function matrixIn(all: readonly Row[]): Matrix | undefined {
  const width = all.reduce((most, row) => Math.max(most, row.cells.length), 0);
  if (all.length > width + 1) return undefined;
  const named = namedMatrix(all);
  const hasTop = all.length === width + 1;
  if (named || width < 2 || (!hasTop && all.length !== width)) return named;
  const columns = range(0, width - 1);
  const rows = pick(all.slice(+hasTop), columns);
  if (!holdsValues(rows) || (width <= LIST_WIDTH && !isSymmetric(rows))) return undefined;
  // Two rows such as "1,2" and "2,1" are more likely one link, given both ways.
  if (width === 2 && Number(rows[0].cells[0]) !== 0) return undefined;
  return { names: hasTop ? textsOf(all[0], columns) : undefined, rows };
}

/** One triangle may be left empty, or all 0. Otherwise the two must agree. Gives the notes. */
export function matrixLinks(
  { names, rows }: Matrix,
  valueIn: (text: string) => number | undefined,
  set: LinkSet,
): Message[] {
  const valueAt = (i: number, j: number): number => valueIn(rows[i].cells[j]) ?? 0;
  const hasAny = (isAbove: boolean): boolean =>
    rows.some(({ cells }, i) => cells.some((_, j) => (isAbove ? j > i : j < i) && valueAt(i, j) !== 0));
  const isWhole = hasAny(true) && hasAny(false);
  const ends = rows.map(({ place }, i) => (names ? set.rowOf(names[i], place) : i));
  const nameOf = (i: number): string => (names ? show(names[i]) : String(i + 1));
  for (const [i, { place }] of rows.entries()) {
    for (let j = i + 1; j < rows.length; j++) {
      const [above, below] = [valueAt(i, j), valueAt(j, i)];
      if (isWhole && above !== below)
        throw fault`[not-symmetric] the matrix is not symmetric: ${nameOf(i)} has ${above} for ${nameOf(j)} on ${place}, but ${nameOf(j)} has ${below} for ${nameOf(i)} on ${rows[j].place}; a link has no direction, so make them equal, or fill in only one triangle`;
      if (above || below) set.add(ends[i], ends[j], above || below, place);
    }
  }
  const notes: Message[] = [];
  if (!isWhole && set.links.length > 0)
    notes.push(say`[one-triangle] only one triangle is filled in, and it stands for both`);
  if (rows.some((_, i) => valueAt(i, i) !== 0))
    notes.push(say`[self-links] the diagonal is left out, since nothing links to itself`);
  return notes;
}
