import { setting } from '../../base/messages.js';
import { columnIn, numbersIn } from '../../roster/columns.js';
import { at } from '../problem/paths.js';
import type { Span } from '../problem/values.js';
import { countsWords, parseSpan, rangeText } from '../problem/values.js';
import type { ListForm } from './form.js';

export interface Total extends Span {
  readonly column: string;
}

export const TOTAL_FORM: ListForm<Total> = {
  flag: 'total',
  argument: 'column:range',
  help: "bounds on each block's total of a column: Cores:..28",
  description: 'Bounds on totals of columns.',
  label: 'Limit a total',
  fields: ['column', 'span'],
  isList: true,
  suitsMultiset: true,
  setsSizes: () => true,
  read(text, refusal, decimal) {
    const [, column, ends = ''] = /^(.+?):\s*([-\d.\p{Sc}].*)$/su.exec(text) ?? [];
    const span = parseSpan(ends, refusal, decimal);
    if (span) return { column, ...span };
    throw refusal("Use a form such as Cores:..28, Cores:8..28 or Cores:8.., with a column's name first");
  },
  text: (total) => `${total.column}:${rangeText(total)}`,
  words: (total) => `${total.column} ${countsWords(total)}`,
  schema: ({ array, strictObject, string, SPAN }) => array(strictObject({ column: string(), ...SPAN })),
  columns: ({ column }) => ({ numbers: [column] }),
  pose({ column: name, min, max }, { roster }) {
    const column = at(['column'], () => columnIn(roster, setting('total'), name));
    const values = numbersIn(roster, column, 'value', {}) as number[];
    return {
      bounds: [{ name: column.title, of: (position) => values[position], min, max }],
      measures: [{ title: column.title, values }],
    };
  },
};
