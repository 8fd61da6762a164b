import type { Command } from 'commander';
import { examples, valued } from '../flags.js';
import { note } from '../output.js';
import { problemCommand } from '../problem-flags.js';
import type { SearchFlags } from '../search-flags.js';
import { addSearchFlags } from '../search-flags.js';

interface SolveFlags extends SearchFlags {
  score?: string;
  maximize?: boolean;
}

export function addSolve(program: Command): void {
  addSearchFlags(
    problemCommand(program, 'solve', 'print a good partition of up to 10,000 items, and how good it is'),
  )
    .addOption(
      valued('--score <module>', 'a module that exports score(block); the least sum wins, after any --goal'),
    )
    .option('--maximize', 'with --score: the greatest sum wins')
    .addHelpText(
      'after',
      examples(
        'solve --file examples/club.csv --blocks 8 --balanced --apart Ana,Bo --goal mix:Sex --goal even:Rating',
        'solve 18 12 22 22 9 30 --max-weight 40 --goal fewest',
        'solve --file examples/league.csv --group Bus:size=..12:with=Ana --group Car:size=..4 --output trip.xlsx',
      ),
    )
    .action(solveAndPrint);
}

async function solveAndPrint(names: string[], flags: SolveFlags): Promise<void> {
  const { score, maximize } = flags;
  if (maximize && score === undefined) throw new RangeError('--maximize needs --score');
  // The search is loaded only when needed, because start-up is a good part of a short run.
  await (await import('../searching.js')).searchAndReport(names, flags, {
    toProblem(problem) {
      if (problem.rounds === undefined && !problem.history?.length) return problem;
      note('this problem has rounds, so it is planned as by setpart rounds');
      return { ...problem, rounds: problem.rounds ?? 1 };
    },
    score: score === undefined ? undefined : { path: score, goal: maximize ? 'max' : 'min' },
  });
}
