// A problem's links, between the items that are present.

import type { Setting } from '../../base/messages.js';
import { fault, say, setting } from '../../base/messages.js';
import { counted, listed } from '../../base/text.js';
import { addNote, columnIn, textsIn } from '../../roster/columns.js';
import { listsIn } from '../../roster/lists.js';
import type { Roster } from '../../roster/roster.js';
import { placeholderOf } from '../../roster/values/placeholders.js';
import { KnownPeople } from '../inputs/known-people.js';
import type { Link } from '../problem/link-set.js';
import { LinkSet } from '../problem/link-set.js';
import { at } from '../problem/paths.js';
import type { RuleContext } from '../rules/form.js';

export interface Linked {
  readonly links?: readonly Link<number>[];
  readonly linksBy?: string;
}

const MOST_SHOWN = 3;

/** Each cell lists its row's neighbours. */
function linksInColumn(roster: Roster, name: string): Link<number>[] {
  const column = columnIn(roster, setting('linksBy'), name);
  const people = new KnownPeople(roster);
  const isItem = (text: string): boolean => people.names.rowsCalled(text).length > 0;
  const lists =
    roster.separator === undefined ? textsIn(column).map((cell) => people.namesIn(cell)) : listsIn(column);
  const set = new LinkSet(roster);
  for (const [row, list] of lists.entries()) {
    const { place } = column.table.rows[row];
    for (const entry of list.filter((each) => isItem(each) || !placeholderOf(each))) {
      // Codes are often listed with only spaces between them.
      const words = entry.split(/\s+/);
      for (const other of !isItem(entry) && words.every(isItem) ? words : [entry])
        set.add(row, set.rowOf(other, place), undefined, place);
    }
  }
  for (const note of set.settle(true)) addNote(roster, say`[${note.kind}] in ${column.title}, ${note}`);
  const oneWay = [...set.mentions.keys()].filter((link) => set.mentions[link] === 1);
  if (oneWay.length > 0 && oneWay.length < set.links.length) {
    const pairs = oneWay.map((link, i) => (i < MOST_SHOWN ? `that of ${set.pairText(link)}` : ''));
    addNote(
      roster,
      say`[one-way-links] in ${column.title}, a link that only one of its ends lists counts too, which adds ${counted(oneWay.length, 'link')}: ${listed(pairs, MOST_SHOWN)}`,
    );
  }
  return set.links;
}

/** Those of the file and of the column together, each pair once. `asker` is what needs them. */
export function linksIn({ problem, rows }: RuleContext<Linked>, asker: Setting): Link<number>[] {
  const { roster, links, linksBy } = problem;
  if (links === undefined && linksBy === undefined)
    throw fault`[needs-links] ${asker} needs links; give ${setting('links')} or ${setting('linksBy')}`;
  const listed = linksBy === undefined ? [] : at(['linksBy'], () => linksInColumn(roster, linksBy));
  const keyOf = ([one, other]: Link<number>): number =>
    Math.min(one, other) * roster.items.length + Math.max(one, other);
  const valued = new Set(listed.length > 0 ? links?.map(keyOf) : []);
  const positionOf = new Int32Array(roster.items.length).fill(-1);
  for (const [position, row] of rows.entries()) positionOf[row] = position;
  return [...(links ?? []), ...listed.filter((link) => !valued.has(keyOf(link)))]
    .map(([one, other, value]): Link<number> => [positionOf[one], positionOf[other], value])
    .filter(([one, other]) => one >= 0 && other >= 0);
}
