import { escapeControls, safeJson } from './text.js';
import type { Index } from './types.js';

const SHOWN_LENGTH = 60;
const SHOWN_ENTRIES = 24;

/** A short one-line rendering of any value, for error messages. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === 'string') {
    return safeJson(value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}…` : value);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return escapeControls(String(value));
  if (depth > 1) return '…';
  const listed = <T>(entries: readonly T[], render: (entry: T) => string): string =>
    entries.slice(0, SHOWN_ENTRIES).map(render).join(', ') + (entries.length > SHOWN_ENTRIES ? ', …' : '');
  if (Array.isArray(value)) return `[${listed(value, (entry) => show(entry, depth + 1))}]`;
  if (kindOf(value) !== 'Object') return `an object of type ${kindOf(value)}`;
  return `{${listed(Object.entries(value), ([key, entry]) => `${escapeControls(key.slice(0, SHOWN_LENGTH))}: ${show(entry, depth + 1)}`)}}`;
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${expected}, got ${show(value)}`);
}

export function checkNumber(name: string, value: unknown): number {
  if (typeof value !== 'number') throw wrongType(name, 'a number', value);
  return value;
}

export function checkWhole(name: string, value: unknown, least = 0, most = Infinity): number {
  const number = checkNumber(name, value);
  if (!Number.isInteger(number) || number < least) {
    throw new RangeError(
      `${name} must be a whole number${least > -Number.MAX_VALUE ? `, at least ${least}` : ''}, got ${number}`,
    );
  }
  if (number > most) throw new RangeError(`${name} must be at most ${most}, got ${number}`);
  return number + 0; // turns -0 into 0
}

export function checkIndex(name: string, value: Index): bigint {
  if (typeof value === 'bigint') return value;
  if (typeof value !== 'number') throw wrongType(name, 'a bigint or a number', value);
  if (!Number.isSafeInteger(value)) {
    throw new RangeError(`${name} must be a bigint or a safe integer, got ${value}`);
  }
  return BigInt(value);
}

export function checkOrdered(name: string, min: number, max: number): void {
  if (min > max) throw new RangeError(`${name} has min ${min} above max ${max}`);
}

export function checkArray<T>(name: string, value: readonly T[]): T[] {
  if (!Array.isArray(value)) throw wrongType(name, 'an array', value);
  return Array.from(value); // holes become undefined, so that checks on the entries see them
}

export function checkType(name: string, value: unknown, type: 'boolean' | 'function' | 'string'): void {
  if (typeof value !== type) throw wrongType(name, `a ${type}`, value);
}

export function checkChoice<T extends string>(name: string, value: T, choices: readonly T[]): T {
  if (!choices.includes(value)) throw wrongType(name, `one of ${show(choices)}`, value);
  return value;
}

export function isRecord(value: unknown): value is object {
  return kindOf(value) === 'Object';
}

/** Checks that `value` is an object with no keys but `known`, so that a typo is never ignored. */
export function checkOptions(name: string, value: unknown, known: readonly string[]): void {
  if (!isRecord(value)) throw wrongType(name, 'an object', value);
  for (const [key, entry] of Object.entries(value)) {
    if (!known.includes(key)) {
      throw new TypeError(
        `unknown option ${show(key)} (set to ${show(entry)}) in ${name}; known: ${known.join(', ')}`,
      );
    }
  }
}

/** Words for whatever was thrown. */
export function messageOf(error: unknown): string {
  const message = typeof error === 'string' ? error : (error as Error | undefined)?.message;
  if (typeof message === 'string' && message !== '') return message;
  return error instanceof Error ? error.name : show(error);
}

export function checkFinite(name: string, value: unknown): number {
  if (!Number.isFinite(checkNumber(name, value)))
    throw new RangeError(`${name} must be finite, got ${value}`);
  return value as number;
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && !(signal instanceof AbortSignal))
    throw wrongType('signal', 'an AbortSignal', signal);
  signal?.throwIfAborted();
}
