import { range } from '../../base/numbers.js';
import { looseKey } from '../../base/text.js';
import type { BestOptions } from '../../optimize/best.js';
import type { Blocks } from '../../solve/costs/objective.js';
import { castOf } from '../../solve/costs/reading.js';
import { type Budget, completed } from '../../solve/engine/clock.js';
import { readGoals } from '../../solve/goals/kinds.js';
import { toModel } from '../../solve/model/model.js';
import { roundsNamed } from '../../solve/rounds/rounds.js';
import { solveNamed } from '../../solve/solve.js';
import type { Schedule, Solution } from '../../solve/types.js';
import { BENCH, isBenchName } from '../pose/groups.js';
import { namingFor, presenceIn, regionOf } from '../pose/ruled-space.js';
import type { Search } from '../pose/search.js';
import type { Outcome } from '../report/report.js';

/**
 * The earlier rounds over positions. Whoever has left, or is absent, gets a number past them. With groups, a round
 * whose blocks bear their names is put in their order, which tells `rounds` who was where.
 */
function historyOf({ problem, rows, groupNames, hasBench }: Search): number[][][] {
  const present = presenceIn(rows);
  const keyOf = (name = ''): string => looseKey(name).replace(/^group /, '');
  const keys = groupNames?.map(keyOf) ?? [];
  let next = rows.length;
  return (problem.history ?? []).map(({ groups }) => {
    const blocks = groups.map(({ items }) =>
      items.map((item) => (typeof item === 'number' ? present([item])[0] : undefined) ?? next++),
    );
    const own = groups.map(({ name }, i) =>
      name !== undefined && isBenchName(name) ? keyOf(BENCH) : keyOf(name ?? String(i + 1)),
    );
    const isBench = (i: number): boolean =>
      own[i] === keyOf(BENCH) && (hasBench === true || !keys.includes(own[i]));
    const played = blocks.filter((_, i) => !isBench(i));
    if (!groupNames) return played;
    const placed = keys.map((key) => blocks.filter((_, i) => own[i] === key).flat());
    const strays = blocks.filter((_, i) => !keys.includes(own[i]) && !isBench(i));
    // Unless returns count, a block of another name may stand in any free place.
    for (const [slot, block] of placed.entries())
      if (block.length === 0 && !problem.rotate && !(hasBench && slot === keys.length - 1))
        placed[slot] = strays.pop() ?? [];
    if (strays.length === 0) return placed;
    return played.length === keys.length ? [...played, []] : played;
  });
}

/** Runs `rounds` where the problem has any, and otherwise `solve`. `budget` replaces the problem's own. */
export async function runSearch(
  search: Search,
  budget: Budget,
  onProgress?: (best: Outcome) => void,
): Promise<Outcome> {
  const { problem, space, groups, groupNames } = search;
  const { seconds, steps, seed, rounds: count, history = [] } = problem;
  const hasBudget = (budget.seconds ?? budget.steps) !== undefined;
  const options = {
    ...(!hasBudget && { seconds, steps }),
    seed,
    ...budget,
    goals: search.aims.map(({ goal }) => goal),
  };
  const naming = namingFor(search, groupNames);
  if (count === undefined) {
    const toOutcome = ({ blocks, ...rest }: Solution<number>): Outcome => ({
      ...rest,
      partitions: blocks ? [blocks] : [],
    });
    const watch = onProgress && ((best: Solution<number>) => onProgress(toOutcome(best)));
    return toOutcome(await solveNamed(space, { ...options, groups, onProgress: watch }, naming));
  }
  const firstRound = Math.max(history.length, ...history.map(({ number = 0 }) => number)) + 1;
  const toOutcome = ({ rounds, repeats, bound, ...rest }: Schedule<number>): Outcome => ({
    ...rest,
    partitions: rounds,
    schedule: { repeats, bound, firstRound },
  });
  const watch = onProgress && ((best: Schedule<number>) => onProgress(toOutcome(best)));
  return toOutcome(
    await roundsNamed(
      space,
      { ...options, count, groups, rotate: problem.rotate, history: historyOf(search), onProgress: watch },
      naming,
    ),
  );
}

/** The one goal of a search, for `best`. A goal of the library has the very costs that `solve` uses. */
export function bestOptionsFor(search: Search): BestOptions<number> & { valueIn(blocks: Blocks): number } {
  const [{ goal }] = search.aims;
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
