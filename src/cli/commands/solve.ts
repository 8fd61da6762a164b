import type { Command } from 'commander';
import { examples, repeatable, valued } from '../flags.js';
import { problemCommand, withProblem } from '../problem.js';
import { loadScore } from '../score-module.js';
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
      repeatable('--group <spec>', 'a named group: Van:size=..8:max-weight=5000:with=Ana,Bo (repeatable)'),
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
  const [{ destinationOf, searchAndReport }, { toSearch }] = await Promise.all([
    import('../searching.js'),
    import('../../request/search.js'),
  ]);
  const destination = destinationOf(flags);
  const search = await withProblem(names, flags, async (problem) => {
    if (score === undefined) return toSearch(problem, flags);
    return toSearch(problem, flags, [
      {
        text: 'the score',
        goal: { kind: 'score', of: await loadScore(score, problem), goal: maximize ? 'max' : 'min' },
      },
    ]);
  });
  await searchAndReport(search, flags, destination);
}
