// Columns as rules and goals read them.
import { show } from '../../base/checks.js';
import type { Value } from '../../base/messages.js';
import { fault } from '../../base/messages.js';
import type { CategoryCells, Column } from '../../roster/columns.js';
import { categoriesIn, numbersIn, placeholderIn, textsIn } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import { categoryKey } from '../../roster/values/categories.js';
import { matchesOf, suggestion } from '../../roster/values/matching.js';

export interface MeasureColumn {
  readonly title: string;
  readonly values: readonly (number | undefined)[];
  /** Whether a block's least and greatest say more than its total. */
  readonly showsSpan?: boolean;
}

export function measureColumn(roster: Roster, column: Column, mayBeEmpty = false): MeasureColumn {
  return {
    title: column.title,
    values: numbersIn(roster, column, 'value', { mayBeNegative: true, mayBeEmpty }),
  };
}

export type CategoryColumn = CategoryCells & { readonly title: string };

export function categoryColumn(column: Column, isBlank?: (text: string) => boolean): CategoryColumn {
  return { ...categoriesIn(column, isBlank), title: column.title };
}

/** With every placeholder read as an empty cell. */
export function filledColumn(column: Column): CategoryColumn {
  return categoryColumn(column, (text) => placeholderIn(column, text) !== undefined);
}

/** For a goal in which an empty cell is a category too. Several ways to say "none" are one, and a single way keeps its word. */
export function sharedOutColumn(column: Column): CategoryColumn {
  const isNone = (text: string): boolean => placeholderIn(column, text) === 'none';
  const ways = new Set(textsIn(column).filter(isNone).map(categoryKey));
  return categoryColumn(column, ways.size > 1 ? isNone : undefined);
}

/** The place of a value among a column's categories. */
export function categoryNamed(subject: Value, value: string, { title, labels }: CategoryColumn): number {
  const [category = labels.map(categoryKey).indexOf(categoryKey(value))] = matchesOf(value.trim(), labels);
  if (category >= 0) return category;
  throw fault`[no-such-value] ${subject} names ${show(value)}, which is no value of ${title}; the values are ${show(labels)}${suggestion(value, labels)}`;
}
