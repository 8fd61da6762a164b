// Runs one prover with no search beside it, so that a lucky search cannot hide a bad proof.
import { partitions } from 'set-partitions';
import { Incumbent } from '../../dist/solve/answers/incumbent.js';
import { Clock, completed } from '../../dist/solve/engine/clock.js';
import { Random } from '../../dist/solve/engine/random.js';
import { LexicographicSearch } from '../../dist/solve/portfolio/lexicographic-search.js';
import { binProgram } from '../../dist/solve/proofs/bin-program.js';
import { branchAndBound } from '../../dist/solve/proofs/branch-and-bound.js';
import { pairProgram } from '../../dist/solve/proofs/pair-program.js';
import { flowSearch } from '../../dist/solve/proofs/placing/flow-search.js';
import { knapsackSearch } from '../../dist/solve/proofs/placing/knapsack-search.js';
import { placeProgram } from '../../dist/solve/proofs/placing/place-program.js';
import { recurrence } from '../../dist/solve/proofs/recurrence.js';
import { planToSolve } from '../../dist/solve/solve.js';
import { readStatement } from '../../dist/solve/statement.js';

export const PROVERS = { branchAndBound, recurrence, binProgram, pairProgram };
export const PLACE_PROVERS = { flowSearch, knapsackSearch, placeProgram };

/** Takes a step now and then, so that the budget ends where the prover has nothing more to say. */
const idling = () => ({
  share: 1e-3,
  *run() {
    for (;;) yield 2e4;
  },
});

export async function proveAlone(name, { n, rules, goals, groups, seed = 0 }) {
  const space = partitions(n, rules);
  const { model, objectives, reason } = completed(
    readStatement(planToSolve(space, 'solve'), space.items, goals, groups),
  );
  const incumbent = new Incumbent(model, objectives);
  incumbent.isInfeasible = reason !== undefined;
  const atOnce = (task) =>
    [{ ...PROVERS, ...PLACE_PROVERS }[name](task) ?? []]
      .flat()
      .map((strategy) => ({ ...strategy, delay: 0 }));
  if (!reason)
    await new LexicographicSearch(incumbent, new Clock({ steps: 2e6 }), new Random(seed), undefined, [
      atOnce,
      idling,
    ]).run();
  return incumbent.toSolution(space.items);
}
