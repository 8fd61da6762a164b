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
import type { Schedule, Solution, Told } from '../../solve/types.js';
import type { PastBlock } from '../pose/past.js';
import { pastMatches, pastOf } from '../pose/past.js';
import { namingFor, regionOf } from '../pose/ruled-space.js';
import type { Search } from '../pose/search.js';
import type { Outcome } from '../report/report.js';

/** With groups, a round whose blocks bear their names is put in their order, which tells `rounds` who was where. */
function historyOf(search: Search): number[][][] {
  const { problem, groupNames, hasBench } = search;
  const positionsOf = (blocks: readonly PastBlock[]): number[][] => blocks.map(({ positions }) => positions);
  return pastOf(search).flatMap((round) => {
    const played = round.filter(({ isBench }) => !isBench);
    if (!groupNames) return [positionsOf(played)];
    const placed = groupNames.map((_, group) =>
      positionsOf(round.filter(({ slot }) => slot === group)).flat(),
    );
    const unnamed = played.filter(({ slot }) => slot < 0);
    const strays = problem.versus
      ? pastMatches(unnamed).flatMap(([side, rival]) => [side.positions, rival?.positions ?? []])
      : positionsOf(unnamed);
    const placesCount = problem.rotate || problem.versus;
    // Unless returns or opponents count, a block of another name may stand in any free place.
    for (const [slot, block] of placed.entries())
      if (block.length === 0 && !placesCount && !(hasBench && slot === groupNames.length - 1))
        placed[slot] = strays.pop() ?? [];
    if (strays.length === 0) return [placed];
    // The blocks that have no place go as a round of their own, whose length must not look like that of the groups.
    const unplaced = (blocks: number[][]): number[][] =>
      blocks.length === groupNames.length ? [...blocks, []] : blocks;
    return hasBench || placesCount ? [unplaced(strays), placed] : [unplaced(positionsOf(played))];
  });
}

/** Runs `rounds` where the problem has any, and otherwise `solve`. `budget` replaces the problem's own. */
export async function runSearch(
  search: Search,
  budget: Budget,
  onProgress?: (best: Outcome) => void,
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
    return toOutcome(await solveNamed(space, { ...options, groups, onProgress: watch }, naming));
  }
  const firstRound = Math.max(history.length, ...history.map(({ number = 0 }) => number)) + 1;
  const toOutcome = ({
    rounds,
    repeats,
    bound,
    opponentRepeats,
    opponentBound,
    ...rest
  }: ToldSchedule<number> | (Schedule<number> & { opponentBound?: undefined })): Outcome => ({
    ...rest,
    partitions: rounds,
    schedule: { repeats, bound, firstRound, ...(versus && { opponentRepeats, opponentBound }) },
  });
  const watch = onProgress && ((best: Schedule<number>) => onProgress(toOutcome(best)));
  return toOutcome(
    await roundsNamed(
      space,
      { ...options, count, groups, rotate, versus, history: historyOf(search), onProgress: watch },
      naming,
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
