// What a workbook's number is worth, whatever its cell shows.
import { tidy } from '../../base/decimals.js';
import type { Row, StoredNumber, Table } from '../table.js';
import { textAt, widthOf } from '../table.js';
import type { Amount } from './numbers.js';
import { DURATION, roughValue, unitOf } from './numbers.js';

const SECONDS_A_DAY = 86_400;

/** The codes of a format, without its quoted text, colours, locales and padding. */
const codesOf = (format: string): string =>
  format.replace(/"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*].|General/gi, '');

export function kindOfFormat(format: string): 'date' | 'duration' | 'percent' | 'number' {
  const codes = codesOf(format);
  const hasClock = /[hs]|\[m+\]/i.test(codes);
  if (/[dy]|e(?![+-])/i.test(codes) || (/m/i.test(codes) && !hasClock)) return 'date';
  if (hasClock) return 'duration';
  return codes.includes('%') ? 'percent' : 'number';
}

/** Per cent count as 85, and durations in seconds. A date is no amount. */
export function amountAt(row: Row, column: number): Amount | undefined {
  const stored = row.stored?.[column];
  if (!stored) return undefined;
  const kind = kindOfFormat(stored.format);
  if (kind === 'date') return undefined;
  // A part of a day is stored to 15 digits, which is too few to give whole seconds back exactly.
  if (kind === 'duration')
    return { value: Number((stored.value * SECONDS_A_DAY).toPrecision(13)), unit: DURATION };
  if (kind === 'percent') return { value: tidy(stored.value * 100), unit: '%' };
  return { value: tidy(stored.value), unit: unitOf(textAt(row, column)) ?? '' };
}

/** The number in full, where its cell shows another. */
export function unroundedAt(row: Row, column: number): string | undefined {
  const { value, unit = '' } = amountAt(row, column) ?? {};
  const text = textAt(row, column);
  const seen = roughValue(text);
  if (value === undefined || seen === undefined || seen === value) return undefined;
  const isInFront = /^\p{Sc}$/u.test(unit) && text.includes(`${unit}${text.match(/\d/)}`);
  if (unit !== DURATION) return isInFront ? `${unit}${value}` : `${value}${unit}`;
  const whole = Math.abs(value);
  const [minutes, seconds] = [Math.floor(whole / 60) % 60, Number((whole % 60).toFixed(6))].map(
    (part) => `${part < 10 ? '0' : ''}${part}`,
  );
  return `${value < 0 ? '-' : ''}${Math.floor(whole / 3600)}:${minutes}:${seconds}`;
}

/** The days since 1900 of an ISO date or time, as a workbook counts them. */
export function storedDate(text: string): StoredNumber | undefined {
  const [, date, time] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?Z?$/.exec(text) ?? [];
  const moment = new Date(`${date ?? '1899-12-30'}T${time ?? '00:00'}Z`);
  if (!(date ?? time) || Number.isNaN(moment.getTime()) || (date && !moment.toISOString().startsWith(date)))
    return undefined;
  const value = (moment.getTime() - Date.UTC(1899, 11, 30)) / (1000 * SECONDS_A_DAY);
  const hasTime = time !== undefined && (!date || value % 1 !== 0);
  return { value, format: [date && 'yyyy-mm-dd', hasTime && 'hh:mm:ss'].filter(Boolean).join(' ') };
}

/**
 * The rows as JSON can hold them. A column keeps the text shown if that tells its numbers exactly, as "007" does,
 * or if it names things; otherwise it holds the numbers.
 */
export function plainRows(
  table: Table,
  nameColumns: readonly number[],
  numberColumns: readonly number[],
): (string | number)[][] {
  const holdsNumbers = Array.from({ length: widthOf(table) }, (_, column) => {
    const rows = table.rows.filter((row) => amountAt(row, column));
    const tellsExactly = (row: Row): boolean =>
      !/[.,]/.test(textAt(row, column)) && roughValue(textAt(row, column)) === amountAt(row, column)?.value;
    const isNumeric =
      numberColumns.includes(column) || rows.some((row) => unitOf(textAt(row, column)) !== undefined);
    return !nameColumns.includes(column) && isNumeric && !rows.every(tellsExactly);
  });
  return table.rows.map((row) =>
    holdsNumbers.map(
      (isNumber, column) => (isNumber ? amountAt(row, column)?.value : undefined) ?? row.cells[column] ?? '',
    ),
  );
}
