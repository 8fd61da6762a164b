// Format 1 of problem files. Every later release must read what this accepts, so a field may be added, and never changed.
// The build makes the JSON Schema from it. No field may name code to run, or a path to read or write.
import * as v from 'valibot';
import { MAX_ITEMS, MAX_LINKS, MAX_ROUNDS } from '../../base/limits.js';
import type { GoalOption } from '../goals/form.js';
import { optionsOf } from '../goals/form.js';
import type { ListedGoal } from '../goals/list.js';
import { GOAL_FORMS } from '../goals/list.js';
import { RULES } from '../rules/list.js';
import * as parts from './schema-parts.js';

export const PROBLEM_FORMAT = 1;

const { AMOUNT, COUNTS, maybe, oneOrMore, WHO, whole } = parts;

const SOME_TEXT = v.pipe(v.string(), v.minLength(1));
const CELL = v.nullable(v.union([v.string(), v.number(), v.boolean()]));
const MARGIN = v.union([AMOUNT, v.pipe(v.string(), v.regex(/^\d+(\.\d+)?(e-\d+)?%$/))]);
const LINK_VALUE = v.pipe(v.number(), v.minValue(-Number.MAX_VALUE), v.maxValue(Number.MAX_VALUE));
const PLACED = v.array(
  v.union([v.array(WHO), v.strictObject({ name: v.nullish(v.string()), items: oneOrMore(WHO) })]),
);

const OPTION_VALUES: Record<GoalOption['takes'], v.GenericSchema> = {
  margins: oneOrMore(MARGIN),
  category: v.string(),
  whole: whole(0),
  amount: AMOUNT,
  nothing: v.boolean(),
};

function goalSchema(form: ListedGoal) {
  const { kind, help, columns, holds } = form;
  const most = { none: 0, one: 1, several: MAX_ITEMS }[columns];
  const mayBeNone = columns === 'none' || holds === 'numbers';
  const list = v.pipe(v.array(v.string()), v.minLength(+!mayBeNone), v.maxLength(most));
  const named = columns === 'none' ? list : v.union([v.string(), list]);
  return v.strictObject({
    kind: v.pipe(v.literal(kind), v.description(`Seeks ${help}.`)),
    columns: mayBeNone ? v.nullish(named) : named,
    ...Object.fromEntries(
      optionsOf(form).map(({ name, takes, description }) => [name, maybe(OPTION_VALUES[takes], description)]),
    ),
  });
}

const RULE_FIELDS = RULES.filter(([, form]) => !form.notForSearches).map(([name, form]) => {
  const { help, description = `${help[0].toUpperCase()}${help.slice(1)}.` } = form;
  return [name, maybe(form.schema(parts), description)];
});

const LINK = v.union([v.strictTuple([WHO, WHO]), v.strictTuple([WHO, WHO, LINK_VALUE])]);
const GROUP = v.strictObject({
  name: SOME_TEXT,
  size: v.nullish(COUNTS),
  minWeight: v.nullish(AMOUNT),
  maxWeight: v.nullish(AMOUNT),
  members: v.nullish(oneOrMore(WHO)),
  without: v.nullish(oneOrMore(WHO)),
});
const GOAL = v.variant('kind', GOAL_FORMS.map(goalSchema) as unknown as v.VariantOptions<'kind'>);
const DATED_ROUND = v.strictObject({
  date: v.nullish(v.string()),
  number: v.nullish(whole(1)),
  groups: PLACED,
});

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
  literal: maybe(v.array(v.string()), 'Words such as "None" that are real values here.'),
  separator: maybe(SOME_TEXT, 'What stands between the times or choices that a cell lists.'),
  ...(Object.fromEntries(RULE_FIELDS) as object),
  absent: maybe(oneOrMore(WHO), 'Items to leave out.'),
  links: maybe(
    v.pipe(v.array(LINK), v.maxLength(MAX_LINKS)),
    'Two items each, and perhaps a value, for the rule connected and the goal links.',
  ),
  groups: maybe(v.array(GROUP), 'Named groups, with rules of their own.'),
  goals: maybe(v.array(GOAL), 'The first counts most.'),
  rounds: maybe(whole(1, MAX_ROUNDS), 'How many rounds to plan.'),
  sitOut: maybe(v.boolean(), 'Whoever does not fit the blocks takes turns on the bench.'),
  rotate: maybe(v.boolean(), 'Everyone gets a new group each round.'),
  versus: maybe(v.boolean(), 'The blocks of a round play each other in twos.'),
  history: maybe(v.array(v.union([PLACED, DATED_ROUND])), 'Earlier rounds.'),
  seconds: maybe(AMOUNT, 'The longest that the search may take.'),
  steps: maybe(whole(0), 'In place of seconds, for an answer that can be repeated.'),
  seed: maybe(whole(-Number.MAX_SAFE_INTEGER), 'Another seed may give another answer.'),
  answer: maybe(
    v.strictObject({ rounds: v.array(PLACED), locked: v.nullish(v.array(WHO)) }),
    'The groups that the page last showed. The command passes them over.',
  ),
  form: maybe(
    v.strictObject({
      size: v.nullish(whole(1)),
      leftover: v.nullish(v.picklist(['smaller', 'larger'])),
      isCountOpen: v.nullish(v.boolean()),
      goalsFirst: v.nullish(v.boolean()),
    }),
    'What the form of the page said, where no other field tells. The command passes it over.',
  ),
});

export type ProblemJson = v.InferOutput<typeof PROBLEM_SCHEMA>;
