import { note } from '../output.js';
import { problemCommand } from '../problem-flags.js';
import type { SearchFlags } from '../search-flags.js';
import { GOAL_HELP, scoreOptions, searchOptions } from '../search-flags.js';

export default problemCommand({
  name: 'solve',
  description: 'print a good partition of up to 10,000 items, and how good it is',
  options: [...searchOptions(), ...scoreOptions(', after any --goal')],
  appendix: GOAL_HELP,
  examples: [
    'solve --file examples/club.csv --blocks 8 --balanced --apart Ana,Bo --goal mix:Sex --goal even:Rating',
    'solve 18 12 22 22 9 30 --max-weight 40 --goal fewest',
    'solve --file examples/league.csv --group Bus:size=..12:with=Ana --group Car:size=..4 --output trip.xlsx',
  ],
  run: solve,
});

async function solve(flags: SearchFlags): Promise<void> {
  if (flags.maximize && flags.score === undefined) throw new RangeError('--maximize needs --score');
  // The search is loaded only when needed, because start-up is a good part of a short run.
  const { searchAndReport } = await import('../searching.js');
  await searchAndReport(flags, (problem) => {
    if (problem.rounds === undefined && !problem.history?.length) return problem;
    note('this problem has rounds, so it is planned as by setpart rounds');
    return { ...problem, rounds: problem.rounds ?? 1 };
  });
}
