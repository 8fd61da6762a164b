import { range } from '../../../base/numbers.js';
import { ORDINALS, rankIn } from '../../../request/inputs/ranks.js';
import { categoriesIn, columnIn } from '../../../roster/columns.js';
import type { Roster } from '../../../roster/roster.js';
import type { Table } from '../../../roster/table.js';
import { columnsMatching, gridHeading, textAt, widthOf } from '../../../roster/table.js';
import { sampleOf, usualKind } from '../../../roster/values/kinds.js';
import type { Choice } from '../../fields.js';
import { tried } from '../../tried.js';

/** A wider table has more columns than anyone would pick from. */
const MOST_COLUMNS_SHOWN = 200;
/** A few people fill in a ranking wrongly. */
const RANKED_SHARE = 0.75;

/** Each column as a flag would name it, and as a person would. A heading that a flag could misread goes by number. */
export function columnChoices(table: Table | undefined): Choice[] {
  if (!table) return [];
  return range(0, Math.min(widthOf(table), MOST_COLUMNS_SHOWN) - 1).map((index) => {
    const heading = table.header?.[index] ?? '';
    const isPlain = /^[^,:="]+$/.test(heading) && columnsMatching(heading, table).join() === String(index);
    return [isPlain ? heading : String(index + 1), heading || `Column ${index + 1}`];
  });
}

export const holdsNumbers = (roster: Roster, column: string): boolean =>
  usualKind(cellsIn(roster, column)) === 'number';

export function suitedFirst(columns: readonly Choice[], suits: (column: string) => boolean): Choice[] {
  const suited = columns.filter(([column]) => suits(column));
  return [...suited, ...columns.filter((choice) => !suited.includes(choice))];
}

/** The columns besides the names: first those that hold numbers, or first those that do not. */
export function dataColumns(roster: Roster, numbersFirst: boolean): Choice[] {
  const others = columnChoices(roster.file?.table).filter((_, at) => !roster.file?.nameColumns.includes(at));
  return suitedFirst(others, (column) => holdsNumbers(roster, column) === numbersFirst);
}

/** The filled cells of a column's first rows. */
export function cellsIn({ file }: Roster, column: string): string[] {
  return file ? sampleOf(file.table.rows, columnsMatching(column, file.table)[0]) : [];
}

const COUNTING_WORD = new RegExp(String.raw`\d+(st|nd|rd|th)?|\b(${ORDINALS.join('|')})\b`, 'g');

/** What a heading asks, without the number or the grid's row that tells it from its neighbours. */
const questionOf = (heading: string): string =>
  (gridHeading(heading)?.question ?? heading)
    .toLowerCase()
    .replace(COUNTING_WORD, '')
    .replace(/[^\p{L}]/gu, '');

/** The columns that ask the same question as this one, in their order. */
export function seriesOf({ file }: Roster, column: string): string[] {
  const all = columnChoices(file?.table);
  const own = all.find(([name]) => name === column);
  if (!own || !file?.table.header) return [column];
  const question = questionOf(own[1]);
  return all.flatMap(([name, heading], index) =>
    name === column || (questionOf(heading) === question && !file.nameColumns.includes(index)) ? name : [],
  );
}

/** Whether a column is one of a form's grid in which each person gives a rank once only. A grid of marks has ties. */
export function isInRanking(roster: Roster, column: string): boolean {
  const { header = [], rows = [] } = roster.file?.table ?? {};
  const indexOf = (name: string): number => columnsMatching(name, { header, rows })[0];
  if (!gridHeading(header[indexOf(column)] ?? '')) return false;
  const grid = seriesOf(roster, column).map(indexOf);
  const answers = rows.map((row) =>
    grid
      .map((index) => textAt(row, index))
      .filter(Boolean)
      .map(rankIn),
  );
  const ranked = answers.filter((ranks) => ranks.includes(0) && new Set(ranks).size === ranks.length);
  return grid.length > 1 && ranked.length > RANKED_SHARE * answers.filter(({ length }) => length > 0).length;
}

/** None where the column is at fault, which its rule or goal shows. */
export function valuesIn(roster: Roster, column: string): readonly string[] {
  return tried(() => categoriesIn(columnIn(roster, '', column)).labels) ?? [];
}
