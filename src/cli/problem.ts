import { type Command, InvalidArgumentError } from 'commander';
import { show } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import { range } from '../base/numbers.js';
import type { Problem, Roster, RuleChoices } from '../request/problem.js';
import { contradictionIn, toProblem } from '../request/problem.js';
import { parseNumbers } from '../roster/numbers.js';
import { parseCounts, parseShape, repeatable, valued, wholeIn } from './flags.js';
import { tell } from './output.js';

/** The flags that say which items and which rules. */
export interface ProblemFlags extends RuleChoices {
  n?: number;
  file?: string;
  column?: string;
  header: boolean;
}

function parseWeight(text: string): number {
  return parseNumbers([text], false, (_, problem) => new InvalidArgumentError(`It ${problem}.`))[0];
}

/** A command that takes items and rules. Options added after this are listed under "Options". */
export function problemCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('[items...]', 'the items, unless -n or --file gives them')
    .optionsGroup('Items:')
    .addOption(valued('-n <count>', 'the items 1 to count', wholeIn(0, MAX_ITEMS)))
    .addOption(valued('--file <path>', 'a list, CSV, TSV or JSON file; - for standard input'))
    .addOption(valued('--column <name>', 'the column with the items, by name or by number from 1'))
    .option('--no-header', 'the first row is an item too')
    .optionsGroup('Rules:')
    .addOption(valued('--blocks <counts>', 'the number of blocks: 3, 2..4, ..4, 2.. or 2,5', parseCounts))
    .addOption(valued('--size <counts>', 'the size of every block, in the same forms', parseCounts))
    .addOption(valued('--shape <sizes>', 'exactly these sizes, such as 3,3,1', parseShape))
    .option('--balanced', 'sizes differ by at most one')
    .addOption(repeatable('--together <items>', 'these share a block: Ana,Bo (repeatable)'))
    .addOption(repeatable('--apart <items>', 'no two of these share a block (repeatable)'))
    .addOption(valued('--weight <column>', 'the column with the weights'))
    .addOption(valued('--min-weight <weight>', 'the least that a block may weigh', parseWeight))
    .addOption(valued('--max-weight <weight>', 'the most that a block may weigh', parseWeight))
    .optionsGroup('Options:');
}

export async function readProblem(names: readonly string[], flags: ProblemFlags): Promise<Problem> {
  return toProblem(await rosterOf(names, flags), flags);
}

async function rosterOf(names: readonly string[], flags: ProblemFlags): Promise<Roster> {
  const { n, file, column, weight } = flags;
  const sources = [
    names.length > 0 && `the argument ${show(names[0])}`,
    n !== undefined && `-n ${n}`,
    file !== undefined && `--file ${show(file)}`,
  ].filter(Boolean);
  if (sources.length === 0) throw new RangeError('give the items as arguments, with -n, or with --file');
  if (sources.length > 1) throw new RangeError(`give the items one way, not by ${sources.join(' and ')}`);
  // The readers are loaded only when needed, because start-up is a good part of a short run.
  if (file !== undefined) return (await import('./roster-file.js')).readRosterFile(file, flags);
  if (column !== undefined) throw new RangeError(`--column ${show(column)} needs --file`);
  if (weight !== undefined) throw new RangeError(`--weight ${show(weight)} needs --file`);
  if (!flags.header) throw new RangeError('--no-header needs --file');
  return { items: n === undefined ? names : range(1, n) };
}

/** An empty space is an answer and not a failure, but one that deserves its reason. */
export function tellEmpty(problem: Problem): void {
  const reason = contradictionIn(problem);
  tell(`nothing satisfies the rules${reason ? `: ${reason}` : ''}`);
}
