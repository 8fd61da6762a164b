// The rules `together` and `apart`. Each takes lists of people, by their names or by their values in a column.
import { setting } from '../../base/messages.js';
import { positionsByValue } from '../../base/positions.js';
import { columnIn } from '../../roster/columns.js';
import { filledColumn } from '../pose/columns.js';
import { listOfNames } from '../problem/names.js';
import { parseNames } from '../problem/values.js';
import type { ListForm, NamesPeople } from './form.js';
import { ON_COLUMNS } from './form.js';

type ListRule = 'together' | 'apart';
type Names = readonly string[];
type Rows = readonly number[];
type Words = Pick<ListForm<unknown>, 'help' | 'description' | 'label'>;

function byNames(rule: ListRule, words: Words): ListForm<Names, unknown, Rows> & NamesPeople<Names, Rows> {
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
    schema: ({ array, WHO }) => array(array(WHO)),
    columns: () => ({}),
    people: (names, replace) => replace(names),
    pose: (rows, { present }) => ({ [rule]: [present(rows)] }),
  };
}

/** An empty cell or a placeholder binds nobody. */
function byColumn(rule: ListRule, words: Words): ListForm<string> {
  const flag = `${rule}By`;
  return {
    ...ON_COLUMNS,
    ...words,
    flag,
    suitsMultiset: false,
    pose(column, { roster }) {
      const { labels, of } = filledColumn(columnIn(roster, setting(flag), column));
      return { [rule]: positionsByValue(of).filter((list) => list.length > 1 && labels[of[list[0]]] !== '') };
    },
  };
}

export const TOGETHER_FORM = byNames('together', {
  help: 'these share a block: Ana,Bo',
  description: 'The items of each list share a block.',
  label: 'Keep together',
});

export const APART_FORM = byNames('apart', {
  help: 'no two of these share a block',
  description: 'No two items of a list share a block.',
  label: 'Keep apart',
});

export const TOGETHER_BY_FORM = byColumn('together', {
  help: 'rows with one value share a block',
  description: 'Rows with one value in such a column share a block.',
  label: 'Keep together by',
});

export const APART_BY_FORM = byColumn('apart', {
  help: 'no two rows with one value share a block',
  description: 'No two rows with one value in such a column share a block.',
  label: 'Keep apart by',
});
