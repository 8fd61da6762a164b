import { say, setting } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import { addNote, columnIn } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import { columnsMatching } from '../../roster/table.js';
import { filledColumn, measureColumn } from '../pose/columns.js';
import { at } from '../problem/paths.js';
import { parseWeight } from '../problem/values.js';
import type { ListForm, PosedRule } from './form.js';

/** With no `within`, the column holds categories. */
export interface StatedAlike {
  readonly column: string;
  readonly within?: number;
}

function alikeIn(roster: Roster, name: string, within?: number): PosedRule {
  const column = at(['column'], () => columnIn(roster, setting('alike'), name));
  const { title } = column;
  const alikeBy = (values: readonly (number | undefined)[]): PosedRule => {
    const blanks = values.filter((value) => value === undefined).length;
    const note = say`[unbound-cells] ${title} has no value in ${counted(blanks, 'row')}, which may go with any value`;
    if (blanks > 0) addNote(roster, note);
    return { likenesses: [{ name: title, of: (position) => values[position], within }] };
  };
  if (within !== undefined) {
    const measure = measureColumn(roster, column, true);
    return { ...alikeBy(measure.values), measures: [{ ...measure, showsSpan: true }] };
  }
  const categories = filledColumn(column);
  const values = categories.of.map((category) => (categories.labels[category] === '' ? undefined : category));
  return { ...alikeBy(values), categories: [categories] };
}

/** "Sex,Class" is two columns, unless one has that heading. */
function namesIn({ file }: Roster, text: string): string[] {
  const isColumn = (name: string): boolean =>
    file !== undefined && columnsMatching(name, file.table).length > 0;
  const names = text.split(',').map((name) => name.trim());
  return !isColumn(text) && names.some(isColumn) ? names : [text];
}

export const ALIKE_FORM: ListForm<StatedAlike> = {
  flag: 'alike',
  argument: 'column',
  help: 'a block has one value: Sex; or close ones: Age:within=2',
  description: 'Columns in which the items of a block are alike.',
  label: 'Like with like',
  fields: ['column', 'within'],
  isList: true,
  suitsMultiset: false,
  read(text, refusal, decimal) {
    const [, column = text, key, value] = /^(.+):\s*([a-z]+)\s*=(.*)$/s.exec(text) ?? [];
    if (key === undefined) return { column };
    if (key !== 'within' || value.includes('%'))
      throw refusal("Use a column's name, and perhaps the greatest gap in its units, as in Age:within=2");
    return { column, within: parseWeight(value, refusal, decimal) };
  },
  text: ({ column, within }) => (within === undefined ? column : `${column}:within=${within}`),
  words: ({ column, within }) => (within === undefined ? column : `${column} within ${within}`),
  schema({ maybe, oneOrMore, union, strictObject, string, AMOUNT }) {
    const within = maybe(AMOUNT, "The most by which a block's numbers may differ.");
    return oneOrMore(union([string(), strictObject({ column: string(), within })]));
  },
  fromFile: (entry) => (typeof entry === 'string' ? { column: entry } : entry),
  columns: ({ column, within }) => (within === undefined ? { others: [column] } : { numbers: [column] }),
  pose: ({ column, within }, { roster }) =>
    namesIn(roster, column).map((name) => alikeIn(roster, name, within)),
};
