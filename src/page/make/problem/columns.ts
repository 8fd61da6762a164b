import { range } from '../../../base/numbers.js';
import { categoriesIn, columnIn } from '../../../roster/columns.js';
import type { Roster } from '../../../roster/roster.js';
import type { Table } from '../../../roster/table.js';
import { columnsMatching, widthOf } from '../../../roster/table.js';
import { sampleOf, usualKind } from '../../../roster/values/kinds.js';
import type { Choice } from '../../fields.js';

/** A wider table has more columns than anyone would pick from. */
const MOST_COLUMNS_SHOWN = 200;

/** Each column as a flag would name it, and as a person would. A heading that a flag could misread goes by number. */
export function columnChoices(table: Table | undefined): Choice[] {
  if (!table) return [];
  return range(0, Math.min(widthOf(table), MOST_COLUMNS_SHOWN) - 1).map((index) => {
    const heading = table.header?.[index] ?? '';
    const isPlain = /^[^,:="]+$/.test(heading) && columnsMatching(heading, table).join() === String(index);
    return [isPlain ? heading : String(index + 1), heading || `Column ${index + 1}`];
  });
}

const isNumeric = ({ rows }: Table, index: number): boolean => usualKind(sampleOf(rows, index)) === 'number';

export function holdsNumbers({ file }: Roster, column: string): boolean {
  return file !== undefined && isNumeric(file.table, columnsMatching(column, file.table)[0]);
}

/** The columns besides the names: first those that hold numbers, or first those that do not. */
export function dataColumns({ file }: Roster, numbersFirst: boolean): Choice[] {
  if (!file) return [];
  const others = [...columnChoices(file.table).entries()].filter(
    ([index]) => !file.nameColumns.includes(index),
  );
  const suits = others.map(([index]) => isNumeric(file.table, index) === numbersFirst);
  return [true, false].flatMap((wanted) =>
    others.filter((_, i) => suits[i] === wanted).map(([, choice]) => choice),
  );
}

export function valuesIn(roster: Roster, column: string): readonly string[] {
  try {
    return categoriesIn(columnIn(roster, '', column)).labels;
  } catch {
    // The rule shows its own fault.
    return [];
  }
}
