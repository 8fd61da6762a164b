import { say, setting } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import { addNote, columnIn, numbersIn, placeholderIn } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import { columnsMatching } from '../../roster/table.js';
import { categoryColumn } from '../pose/columns.js';
import { at } from '../problem/paths.js';
import { parseWeight } from '../problem/values.js';
import type { Likeness, PosedRule, RuleContext, RuleForm } from './form.js';

/** With no `within`, the column holds categories. */
export interface StatedAlike {
  readonly column: string;
  readonly within?: number;
}

function likeness(
  { roster }: RuleContext,
  name: string,
  values: readonly (number | undefined)[],
  within?: number,
): Likeness {
  const blanks = values.filter((value) => value === undefined).length;
  if (blanks > 0)
    addNote(
      roster,
      say`[unbound-cells] ${name} has no value in ${counted(blanks, 'row')}, which may go with any value`,
    );
  return { name, of: (position) => values[position], within };
}

function alikeIn(context: RuleContext, name: string, within?: number): PosedRule {
  const column = at(['column'], () => columnIn(context.roster, setting('alike'), name));
  const { title } = column;
  if (within !== undefined) {
    const values = numbersIn(context.roster, column, 'value', { mayBeNegative: true, mayBeEmpty: true });
    return {
      likenesses: [likeness(context, title, values, within)],
      measures: [{ title, values, showsSpan: true }],
    };
  }
  const categories = categoryColumn(column, (text) => placeholderIn(column, text) !== undefined);
  const values = categories.of.map((category) => (categories.labels[category] === '' ? undefined : category));
  return { likenesses: [likeness(context, title, values)], categories: [categories] };
}

/** "Sex,Class" is two columns, unless one has that heading. */
function namesIn({ file }: Roster, text: string): string[] {
  const isColumn = (name: string): boolean =>
    file !== undefined && columnsMatching(name, file.table).length > 0;
  const names = text.split(',').map((name) => name.trim());
  return !isColumn(text) && names.some(isColumn) ? names : [text];
}

export const ALIKE: RuleForm<StatedAlike> = {
  flag: 'alike',
  argument: 'column',
  help: 'a block has one value: Sex; or close ones: Age:within=2',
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
  schema: ({ maybe, oneOrMore, union, strictObject, string, AMOUNT }) =>
    maybe(
      oneOrMore(
        union([
          string(),
          strictObject({
            column: string(),
            within: maybe(AMOUNT, "The most by which a block's numbers may differ."),
          }),
        ]),
      ),
      'Columns in which the items of a block are alike.',
    ),
  fromFile: (entry) => (typeof entry === 'string' ? { column: entry } : entry),
  columns: ({ column, within }) => (within === undefined ? { others: [column] } : { numbers: [column] }),
  pose({ column, within }, context) {
    const posed = namesIn(context.roster, column).map((name) => alikeIn(context, name, within));
    return {
      likenesses: posed.flatMap(({ likenesses = [] }) => likenesses),
      measures: posed.flatMap(({ measures = [] }) => measures),
      categories: posed.flatMap(({ categories = [] }) => categories),
    };
  },
};
