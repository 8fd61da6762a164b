import type { Command } from 'commander';
import { MAX_ROUNDS } from '../../base/limits.js';
import type { Value } from '../../base/messages.js';
import { goalForm } from '../../request/goals/list.js';
import { readBytes, reading } from '../bytes.js';
import { examples, valued, wholeIn } from '../flags.js';
import { problemCommand } from '../problem-flags.js';
import { historyOptions } from '../read-flags.js';
import type { SearchFlags } from '../search-flags.js';
import { addSearchFlags } from '../search-flags.js';

interface RoundsFlags extends SearchFlags {
  count?: number;
}

export function addRounds(program: Command): void {
  const command = addSearchFlags(
    problemCommand(program, 'rounds', 'plan rounds in which pairs meet again as seldom as can be'),
  ).addOption(valued('--count <count>', 'how many rounds to plan', wholeIn(1, MAX_ROUNDS)));
  for (const option of historyOptions()) command.addOption(option);
  command
    .option('--sit-out', 'whoever does not fit --size and --blocks takes turns on the bench')
    .option('--rotate', 'everyone gets a new group each round')
    .option('--versus', 'the blocks play each other in twos: new partners first, then new opponents')
    .addHelpText(
      'after',
      examples(
        'rounds -n 12 --size 3 --count 4',
        'rounds -n 14 --size 4 --blocks 2 --sit-out --count 7',
        'rounds -n 10 --size 2 --versus --sit-out --count 5',
        'rounds --file examples/league.csv --size 4 --count 1 --history week1.csv --output week2.csv',
      ),
    )
    .action(planRounds);
}

async function planRounds(names: string[], flags: RoundsFlags): Promise<void> {
  const { count, history: paths = [] } = flags;
  const [{ searchAndReport }, { readPastRounds, settledHistory }] = await Promise.all([
    import('../searching.js'),
    import('../../request/inputs/history.js'),
  ]);
  const notes: Value[] = [];
  await searchAndReport(names, flags, {
    async toProblem(problem) {
      const rounds = count ?? problem.rounds;
      if (rounds === undefined) throw new RangeError('rounds needs --count, the number of rounds to plan');
      const { blocks, size, shape, minWeight, totals, quotas, groups, goals = [] } = problem;
      if (
        (blocks ?? size ?? shape ?? (minWeight || totals) ?? quotas ?? groups) === undefined &&
        goals.every(({ kind }) => goalForm(kind).holds !== 'groups')
      ) {
        throw new RangeError(
          'rounds says nothing until the number or size of the blocks is set; add --blocks or --size',
        );
      }
      const history = [...(problem.history ?? [])];
      for (const path of paths) {
        const past = await reading('--history', path, async () =>
          readPastRounds(await readBytes(path), path, problem.roster, flags, problem),
        );
        notes.push(...past.notes.map((each) => [path, ': ', each]));
        history.push(...past.history);
      }
      const settled = settledHistory(history, problem.roster);
      notes.push(...settled.notes);
      return { ...problem, rounds, history: settled.history };
    },
    notes,
  });
}
