import { sum } from '../base/numbers.js';
import { type Graph, toGraph } from '../counting/subsets/graph.js';
import type { Plan } from '../rules/plan.js';

/** The table of scores alone takes 2^n doubles: 512 MB here. */
const MAX_ITEMS = 26;
const MAX_BYTES = 2 ** 30;
/** About a minute or two. */
const MAX_STEPS = 5e10;

const ADVICE = 'use solve, which takes 10000 items and says how good its answer is';

/** The graph of a plan whose search is within the limits. */
export function affordableGraph(plan: Plan): Graph {
  const { n } = plan;
  if (n > MAX_ITEMS) {
    throw new RangeError(`best takes at most ${MAX_ITEMS} items, got ${n}; ${ADVICE}`);
  }
  const graph = toGraph(plan);
  const bytes = Float64Array.BYTES_PER_ELEMENT * (2 ** n + sum(graph.tableLengths));
  if (bytes > MAX_BYTES || graph.steps > MAX_STEPS) {
    throw new RangeError(
      `best would take about ${graph.steps.toPrecision(2)} steps and ${Math.ceil(bytes / 2 ** 20)} MB for ${n} items, ` +
        `past its limits of ${MAX_STEPS.toPrecision(1)} steps and ${MAX_BYTES / 2 ** 20} MB (any rules fit with 22 items); ${ADVICE}`,
    );
  }
  return graph;
}
