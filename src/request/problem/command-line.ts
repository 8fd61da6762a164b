// A problem as the flags that would state it.

import { setting, worded } from '../../base/messages.js';
import { goalText } from '../goals/text.js';
import { rulesIn } from '../rules/list.js';
import { groupText } from './group-text.js';
import { listOfNames } from './names.js';
import type { Asked } from './problem.js';
import { shellWord } from './values.js';

/** The flags for all but the history and the links, which have to come from files. */
export function flagsOf(asked: Asked<string>): Flags {
  const { absent, goals, groups, rounds, sitOut, rotate, versus, seconds, steps, seed } = asked;
  const rules: Record<string, true | string[]> = {};
  for (const { form, entry } of rulesIn(asked)) {
    const text = form.text(entry);
    rules[form.flag] = text === true ? text : [...((rules[form.flag] ?? []) as string[]), text];
  }
  return {
    ...rules,
    absent: absent?.length ? listOfNames(absent) : undefined,
    goal: goals?.map(goalText),
    group: groups?.map(groupText),
    count: rounds,
    sitOut: sitOut || undefined,
    rotate: rotate || undefined,
    versus: versus || undefined,
    seconds,
    steps,
    seed,
  };
}

/** The flags of the command, by their names in camel case. */
export type Flags = Readonly<
  Record<string, string | number | boolean | readonly (string | number)[] | undefined>
>;

/** The command that has these flags. With `input`, that text is the file of `inputFlag`. */
export function commandLine(command: string, flags: Flags, input?: string, inputFlag = 'file'): string {
  const words = Object.entries(flags).flatMap(([name, values = []]) =>
    [values]
      .flat()
      .map((value) => worded(setting(name, typeof value === 'boolean' ? value : shellWord(String(value))))),
  );
  const line = ['setpart', command, ...words].join(' ');
  if (input === undefined) return line;
  let end = 'ROSTER';
  while (input.includes(end)) end += '_';
  return `${line} --${inputFlag} - <<'${end}'\n${input.replace(/\n$/, '')}\n${end}`;
}
