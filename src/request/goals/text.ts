// A goal as --goal states it, both ways.
import type { Setting } from '../../base/messages.js';
import { listed } from '../../base/text.js';
import type { Roster } from '../../roster/roster.js';
import { columnsMatching } from '../../roster/table.js';
import { matchesOf, suggestion } from '../../roster/values/matching.js';
import type { DecimalMark } from '../../roster/values/numbers.js';
import { listOfNames } from '../problem/names.js';
import type { Margin, StatedGoal } from '../problem/problem.js';
import type { Refusal } from '../problem/values.js';
import { parseWeight, refusalFor } from '../problem/values.js';
import type { GoalOption } from './form.js';
import { optionsOf } from './form.js';
import { GOAL_FORMS, goalForm } from './list.js';

function parseMargins(text: string, refusal: Refusal, decimal?: DecimalMark): Margin | Margin[] {
  const margins = text.split(decimal === ',' ? ';' : /[,;]/).map((each): Margin => {
    const number = parseWeight(each.replace(/%\s*$/, ''), refusal, each.includes(',') ? ',' : '.');
    return each.trim().endsWith('%') ? `${number}%` : number;
  });
  return margins.length === 1 ? margins[0] : margins;
}

function parseOption({ takes }: GoalOption, text: string, refusal: Refusal, decimal?: DecimalMark): unknown {
  if (takes === 'nothing') return true;
  if (takes === 'margins') return parseMargins(text, refusal, decimal);
  const number = parseWeight(text, refusal, text.includes(',') ? ',' : '.');
  if (takes === 'whole' && !Number.isInteger(number))
    throw refusal(`It must be a whole number, got ${number}`);
  return number;
}

/** A category follows its column. The other options follow a colon. */
const followsColon = ({ takes }: GoalOption): boolean => takes !== 'category';

/**
 * even, average:Rating,Age:within=0.5 or company:Sex=F. `headings` are the table's: one that holds a comma or
 * looks like an option stays a heading.
 */
export function parseGoal(text: string, headings: readonly string[] = [], decimal?: DecimalMark): StatedGoal {
  const refusal = refusalFor('goal', text);
  const isHeading = (name: string): boolean => matchesOf(name.trim(), headings).length > 0;
  const [word, ...rest] = text.split(':');
  const kinds = GOAL_FORMS.map(({ kind }) => kind);
  const form = GOAL_FORMS.find(({ kind }) => kind === word.trim().toLowerCase());
  if (!form && isHeading(text))
    throw refusal(
      `That is a column, which needs a goal, as in even:${text} or average:${text} for numbers, and mix:${text} for categories`,
    );
  if (!form) throw refusal(`Use one of ${kinds.join(', ')}${suggestion(word, kinds)}`);

  const options: Record<string, unknown> = {};
  const own = optionsOf(form).filter(followsColon);
  const known = own.map(({ name }) => name);
  const endsInHeading = (): boolean =>
    [rest.join(':'), rest.join(':').split(',').at(-1) ?? ''].some(isHeading);
  while (rest.length > 0 && !endsInHeading()) {
    const [, key, given = ''] = /^\s*([a-z]+)\s*(?:=([^"]*))?$/.exec(rest[rest.length - 1]) ?? [];
    const ofAnyGoal = GOAL_FORMS.flatMap(optionsOf).find((each) => each.name === key && followsColon(each));
    const hasValue = rest[rest.length - 1].includes('=');
    if (!key || !(ofAnyGoal?.takes === 'nothing' || (hasValue && (ofAnyGoal || rest.length > 1)))) break;
    const option = own.find(({ name }) => name === key);
    if (!option)
      throw refusal(
        `${form.kind} has no option ${key}${known.length > 0 ? `; it takes ${listed(known)}` : ''}${suggestion(key, known)}`,
      );
    if (key in options) throw refusal(`${key} is given twice`);
    options[key] = parseOption(option, given, (problem) => refusal(problem.replace('It', key)), decimal);
    rest.pop();
  }

  let named = rest.join(':').trim();
  const category = form.options.find((option) => !followsColon(option));
  const valued = category && !isHeading(named) && /^("(?:[^"]|"")*"|[^=]+)=(.*)$/s.exec(named);
  if (valued) [named, options[category.name]] = [valued[1], valued[2]];
  // A heading with a comma may be written in quotes, as a name is.
  const isOne = form.columns !== 'several' || (form.holds !== 'numbers' && isHeading(named));
  const columns = (isOne ? [named] : (named.match(/\s*"(?:[^"]|"")*"|[^,]+/g) ?? []))
    .map((name) => name.trim().replace(/^"(.*)"$/s, (_, inner) => inner.replaceAll('""', '"')))
    .filter(Boolean);
  if (form.columns === 'none' && columns.length > 0) throw refusal(`${form.kind} takes no column.`);
  if (columns.length === 0 && form.columns !== 'none' && form.holds !== 'numbers')
    throw refusal(`Name a column, as in ${form.example}`);
  return { kind: form.kind, columns, ...options };
}

/** Whether `parseGoal` needs the headings: a goal may be a heading, or hold one that looks like a list or an option. */
export function needsHeadings(text: string): boolean {
  return !/^[a-z]+:[^,:=]*$/.test(text) && GOAL_FORMS.every(({ kind }) => kind !== text);
}

export function goalText(stated: StatedGoal): string {
  const given = optionsOf(goalForm(stated.kind)).filter(({ name }) => (stated[name] ?? false) !== false);
  const textOf = ({ name, takes }: GoalOption): string =>
    takes === 'nothing' ? '' : `=${[stated[name]].flat().join(';')}`;
  const category = given.find((option) => !followsColon(option));
  return [
    stated.kind,
    ...(stated.columns.length > 0 ? [listOfNames(stated.columns) + (category ? textOf(category) : '')] : []),
    ...given.filter(followsColon).map((option) => option.name + textOf(option)),
  ].join(':');
}

/** The goal in a message. */
export function goalSetting(stated: StatedGoal, { file }: Roster): Setting {
  const titles = stated.columns.map(
    (name) => file?.table.header?.[columnsMatching(name, file.table)[0]] || name,
  );
  const label = goalForm(stated.kind).label + (titles.length > 0 ? ` (${titles.join(', ')})` : '');
  return { setting: 'goal', value: goalText(stated), label };
}
