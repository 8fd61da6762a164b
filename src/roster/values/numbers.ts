import { show } from '../../base/checks.js';
import { decimalSum } from '../../base/decimals.js';
import type { Message } from '../../base/messages.js';
import { say, setting } from '../../base/messages.js';
import { sum } from '../../base/numbers.js';
import { visible } from './matching.js';
import { placeholderOf } from './placeholders.js';

export type DecimalMark = '.' | ',';

/** Digits, perhaps in groups of three, then perhaps a fraction and an exponent. */
const PATTERNS: Record<DecimalMark, RegExp> = {
  '.': /^(?=\.?\d)(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[+-]?\d+)?$/i,
  ',': /^(?=,?\d)(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d+))?(e[+-]?\d+)?$/i,
};
const LONGEST_NUMBER = 400;
/** A sign, a currency, a sign, the digits, and a unit. */
const QUANTITY =
  /^([-−+]?)\s*((?:[A-Z]{0,3}\p{Sc}|%|USD|EUR|GBP|CHF|CAD|AUD|JPY|CNY|INR|SEK|NOK|DKK|[Kk]r\.?|Rs\.?)?)\s*([-−+]?)([\d.,](?:[\d.,\s'’]*[\d.])?(?:[eE][+-]?\d+)?)\s*((?:[%‰°\p{Sc}\p{L}][\p{L}\p{Sc}²³/.]{0,11})?)$/u;
const CLOCK = /^([-−]?)(?:(\d+):(?=\d\d:))?(\d+):([0-5]\d(?:[.,]\d+)?)$/;
const SPELLED =
  /^(?=\d)(?:(\d+) ?d(?:ays?)? ?)?(?:(\d+) ?h(?:rs?|ours?)? ?)?(?:(\d+) ?m(?:ins?|inutes?)? ?)?(?:(\d+(?:\.\d+)?) ?s(?:ecs?|econds?)?)?$/i;
export const DURATION = 'a duration';

/** A number that needs no reading. */
export interface Amount {
  readonly value: number;
  readonly unit: string;
}

/** A cell's value with a decimal point, and with a decimal comma, where it can be read so. */
interface Reading {
  readonly point: number | undefined;
  readonly comma: number | undefined;
  readonly unit: string;
}

const exactly = (value: number, unit: string): Reading => ({ point: value, comma: value, unit });

function readWith(mark: DecimalMark, text: string): number | undefined {
  const match = PATTERNS[mark].exec(text);
  return match ? Number(`${match[1].replace(/\D/g, '')}.${match[2] ?? ''}0${match[3] ?? ''}`) : undefined;
}

/** With `isTime`, "5 min" is a duration, and not 5 of a unit. */
function readingOf(text: string, isTime = false): Reading | undefined {
  if (text.length > LONGEST_NUMBER || !/\d/.test(text)) return undefined;
  if (/^\d+$/.test(text)) return exactly(Number(text), '');
  const clock = CLOCK.exec(text);
  const spelled = SPELLED.exec(text)?.slice(1) ?? [];
  if (clock || spelled.filter(Boolean).length > +!isTime) {
    const parts = clock ? ['0', ...clock.slice(2)] : spelled;
    const seconds = decimalSum(
      [86_400, 3600, 60, 1].map((length, i) => length * Number(parts[i]?.replace(',', '.') ?? 0)),
    );
    return exactly(clock?.[1] ? -seconds : seconds, DURATION);
  }
  // Accountants put a negative amount in brackets.
  const [, outer, before, inner, digits, after] = QUANTITY.exec(text.replace(/^\((.*)\)$/, '-$1')) ?? [];
  if (digits === undefined || (outer && inner)) return undefined;
  const sign = /[-−]/.test(outer + inner) ? -1 : 1;
  const [point, comma] = (['.', ','] as const)
    .map((mark) => readWith(mark, digits))
    .map((value) => value && sign * value);
  const unit = before + after.toLowerCase().replace(/(?<=\p{L}{2})s?\.?$/u, '');
  return point === undefined && comma === undefined ? undefined : { point, comma, unit };
}

/** A number, with or without a unit, or a duration. */
export function looksNumeric(text: string): boolean {
  return readingOf(text) !== undefined;
}

export function unitOf(text: string): string | undefined {
  return readingOf(text)?.unit;
}

/** Its likeliest value, for weighing evidence. */
export function roughValue(text: string): number | undefined {
  const reading = readingOf(text);
  return reading?.point ?? reading?.comma;
}

/** Whether a cell is the sum or the mean of some others, as far as its digits go. */
export function isFigureOf(figure: 'sum' | 'mean', text: string, others: () => readonly string[]): boolean {
  const value = roughValue(text);
  const values = value ? others().flatMap((each) => roughValue(each) ?? []) : [];
  const rounding = 0.5001 * 10 ** -(/[.,](\d+)/.exec(text)?.[1].length ?? 0);
  return (
    values.filter((each) => each !== 0 || figure === 'mean').length > 1 &&
    Math.abs(sum(values) / (figure === 'sum' ? 1 : values.length) - Number(value)) <= rounding
  );
}

export interface NumberStyle {
  readonly decimal?: DecimalMark;
  /** What a workbook stores for each value, which outranks its text. */
  readonly stored?: readonly (Amount | undefined)[];
  /** Whether 1.234 may well have a thousands mark. */
  readonly commasLikely?: boolean;
  readonly mayBeNegative?: boolean;
  readonly mayBeEmpty?: boolean;
  readonly mayBeAllEmpty?: boolean;
  /** Whether it is one typed value, for which no decimal mark can be set. */
  readonly isLone?: boolean;
  refusal(index: number, problem: Message): Error;
  note?(index: number, doubt: Message): void;
}

/**
 * Reads a column of numbers in one unit. A value such as 1,234 has two readings, and is settled by the values that
 * have only one. Failing those, 1.234 has a point, unless `commasLikely`. An empty cell is undefined.
 */
export function parseNumbers(
  values: readonly (string | number)[],
  style: NumberStyle,
): (number | undefined)[] {
  const { decimal, refusal, note, stored = [] } = style;
  const advice = style.isLone
    ? ''
    : say`[name-decimal] , or name the decimal mark with ${setting('decimal', '.')} or ${setting('decimal', ',')}`;
  const texts = values.map((value) =>
    visible(String(value)).replace(/[！-～]/g, (wide) => wide.normalize('NFKC')),
  );
  const units = texts.map((text, i) => stored[i]?.unit ?? readingOf(text)?.unit);
  const isTime = units.includes(DURATION);
  // A cell that lacks its neighbours' currency format is in their unit all the same. One that lacks per cent is not.
  const usualUnit = units.find((unit) => unit && unit !== '%' && unit !== DURATION) ?? '';
  const readings = values.map((value, i) => {
    const amount = stored[i];
    if (amount) return exactly(amount.value, amount.unit || usualUnit);
    return typeof value === 'number' ? exactly(value, '') : readingOf(texts[i], isTime);
  });
  const hasPoints = readings.some((each) => each && each.comma === undefined);
  const hasCommas = readings.some((each) => each && each.point === undefined);
  // Nothing is nothing in any unit.
  const model = readings.findIndex((each) => each && (each.unit !== '' || each.point !== 0));
  let doubts = 0;
  const typedTime = units.findIndex((unit, i) => unit === DURATION && !stored[i]);
  if (typedTime >= 0 && texts.every((text, i) => stored[i] || !/:.*:|[a-z]/i.test(text)))
    note?.(typedTime, say`[minutes] is read as minutes and seconds`);

  return readings.map((reading, index) => {
    const text = texts[index];
    if (style.mayBeEmpty && !stored[index] && !reading && placeholderOf(text, true)) return undefined;
    if (text === '') throw refusal(index, say`[no-number] is missing; fill it in, with 0 for none`);
    if (!reading) throw refusal(index, say`[not-a-number] is not a number`);
    const { point, comma, unit } = reading;
    if (unit !== readings[model]?.unit && (unit !== '' || point !== 0))
      throw refusal(
        index,
        say`[mixed-units] is in another unit than ${show(texts[model])}; use one unit throughout`,
      );
    let number = decimal ? { '.': point, ',': comma }[decimal] : (point ?? comma);
    if (number === undefined)
      throw refusal(index, say`[not-a-number] is not a number with ${setting('decimal', decimal ?? '.')}`);
    if (!decimal && point !== undefined && comma !== undefined && point !== comma) {
      const [small, large] = [point, comma].sort((left, right) => Math.abs(left) - Math.abs(right));
      const ask = say`[two-numbers] may mean ${small} or ${large}; write ${text.replace(/\d(?=\D*$)/, '$&0')} for the first or ${large} for the second${advice}`;
      const doubt = say`[two-numbers] is read as ${small}, but may mean ${large}; if so, use ${setting('decimal', ',')}`;
      if (hasPoints !== hasCommas) number = hasPoints ? point : comma;
      else if (hasPoints || style.commasLikely || text.includes(',')) throw refusal(index, ask);
      else if (doubts++ === 0) note?.(index, doubt);
    }
    if (!Number.isFinite(number)) throw refusal(index, say`[too-large] is too large`);
    if (number < 0 && !style.mayBeNegative) throw refusal(index, say`[negative] is negative; use 0 or more`);
    return number;
  });
}
