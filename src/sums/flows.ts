// The recurrence run forwards: the chance that a random partition has each block, and that it ends at each stage.
import { sum } from '../base/numbers.js';
import type { Node } from '../counting/subsets/graph.js';
import type { ItemSet } from '../counting/subsets/item-sets.js';
import { sizeOf } from '../counting/subsets/item-sets.js';
import { convolve } from '../subsets/convolution.js';
import { layersOf } from '../subsets/dense.js';
import type { FilledSums } from './block-weights.js';

export interface Flows {
  readonly ofBlock: Float64Array;
  /** By table, the chance of reaching each set. */
  readonly reached: readonly Float64Array[];
}

/** What part of a sum one of its terms is. */
export function shareIn({ recurrence }: FilledSums): (term: number, whole: number) => number {
  return recurrence.problem.algebra === 'log'
    ? (term, whole) => Math.exp(term - whole)
    : (term, whole) => term / whole;
}

export function totalOf({ recurrence, roots }: FilledSums): number {
  if (recurrence.problem.algebra === 'sum') return sum(roots);
  const top = Math.max(...roots);
  return top === -Infinity ? top : top + Math.log(sum(roots.map((root) => Math.exp(root - top))));
}

/** Chances below this change no figure, and are not followed. */
const NEGLIGIBLE = 1e-40;

function sparseFlows(solved: FilledSums, isFromRootsOnly: boolean): Flows {
  const { recurrence, roots, rootFactors } = solved;
  const { weights, tables, splits, zero } = recurrence;
  const { n, graph, algebra } = recurrence.problem;
  const isLog = algebra === 'log';
  const ofBlock = new Float64Array(weights.length);
  const reached = tables.map(({ length }) => new Float64Array(length));
  const spread = (node: Node, set: ItemSet, chance: number, value: number): void => {
    recurrence.eachRun(node, set, (blockBase, restBase, from, to, table) => {
      const [values, onward] = [tables[table], reached[table]];
      for (let i = from; i < to; i++) {
        const block = blockBase | splits.lows[i];
        const rest = restBase ^ splits.lows[i];
        if (weights[block] === zero) continue;
        const part =
          chance *
          (isLog ? Math.exp(weights[block] + values[rest] - value) : (weights[block] * values[rest]) / value);
        ofBlock[block] += part;
        onward[rest] += part;
      }
    });
  };
  for (const [i, root] of graph.roots.entries())
    if (roots[i] !== zero)
      spread(
        root,
        2 ** n - 1,
        shareIn(solved)(roots[i], totalOf(solved)),
        isLog ? roots[i] - rootFactors[i] : roots[i] / rootFactors[i],
      );
  if (isFromRootsOnly) return { ofBlock, reached };

  const nodesOf = tables.map((): Node[] => []);
  for (const node of graph.nodes)
    if (node.depth > 0) nodesOf[graph.tableOf.get(node.stage) as number][node.left] = node;
  // What is left of a set is a smaller number, so each set has all its chance before its turn.
  for (let set = 2 ** (n - 1) - 1; set > 0; set--) {
    for (let table = 0; table < tables.length; table++)
      if (set < reached[table].length && reached[table][set] > NEGLIGIBLE)
        spread(nodesOf[table][sizeOf(set)], set, reached[table][set], tables[table][set]);
  }
  return { ofBlock, reached };
}

/** Over complements, which reversing a table gives, sums over supersets are convolutions too. */
function denseFlows(solved: FilledSums, wantsBlocks: boolean): Flows {
  const { weights, tables, problem } = solved.recurrence;
  const { ofBlock, reached } = sparseFlows(solved, true);
  const layers = layersOf(problem.graph);
  for (const { table, next } of layers) {
    for (let top = tables[table].length / 2; next !== undefined && top >= 1; top /= 2) {
      const arriving = reached[table].slice(top, 2 * top);
      for (let i = 0; i < top; i++)
        arriving[i] = arriving[i] > NEGLIGIBLE ? arriving[i] / tables[table][top + i] : 0;
      arriving.reverse();
      const out = new Float64Array(top);
      convolve('sum', arriving, weights.subarray(top, 2 * top), out);
      for (let rest = 0; rest < top; rest++) reached[next][rest] += out[top - 1 - rest] * tables[next][rest];
      if (!wantsBlocks) continue;
      convolve('sum', arriving, tables[next], out);
      for (let others = 0; others < top; others++)
        ofBlock[top + others] += out[top - 1 - others] * weights[top + others];
    }
  }
  return { ofBlock, reached };
}

export function flowsOf(solved: FilledSums, wantsBlocks: boolean): Flows {
  return solved.isDense ? denseFlows(solved, wantsBlocks) : sparseFlows(solved, false);
}
