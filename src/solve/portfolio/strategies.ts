// Which strategies of `solve` run on a task, and their shares of the steps. Annealing, which suits every task, has 1.

import type { Task } from '../answers/task.js';
import type { StrategyEntry } from '../engine/turns.js';
import { binProgram } from '../proofs/bin-program.js';
import { branchAndBound } from '../proofs/branch-and-bound.js';
import { blockProgram } from '../proofs/listing/block-program.js';
import { pairProgram } from '../proofs/pair-program.js';
import { flowSearch } from '../proofs/placing/flow-search.js';
import { knapsackSearch, knapsacksOf } from '../proofs/placing/knapsack-search.js';
import { placeProgram } from '../proofs/placing/place-program.js';
import { recurrence, recurrenceSteps } from '../proofs/recurrence.js';
import { sortedRuns } from '../proofs/sorted-runs.js';
import { isClustering } from '../search/annealing/planning.js';
import { annealing } from '../search/annealing.js';
import { coarsening } from '../search/coarsening.js';
import { colouring } from '../search/colouring.js';
import { districting } from '../search/districting.js';
import { packing } from '../search/packing.js';
import { regrouping } from '../search/regrouping.js';
import { resplitting } from '../search/resplitting.js';
import { areLinksSparse } from '../search/starts/grown.js';

/** Steps for the others to take before HiGHS is loaded: about half a second, or 50 ms where a flow has most often ended by then. */
const PROGRAM_DELAY = 5e6;
const PLACE_PROGRAM_DELAY = 5e5;
/** Up to this many units, branch and bound is likely enough to finish to deserve as much as annealing. */
const FEW_UNITS = 40;

/** Under many links the other searches do as well for a goal, but are slow to join up the last stray items. */
function districtingShare({ model, focus }: Task): number {
  if (model.units <= FEW_UNITS) return 1;
  return areLinksSparse(model) ? 100 : focus ? 1 : 8;
}

export const STRATEGIES: readonly StrategyEntry<Task>[] = [
  { name: 'annealing', ...annealing, share: () => 1 },
  { name: 'districting', ...districting, share: districtingShare },
  { name: 'sorted runs', ...sortedRuns, isSolo: true, share: () => 8 },
  { name: 'regrouping', ...regrouping, share: ({ focus }) => (focus?.gathers ? 4 : 0.03) },
  { name: 'coarsening', ...coarsening, share: (task) => (isClustering(task) ? 4 : 12) },
  // Annealing most often meets the bound within the delay.
  { name: 'resplitting', ...resplitting, share: () => 2, delay: () => 2e5 },
  { name: 'packing', ...packing, share: () => 4 },
  { name: 'colouring', ...colouring(false), share: () => 8 },
  { name: 'partial colouring', ...colouring(true), share: () => 8 },
  {
    name: 'branch and bound',
    ...branchAndBound,
    isSolo: true,
    share: ({ model, focus }) => (model.units <= FEW_UNITS ? 1 : focus ? 0.03 : 0.3),
  },
  // It is sure to finish, but a bound is often met in a part of its time.
  {
    name: 'recurrence',
    ...recurrence,
    isSolo: true,
    share: () => 8,
    delay: ({ model }) => recurrenceSteps(model) / 4,
  },
  { name: 'bin program', ...binProgram, isSolo: true, share: () => 1.5, delay: () => PROGRAM_DELAY },
  { name: 'pair program', ...pairProgram, isSolo: true, share: () => 1.5, delay: () => PROGRAM_DELAY },
  {
    name: 'block program',
    ...blockProgram,
    isSolo: true,
    share: ({ model }) => (model.units <= FEW_UNITS ? 8 : 0.5),
    delay: () => PLACE_PROGRAM_DELAY / 2,
  },

  { name: 'flow', ...flowSearch, isSolo: true, share: () => 20 },
  { name: 'knapsacks', ...knapsackSearch(false), isSolo: true, share: () => 3 },
  { name: 'knapsack dives', ...knapsackSearch(true), share: () => 3 },
  // Knapsacks give better bounds where they suit.
  {
    name: 'place program',
    ...placeProgram,
    isSolo: true,
    share: ({ focus, model }) => (focus && !knapsacksOf(model) ? 1 : 0.1),
    delay: () => PLACE_PROGRAM_DELAY,
  },
];
