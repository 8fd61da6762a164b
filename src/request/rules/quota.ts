import { setting } from '../../base/messages.js';
import { columnIn } from '../../roster/columns.js';
import { categoryColumn, categoryNamed } from '../pose/columns.js';
import { at } from '../problem/paths.js';
import type { Span } from '../problem/values.js';
import { cellText, countsWords, parseSpan, rangeText } from '../problem/values.js';
import type { ListForm } from './form.js';

export interface Quota extends Span {
  readonly column: string;
  readonly value: string;
}

export const QUOTA_FORM: ListForm<Quota> = {
  flag: 'quota',
  argument: 'column=value:range',
  help: "bounds on each block's count of a value: Sex=F:2..3",
  description: 'Bounds on counts of values.',
  label: 'Quota',
  fields: ['column', 'value', 'span'],
  isList: true,
  suitsMultiset: true,
  setsSizes: () => true,
  read(text, refusal) {
    const [, column, value, ends = ''] = /^(.+?)=(.*):\s*(\d*\.\.\d*|\d+)$/s.exec(text) ?? [];
    const span = parseSpan(ends, refusal);
    if (span) return { column, value, ...span };
    throw refusal("Use a form such as Sex=F:2..3, Role=Keeper:1 or Sex=F:2.., with a column's name first");
  },
  text: (quota) => `${quota.column}=${quota.value}:${rangeText(quota)}`,
  words: (quota) => `${countsWords(quota)} with ${quota.column} ${quota.value}`,
  schema: ({ array, strictObject, union, string, number, boolean, SPAN }) =>
    array(strictObject({ column: string(), value: union([string(), number(), boolean()]), ...SPAN })),
  fromFile: (quota) => ({ ...quota, value: cellText(quota.value) }),
  columns: ({ column }) => ({ others: [column] }),
  pose({ column: name, value, min, max }, { problem, roster, rows }) {
    const flag = setting('quota');
    // A quota on a value that only the absent have is no mistake.
    const whole = categoryColumn(at(['column'], () => columnIn(problem.roster, flag, name)));
    const category = at(['value'], () => categoryNamed(flag, value, whole));
    const of = (position: number): number => +(whole.of[rows[position]] === category);
    return {
      bounds: [{ name: `${whole.title}=${whole.labels[category]}`, of, min, max }],
      categories: [categoryColumn(columnIn(roster, flag, name))],
    };
  },
};
