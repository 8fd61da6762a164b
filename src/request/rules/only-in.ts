import { show } from '../../base/checks.js';
import { say, setting } from '../../base/messages.js';
import { addNote, columnIn, noteLookAlikes, placeholderIn, textsIn } from '../../roster/columns.js';
import { listsIn } from '../../roster/lists.js';
import { FileFault } from '../../roster/table.js';
import { categoryKey } from '../../roster/values/categories.js';
import { negatedIn } from '../../roster/values/negation.js';
import { sideName, slotsCalled } from '../pose/sides.js';
import type { Admission, ListForm } from './form.js';
import { ON_COLUMNS } from './form.js';

interface Grouped {
  readonly groups?: readonly { readonly name: string }[];
  readonly versus?: boolean;
}

/** Where nobody has named the sides and the column speaks of matches, its entries as the names of their sides. */
function asSides(lists: Admission): Admission {
  const areSides = lists.every((names = []) => names.every((name) => slotsCalled(name).length > 0));
  return areSides ? lists.map((names) => names?.flatMap(slotsCalled).map(sideName)) : lists;
}

/** An empty cell allows all groups. */
export const ONLY_IN_FORM: ListForm<string, Grouped> = {
  ...ON_COLUMNS,
  flag: 'onlyIn',
  help: 'a column that lists the groups that each row may join',
  description: 'Columns that list the groups that each item may join.',
  label: 'May only join',
  suitsMultiset: false,
  needsGroups: true,
  pose(name, { problem, roster }) {
    const column = columnIn(roster, setting('onlyIn'), name);
    const known = new Set(problem.groups?.map((group) => categoryKey(group.name)));
    const isGroup = (text: string): boolean => known.has(categoryKey(text));
    const kindOf = (text: string): ReturnType<typeof placeholderIn> =>
      isGroup(text) ? undefined : placeholderIn(column, text);
    const isLiteral = (text: string): boolean =>
      column.literal?.some((word) => categoryKey(word) === categoryKey(text)) === true;
    const cells = textsIn(column);
    const listed = listsIn(column);
    const alone = new Set(listed.flat().map(categoryKey));
    /** "Art and Chess" is two groups where one of them is known by itself. "Arts and crafts" is one. */
    const parted = (entry: string): string[] => {
      if (isGroup(entry) || kindOf(entry) || column.separator !== undefined) return [entry];
      const pieces = entry.split(/\s*[/&+]\s*|\s+(?:and|or)\s+/i);
      const isKnown = (piece: string): boolean => isGroup(piece) || alone.has(categoryKey(piece));
      return pieces.some(isKnown) ? pieces : entry.split(/\s+or\s+/i);
    };
    const lists = listed.map((list, position) => {
      const entries = isGroup(cells[position]) ? [cells[position]] : list.flatMap(parted);
      const named = entries.filter((entry) => !kindOf(entry));
      const negation = named.find(
        (entry) => negatedIn(entry) !== undefined && !isGroup(entry) && !isLiteral(entry),
      );
      if (negation !== undefined)
        throw new FileFault(
          say`[negated-group] ${column.table.rows[position].place}: ${show(negation)} in ${column.title} says where not to go, but ${setting('onlyIn')} lists the groups that a row may join; list those, or name who may not join a group in its without=`,
        );
      return named.length === 0 || entries.some((entry) => kindOf(entry) === 'any') ? undefined : named;
    });
    const words = [...new Set(cells.filter((cell, position) => cell !== '' && !lists[position]))];
    if (words.length > 0)
      addNote(roster, say`[placeholders] in ${column.title}, every group is allowed by ${show(words)}`);
    noteLookAlikes(column, [...new Set(lists.flatMap((names) => names ?? []))]);
    return { admissions: [problem.versus && known.size === 0 ? asSides(lists) : lists] };
  },
};
