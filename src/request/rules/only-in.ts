import { show } from '../../base/checks.js';
import { say, setting } from '../../base/messages.js';
import { addNote, columnIn, noteLookAlikes, placeholderIn, textsIn } from '../../roster/columns.js';
import { listsIn } from '../../roster/lists.js';
import { categoryKey } from '../../roster/values/categories.js';
import type { RuleForm } from './form.js';

interface Grouped {
  readonly groups?: readonly { readonly name: string }[];
}

/** An empty cell allows all groups. */
export const ONLY_IN: RuleForm<string, Grouped> = {
  flag: 'onlyIn',
  argument: 'column',
  help: 'a column that lists the groups that each row may join',
  label: 'May only join',
  fields: ['column'],
  isList: true,
  suitsMultiset: false,
  needsGroups: true,
  read: String,
  text: String,
  schema: ({ maybe, oneOrMore, string }) =>
    maybe(oneOrMore(string()), 'Columns that list the groups that each item may join.'),
  columns: (column) => ({ others: [column] }),
  pose(name, { problem, roster }) {
    const column = columnIn(roster, setting('onlyIn'), name);
    const known = new Set(problem.groups?.map((group) => categoryKey(group.name)));
    const isGroup = (text: string): boolean => known.has(categoryKey(text));
    const kindOf = (text: string): ReturnType<typeof placeholderIn> =>
      isGroup(text) ? undefined : placeholderIn(column, text);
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
      return named.length === 0 || entries.some((entry) => kindOf(entry) === 'any') ? undefined : named;
    });
    const words = [...new Set(cells.filter((cell, position) => cell !== '' && !lists[position]))];
    if (words.length > 0)
      addNote(roster, say('placeholders')`in ${column.title}, every group is allowed by ${show(words)}`);
    noteLookAlikes(column, [...new Set(lists.flatMap((names) => names ?? []))]);
    return { admissions: [lists] };
  },
};
