// Chooses between the two ways to work the recurrence out, and refuses what is past the limits.
import { range, sum } from '../base/numbers.js';
import type { StateGraph } from '../counting/subsets/graph.js';
import { toGraph } from '../counting/subsets/graph.js';
import type { ItemSet } from '../counting/subsets/item-sets.js';
import { blockTest, sizeOf } from '../counting/subsets/item-sets.js';
import { Recurrence } from '../counting/subsets/recurrence.js';
import type { Plan } from '../rules/plan.js';
import { denseSteps } from './dense.js';

/** The table of weights alone takes 2^n doubles: 512 MB here. */
const MOST_ITEMS = 26;
const MOST_BYTES = 2 ** 30;
/** A few minutes. */
export const MOST_STEPS = 5e10;
/** A step of the kernel takes this part of one of the plain loop. It is fixed, so that every machine chooses alike. */
const DENSE_STEP = 1 / 12;
const LEAST_DENSE_ITEMS = 7;
const PROGRESS_BLOCKS = 1 << 13;

export interface SubsetMethod {
  readonly graph: StateGraph;
  /** Whether to call `fillTables`. */
  readonly isDense: boolean;
  /** In steps of the plain loop. */
  readonly steps: number;
}

/** Whether a block that the rules allow on its own, at a size that some partition has, is part of a partition. */
export function isFree({ rules, hasBound, sizeRule, weights }: Plan): boolean {
  if (rules.consecutive || rules.noncrossing) return false;
  // Items that are together may need the very items of another block to connect them.
  if (rules.connected && rules.together) return false;
  return !hasBound || (sizeRule.kind === 'any' && !rules.blockCount && weights.every(({ min }) => min <= 0));
}

const bytesOf = (n: number, { tableLengths }: StateGraph): number => 8 * (2 ** n + sum(tableLengths));

/** The cheaper method. `sparseSteps` replaces the graph's bound, where the steps have been counted. */
export function methodFor(
  plan: Plan,
  mayBeDense: boolean,
  tracksCount = false,
  sparseSteps?: number,
): SubsetMethod {
  const graph = toGraph(plan, { tracksCount });
  const sparse = { graph, isDense: false, steps: sparseSteps ?? graph.steps };
  if (!mayBeDense || plan.n < LEAST_DENSE_ITEMS || plan.sizeRule.kind === 'shapes' || plan.rules.noncrossing)
    return sparse;
  const own = toGraph(plan, { tracksCount, isDense: true });
  const steps = denseSteps(own) * DENSE_STEP;
  return steps < sparse.steps && bytesOf(plan.n, own) <= MOST_BYTES
    ? { graph: own, isDense: true, steps }
    : sparse;
}

export function affordableMethod(
  plan: Plan,
  caller: string,
  advice: string,
  mayBeDense: boolean,
  tracksCount = false,
): SubsetMethod {
  const { n } = plan;
  if (n > MOST_ITEMS)
    throw new RangeError(`${caller} takes at most ${MOST_ITEMS} items, got ${n}; ${advice}`);
  const method = methodFor(plan, mayBeDense && isFree(plan), tracksCount);
  const bytes = bytesOf(n, method.graph);
  if (bytes > MOST_BYTES || method.steps > MOST_STEPS) {
    throw new RangeError(
      `${caller} would take about ${method.steps.toPrecision(2)} steps and ${Math.ceil(bytes / 2 ** 20)} MB for ${n} items, ` +
        `past its limits of ${MOST_STEPS.toPrecision(1)} steps and ${MOST_BYTES / 2 ** 20} MB (any rules fit with 22 items); ${advice}`,
    );
  }
  return method;
}

/** Weighs each block that lies in some partition of the plan, and gives the others `zero`. `steps` is absent for a free plan. */
export function tabulate(
  plan: Plan,
  graph: StateGraph,
  zero: number,
  weigh: (block: ItemSet) => number,
  onProgress?: (fraction: number) => void,
): { weights: Float64Array; steps?: number } {
  const { n } = plan;
  const allows = blockTest(plan);
  if (isFree(plan)) {
    const weights = new Float64Array(2 ** n).fill(zero);
    const isSize = Uint8Array.from(range(0, n), (size) => +graph.nodes.some(({ next }) => next[size]));
    const { hasBound } = plan;
    for (let block = weights.length - 1; block > 0; block--) {
      if (isSize[sizeOf(block)] && (!hasBound || allows(block))) weights[block] = weigh(block);
      if (block % PROGRESS_BLOCKS === 0) onProgress?.(1 - block / weights.length);
    }
    return { weights };
  }
  // A search for the cheapest partition, where all cost nothing, meets just the blocks that have a use.
  const search = new Recurrence({ n, graph, algebra: 'min-sum', allows, weigh: () => 0 });
  search.rootValues();
  const { weights } = search;
  for (let block = weights.length - 1; block >= 0; block--)
    weights[block] = weights[block] === 0 ? weigh(block) : zero;
  return { weights, steps: search.steps };
}
