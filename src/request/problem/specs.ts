// The small languages of the flags, read into the parts of a problem.

import { show } from '../../base/checks.js';
import { MAX_ITEMS } from '../../base/limits.js';
import { worded } from '../../base/messages.js';
import { isRange, range, sortedSet } from '../../base/numbers.js';
import { plainName } from '../../base/text.js';
import type { Counts } from '../../base/types.js';
import { matchesOf, suggestion } from '../../roster/values/matching.js';
import type { DecimalMark } from '../../roster/values/numbers.js';
import { parseNumbers } from '../../roster/values/numbers.js';
import { GOAL_FORMS } from '../goals/list.js';
import type { GoalOptions, Margin, NamedGroup, Quota, StatedGoal } from './problem.js';

/** Numbers and ranges, separated by commas: 3, 2..4, ..4, 2.. or 2,5. `refusal` gets a sentence. */
export function parseCountList(text: string, refusal: (problem: string) => Error): number[] {
  return text.split(',').flatMap((term) => {
    const match = /^(\d+)$|^(\d*)\.\.(\d*)$/.exec(term.trim());
    if (!match || term.trim() === '..') throw refusal('Use a form such as 3, 2..4, ..4, 2.. or 2,5.');
    const least = Number(match[1] ?? match[2]);
    const most = Number(match[1] ?? (match[3] || Infinity));
    if (least > most) throw refusal(`${least} is above ${most}.`);
    return range(least, Math.min(most, MAX_ITEMS));
  });
}

/** The same, as shortly as a problem can state them. */
export function parseCounts(text: string, refusal: (problem: string) => Error): Counts {
  const counts = sortedSet(parseCountList(text, refusal));
  const [min, max] = [counts[0], counts[counts.length - 1]];
  if (!isRange(counts)) return counts;
  return min === max ? min : { min, max: max < MAX_ITEMS ? max : undefined };
}

export function parseWeight(
  text: string,
  refusal: (problem: string) => Error,
  decimal?: DecimalMark,
): number {
  return parseNumbers([text.trim()], {
    decimal,
    isLone: true,
    refusal: (_, problem) => refusal(`It ${worded(problem)}.`),
  })[0] as number;
}

function refusalFor(flag: string, text: string): (problem: string) => Error {
  return (problem) =>
    new RangeError(
      `${flag} ${show(text)}: ${problem[0].toLowerCase()}${problem.slice(1).replace(/\.$/, '')}`,
    );
}

/** The names in a value such as `Ana,"Lee, Bo"`. */
export async function parseNames(flag: string, list: string, fewest: 1 | 2): Promise<string[]> {
  const subject = `${flag} ${show(list)}`;
  let names = list.split(',').map((name) => name.trim());
  if (list.includes('"')) {
    const { parse } = await import('csv-parse/sync');
    try {
      names = parse(list, { trim: true, relax_quotes: true, record_delimiter: '\0' }).flat();
    } catch {
      throw new RangeError(`${subject} has a stray quote; write a name with a comma as "Lee, Bo"`);
    }
  }
  if (names.length < fewest)
    throw new RangeError(`${subject} must name two items or more, with commas between them`);
  return names;
}

/** Cores:..28, or Sex=F:2..3. The value of a total is empty. */
export function parseBound(flag: '--total' | '--quota', text: string, decimal?: DecimalMark): Quota {
  const refusal = refusalFor(flag, text);
  const isQuota = flag === '--quota';
  const [, column, value, bounds] =
    (isQuota ? /^(.+?)=(.*):\s*(\d*\.\.\d*|\d+)$/s : /^(.+?)():\s*([-\d.\p{Sc}].*)$/su).exec(text) ?? [];
  const ends = bounds?.split('..') ?? [];
  if (!ends.some(Boolean) || ends.length > 2) {
    throw refusal(
      `Use a form such as ${isQuota ? 'Sex=F:2..3, Role=Keeper:1 or Sex=F:2..' : 'Cores:..28, Cores:8..28 or Cores:8..'}, with a column's name first`,
    );
  }
  const [min, max] = [ends[0], ends[ends.length - 1]].map((end) =>
    end === '' ? undefined : parseWeight(end, refusal, decimal),
  );
  if ((min ?? 0) > (max ?? Infinity)) throw refusal(`${min} is above ${max}.`);
  return { column, value, min, max };
}

const GOAL_OPTIONS = ['within', 'least', 'scaled', 'times'] as const;

function parseMargins(
  text: string,
  refusal: (problem: string) => Error,
  decimal?: DecimalMark,
): Margin | Margin[] {
  const margins = text.split(decimal === ',' ? ';' : /[,;]/).map((each): Margin => {
    const number = parseWeight(each.replace(/%\s*$/, ''), refusal, each.includes(',') ? ',' : '.');
    return each.trim().endsWith('%') ? `${number}%` : number;
  });
  return margins.length === 1 ? margins[0] : margins;
}

/**
 * even, average:Rating,Age:within=0.5 or company:Sex=F. `headings` are the table's: one that holds a comma or
 * looks like an option stays a heading.
 */
export function parseGoal(text: string, headings: readonly string[] = [], decimal?: DecimalMark): StatedGoal {
  const refusal = refusalFor('--goal', text);
  const isHeading = (name: string): boolean => matchesOf(name.trim(), headings).length > 0;
  const [word, ...rest] = text.split(':');
  const kinds = GOAL_FORMS.map(({ kind }) => kind);
  const form = GOAL_FORMS.find(({ kind }) => kind === word.trim().toLowerCase());
  if (!form && isHeading(text))
    throw refusal(`That is a column, which needs a goal, as in even:${text}, average:${text} or mix:${text}`);
  if (!form) throw refusal(`Use one of ${kinds.join(', ')}${suggestion(word, kinds)}`);

  const options: { -readonly [K in keyof GoalOptions]: GoalOptions[K] } = {};
  const endsInHeading = (): boolean =>
    [rest.join(':'), rest.join(':').split(',').at(-1) ?? ''].some(isHeading);
  while (rest.length > 0 && !endsInHeading()) {
    const [, key, given = ''] = /^\s*([a-z]+)\s*(?:=([^"]*))?$/.exec(rest[rest.length - 1]) ?? [];
    const option = GOAL_OPTIONS.find((each) => each === key);
    const isSetting =
      option === 'scaled' || (rest[rest.length - 1].includes('=') && (option || rest.length > 1));
    if (!key || !isSetting) break;
    const known = ['times', ...form.options].filter(
      (each) => each !== 'value' && !(each === 'times' && form.isLimit),
    );
    if (!option || !known.includes(option))
      throw refusal(
        `${form.kind} has no option ${key}${known.length > 0 ? `; it takes ${known.join(' and ')}` : ''}${suggestion(key, known)}`,
      );
    if (option in options) throw refusal(`${key} is given twice`);
    const refuseValue = (problem: string): Error => refusal(problem.replace('It', key));
    if (option === 'scaled') options.scaled = true;
    else if (option === 'within') options.within = parseMargins(given, refuseValue, decimal);
    else options[option] = parseWeight(given, refuseValue, given.includes(',') ? ',' : '.');
    rest.pop();
  }

  let named = rest.join(':').trim();
  const valued =
    form.options.includes('value') && !isHeading(named) && /^("(?:[^"]|"")*"|[^=]+)=(.*)$/s.exec(named);
  if (valued) [named, options.value] = [valued[1], valued[2]];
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

const GROUP_KEYS = ['size', 'min-weight', 'max-weight', 'with'];

/** Van:size=..8:max-weight=5000:with=Ana,Bo. */
export async function parseGroup(text: string, decimal?: DecimalMark): Promise<NamedGroup<string>> {
  const refusal = refusalFor('--group', text);
  const [name, ...settings] = text.split(/:(?=\s*[a-z_-]+=)/i).map((part) => part.trim());
  // A colon may be part of a time of day.
  if (name === '' || /^[a-z_-]+=|(?<!\d):(?! )|:$/.test(name))
    throw refusal('Give a name and then any settings, as in Van:size=..8:max-weight=5000:with=Ana,Bo');
  const values = new Map<string, string>();
  for (const setting of settings) {
    const key = setting.slice(0, setting.indexOf('='));
    if (!GROUP_KEYS.includes(key))
      throw refusal(`${show(key)} is not one of ${GROUP_KEYS.join(', ')}${suggestion(key, GROUP_KEYS)}`);
    if (values.has(key)) throw refusal(`${key} is given twice`);
    values.set(key, setting.slice(key.length + 1));
  }
  const [size, min, max, members] = GROUP_KEYS.map((key) => values.get(key));
  const [minWeight, maxWeight] = [min, max].map((end) =>
    end === undefined ? end : parseWeight(end, refusal, decimal),
  );
  if ((minWeight ?? 0) > (maxWeight ?? Infinity)) throw refusal(`${minWeight} is above ${maxWeight}.`);
  return {
    name,
    size: size === undefined ? size : parseCounts(size, refusal),
    minWeight,
    maxWeight,
    members:
      members === undefined ? members : await parseNames(`--group ${plainName(name)} with`, members, 1),
  };
}
