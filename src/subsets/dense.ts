// The recurrence over all sets at once. For each first item, a stage's table is a convolution of the weights with the next.
import { sum } from '../base/numbers.js';
import type { Node, StateGraph } from '../counting/subsets/graph.js';
import type { Recurrence } from '../counting/subsets/recurrence.js';
import type { DenseAlgebra } from './convolution.js';
import { convolve } from './convolution.js';

/** A stage of a dense graph. Unless a shape is set, the stage after it does not depend on the block. */
export interface Layer {
  readonly table: number;
  /** Absent in the last, which has only the empty set. */
  readonly next?: number;
  /** Its node with no items left, if partitions may end here. */
  readonly end?: Node;
}

/** In the order in which blocks are taken. */
export function layersOf({ nodes, tableOf }: StateGraph): Layer[] {
  return [...tableOf].map(([stage, table]) => {
    const own = nodes.filter((node) => node.stage === stage);
    return {
      table,
      next: own.find(({ spans }) => spans.length > 0)?.spans[0].table,
      end: own.find(({ left }) => left === 0),
    };
  });
}

export function denseSteps(graph: StateGraph): number {
  const layers = layersOf(graph);
  const isConvolved = ({ next }: Layer): boolean => next !== undefined && layers[next].next !== undefined;
  return sum(layers.filter(isConvolved).map(({ table }) => 3 ** Math.log2(graph.tableLengths[table]) / 2));
}

/** Works out every table of a recurrence whose weights are all known. */
export function fillTables(recurrence: Recurrence): void {
  const { weights, tables, zero, problem } = recurrence;
  const { graph, modulus, onProgress } = problem;
  const algebra = problem.algebra as DenseAlgebra;
  const layers = layersOf(graph);
  const [allSteps, reportEvery] = [denseSteps(graph) + 1, 1 << 22];
  let [steps, reportAt] = [0, reportEvery];
  const onTile = (more: number): void => {
    steps += more;
    if (steps < reportAt) return;
    reportAt = steps + reportEvery;
    onProgress?.(steps / allSteps);
  };
  for (const { table, next, end } of layers.toReversed()) {
    const values = tables[table].fill(zero);
    if (end) values[0] = recurrence.endValue(end);
    for (let top = 1; next !== undefined && top < values.length; top *= 2) {
      const out = values.subarray(top, 2 * top);
      const [last] = tables[next];
      if (layers[next].next !== undefined)
        convolve(algebra, weights.subarray(top, 2 * top), tables[next], out, onTile);
      // Just one block is to come, so it is the whole set.
      else if (algebra === 'sum') for (let i = 0; i < top; i++) out[i] = weights[top + i] * last;
      else out.set(weights.subarray(top, 2 * top));
      if (modulus) for (let i = 0; i < top; i++) out[i] %= modulus;
    }
  }
}
