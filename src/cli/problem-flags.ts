import { type Command, Option } from 'commander';
import { MAX_ITEMS } from '../base/limits.js';
import { setting } from '../base/messages.js';
import { parseGoal } from '../request/goals/text.js';
import { flagName } from '../request/problem/command-line.js';
import { parseGroup } from '../request/problem/group-text.js';
import type { Asked } from '../request/problem/problem.js';
import { parseNames, refusalFor } from '../request/problem/values.js';
import type { AnyRuleForm } from '../request/rules/list.js';
import { RULES, statedRules } from '../request/rules/list.js';
import type { ReadChoices } from '../roster/roster.js';
import { repeatable, valued, wholeIn } from './flags.js';
import { spellings } from './output.js';
import { linksOptions, rosterOptions } from './read-flags.js';

/** The flags that say which items, and what is asked of them. Those of the rules are known only by their list. */
export interface ProblemFlags
  extends ReadChoices,
    Pick<Asked<string>, 'sitOut' | 'rotate' | 'versus' | 'seconds' | 'steps' | 'seed'> {
  n?: number;
  file?: string;
  problem?: string;
  links?: string;
  absent?: string[];
  group?: string[];
  groupFile?: string;
  history?: string[];
  goal?: string[];
}

const flagsFor = ({ flag, aliases = [] }: AnyRuleForm): string[] => [flag, ...aliases];

/** `headings` are those of the table. */
export async function askedBy(flags: ProblemFlags, headings: readonly string[]): Promise<Asked<string>> {
  const { decimal, sitOut, rotate, versus, seconds, steps, seed } = flags;
  const rules = [];
  for (const [name, form] of RULES)
    for (const flag of flagsFor(form))
      for (const text of [flags[flag as keyof ProblemFlags] ?? []].flat().map(String)) {
        rules.push({ name, entry: await form.read(text, refusalFor(flag, text), decimal) });
        spellings.set(form.flag, flag);
      }
  const absent = await Promise.all(
    (flags.absent ?? []).map((list) => parseNames(setting('absent'), list, 1)),
  );
  return {
    ...statedRules(rules),
    absent: flags.absent && absent.flat(),
    groups: flags.group && (await Promise.all(flags.group.map((text) => parseGroup(text, decimal)))),
    goals: flags.goal?.map((text) => parseGoal(text, headings, decimal)),
    sitOut,
    rotate,
    versus,
    seconds,
    steps,
    seed,
  };
}

/** A rule that a command always refuses is left out of its help. It is still read, so that the refusal can say what to do. */
function isRefusedBy(command: string, { flag, needsGroups, notForSearches }: AnyRuleForm): boolean {
  if (command === 'read') return false;
  if (command !== 'solve' && command !== 'rounds') return needsGroups === true;
  return notForSearches !== undefined || (command === 'rounds' && flag === 'consecutive');
}

function ruleOptions(form: AnyRuleForm): Option[] {
  const { argument, help, isList, suitsMultiset } = form;
  return flagsFor(form).map((flag, i, all) => {
    const name = `--${flagName(flag)}`;
    const words = i > 0 ? `the same as --${flagName(form.flag)}` : help;
    let option = new Option(name, words);
    if (argument)
      option = isList
        ? repeatable(`${name} <${argument}>`, `${words} (repeatable)`)
        : valued(`${name} <${argument}>`, words);
    return option.conflicts([...all.slice(0, i), ...(suitsMultiset ? [] : ['multiset'])]);
  });
}

/** For the commands that list, count or draw. */
export const sizedGroupOption = (): Option =>
  repeatable('--group <spec>', 'a named group with its sizes: A:size=..2 (repeatable)');

/** A command that takes items and rules. Options added after this are listed under "Options". */
export function problemCommand(program: Command, name: string, description: string): Command {
  const takesOnlyFile = name === 'read';
  const command = program
    .command(name)
    .description(description)
    .argument('[items...]', takesOnlyFile ? undefined : 'the items, unless -n or --file gives them')
    .optionsGroup('Items:')
    .addOption(valued('-n <count>', 'the items 1 to count', wholeIn(0, MAX_ITEMS)).hideHelp(takesOnlyFile))
    .addOption(valued('--file <path>', 'a list, table, workbook or JSON file; - for standard input'))
    .addOption(repeatable('--absent <items>', 'leave these out: Ana,Bo (repeatable)'))
    .optionsGroup('Reading the file (setpart read shows how it is understood):');
  for (const option of rosterOptions()) command.addOption(option);
  command.optionsGroup('Rules:');
  for (const [, form] of RULES)
    for (const option of ruleOptions(form)) command.addOption(option.hideHelp(isRefusedBy(name, form)));
  for (const option of linksOptions()) command.addOption(option);
  return command.optionsGroup('Options:');
}
