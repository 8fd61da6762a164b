// Rows that are there for the reader: section labels, footers, and spare rows that nobody has filled in.

import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { AN_ITEM, ITEMS, say, setting } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import type { Row, Table } from '../table.js';
import { columnName, commonest, filledIn, textAt, widthOf } from '../table.js';
import { areMostlyDifferent, sampleOf, usualKind } from '../values/kinds.js';
import { NameIndex } from '../values/matching.js';
import { headingRank, isAboutSomethingElse, namePartOf } from './headings.js';

/** Plain enough to leave out even of a list, where nothing else marks it. */
const PLAIN_LABEL =
  /:\s*\d*$|^(last )?(updated|printed|exported|generated|created|revised|prepared|compiled|downloaded|as of|page \d)\b.*(\d|\bby\b)|^(notes?|nb|source|key)\s*:|^[-=_*]{3,}/i;
const LABEL =
  /:|^[*†©]|^(class|group|team|year|grade|section|form|room|table|set|period|house)\s+\S+$|^\S+ (class|group|team)$|^(boys|girls|men|women|staff|juniors|seniors|reserves|substitutes|waiting list|absent|notes?)$|^\d+ ?[a-z]?$|^\d+ (pupils|students|people|players|boys|girls)\b|^(\S+ ){5}|^(\S+ )+\p{Ll}{3,}\.$/iu;
const UNFILLED = /^(|0([.,]0+)?%?|FALSE|[-–—]|#[A-Z/0]+[!?]?)$/;

/** The rows without labels and spare rows, of which `notes` then tell. A person with empty cells stays. */
export function withoutLabels(table: Table, nameColumns: readonly number[], notes: Message[]): Row[] {
  const { rows } = table;
  const nameOf = (row: Row): string =>
    nameColumns
      .map((column) => textAt(row, column))
      .join(' ')
      .trim();
  const captionOf = (row: Row): string =>
    (nameOf(row) || String(row.cells.find(Boolean) ?? '')).slice(0, 200);
  const named = rows.filter(nameOf);
  const isWide = (commonest(named.map(filledIn)).value ?? 0) > 1;
  const full = isWide ? named.filter((row) => filledIn(row) > 1) : named;
  // Where the items themselves look so, as "Team A" and "Team B" do, the look says nothing.
  const [plain, likely] = [PLAIN_LABEL, LABEL].map((pattern) =>
    (isWide ? 5 : 2) * full.filter((row) => pattern.test(captionOf(row))).length <
    full.length + (isWide ? 5 : 0)
      ? pattern
      : undefined,
  );
  const serials = [...Array(Math.min(widthOf(table), 200)).keys()].filter((column) => {
    const numbers = sampleOf(rows, column).map(Number).filter(Number.isFinite);
    return numbers.length > 2 && numbers.every((number, i) => number === numbers[0] + i);
  });
  const isSpare = (row: Row): boolean =>
    nameOf(row) === '' &&
    row.cells.every(
      (cell, column) =>
        serials.includes(column) ||
        UNFILLED.test(String(cell)) ||
        row.uncomputed?.includes(column) ||
        row.carried?.includes(column),
    ) &&
    serials.length + Number(row.stored !== undefined) > 0;
  const isLabel = (row: Row): boolean => {
    const caption = captionOf(row);
    const own = filledIn(row) - (row.carried?.length ?? 0);
    if (own > 1) return own <= 2 && caption.endsWith(':') && plain !== undefined;
    const isNameless =
      nameOf(row) === '' &&
      table.header !== undefined &&
      /\p{L}{2} \S/u.test(caption) &&
      row.isAfterGap === true;
    return Boolean(
      plain?.test(caption) || (isWide && !/^\d+$/.test(caption) && likely?.test(caption)) || isNameless,
    );
  };

  const spare = rows.filter(isSpare);
  const left = new Set(spare);
  if (spare.length > 0)
    notes.push(
      say(
        'spare-rows',
      )`${counted(spare.length, 'spare row')} with no name left out, from ${spare[0].place} on`,
    );
  const leaveOut = (row: Row, why: string): void => {
    if (left.add(row).size - spare.length <= 20)
      notes.push(say('row-left-out')`${show(captionOf(row))} on ${row.place} is left out as ${why}`);
  };
  for (const row of rows) {
    if (left.has(row)) continue;
    if (nameColumns.every((column) => row.carried?.includes(column)))
      leaveOut(row, 'more of the merged name above it');
    else if (isLabel(row)) leaveOut(row, 'a label or a footer; if it is an item, fill in or reword its row');
    else if (isWide && row.isAfterGap && filledIn(row) === 1 && nameOf(row) !== '')
      notes.push(
        say(
          'row-kept',
        )`${show(captionOf(row))} on ${row.place} stands alone after a blank row; it counts as ${AN_ITEM}, so remove it if it is a label`,
      );
  }
  if (left.size - spare.length > 20)
    notes.push(say('row-left-out')`${left.size - spare.length - 20} more such rows are left out`);
  return rows.filter((row) => !left.has(row));
}

/** Tells of hidden rows, and of columns that may be further lists. `used` are those that name items or that flags read. */
export function noteUnseen(
  table: Table,
  items: readonly string[],
  used: readonly number[],
  notes: Message[],
): void {
  const { header = [], rows } = table;
  const hidden = items.filter((_, i) => rows[i].isHidden);
  if (hidden.length > 0)
    notes.push(
      say(
        'hidden-rows',
      )`${counted(hidden.length, 'hidden row')} ${hidden.length > 1 ? ['count as ', ITEMS] : ['counts as ', AN_ITEM]}: ${show(hidden)}; to leave someone out, use ${setting('absent')} or delete the row`,
    );
  const known = new NameIndex(items);
  const headingOf = (column: number): string => header[column] ?? '';
  const stemOf = (column: number): string =>
    headingOf(column)
      .toLowerCase()
      .replace(/\s*(\d+\w?|\b\w)$/, '');
  for (let column = 1; column < Math.min(widthOf(table), 200); column++) {
    const heading = headingOf(column);
    const cells = used.includes(column) || namePartOf(heading) ? [] : sampleOf(rows, column);
    if (cells.length < 2 || usualKind(cells) !== 'text' || !areMostlyDifferent(cells)) continue;
    const isSetOff =
      column > used[0] && headingOf(column - 1) === '' && sampleOf(rows, column - 1).length === 0;
    const isTwin = stemOf(column) === stemOf(used[0]) || /^(boys|girls|men|women)$/i.test(heading);
    const isNamed = headingRank(heading) < Infinity && !isAboutSomethingElse(heading);
    if ((isSetOff || isTwin || isNamed) && cells.every((cell) => known.person(cell).length === 0))
      notes.push(
        say(
          'second-list',
        )`${columnName(table, column)} may be a second list, which is not read: ${show(cells.slice(0, 3))}; if so, move it below the first`,
      );
  }
}
