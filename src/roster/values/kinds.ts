import type { Row } from '../table.js';
import { commonest, textAt } from '../table.js';
import { unmarked } from './matching.js';
import { looksNumeric } from './numbers.js';

export type Kind = 'empty' | 'marker' | 'date' | 'number' | 'email' | 'text';

const DATE =
  /^(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}[- ]\p{L}{3,9}\.?[- ,]+\d{2,4}|(\p{L}{3,9}, )?\p{L}{3,9}\.? \d{1,2},? \d{4})(,?[ T]+\d{1,2}[:.]\d\d.{0,24})?$/u;
/** How many rows of a column are evidence enough. */
const SAMPLE_ROWS = 200;

/** The cheap tests come first, since the patterns take long to compile. */
export function kindOf(text: string): Kind {
  if (text === '') return 'empty';
  if (text.length > 100) return 'text';
  if (/\d\D+\d/.test(text) && DATE.test(text)) return 'date';
  if (looksNumeric(text)) return 'number';
  if (unmarked(`${text} `) === '' || /^\[[ x]?\]$|^[o§\uf0a7\uf0b7]$/.test(text)) return 'marker';
  return /^[^\s@]+@[^\s@]+\.\w+$/.test(text) ? 'email' : 'text';
}

/** The cells of a column that are not empty, from its first rows. */
export function sampleOf(rows: readonly Row[], column: number): string[] {
  return rows
    .slice(0, SAMPLE_ROWS)
    .map((row) => textAt(row, column))
    .filter(Boolean);
}

/** The one that at least half are, or else text. */
export function commonKind(kinds: readonly Kind[]): Kind {
  const { value = 'empty', times } = commonest(kinds);
  return 2 * times >= kinds.length ? value : 'text';
}

export const usualKind = (cells: readonly string[]): Kind => commonKind(cells.map(kindOf));

export function areMostlyDifferent(cells: readonly string[]): boolean {
  return new Set(cells).size > 0.6 * cells.length;
}
