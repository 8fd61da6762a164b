// A problem as the flags that would state it.
import type { Counts } from '../../base/types.js';
import { listOfNames } from './names.js';
import type { Asked, NamedGroup, StatedGoal } from './problem.js';

function countsText(counts: Counts | undefined): string | undefined {
  if (typeof counts !== 'object' || Array.isArray(counts)) return counts?.toString();
  const { min, max } = counts as { min?: number; max?: number };
  return `${min || (max === undefined ? 0 : '')}..${max ?? ''}`;
}

export function goalText({ kind, columns, value, within, least, scaled, times }: StatedGoal): string {
  const settings = Object.entries({ within, least, times }).filter(([, setting]) => setting !== undefined);
  return [
    kind,
    ...(columns.length > 0 ? [listOfNames(columns) + (value === undefined ? '' : `=${value}`)] : []),
    ...(scaled ? ['scaled'] : []),
    ...settings.map(([key, setting]) => `${key}=${[setting].flat().join(';')}`),
  ].join(':');
}

function groupText({ name, size, minWeight, maxWeight, members = [] }: NamedGroup<string>): string {
  const settings = {
    size: countsText(size),
    'min-weight': minWeight,
    'max-weight': maxWeight,
    with: members.length > 0 ? listOfNames(members) : undefined,
  };
  const given = Object.entries(settings).filter(([, setting]) => setting !== undefined);
  return [name, ...given.map(([key, setting]) => `${key}=${setting}`)].join(':');
}

/** The flags for all but the history, which has to come from a file. */
export function flagsOf({ totals, quotas, goals, groups, rounds, history, ...asked }: Asked<string>): Flags {
  const { blocks, size, together, apart, absent, seed, ...plain } = asked;
  return {
    blocks: countsText(blocks),
    size: countsText(size),
    ...Object.fromEntries(Object.entries(plain).filter(([, value]) => value !== false)),
    together: together?.map(listOfNames),
    apart: apart?.map(listOfNames),
    absent: absent?.length ? listOfNames(absent) : undefined,
    total: totals?.map(({ column, min = '', max = '' }) => `${column}:${min}..${max}`),
    quota: quotas?.map(({ column, value, min = '', max = '' }) => `${column}=${value}:${min}..${max}`),
    goal: goals?.map(goalText),
    group: groups?.map(groupText),
    count: rounds,
    seed,
  };
}

/** A word as a POSIX shell reads it back. */
export function shellWord(word: string): string {
  return /^[\w.,:/@%+-][\w.,:/@%+=-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The flags of the command, by their names in camel case. */
export type Flags = Readonly<
  Record<string, string | number | boolean | readonly string[] | readonly number[] | undefined>
>;

export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The command that has these flags. With `input`, that text is the file of `inputFlag`. */
export function commandLine(command: string, flags: Flags, input?: string, inputFlag = 'file'): string {
  const words = Object.entries(flags).flatMap(([key, value]) => {
    const name = flagName(key);
    if (value === undefined) return [];
    if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${name}`;
    // Lists of text are repeated flags, and lists of numbers are one value.
    const values = Array.isArray(value) && typeof value[0] !== 'number' ? value : [value];
    return values.map((each) => `--${name} ${shellWord(String(each))}`);
  });
  const line = ['setpart', command, ...words].join(' ');
  if (input === undefined) return line;
  let end = 'ROSTER';
  while (input.includes(end)) end += '_';
  return `${line} --${inputFlag} - <<'${end}'\n${input.replace(/\n$/, '')}\n${end}`;
}
