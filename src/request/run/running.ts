import { range } from '../../base/numbers.js';
import type { BestOptions } from '../../optimize/best.js';
import { castOf } from '../../solve/costs/reading.js';
import { type Budget, completed } from '../../solve/engine/clock.js';
import { readGoals } from '../../solve/goals/kinds.js';
import type { Blocks } from '../../solve/model/blocks.js';
import type { ToldSchedule } from '../../solve/rounds/rounds.js';
import { roundsNamed } from '../../solve/rounds/rounds.js';
import { toModel } from '../../solve/rules/list.js';
import { solveNamed } from '../../solve/solve.js';
import type { Member } from '../../solve/threads/member.js';
import type { Schedule, Solution, Told } from '../../solve/types.js';
import { historyOf } from '../pose/past.js';
import { namingFor, regionOf } from '../pose/ruled-space.js';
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
    goals: search.priorities.map(({ goal }) => goal),
  };
  const naming = namingFor(search, groupNames);
  if (count === undefined) {
    const toOutcome = ({ blocks, ...rest }: Told<Solution<number>> | Solution<number>): Outcome => ({
      ...rest,
      partitions: blocks ? [blocks] : [],
    });
    const watch = onProgress && ((best: Solution<number>) => onProgress(toOutcome(best)));
    return toOutcome(
      await solveNamed(space, { ...options, groups, onProgress: watch }, naming, undefined, member),
    );
  }
  const firstRound = Math.max(history.length, ...history.map(({ number = 0 }) => number)) + 1;
  const toOutcome = (told: ToldSchedule<number> | Schedule<number>): Outcome => {
    const { status, values, reason, rounds, ...figures } = told;
    return { status, values, reason, partitions: rounds, schedule: { ...figures, firstRound } };
  };
  const watch = onProgress && ((best: Schedule<number>) => onProgress(toOutcome(best)));
  return toOutcome(
    await roundsNamed(
      space,
      { ...options, count, groups, rotate, versus, history: historyOf(search), onProgress: watch },
      naming,
      undefined,
      member,
    ),
  );
}

/** The one goal of a search, for `best`. A goal of the library has the very costs that `solve` uses. */
export function bestOptionsFor(search: Search): BestOptions<number> & { valueIn(blocks: Blocks): number } {
  const [{ goal }] = search.priorities;
  const { plan } = regionOf(search);
  const [objective] = completed(
    readGoals([goal], castOf(range(0, plan.n - 1)), completed(toModel(plan, undefined))),
  );
  const valueIn = (blocks: Blocks): number => (blocks.length > 0 ? objective.valueIn(blocks) : 0);
  if (goal.kind === 'score') return { score: goal.of, goal: goal.goal, valueIn };
  return {
    score: (block) => objective.blockCost(block, plan.mostBlocks),
    goal: 'min',
    combine: objective.combine,
    valueIn,
  };
}
