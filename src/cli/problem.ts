import { type Command, InvalidArgumentError } from 'commander';
import { show } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import { range, sum } from '../base/numbers.js';
import { plainName } from '../base/text.js';
import type { Rules } from '../base/types.js';
import { partitions } from '../space/partitions.js';
import type { Region } from '../space/region.js';
import { ItemSpace } from '../space/space.js';
import { parseCounts, parseShape, repeatable, valued, wholeIn } from './flags.js';
import { tell } from './output.js';
import { parseNumbers } from './roster/numbers.js';

/** The flags that say which items and which rules. */
export interface ProblemFlags {
  n?: number;
  file?: string;
  column?: string;
  header: boolean;
  blocks?: number[];
  size?: number[];
  shape?: number[];
  balanced?: boolean;
  together?: string[];
  apart?: string[];
  weight?: string;
  minWeight?: number;
  maxWeight?: number;
}

export interface Roster {
  readonly items: readonly (string | number)[];
  readonly weights?: readonly number[];
}

export interface Problem extends Roster {
  readonly region: Region;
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
  const roster = await rosterOf(names, flags);
  const space = partitions(roster.items.length, await rulesOf(roster, flags));
  return { ...roster, region: ItemSpace.regionOf(space) };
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
  if (file !== undefined) return (await import('./roster/roster.js')).readRoster(file, flags);
  if (column !== undefined) throw new RangeError(`--column ${show(column)} needs --file`);
  if (weight !== undefined) throw new RangeError(`--weight ${show(weight)} needs --file`);
  if (!flags.header) throw new RangeError('--no-header needs --file');
  return { items: n === undefined ? names : range(1, n) };
}

async function rulesOf({ items, weights }: Roster, flags: ProblemFlags): Promise<Rules<number>> {
  const { shape, minWeight: min, maxWeight: max } = flags;
  if (shape && sum(shape) !== items.length) {
    throw new RangeError(`--shape ${shape} sums to ${sum(shape)}, but there are ${items.length} items`);
  }
  const rules: Rules<number> = {
    blockCount: flags.blocks,
    blockSize: flags.size,
    shape,
    balanced: flags.balanced,
  };
  for (const rule of ['together', 'apart'] as const) {
    if (!flags[rule]) continue;
    const { positionsIn } = await import('./names.js');
    rules[rule] = flags[rule].map((list) => positionsIn(`--${rule}`, list, items.map(String)));
  }
  if (min === undefined && max === undefined) return rules;
  if (!weights)
    throw new RangeError(
      `${max === undefined ? `--min-weight ${min}` : `--max-weight ${max}`} needs --weight`,
    );
  if ((min ?? 0) > (max ?? Infinity))
    throw new RangeError(`--min-weight ${min} is above --max-weight ${max}`);
  return { ...rules, blockWeight: { of: (position) => weights[position], min, max } };
}

/** An empty space is an answer and not a failure, but one that deserves its reason. */
export function tellEmpty({ items, region }: Problem): void {
  const reason = region.plan.emptyBecause?.((position) => plainName(items[position]));
  tell(`nothing satisfies the rules${reason ? `: ${reason}` : ''}`);
}
