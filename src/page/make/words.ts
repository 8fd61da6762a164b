import type { Value } from '../../base/messages.js';
import { goalForm } from '../../request/goals/list.js';
import type { Part, Search } from '../../request/pose/search.js';
import { commandLine, flagsOf } from '../../request/problem/command-line.js';
import type { Asked } from '../../request/problem/problem.js';
import type { Report } from '../../request/report/report.js';
import { titleOf } from './problem/columns.js';
import type { Rule } from './state/setup.js';
import { pageWords } from './voice.js';

// The shared code speaks of flags, items and blocks. The page's readers know settings, people and groups.

export const RULE_WORDS: Record<Rule['kind'], string> = {
  together: 'Keep together',
  apart: 'Keep apart',
  quota: 'Quota',
  total: 'Limit a total',
};

const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/(add |with )?--no-header/g, 'set “First row” to “A person”'],
  [/(add |with )?--header/g, 'set “First row” to “Headings”'],
  [/--decimal [.,]( or --decimal ,)?|--decimal/g, 'the “Decimal mark” setting'],
  [/, as in --encoding .*1251/g, ' under “Encoding”'],
  [/--encoding/g, 'the encoding'],
  [/name them as absent \(--absent\)/g, 'tick them as absent'],
  [/use the goal choices/g, 'use the aim “Choices of group”'],
  [/--sit-out needs --size, or a size for each --group/g, 'the bench needs a size for each group'],
  [/; add --group or --group-file/g, '; split by name'],
  [/--sheet/g, 'the “Sheet” setting'],
  [/--column/g, 'the “Name columns” setting'],
  [/--(together|apart|quota|total)/g, 'the rule'],
  [/--goal/g, 'the goal'],
  [/--group/g, 'the group'],
  [/\ban item\b/g, 'a person'],
  [/\bitems\b/g, 'people'],
  [/\bitem\b/g, 'name'],
  [/\bblock(s?)\b/g, 'group$1'],
];

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A message as a sentence. What it quotes is the user's own, and stays as it is. */
export function sentence(said: Value): string {
  const text = pageWords(said)
    .replace(/add --column (".*") --column (".*")$/, 'tick both $1 and $2 under “Name columns”')
    .split(/("(?:[^"\\]|\\.)*")/)
    .map((part, i) =>
      i % 2 ? part : PHRASES.reduce((words, [pattern, plain]) => words.replace(pattern, plain), part),
    )
    .join('');
  return capitalised(text) + (/[.?]$/.test(text) ? '' : '.');
}

/** What the form has no field for, as the command's flags. */
export function flagWords(asked: Asked<string>): string {
  return commandLine('', flagsOf(asked)).replace('setpart', '').trim();
}

export function peopleCount(count: number): string {
  return count === 1 ? '1 person' : `${count} people`;
}

export function goalName({ roster }: Search, { stated, text }: Part): string {
  if (!stated) return text;
  const titles = stated.columns.map((column) => titleOf(roster.file?.table, column));
  const name = goalForm(stated.kind).label?.toLowerCase() ?? text;
  return titles.length > 0 ? `${name} (${titles.join(', ')})` : name;
}

export function verdictFor({ partitions, schedule, goals, verdict }: Report, hasLocks: boolean): string {
  if (partitions.length > 0 && !schedule && goals.length === 0)
    return 'These groups are random, and keep every rule. With no goal set, none is better than another.';
  return sentence(`${hasLocks ? 'with the locks, ' : ''}${verdict}`);
}
