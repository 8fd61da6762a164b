// Format 1 of problem files. Every later release must read what this accepts, so a field may be added, and never changed.
// The build makes the JSON Schema from it. No field may name code to run, or a path to read or write.
import * as v from 'valibot';
import { MAX_ITEMS, MAX_ROUNDS } from '../../base/limits.js';
import type { GoalForm } from '../goals/form.js';
import { GOAL_FORMS } from '../goals/list.js';

export const PROBLEM_FORMAT = 1;

const wholeIn = (least: number, most = Number.MAX_SAFE_INTEGER) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const AMOUNT = v.pipe(v.number(), v.minValue(0), v.maxValue(Number.MAX_VALUE));

/** Null is how Python and R write a value that is not given. */
const maybe = <S extends v.GenericSchema>(schema: S, description: string) =>
  v.nullish(v.pipe(schema, v.description(description)));
/** R writes a list of one as its entry. */
const oneOrMore = <S extends v.GenericSchema>(schema: S) => v.union([schema, v.array(schema)]);

const COUNTS = v.union([
  wholeIn(0),
  v.array(wholeIn(0)),
  v.strictObject({ min: v.nullish(wholeIn(0)), max: v.nullish(wholeIn(0)) }),
]);
const CELL = v.nullable(v.union([v.string(), v.number(), v.boolean()]));
const WHO = v.union([v.string(), v.number(), v.strictObject({ row: wholeIn(1, MAX_ITEMS) })]);
const MARGIN = v.union([AMOUNT, v.pipe(v.string(), v.regex(/^\d+(\.\d+)?(e-\d+)?%$/))]);
const SPAN = {
  min: maybe(AMOUNT, 'The least, in each block.'),
  max: maybe(AMOUNT, 'The most, in each block.'),
};
const PLACED = v.array(
  v.union([v.array(WHO), v.strictObject({ name: v.nullish(v.string()), items: oneOrMore(WHO) })]),
);

const GOAL_OPTIONS = {
  within: maybe(
    oneOrMore(MARGIN),
    'How near to the ideal is close enough: a number, or a part of the mean such as "2%".',
  ),
  value: maybe(v.string(), 'The one value of the column that counts.'),
  least: maybe(wholeIn(0), 'How many values each block should have in common.'),
  scaled: maybe(v.boolean(), 'Whether each measure is divided by its standard deviation.'),
};

function goalSchema({ kind, help, columns, holds, options, isLimit }: GoalForm) {
  const most = { none: 0, one: 1, several: MAX_ITEMS }[columns];
  const mayBeNone = columns === 'none' || holds === 'numbers';
  const list = v.pipe(v.array(v.string()), v.minLength(+!mayBeNone), v.maxLength(most));
  const named = columns === 'none' ? list : v.union([v.string(), list]);
  return v.strictObject({
    kind: v.pipe(v.literal(kind), v.description(`Seeks ${help}.`)),
    columns: mayBeNone ? v.nullish(named) : named,
    ...Object.fromEntries(options.map((option) => [option, GOAL_OPTIONS[option]])),
    ...(!isLimit && { times: maybe(AMOUNT, 'Neighbouring goals that have this make one weighted sum.') }),
  });
}

export const PROBLEM_SCHEMA = v.strictObject({
  $schema: v.nullish(v.string()),
  format: v.literal(PROBLEM_FORMAT),
  title: maybe(v.string(), 'A name for the list.'),
  columns: maybe(v.array(v.string()), 'The headings, where the items are rows.'),
  items: v.pipe(
    v.array(v.union([v.string(), v.number(), v.array(CELL), v.record(v.string(), CELL)])),
    v.maxLength(MAX_ITEMS),
    v.description('All names, all rows, or all records.'),
  ),
  nameColumns: maybe(oneOrMore(v.string()), 'The columns that name the items.'),
  decimal: maybe(v.picklist(['.', ',']), 'The decimal mark of numbers that are given as text.'),
  blocks: maybe(COUNTS, 'The number of blocks.'),
  size: maybe(COUNTS, 'The size of every block.'),
  shape: maybe(v.array(wholeIn(1, MAX_ITEMS)), 'Exactly these sizes.'),
  balanced: maybe(v.boolean(), 'Sizes differ by at most one.'),
  together: maybe(v.array(v.array(WHO)), 'The items of each list share a block.'),
  apart: maybe(v.array(v.array(WHO)), 'No two items of a list share a block.'),
  togetherBy: maybe(oneOrMore(v.string()), 'Rows with one value in such a column share a block.'),
  apartBy: maybe(oneOrMore(v.string()), 'No two rows with one value in such a column share a block.'),
  absent: maybe(oneOrMore(WHO), 'Items to leave out.'),
  weight: maybe(v.string(), 'The column of weights.'),
  minWeight: maybe(AMOUNT, 'The least that a block may weigh.'),
  maxWeight: maybe(AMOUNT, 'The most that a block may weigh.'),
  totals: maybe(v.array(v.strictObject({ column: v.string(), ...SPAN })), 'Bounds on totals of columns.'),
  quotas: maybe(
    v.array(
      v.strictObject({ column: v.string(), value: v.union([v.string(), v.number(), v.boolean()]), ...SPAN }),
    ),
    'Bounds on counts of values.',
  ),
  consecutive: maybe(v.boolean(), 'Each block is a run of neighbouring items.'),
  groups: maybe(
    v.array(
      v.strictObject({
        name: v.pipe(v.string(), v.minLength(1)),
        size: v.nullish(COUNTS),
        minWeight: v.nullish(AMOUNT),
        maxWeight: v.nullish(AMOUNT),
        members: v.nullish(oneOrMore(WHO)),
      }),
    ),
    'Named groups, with rules of their own.',
  ),
  goals: maybe(
    v.array(v.variant('kind', GOAL_FORMS.map(goalSchema) as unknown as v.VariantOptions<'kind'>)),
    'The first counts most.',
  ),
  rounds: maybe(wholeIn(1, MAX_ROUNDS), 'How many rounds to plan.'),
  sitOut: maybe(v.boolean(), 'Whoever does not fit the blocks takes turns on the bench.'),
  rotate: maybe(v.boolean(), 'Everyone gets a new group each round.'),
  history: maybe(
    v.array(
      v.union([
        PLACED,
        v.strictObject({ date: v.nullish(v.string()), number: v.nullish(wholeIn(1)), groups: PLACED }),
      ]),
    ),
    'Earlier rounds.',
  ),
  seconds: maybe(AMOUNT, 'The longest that the search may take.'),
  steps: maybe(wholeIn(0), 'In place of seconds, for an answer that can be repeated.'),
  seed: maybe(wholeIn(-Number.MAX_SAFE_INTEGER), 'Another seed may give another answer.'),
  answer: maybe(
    v.strictObject({ rounds: v.array(PLACED), locked: v.nullish(v.array(WHO)) }),
    'The groups that the page last showed. The command passes them over.',
  ),
});

export type ProblemJson = v.InferOutput<typeof PROBLEM_SCHEMA>;
