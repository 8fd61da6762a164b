import { type Command, InvalidArgumentError, Option } from 'commander';
import { MAX_ITEMS } from '../base/limits.js';
import type { Counts } from '../base/types.js';
import type { Asked } from '../request/problem/problem.js';
import {
  parseBound,
  parseCounts,
  parseGoal,
  parseGroup,
  parseNames,
  parseWeight,
} from '../request/problem/specs.js';
import type { ReadChoices } from '../roster/roster.js';
import { oneOf, parseShape, repeatable, valued, wholeIn } from './flags.js';

/** The flags that are a problem's own fields, as they stand. */
const PLAIN_FLAGS = [
  'size',
  'shape',
  'balanced',
  'togetherBy',
  'apartBy',
  'weight',
  'minWeight',
  'maxWeight',
  'consecutive',
  'noncrossing',
  'multiset',
  'sitOut',
  'rotate',
  'seconds',
  'steps',
  'seed',
] as const;

/** The flags that say which items, and what is asked of them. */
export interface ProblemFlags extends ReadChoices, Pick<Asked<string>, (typeof PLAIN_FLAGS)[number]> {
  n?: number;
  file?: string;
  problem?: string;
  blocks?: Counts;
  groups?: Counts;
  teams?: Counts;
  together?: string[];
  apart?: string[];
  absent?: string[];
  total?: string[];
  quota?: string[];
  group?: string[];
  groupFile?: string;
  goal?: string[];
}

/** `headings` are those of the table. */
export async function askedBy(flags: ProblemFlags, headings: readonly string[]): Promise<Asked<string>> {
  const { decimal } = flags;
  const listsOf = async (flag: 'together' | 'apart' | 'absent'): Promise<string[][] | undefined> =>
    flags[flag] &&
    Promise.all(flags[flag].map((list) => parseNames(`--${flag}`, list, flag === 'absent' ? 1 : 2)));
  return {
    blocks: flags.blocks ?? flags.groups ?? flags.teams,
    ...Object.fromEntries(PLAIN_FLAGS.map((flag) => [flag, flags[flag]])),
    together: await listsOf('together'),
    apart: await listsOf('apart'),
    absent: (await listsOf('absent'))?.flat(),
    totals: flags.total
      ?.map((text) => parseBound('--total', text, decimal))
      .map(({ value, ...total }) => total),
    quotas: flags.quota?.map((text) => parseBound('--quota', text)),
    groups: flags.group && (await Promise.all(flags.group.map((text) => parseGroup(text, decimal)))),
    goals: flags.goal?.map((text) => parseGoal(text, headings, decimal)),
  };
}

const refusal = (problem: string): Error => new InvalidArgumentError(problem);
const parseCountsFlag = (text: string): Counts => parseCounts(text, refusal);
const parseWeightFlag = (text: string): number => parseWeight(text, refusal);

/** For the commands that list, count or draw. */
export const sizedGroupOption = (): Option =>
  repeatable('--group <spec>', 'a named group with its sizes: A:size=..2 (repeatable)');

/** A command that takes items and rules. Options added after this are listed under "Options". */
export function problemCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('[items...]', 'the items, unless -n or --file gives them')
    .optionsGroup('Items:')
    .addOption(valued('-n <count>', 'the items 1 to count', wholeIn(0, MAX_ITEMS)))
    .addOption(valued('--file <path>', 'a list, table, workbook or JSON file; - for standard input'))
    .addOption(
      repeatable(
        '--column <name>',
        'the column with the items, by name or by number from 1; again to join columns',
      ),
    )
    .option('--header', 'the first row is a header, whatever it looks like')
    .option('--no-header', 'the first row is an item too')
    .addOption(valued('--sheet <name>', 'the sheet of a workbook; the first with data by default'))
    .addOption(valued('--encoding <name>', 'the encoding of a text file, such as gbk or windows-1251'))
    .addOption(valued('--decimal <mark>', 'the decimal mark of its numbers: . or ,', oneOf(['.', ','])))
    .addOption(repeatable('--absent <items>', 'leave these out: Ana,Bo (repeatable)'))
    .optionsGroup('Rules:')
    .addOption(valued('--blocks <counts>', 'the number of blocks: 3, 2..4, ..4, 2.. or 2,5', parseCountsFlag))
    .addOption(valued('--groups <counts>', 'the same as --blocks', parseCountsFlag).conflicts('blocks'))
    .addOption(
      valued('--teams <counts>', 'the same as --blocks', parseCountsFlag).conflicts(['blocks', 'groups']),
    )
    .addOption(valued('--size <counts>', 'the size of every block, in the same forms', parseCountsFlag))
    .addOption(valued('--shape <sizes>', 'exactly these sizes, such as 3,3,1', parseShape))
    .option('--balanced', 'sizes differ by at most one')
    .addOption(repeatable('--together <items>', 'these share a block: Ana,Bo (repeatable)'))
    .addOption(repeatable('--apart <items>', 'no two of these share a block (repeatable)'))
    .addOption(repeatable('--together-by <column>', 'rows with one value share a block (repeatable)'))
    .addOption(repeatable('--apart-by <column>', 'no two rows with one value share a block (repeatable)'))
    .addOption(valued('--weight <column>', 'the column with the weights'))
    .addOption(valued('--min-weight <weight>', 'the least that a block may weigh', parseWeightFlag))
    .addOption(valued('--max-weight <weight>', 'the most that a block may weigh', parseWeightFlag))
    .addOption(
      repeatable(
        '--total <column:range>',
        "bounds on each block's total of a column: Cores:..28 (repeatable)",
      ),
    )
    .addOption(
      repeatable(
        '--quota <column=value:range>',
        "bounds on each block's count of a value: Sex=F:2..3 (repeatable)",
      ),
    )
    .option('--consecutive', 'each block is a run of neighbouring items')
    .option('--noncrossing', 'no two blocks interleave')
    .addOption(
      new Option('--multiset', 'equal items are interchangeable').conflicts([
        'together',
        'apart',
        'togetherBy',
        'apartBy',
        'consecutive',
        'noncrossing',
      ]),
    )
    .optionsGroup('Options:');
}
