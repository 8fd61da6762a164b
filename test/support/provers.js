// Runs one prover with no search beside it, so that a lucky search cannot hide a bad proof.
import { partitions } from 'set-partitions';
import { Incumbent } from '../../dist/solve/answers/incumbent.js';
import { Clock, completed } from '../../dist/solve/engine/clock.js';
import { Random } from '../../dist/solve/engine/random.js';
import { shuffledUnits } from '../../dist/solve/model/shuffling.js';
import { LexicographicSearch } from '../../dist/solve/portfolio/lexicographic-search.js';
import { STRATEGIES } from '../../dist/solve/portfolio/strategies.js';
import { planToSolve } from '../../dist/solve/solve.js';
import { readStatement } from '../../dist/solve/statement.js';

export const PROVERS = [
  'branch and bound',
  'recurrence',
  'bin program',
  'pair program',
  'sorted runs',
  'block program',
];
export const PLACE_PROVERS = ['flow', 'knapsack', 'place program', 'block program'];

/** Takes a step now and then, so that the budget ends where the prover has nothing more to say. */
const IDLING = {
  name: 'idling',
  share: () => 1e-3,
  *run() {
    for (;;) yield 2e4;
  },
};

export async function proveAlone(name, { n, rules, space = partitions(n, rules), goals, groups, seed = 0 }) {
  const { model, objectives, reason } = completed(
    readStatement(shuffledUnits(planToSolve(space, 'solve'), new Random(seed)), space.items, goals, groups),
  );
  const incumbent = new Incumbent(model, objectives);
  incumbent.isInfeasible = reason !== undefined;
  const alone = STRATEGIES.filter((entry) => entry.name.startsWith(name)).map((entry) => ({
    ...entry,
    delay: () => 0,
  }));
  if (!reason)
    await new LexicographicSearch(incumbent, new Clock({ steps: 2e6 }), new Random(seed), undefined, [
      ...alone,
      IDLING,
    ]).run();
  return incumbent.toSolution(space.items);
}
