import { show } from '../base/checks.js';
import { type Message, say, setting } from '../base/messages.js';
import { columnName, headingAt, type Table } from './table.js';
import { areMostlyDifferent, sampleOf } from './values/kinds.js';
import { NameIndex } from './values/matching.js';
import { profilesOf } from './values/profile.js';
import { summaryIn } from './words/captions.js';
import { namePartOf, namesItems, saysName } from './words/headings.js';

/** Tells of columns of other names, which may be further lists. `used` are those that name items or that flags read. */
export function noteOtherLists(
  table: Table,
  items: readonly string[],
  used: readonly number[],
  notes: Message[],
): void {
  const known = new NameIndex(items);
  const stemOf = (heading: string): string =>
    heading.toLowerCase().replace(/\s*(\d+\w?|\b\w)$|^(boys|girls|men|women)$/, '');
  // "Mon group" beside "Tue group", but not "Mother's name" beside "First name".
  const endOf = (heading: string): string => heading.toLowerCase().replace(/^\S+ /, ' ');
  const own = headingAt(table, used[0]);
  for (const { column, values, kind } of profilesOf(table.rows).slice(1)) {
    const heading = headingAt(table, column);
    if (used.includes(column) || namePartOf(heading) || kind !== 'text' || values.length < 2) continue;
    const isSetOff =
      column > used[0] && !headingAt(table, column - 1) && sampleOf(table.rows, column - 1).length === 0;
    const isTwin = stemOf(heading) === stemOf(own) || (!saysName(own) && endOf(heading) === endOf(own));
    if (!(isSetOff || (heading !== '' && isTwin) || namesItems(heading)) || !areMostlyDifferent(values))
      continue;
    if (values.every((value) => known.person(value).length === 0 && !summaryIn(value)))
      notes.push(
        say`[second-list] ${columnName(table, column)} may be a second list, which is not read, and starts with ${show(values.slice(0, 3))}; if so, use ${setting('alsoColumn', column + 1)}`,
      );
  }
}
