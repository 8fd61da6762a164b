import { Option } from 'commander';
import { MAX_ROUNDS } from '../../base/limits.js';
import { goalForm } from '../../request/goals/list.js';
import type { Problem } from '../../request/problem/problem.js';
import { rulesIn } from '../../request/rules/list.js';
import { blaming, faultWords, readBytes } from '../bytes.js';
import { valued, wholeIn } from '../flags.js';
import { problemCommand } from '../problem-flags.js';
import { historyOptions } from '../read-flags.js';
import type { SearchFlags } from '../search-flags.js';
import { GOAL_HELP, searchOptions } from '../search-flags.js';

interface RoundsFlags extends SearchFlags {
  count?: number;
}

export default problemCommand({
  name: 'rounds',
  description: 'plan rounds in which pairs meet again as seldom as can be',
  options: [
    ...searchOptions(),
    valued('--count <count>', 'how many rounds to plan', wholeIn(1, MAX_ROUNDS)),
    ...historyOptions(),
    new Option('--sit-out', 'whoever does not fit --size and --blocks takes turns on the bench'),
    new Option('--rotate', 'everyone gets a new group each round'),
    new Option('--versus', 'the blocks play each other in twos: new partners first, then new opponents'),
  ],
  appendix: GOAL_HELP,
  examples: [
    'rounds -n 12 --size 3 --count 4',
    'rounds -n 14 --size 4 --blocks 2 --sit-out --count 7',
    'rounds -n 10 --size 2 --versus --sit-out --count 5',
    'rounds --file examples/league.csv --size 4 --count 1 --history week1.csv --output week2.csv',
  ],
  run: planRounds,
});

function hasSizes(problem: Problem): boolean {
  const { groups, goals = [] } = problem;
  const hasGroups = groups !== undefined || goals.some(({ kind }) => goalForm(kind).holds === 'groups');
  return hasGroups || rulesIn(problem).some(({ form, entry }) => form.setsSizes?.(entry));
}

async function planRounds(flags: RoundsFlags): Promise<void> {
  const { searchAndReport } = await import('../searching.js');
  const { readPastRounds, settledHistory } = await import('../../request/inputs/history.js');
  await searchAndReport(flags, async (problem, notes) => {
    const rounds = flags.count ?? problem.rounds;
    if (rounds === undefined) throw new RangeError('rounds needs --count, the number of rounds to plan');
    if (!hasSizes(problem))
      throw new RangeError(
        'rounds says nothing until the number or size of the blocks is set; add --blocks or --size',
      );
    const { roster } = problem;
    const history = [...(problem.history ?? [])];
    for (const path of flags.history ?? []) {
      const reading = readBytes(path).then((bytes) => readPastRounds(bytes, path, roster, flags, problem));
      const past = await blaming('--history', path, reading, faultWords);
      notes.push(...past.notes.map((each) => [path, ': ', each]));
      history.push(...past.history);
    }
    const settled = settledHistory(history, roster);
    notes.push(...settled.notes);
    return { ...problem, rounds, history: settled.history };
  });
}
