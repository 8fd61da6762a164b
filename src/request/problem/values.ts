// The small languages of the flags' values, both ways.
import { show } from '../../base/checks.js';
import { MAX_ITEMS } from '../../base/limits.js';
import type { Value } from '../../base/messages.js';
import { fault, ITEMS, setting, worded } from '../../base/messages.js';
import { isRange, range, sortedSet } from '../../base/numbers.js';
import type { Counts } from '../../base/types.js';
import type { DecimalMark } from '../../roster/values/numbers.js';
import { parseNumbers } from '../../roster/values/numbers.js';

/** Makes an error of a sentence on what is wrong with a value. */
export type Refusal = (problem: string) => Error;

export function refusalFor(flag: string, text: string): Refusal {
  return (problem) =>
    fault`[bad-value] ${setting(flag, show(text))}: ${problem[0].toLowerCase()}${problem.slice(1).replace(/\.$/, '')}`;
}

/** Numbers and ranges, separated by commas: 3, 2..4, ..4, 2.. or 2,5. */
export function parseCountList(text: string, refusal: Refusal): number[] {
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
export function parseCounts(text: string, refusal: Refusal): Counts {
  const counts = sortedSet(parseCountList(text, refusal));
  const [min, max] = [counts[0], counts[counts.length - 1]];
  if (!isRange(counts)) return counts;
  return min === max ? min : { min, max: max < MAX_ITEMS ? max : undefined };
}

export function parseWeight(text: string, refusal: Refusal, decimal?: DecimalMark): number {
  return parseNumbers([text.trim()], {
    decimal,
    isLone: true,
    refusal: (_, problem) => refusal(`It ${worded(problem)}.`),
  })[0] as number;
}

/** The names in a value such as `Ana,"Lee, Bo"`. */
export async function parseNames(flag: Value, list: string, fewest: 1 | 2): Promise<string[]> {
  const subject = [flag, ' ', show(list)];
  let names = list.split(',').map((name) => name.trim());
  if (list.includes('"')) {
    const { parse } = await import('csv-parse/sync');
    try {
      names = parse(list, { trim: true, relax_quotes: true, record_delimiter: '\0' }).flat();
    } catch {
      throw fault`[stray-quote] ${subject} has a stray quote; write a name with a comma as "Lee, Bo"`;
    }
  }
  if (names.length < fewest)
    throw fault`[too-few-names] ${subject} must name two ${ITEMS} or more, with commas between them`;
  return names;
}

export function countsText(counts: Counts): string {
  if (typeof counts !== 'object' || Array.isArray(counts)) return String(counts);
  const { min, max } = counts as Span;
  return `${min || (max === undefined ? 0 : '')}..${max ?? ''}`;
}

export interface Span {
  readonly min?: number;
  readonly max?: number;
}

/** 8, ..28, 8.. or 8..28. Undefined where it has none of these forms. */
export function parseSpan(text: string, refusal: Refusal, decimal?: DecimalMark): Span | undefined {
  const ends = text.split('..');
  if (!ends.some(Boolean) || ends.length > 2) return undefined;
  const [min, max] = [ends[0], ends[ends.length - 1]].map((end) =>
    end === '' ? undefined : parseWeight(end, refusal, decimal),
  );
  if ((min ?? 0) > (max ?? Infinity)) throw refusal(`${min} is above ${max}.`);
  return { min, max };
}

export function rangeText({ min, max }: Span): string {
  return `${min ?? ''}..${max ?? ''}`;
}

/** "4", "2 to 4", "at most 4" or "2 or 5" */
export function countsWords(counts: Counts): string {
  if (typeof counts !== 'object' || Array.isArray(counts)) return [counts].flat().join(' or ');
  const { min = 0, max } = counts as Span;
  if (max === undefined) return `at least ${min}`;
  return min === max ? String(max) : `${min === 0 ? 'at most' : `${min} to`} ${max}`;
}

/** A value from JSON, as a spreadsheet would show it. */
export function cellText(value: unknown): string {
  return typeof value === 'boolean' ? String(value).toUpperCase() : String(value ?? '').trim();
}

/** A word as a POSIX shell reads it back. */
export function shellWord(word: string): string {
  return /^[\w.,:/@%+-][\w.,:/@%+=-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
