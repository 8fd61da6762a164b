import type { Budget } from '../../solve/engine/clock.js';
import type { ToldSchedule } from '../../solve/rounds/search.js';
import { solveNamed } from '../../solve/solve.js';
import type { Member } from '../../solve/threads/member.js';
import type { Schedule, Solution, Told } from '../../solve/types.js';
import { historyOf } from '../pose/past.js';
import { namingFor } from '../pose/ruled-space.js';
import type { Search } from '../pose/search.js';
import type { Outcome } from '../report/report.js';

/** Runs `rounds` where the problem has any, and otherwise `solve`. `budget` replaces the problem's own. */
export async function runSearch(
  search: Search,
  budget: Budget,
  onProgress?: (best: Outcome) => void,
  member?: Member,
): Promise<Outcome> {
  const { problem, space, groups, groupNames } = search;
  const { seconds, steps, seed, rounds: count, history = [], rotate, versus } = problem;
  const hasBudget = (budget.seconds ?? budget.steps) !== undefined;
  const options = {
    ...(!hasBudget && { seconds, steps }),
    seed,
    ...budget,
    groups,
    goals: search.priorities.map(({ goal }) => goal),
  };
  const naming = namingFor(search, groupNames);
  if (count === undefined) {
    const toOutcome = ({ blocks, ...rest }: Told<Solution<number>> | Solution<number>): Outcome => ({
      ...rest,
      partitions: blocks ? [blocks] : [],
    });
    const watch = onProgress && ((best: Solution<number>) => onProgress(toOutcome(best)));
    return toOutcome(await solveNamed(space, { ...options, onProgress: watch }, naming, undefined, member));
  }
  // Loaded only now, because start-up is a good part of a short run.
  const { roundsNamed } = await import('../../solve/rounds/rounds.js');
  const firstRound = Math.max(history.length, ...history.map(({ number = 0 }) => number)) + 1;
  const toOutcome = (told: ToldSchedule<number> | Schedule<number>): Outcome => {
    const { status, values, reason, rounds, ...figures } = told;
    return { status, values, reason, partitions: rounds, schedule: { ...figures, firstRound } };
  };
  const watch = onProgress && ((best: Schedule<number>) => onProgress(toOutcome(best)));
  const all = { ...options, count, rotate, versus, history: historyOf(search), onProgress: watch };
  return toOutcome(await roundsNamed(space, all, naming, undefined, member));
}
