import { Option } from 'commander';
import { MAX_ITEMS } from '../base/limits.js';
import { flagName, setting } from '../base/messages.js';
import { parseGoal } from '../request/goals/text.js';
import { parseGroup } from '../request/problem/group-text.js';
import type { Asked } from '../request/problem/problem.js';
import { parseNames, refusalFor } from '../request/problem/values.js';
import type { AnyRuleForm } from '../request/rules/list.js';
import { RULES, statedRules } from '../request/rules/list.js';
import type { ReadChoices } from '../roster/roster.js';
import type { CommandForm } from './flags.js';
import { repeatable, valued, wholeIn } from './flags.js';
import { spellings } from './output.js';
import { linksOptions, rosterOptions } from './read-flags.js';

/** The flags that say which items, and what is asked of them. Those of the rules are known only by their list. */
export interface ProblemFlags
  extends ReadChoices,
    Pick<Asked<string>, 'sitOut' | 'rotate' | 'versus' | 'seconds' | 'steps' | 'seed'> {
  items?: readonly string[];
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
function isRefusedBy(command: string, { needsGroups, notForSearches, notForRounds }: AnyRuleForm): boolean {
  if (command === 'read') return false;
  if (command !== 'solve' && command !== 'rounds') return needsGroups === true;
  return notForSearches !== undefined || (command === 'rounds' && notForRounds === true);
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

const under = (heading: string, options: readonly Option[]): Option[] =>
  options.map((option) => option.helpGroup(heading));

/** The same command, taking items and rules too. */
export function problemCommand(form: CommandForm): CommandForm {
  const takesOnlyFile = form.name === 'read';
  const rules = RULES.flatMap(([, rule]) =>
    ruleOptions(rule).map((option) => option.hideHelp(isRefusedBy(form.name, rule))),
  );
  const options = [
    ...under('Items:', [
      valued('-n <count>', 'the items 1 to count', wholeIn(0, MAX_ITEMS)).hideHelp(takesOnlyFile),
      valued('--file <path>', 'a list, table, workbook or JSON file; - for standard input'),
      repeatable('--absent <items>', 'leave these out: Ana,Bo (repeatable)'),
    ]),
    ...under('Reading the file (setpart read shows how it is understood):', rosterOptions()),
    ...under('Rules:', [...rules, ...linksOptions()]),
    ...form.options,
  ];
  return { ...form, items: takesOnlyFile ? '' : 'the items, unless -n or --file gives them', options };
}

/** The same, for a command that lists, counts or draws. */
export function listingCommand(form: CommandForm): CommandForm {
  const group = repeatable('--group <spec>', 'a named group with its sizes: A:size=..2 (repeatable)');
  return problemCommand({ ...form, options: [group, ...form.options] });
}
