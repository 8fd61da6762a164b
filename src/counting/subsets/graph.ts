import type { Plan } from '../../rules/plan.js';
import { sizeBoundsOf } from '../../rules/weights.js';
import { Binomials } from '../binomials.js';
import { Effort } from '../effort.js';
import { type CountingStage, firstStages } from '../stages.js';
import type { ItemSet } from './item-sets.js';
import { firstItemOf, runFrom, sizeOf } from './item-sets.js';

/** Block sizes from `least` to `most` that all lead to nodes with one table. */
export interface SizeSpan {
  readonly least: number;
  most: number;
  readonly table: number;
}

/** A stage with some number of items left, from which the rules on counts and sizes can be met. */
export interface Node {
  readonly stage: CountingStage;
  readonly left: number;
  /** The fewest blocks that lead here. Each took the first item left, so that many items are gone. */
  readonly depth: number;
  /** next[size] = the node after a block of that size, where there may be one. */
  readonly next: (Node | undefined)[];
  readonly spans: SizeSpan[];
}

/**
 * The skeleton of the subset recurrence, which splits a set into the block of its first item and the rest.
 * A node's value for each set of `left` items goes in a table indexed by the set.
 */
export interface StateGraph {
  readonly roots: readonly Node[];
  readonly nodes: readonly Node[];
  readonly tableOf: ReadonlyMap<CountingStage, number>;
  readonly tableLengths: readonly number[];
  /** The items of a set that may share a block with its first. */
  reachOf(set: ItemSet): ItemSet;
  /** Upper bounds on how many sets the recurrence visits, and how many blocks it tries. */
  readonly sets: number;
  readonly steps: number;
}

/** The table that holds the value of what is left after a block. */
export function tableAfter({ spans }: Node, block: ItemSet): number {
  const size = sizeOf(block);
  let at = 0;
  while (size > spans[at].most) at++;
  return spans[at].table;
}

/**
 * Where it `tracksCount`, the depth of a last node is its partition's number of blocks, unless the root says that.
 * Where it `isDense`, each stage has a table of its own.
 */
export function toGraph(plan: Plan, { tracksCount = false, isDense = false } = {}): StateGraph {
  const { n } = plan;
  const effort = new Effort();
  const binomials = new Binomials(effort);
  const [least, most] = sizeBoundsOf(n, plan.weights);

  const nodes: Node[] = [];
  const byStage = new Map<CountingStage, Node[]>();
  const nodeFor = (stage: CountingStage, left: number, depth: number): Node => {
    const siblings = byStage.get(stage) ?? [];
    byStage.set(stage, siblings);
    if (!siblings[left]) {
      siblings[left] = { stage, left, depth, next: [], spans: [] };
      nodes.push(siblings[left]);
    }
    return siblings[left];
  };
  const roots = firstStages(plan, binomials, effort, tracksCount).map((stage) => nodeFor(stage, n, 0));
  // `nodes` grows as it is walked, breadth first.
  for (const { stage, left, depth, next } of nodes) {
    for (const size of stage.sizes) {
      if (size < least || size > Math.min(most, left) || stage.after(size).fresh(left - size) === 0n)
        continue;
      next[size] = nodeFor(stage.after(size), left - size, depth + 1);
    }
  }

  const { tableOf, tableLengths } = shareTables(n, byStage, isDense);
  let sets = 0;
  let steps = 0;
  for (const { left, depth, next, spans } of nodes) {
    const setsHere = left === 0 ? 0 : Number(binomials.choose(n - depth, left));
    sets += setsHere;
    next.forEach((node, size) => {
      const table = tableOf.get((node as Node).stage) as number;
      const span = spans.at(-1);
      if (span?.most === size - 1 && span.table === table) span.most = size;
      else spans.push({ least: size, most: size, table });
      steps += setsHere * Number(binomials.choose(left - 1, size - 1));
    });
  }
  const reachOf = (set: ItemSet): ItemSet => (plan.rules.noncrossing ? runFrom(firstItemOf(set), set) : set);
  return { roots, nodes, tableOf, tableLengths, reachOf, sets, steps };
}

/** Sets of different sizes never collide, so stages that differ in how many items they have left share a table. */
function shareTables(
  n: number,
  byStage: ReadonlyMap<CountingStage, readonly Node[]>,
  isDense: boolean,
): { tableOf: Map<CountingStage, number>; tableLengths: number[] } {
  const tableOf = new Map<CountingStage, number>();
  const tableLengths: number[] = [];
  const sizesIn: Set<number>[] = [];
  for (const [stage, siblings] of byStage) {
    const stored = siblings.filter((node) => node.depth > 0);
    if (stored.length === 0) continue;
    let table = sizesIn.findIndex((sizes) => !isDense && stored.every((node) => !sizes.has(node.left)));
    if (table < 0) table = sizesIn.push(new Set()) - 1;
    for (const node of stored) {
      sizesIn[table].add(node.left);
      tableLengths[table] = Math.max(tableLengths[table] ?? 0, 2 ** (n - node.depth));
    }
    tableOf.set(stage, table);
  }
  return { tableOf, tableLengths };
}

/** NaN marks what is not known yet, and fails every comparison, so a hot loop needs no test of its own for it. */
export function unknownTable(length: number): Float64Array {
  return new Float64Array(length).fill(Number.NaN);
}
