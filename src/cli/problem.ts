import { type Command, InvalidArgumentError, Option } from 'commander';
import { show } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import { range } from '../base/numbers.js';
import type { Choices } from '../request/choices.js';
import { wantedBy } from '../request/choices.js';
import type { Problem } from '../request/problem.js';
import { contradictionIn, repeatNote, toProblem } from '../request/problem.js';
import { parseCounts, parseWeight } from '../request/specs.js';
import { describeRoster } from '../roster/columns.js';
import type { ReadChoices, Roster } from '../roster/roster.js';
import { FileFault } from '../roster/table.js';
import { blaming, readBytes } from './bytes.js';
import { oneOf, parseShape, repeatable, valued, wholeIn } from './flags.js';
import { tell } from './output.js';

/** The flags that say which items and which rules. */
export interface ProblemFlags extends Choices, ReadChoices {
  n?: number;
  file?: string;
}

const refusal = (problem: string): Error => new InvalidArgumentError(problem);
const parseCountsFlag = (text: string): number[] => parseCounts(text, refusal);
const parseWeightFlag = (text: string): number => parseWeight(text, refusal);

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
    .optionsGroup('Rules:')
    .addOption(valued('--blocks <counts>', 'the number of blocks: 3, 2..4, ..4, 2.. or 2,5', parseCountsFlag))
    .addOption(valued('--size <counts>', 'the size of every block, in the same forms', parseCountsFlag))
    .addOption(valued('--shape <sizes>', 'exactly these sizes, such as 3,3,1', parseShape))
    .option('--balanced', 'sizes differ by at most one')
    .addOption(repeatable('--together <items>', 'these share a block: Ana,Bo (repeatable)'))
    .addOption(repeatable('--apart <items>', 'no two of these share a block (repeatable)'))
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
        'consecutive',
        'noncrossing',
      ]),
    )
    .optionsGroup('Options:');
}

/** Reads the items and rules, lets `use` read more of the file, and then says on standard error what was read. */
async function readThen<R>(
  names: readonly string[],
  flags: ProblemFlags,
  hasGoals: boolean,
  use: (problem: Problem) => R | Promise<R>,
): Promise<R> {
  const { file } = flags;
  const roster = await rosterOf(names, flags);
  const source = file === '-' ? 'standard input' : file;
  // Only the commands that list, count or draw would give repeats.
  const advice = hasGoals ? '' : ', unless you add --multiset';
  try {
    const result = await use(await toProblem(roster, flags, hasGoals));
    if (source !== undefined) tell(describeRoster(roster, source, flags.weight));
    for (const note of [...roster.notes, !flags.multiset && repeatNote(roster, advice)])
      if (note) tell(source === undefined ? note : `${source}: ${note}`);
    return result;
  } catch (error) {
    throw error instanceof FileFault ? new RangeError(`--file ${file}: ${error.message}`) : error;
  }
}

export function readProblem(names: readonly string[], flags: ProblemFlags): Promise<Problem> {
  return readThen(names, flags, false, (problem) => problem);
}

/** For a search, whose goals `use` reads. */
export function withProblem<R>(
  names: readonly string[],
  flags: ProblemFlags,
  use: (problem: Problem) => R | Promise<R>,
): Promise<R> {
  return readThen(names, flags, true, use);
}

async function rosterOf(names: readonly string[], flags: ProblemFlags): Promise<Roster> {
  const { n, file, decimal } = flags;
  const sources = [
    names.length > 0 && `the argument ${show(names[0])}`,
    n !== undefined && `-n ${n}`,
    file !== undefined && `--file ${show(file)}`,
  ].filter(Boolean);
  if (sources.length === 0) throw new RangeError('give the items as arguments, with -n, or with --file');
  if (sources.length > 1) throw new RangeError(`give the items one way, not by ${sources.join(' and ')}`);
  if (file !== undefined) {
    const wanted = wantedBy(flags);
    // The readers are loaded only when needed, because start-up is a good part of a short run.
    const { readRoster } = await import('../roster/roster.js');
    return blaming('--file', file, async () => readRoster(await readBytes(file), file, flags, wanted));
  }
  for (const flag of ['column', 'sheet', 'encoding'] as const) {
    if (flags[flag] !== undefined)
      throw new RangeError(`--${flag} ${show([flags[flag]].flat()[0])} needs --file`);
  }
  if (flags.header !== undefined) throw new RangeError(`--${flags.header ? '' : 'no-'}header needs --file`);
  return { items: n === undefined ? names : range(1, n), decimal, notes: [] };
}

/** An empty space is an answer and not a failure, but one that deserves its reason. */
export function tellEmpty(problem: Problem): void {
  const reason = contradictionIn(problem);
  tell(`nothing satisfies the rules${reason ? `: ${reason}` : ''}`);
}
