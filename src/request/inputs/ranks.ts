// The groups that each item chose: in columns that name them in order, in one cell that lists them, or in a grid of ranks.

import { show } from '../../base/checks.js';
import { fault, say, setting } from '../../base/messages.js';
import { descending } from '../../base/numbers.js';
import type { Column } from '../../roster/columns.js';
import { addNote, notePlaceholders, placeholderIn, textsIn } from '../../roster/columns.js';
import { labelOf, wantedIn } from '../../roster/lists.js';
import { columnName, fileFault } from '../../roster/table.js';
import { categoryKey } from '../../roster/values/categories.js';

export const ORDINALS = [
  'first',
  'second',
  'third',
  'fourth',
  'fifth',
  'sixth',
  'seventh',
  'eighth',
  'ninth',
  'tenth',
];

export interface RankedChoice {
  /** Undefined for any group at all. */
  readonly name: string | undefined;
  /** From 0. */
  readonly rank: number;
}

/** What the user has said of a grid's cells. Of ranks the lowest is best, and of ratings the highest. */
interface Scale {
  readonly ranks?: boolean;
  readonly ratings?: boolean;
}

const [RANKS, RATINGS] = ['ranks', 'ratings'].map((name) => ({
  ...setting(name, `:${name} after the goal`),
  isBare: true,
}));

/** From 0, of "1", "2nd" or "Third choice". */
export function rankIn(cell: string): number | undefined {
  const [, word = ''] =
    /^(?:(?:choice|rank|preference) ?|#)?(\d{1,3}(?=\D|$)|[a-z]+)(?:st|nd|rd|th|\.0*)?(?: (?:choice|preference))?(?: \(.*\))?$/i.exec(
      cell,
    ) ?? [];
  const rank = /^\d/.test(word) ? Number(word) - 1 : ORDINALS.indexOf(word.toLowerCase());
  return rank < 0 ? undefined : rank;
}

/** The cells are ranks, and the headings are not: under "First" and "Second", 1 and 2 are the names of groups. */
function isGrid(columns: readonly Column[], groups: ReadonlySet<string>): boolean {
  const cells = columns.flatMap((column) =>
    textsIn(column).filter((cell) => !placeholderIn(column, cell, true)),
  );
  if (columns.length < 2 || 2 * cells.filter((cell) => rankIn(cell) !== undefined).length <= cells.length)
    return false;
  const labels = columns.map(labelOf);
  if (labels.some((label) => groups.has(categoryKey(label)))) return true;
  const namesRank = (label: string): boolean =>
    rankIn(label) !== undefined ||
    /^(column|choice|pref\w*|option|pick|wish|rank|[cp])[ _]?\w?\d*$|choice/i.test(label);
  const isGroup = (cell: string): boolean => groups.has(categoryKey(cell)) || groups.has(`group ${cell}`);
  return !cells.some(isGroup) && !namesRank(labels[0]);
}

/** Bare numbers are hardly ranks where they run past the number of groups, or where most people give one twice. */
function mayBeRatings(columns: readonly Column[], grid: readonly (readonly RankedChoice[])[]): boolean {
  const areBare = columns.every(
    (column) =>
      !/rank/i.test(column.title) &&
      textsIn(column).every((cell) => rankIn(cell) === undefined || /^\d+(\.0*)?( \(.*)?$/.test(cell)),
  );
  const tied = grid.filter((own) => new Set(own.map(({ rank }) => rank)).size < own.length);
  return areBare && (2 * tied.length > grid.length || grid.flat().some(({ rank }) => rank >= columns.length));
}

function gridChoices(columns: readonly Column[], { ranks, ratings }: Scale): RankedChoice[][] {
  const [first] = columns;
  const cells = columns.map(textsIn);
  const grid = first.table.rows.map(({ place }, position) =>
    columns.flatMap((column, at) => {
      const cell = cells[at][position];
      const rank = rankIn(cell);
      if (rank !== undefined) return { name: labelOf(column), rank };
      if (placeholderIn(column, cell, true)) return [];
      throw fileFault`[not-a-rank] ${place}: ${show(cell)} in ${columnName(column.table, column.index)} is no ${ratings ? 'rating, such as 1 or 5' : 'rank, such as 1 or 2nd'}; for no choice, leave it empty`;
    }),
  );
  if (ratings)
    return grid.map((own) => {
      const levels = [...new Set(own.map(({ rank }) => rank))].sort(descending);
      return own.map(({ name, rank }) => ({ name, rank: levels.indexOf(rank) }));
    });
  if (ranks) return grid;
  if (mayBeRatings(columns, grid))
    throw fault`[ranks-or-ratings] the cells of ${columnName(first.table, first.index)} and those beside it may be ranks or ratings; if 1 is best, use ${RANKS}; if the highest is best, use ${RATINGS}; if the cells name the groups, list them with ${setting('group')}`;
  addNote(
    first,
    say`[rank-grid] the headings name the groups, such as ${show(labelOf(first))}, and the cells are ranks, of which 1 is best; if the highest is best, use ${RATINGS}; if the cells name the groups, list them with ${setting('group')}`,
  );
  return grid;
}

/** `groupNames` are those that the user stated. One of them is no placeholder, and is not split at its commas. */
export function choicesIn(
  columns: readonly Column[],
  groupNames: readonly string[],
  scale: Scale = {},
): RankedChoice[][] {
  const groups = new Set(groupNames.map(categoryKey));
  if (scale.ranks && scale.ratings)
    throw fault`[ranks-or-ratings] the cells cannot be both ranks and ratings`;
  if (scale.ranks || scale.ratings || isGrid(columns, groups)) return gridChoices(columns, scale);
  const cells = columns.map(textsIn);
  const isGroup = (text: string): boolean => groups.has(categoryKey(text));
  const kindOf = (text: string): ReturnType<typeof placeholderIn> =>
    isGroup(text) ? undefined : placeholderIn(columns[0], text);
  const listed = (list: readonly string[], position: number): string[] =>
    isGroup(cells[0][position]) ? [cells[0][position]] : list.filter((entry) => kindOf(entry) !== 'none');
  const lists =
    columns.length > 1
      ? cells[0].map((_, position) => cells.map((texts) => texts[position]))
      : wantedIn(columns[0], isGroup).map(listed);
  for (const [at, column] of columns.entries())
    notePlaceholders(column, cells[at].filter(kindOf), 'taken for no group');
  return lists.map((list) =>
    list.flatMap((text, rank) =>
      kindOf(text) === 'none' ? [] : { name: kindOf(text) ? undefined : text, rank },
    ),
  );
}
