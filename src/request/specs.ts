// The small languages of the flags, read without a roster.

import { show } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import { range } from '../base/numbers.js';
import { suggestion } from '../roster/matching.js';
import type { DecimalMark } from '../roster/numbers.js';
import { parseNumbers } from '../roster/numbers.js';

/** Numbers and ranges, separated by commas: 3, 2..4, ..4, 2.. or 2,5. `refusal` gets a sentence. */
export function parseCounts(text: string, refusal: (problem: string) => Error): number[] {
  return text.split(',').flatMap((term) => {
    const match = /^(\d+)$|^(\d*)\.\.(\d*)$/.exec(term.trim());
    if (!match || term.trim() === '..') throw refusal('Use a form such as 3, 2..4, ..4, 2.. or 2,5.');
    const least = Number(match[1] ?? match[2]);
    const most = Number(match[1] ?? (match[3] || Infinity));
    if (least > most) throw refusal(`${least} is above ${most}.`);
    return range(least, Math.min(most, MAX_ITEMS));
  });
}

export function parseWeight(
  text: string,
  refusal: (problem: string) => Error,
  decimal?: DecimalMark,
): number {
  return parseNumbers([text.trim()], {
    decimal,
    refusal: (_, problem) => refusal(`It ${problem}.`),
  })[0] as number;
}

function refusalFor(flag: string, text: string): (problem: string) => Error {
  return (problem) =>
    new RangeError(
      `${flag} ${show(text)}: ${problem[0].toLowerCase()}${problem.slice(1).replace(/\.$/, '')}`,
    );
}

/** A bound on each block's total of a column, or with `value` on its count of that value. */
export interface BoundSpec {
  readonly flag: '--total' | '--quota';
  readonly column: string;
  readonly value?: string;
  readonly min?: number;
  readonly max?: number;
}

/** Cores:..28, or Sex=F:2..3. */
export function parseBound(flag: BoundSpec['flag'], text: string, decimal?: DecimalMark): BoundSpec {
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
  return { flag, column, value: isQuota ? value : undefined, min, max };
}

export const GOAL_KINDS = ['even', 'lightest', 'fewest', 'average', 'mix', 'prefer', 'avoid'] as const;

export interface GoalSpec {
  readonly text: string;
  readonly kind: (typeof GOAL_KINDS)[number];
  /** None stands for the weights. */
  readonly columns: readonly string[];
}

/** even, even:Rating or average:Rating,Age. */
export function parseGoal(text: string): GoalSpec {
  const refusal = refusalFor('--goal', text);
  const [word, ...rest] = text.split(':');
  const kind = GOAL_KINDS.find((each) => each === word.trim().toLowerCase());
  if (!kind) throw refusal(`Use one of ${GOAL_KINDS.join(', ')}${suggestion(word, GOAL_KINDS)}`);
  const named = rest.join(':').trim();
  // A heading with a comma is written in quotes, as a name is.
  const listed = kind === 'average' ? (named.match(/\s*"(?:[^"]|"")*"|[^,]+/g) ?? []) : [named];
  const columns = listed
    .map((name) => name.trim().replace(/^"(.*)"$/s, (_, inner) => inner.replaceAll('""', '"')))
    .filter(Boolean);
  if (kind === 'fewest' && columns.length > 0) throw refusal('Fewest takes no column.');
  if (columns.length === 0 && ['mix', 'prefer', 'avoid'].includes(kind)) {
    throw refusal(
      `Name a column, as in ${kind}:${{ mix: 'Sex', prefer: 'Friends' }[kind as string] ?? 'Rivals'}`,
    );
  }
  return { text, kind, columns };
}

export interface GroupSpec {
  readonly name: string;
  readonly size?: number[];
  readonly minWeight?: number;
  readonly maxWeight?: number;
  /** As for --together. */
  readonly members?: string;
}

const GROUP_KEYS = ['size', 'min-weight', 'max-weight', 'with'];

/** Van:size=..8:max-weight=5000:with=Ana,Bo. */
export function parseGroup(text: string, decimal?: DecimalMark): GroupSpec {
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
    members,
  };
}
