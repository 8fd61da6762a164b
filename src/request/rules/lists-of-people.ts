// What `together` and `apart` share. Each takes lists of people, by their names or by their values in a column.
import { setting } from '../../base/messages.js';
import { positionsByValue } from '../../base/positions.js';
import { categoriesIn, columnIn, placeholderIn } from '../../roster/columns.js';
import { listOfNames } from '../problem/names.js';
import { parseNames } from '../problem/values.js';
import type { NamesPeople, RuleForm } from './form.js';

type ListRule = 'together' | 'apart';
type Names = readonly string[];
type Rows = readonly number[];

interface Words {
  readonly help: string;
  readonly label: string;
  /** For the schema. */
  readonly description: string;
}

export function byNames(
  rule: ListRule,
  { description, ...words }: Words,
): RuleForm<Names, unknown, Rows> & NamesPeople<Names, Rows> {
  return {
    ...words,
    flag: rule,
    argument: 'items',
    fields: ['names'],
    isList: true,
    suitsMultiset: false,
    read: (text) => parseNames(setting(rule), text, 2),
    text: listOfNames,
    words: (names) => names.join(', '),
    schema: ({ maybe, array, WHO }) => maybe(array(array(WHO)), description),
    columns: () => ({}),
    people: (names, replace) => replace(names),
    pose: (rows, { present }) => ({ [rule]: [present(rows)] }),
  };
}

/** An empty cell or a placeholder binds nobody. */
export function byColumn(rule: ListRule, { description, ...words }: Words): RuleForm<string> {
  const flag = `${rule}By`;
  return {
    ...words,
    flag,
    argument: 'column',
    fields: ['column'],
    isList: true,
    suitsMultiset: false,
    read: String,
    text: String,
    schema: ({ maybe, oneOrMore, string }) => maybe(oneOrMore(string()), description),
    columns: (column) => ({ others: [column] }),
    pose(column, { roster }) {
      const own = columnIn(roster, setting(flag), column);
      const { labels, of } = categoriesIn(own, (text) => placeholderIn(own, text) !== undefined);
      return { [rule]: positionsByValue(of).filter((list) => list.length > 1 && labels[of[list[0]]] !== '') };
    },
  };
}
