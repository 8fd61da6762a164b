import { type Graph, type Node, unknownTable } from '../counting/subsets/graph.js';
import { firstItemOf, type ItemSet, sizeOf } from '../counting/subsets/item-sets.js';
import { findBlock, Splits } from '../counting/subsets/splits.js';

export type Combine = 'sum' | 'min' | 'max';

interface Recurrence {
  readonly n: number;
  readonly graph: Graph;
  readonly combine: Combine;
  allows(block: ItemSet): boolean;
  /** Lower is better, and Infinity forbids the block. Never NaN. */
  costOf(block: ItemSet): number;
  onProgress?(fraction: number): void;
}

const PROGRESS_STEPS = 1 << 22;

/**
 * The least cost of a set is the least, over the blocks of its first item, of the block's cost combined
 * with the least cost of the rest. Sets are visited and blocks costed on demand, so a block is costed
 * only if it lies in some partition that the rules allow.
 */
export class Optimizer {
  private readonly problem: Recurrence;
  private readonly splits: Splits;
  /** costs[block], and tables[…][set] = the least cost of the set. Infinity is "no way"; NaN is "not known". */
  private readonly costs: Float64Array;
  private readonly tables: readonly Float64Array[];
  private steps = 0;
  private reportAt = PROGRESS_STEPS;

  constructor(problem: Recurrence) {
    this.problem = problem;
    this.splits = new Splits(problem.n);
    this.costs = unknownTable(2 ** problem.n);
    this.tables = problem.graph.tableLengths.map(unknownTable);
  }

  /** The best blocks with their costs, or undefined where every partition is forbidden. */
  solve(): { block: ItemSet; cost: number }[] | undefined {
    const { roots } = this.problem.graph;
    let set = 2 ** this.problem.n - 1;
    const rootCosts = roots.map((root) => this.leastCost(root, set));
    let least = Math.min(...rootCosts);
    if (least === Infinity) return undefined;

    const chosen: { block: ItemSet; cost: number }[] = [];
    for (let node = roots[rootCosts.indexOf(least)]; set !== 0; ) {
      const { spans } = node;
      const tableAfter = (block: ItemSet): Float64Array =>
        this.tables[(spans.find((span) => sizeOf(block) <= span.most) as Node['spans'][number]).table];
      const [block, next] = findBlock(
        node,
        this.problem.graph.reachOf(set),
        (block) => this.splitCost(node, block, set ^ block, tableAfter(block)) === least,
      );
      chosen.push({ block, cost: this.costs[block] });
      set ^= block;
      least = tableAfter(block)[set];
      node = next;
    }
    return chosen;
  }

  private leastCost(node: Node, set: ItemSet): number {
    const head = firstItemOf(set);
    const { costs } = this;
    const { lows } = this.splits;
    const isSum = this.problem.combine === 'sum';
    const isMax = this.problem.combine === 'max';
    let leastSoFar = Infinity;
    this.splits.forEach(
      node,
      head,
      this.problem.graph.reachOf(set) ^ head,
      set ^ head,
      (blockBase, restBase, from, to, tableIndex) => {
        const table = this.tables[tableIndex];
        let least = leastSoFar;
        for (let i = from; i < to; i++) {
          const block = blockBase | lows[i];
          const rest = restBase ^ lows[i];
          const own = costs[block];
          const others = table[rest];
          // Nearly every split is plainly no better. An unknown cost, being NaN, fails this test.
          if ((isSum ? own + others : isMax ? Math.max(own, others) : Math.min(own, others)) >= least)
            continue;
          if (own !== Infinity) least = Math.min(least, this.splitCost(node, block, rest, table));
        }
        if (least < leastSoFar) leastSoFar = least;
        this.steps += to - from;
      },
    );
    if (this.steps >= this.reportAt) this.report();
    return leastSoFar;
  }

  /** The least cost of `block` and `rest` together, which works out whichever is not known. */
  private splitCost(node: Node, block: ItemSet, rest: ItemSet, table: Float64Array): number {
    const { costs, problem } = this;
    if (Number.isNaN(costs[block]) && !problem.allows(block)) costs[block] = Infinity;
    if (costs[block] === Infinity) return Infinity;
    if (rest !== 0 && Number.isNaN(table[rest]))
      table[rest] = this.leastCost(node.next[sizeOf(block)] as Node, rest);
    if (table[rest] === Infinity) return Infinity;
    if (Number.isNaN(costs[block])) costs[block] = problem.costOf(block);
    const own = costs[block];
    if (rest === 0 || own === Infinity) return own;
    if (problem.combine === 'sum') return own + table[rest];
    return problem.combine === 'max' ? Math.max(own, table[rest]) : Math.min(own, table[rest]);
  }

  private report(): void {
    this.reportAt = this.steps + PROGRESS_STEPS;
    this.problem.onProgress?.(this.steps / this.problem.graph.steps);
  }
}
