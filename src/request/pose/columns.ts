// Columns as rules and goals read them.
import { show } from '../../base/checks.js';
import type { Value } from '../../base/messages.js';
import { fault } from '../../base/messages.js';
import type { Categories, Column } from '../../roster/columns.js';
import { categoriesIn } from '../../roster/columns.js';
import { categoryKey } from '../../roster/values/categories.js';
import { matchesOf, suggestion } from '../../roster/values/matching.js';

export interface MeasureColumn {
  readonly title: string;
  readonly values: readonly (number | undefined)[];
}

export type CategoryColumn = Categories & { readonly title: string };

export function categoryColumn(column: Column): CategoryColumn {
  return { ...categoriesIn(column), title: column.title };
}

/** The place of a value among a column's categories. */
export function categoryNamed(subject: Value, value: string, { title, labels }: CategoryColumn): number {
  const [category = labels.map(categoryKey).indexOf(categoryKey(value))] = matchesOf(value.trim(), labels);
  if (category >= 0) return category;
  throw fault(
    'no-such-value',
  )`${subject} names ${show(value)}, which is no value of ${title}; the values are ${show(labels)}${suggestion(value, labels)}`;
}
