import { resolve } from 'node:path';
import type { Command } from 'commander';
import { MAX_ROUNDS } from '../../base/limits.js';
import { blaming, readBytes } from '../bytes.js';
import { examples, repeatable, valued, wholeIn } from '../flags.js';
import { tell } from '../output.js';
import { problemCommand, withProblem } from '../problem.js';
import type { SearchFlags } from '../search-flags.js';
import { addSearchFlags } from '../search-flags.js';

interface RoundsFlags extends SearchFlags {
  count: number;
  history?: string[];
}

export function addRounds(program: Command): void {
  addSearchFlags(
    problemCommand(program, 'rounds', 'plan rounds in which pairs meet again as seldom as can be'),
  )
    .addOption(
      valued('--count <count>', 'how many rounds to plan', wholeIn(1, MAX_ROUNDS)).makeOptionMandatory(),
    )
    .addOption(
      repeatable('--history <path>', 'earlier rounds: a table with a column of groups a round (repeatable)'),
    )
    .addHelpText(
      'after',
      examples(
        'rounds -n 12 --size 3 --count 4',
        'rounds --file examples/league.csv --size 4 --count 1 --history week1.csv --output week2.csv',
      ),
    )
    .action(planRounds);
}

async function planRounds(names: string[], flags: RoundsFlags): Promise<void> {
  const { count, history: paths = [], output, file } = flags;
  const isOutput = (path: string | undefined): boolean =>
    path !== undefined && output !== undefined && resolve(path) === resolve(output);
  if (paths.some(isOutput) && !isOutput(file)) {
    throw new RangeError(
      `--output ${output} is also a --history, whose rounds would be lost; write another file`,
    );
  }
  if (!flags.blocks && !flags.size && !flags.shape && !flags.minWeight && !flags.total && !flags.quota) {
    throw new RangeError(
      'rounds says nothing until the number or size of the blocks is set; add --blocks or --size',
    );
  }
  const [{ destinationOf, searchAndReport }, { toSearch }, { readPastRounds }] = await Promise.all([
    import('../searching.js'),
    import('../../request/search.js'),
    import('../../request/history.js'),
  ]);
  const destination = destinationOf(flags);
  const search = await withProblem(names, flags, (problem) => toSearch(problem, flags));
  const history: number[][][] = [];
  for (const path of paths) {
    const past = await blaming('--history', path, async () =>
      readPastRounds(await readBytes(path), path, search.problem.roster, flags),
    );
    for (const note of past.notes) tell(`${path}: ${note}`);
    history.push(...past.history);
  }
  await searchAndReport(search, flags, destination, { count, history });
}
