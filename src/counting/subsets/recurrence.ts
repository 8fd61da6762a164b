import { type Node, type StateGraph, tableAfter, unknownTable } from './graph.js';
import { firstItemOf, type ItemSet, sizeOf } from './item-sets.js';
import { findBlock, type SplitRun, Splits } from './splits.js';

/**
 * How values add over partitions, and multiply over a partition's blocks. `sum` is ordinary arithmetic, and `log` is
 * the same on logarithms. The others keep the least value, of the blocks' sum, greatest or least.
 */
export type Algebra = 'sum' | 'log' | 'min-sum' | 'min-max' | 'min-min';

/** The value of what is forbidden or cannot be done. */
export function zeroOf(algebra: Algebra): number {
  return algebra === 'sum' ? 0 : algebra === 'log' ? -Infinity : Infinity;
}

export interface SubsetProblem {
  readonly n: number;
  readonly graph: StateGraph;
  readonly algebra: Algebra;
  /** weights[block], or NaN where it is not known yet. */
  readonly weights?: Float64Array;
  /** These two fill in the unknown weights. A weight is never NaN. */
  allows?(block: ItemSet): boolean;
  weigh?(block: ItemSet): number;
  /** A factor for a partition whose last block leads to this node. */
  atEnd?(node: Node): number;
  /** For `sum`: values are kept as remainders by this. */
  readonly modulus?: number;
  onProgress?(fraction: number): void;
}

const PROGRESS_STEPS = 1 << 22;
/** A term this far below the greatest logarithm adds less than a double can hold. */
const NEGLIGIBLE = 50;

/**
 * The subset recurrence behind counting, `best`, `sumOver` and `distribution`. A set's value is the sum, over the blocks
 * of its first item, of the block's weight times the value of the rest. Sets are visited and blocks weighed on demand, so
 * a block is weighed only if it lies in some partition that the rules allow. `fillTables` is quicker where most sets count.
 */
export class Recurrence {
  readonly splits: Splits;
  readonly weights: Float64Array;
  /** tables[…][set] = the value of the set, or NaN where it is not known yet. */
  readonly tables: readonly Float64Array[];
  readonly zero: number;
  /** The splits that have been tried. */
  steps = 0;
  private reportAt = PROGRESS_STEPS;

  constructor(readonly problem: SubsetProblem) {
    this.splits = new Splits(problem.n);
    this.weights = problem.weights ?? unknownTable(2 ** problem.n);
    this.tables = problem.graph.tableLengths.map(unknownTable);
    this.zero = zeroOf(problem.algebra);
  }

  /** One for each root of the graph. */
  rootValues(): number[] {
    return this.problem.graph.roots.map((root) => this.valueAt(root, 2 ** this.problem.n - 1));
  }

  /** For an algebra that keeps the least: the best blocks, or undefined where every partition is forbidden. */
  leastBlocks(): { block: ItemSet; cost: number }[] | undefined {
    const { n, graph } = this.problem;
    const rootValues = this.rootValues();
    let least = Math.min(...rootValues);
    if (least === Infinity) return undefined;
    const chosen: { block: ItemSet; cost: number }[] = [];
    for (let node = graph.roots[rootValues.indexOf(least)], set = 2 ** n - 1; set !== 0; ) {
      const [block, next] = findBlock(
        node,
        graph.reachOf(set),
        (block) => this.splitValue(node, block, set ^ block) === least,
      );
      chosen.push({ block, cost: this.weights[block] });
      set ^= block;
      least = this.tables[tableAfter(node, block)][set];
      node = next;
    }
    return chosen;
  }

  /** Works out the value of a set that is not empty. */
  valueAt(node: Node, set: ItemSet): number {
    const { algebra } = this.problem;
    if (this.steps >= this.reportAt) this.report();
    if (algebra === 'sum') return this.sumAt(node, set);
    return algebra === 'log' ? this.logAt(node, set) : this.leastAt(node, set);
  }

  // Each algebra has a tight loop of its own. In each, what is unknown makes a NaN, and goes to `splitValue`.

  private sumAt(node: Node, set: ItemSet): number {
    const { weights, tables, problem } = this;
    const { lows } = this.splits;
    let total = 0;
    this.eachRun(node, set, (blockBase, restBase, from, to, tableIndex) => {
      const table = tables[tableIndex];
      let own = 0;
      for (let i = from; i < to; i++) {
        const block = blockBase | lows[i];
        if (weights[block] === 0) continue;
        const term = weights[block] * table[restBase ^ lows[i]];
        own += Number.isNaN(term) ? this.splitValue(node, block, restBase ^ lows[i]) : term;
      }
      total += own;
      this.steps += to - from;
    });
    // An overflow must not pass for a value that is unknown.
    if (Number.isNaN(total)) return Infinity;
    return problem.modulus ? total % problem.modulus : total;
  }

  private logAt(node: Node, set: ItemSet): number {
    const { weights, tables } = this;
    const { lows } = this.splits;
    // The value is greatest + log(total).
    let greatest = -Infinity;
    let total = 0;
    this.eachRun(node, set, (blockBase, restBase, from, to, tableIndex) => {
      for (let i = from; i < to; i++) {
        const block = blockBase | lows[i];
        if (weights[block] === -Infinity) continue;
        let term = weights[block] + tables[tableIndex][restBase ^ lows[i]];
        if (Number.isNaN(term)) term = this.splitValue(node, block, restBase ^ lows[i]);
        if (term > greatest) {
          total = total * Math.exp(greatest - term) + 1;
          greatest = term;
        } else if (term > greatest - NEGLIGIBLE) total += Math.exp(term - greatest);
      }
      this.steps += to - from;
    });
    return greatest + Math.log(total);
  }

  private leastAt(node: Node, set: ItemSet): number {
    const { weights, tables, problem } = this;
    const { lows } = this.splits;
    const isSum = problem.algebra === 'min-sum';
    const isMax = problem.algebra === 'min-max';
    let leastSoFar = Infinity;
    this.eachRun(node, set, (blockBase, restBase, from, to, tableIndex) => {
      const table = tables[tableIndex];
      let least = leastSoFar;
      for (let i = from; i < to; i++) {
        const block = blockBase | lows[i];
        const rest = restBase ^ lows[i];
        const own = weights[block];
        const others = table[rest];
        // Nearly every split is plainly no better.
        if ((isSum ? own + others : isMax ? Math.max(own, others) : Math.min(own, others)) >= least) continue;
        if (own !== Infinity) least = Math.min(least, this.splitValue(node, block, rest));
      }
      if (least < leastSoFar) leastSoFar = least;
      this.steps += to - from;
    });
    return leastSoFar;
  }

  /** Visits the splits of a set into a block of its first item and the rest. */
  eachRun(node: Node, set: ItemSet, visit: SplitRun): void {
    const head = firstItemOf(set);
    this.splits.forEach(node, head, this.problem.graph.reachOf(set) ^ head, set ^ head, visit);
  }

  /** The value of `block` and `rest` together, which works out whichever is not known. */
  splitValue(node: Node, block: ItemSet, rest: ItemSet): number {
    const { weights, problem, zero } = this;
    if (Number.isNaN(weights[block]) && problem.allows?.(block) === false) weights[block] = zero;
    if (weights[block] === zero) return zero;
    const table = this.tables[tableAfter(node, block)];
    if (Number.isNaN(table[rest])) {
      const next = node.next[sizeOf(block)] as Node;
      table[rest] = rest === 0 ? this.endValue(next) : this.valueAt(next, rest);
    }
    const others = table[rest];
    if (others === zero) return zero;
    if (Number.isNaN(weights[block])) weights[block] = (problem.weigh as (block: ItemSet) => number)(block);
    const own = weights[block];
    if (own === zero || problem.algebra === 'sum') return own === zero ? zero : own * others;
    if (problem.algebra === 'min-max') return Math.max(own, others);
    return problem.algebra === 'min-min' ? Math.min(own, others) : own + others;
  }

  /** The value of the empty set, which leaves a product as it is unless the count has a factor. */
  endValue(node: Node): number {
    const { algebra, atEnd } = this.problem;
    return (
      atEnd?.(node) ??
      { sum: 1, log: 0, 'min-sum': 0, 'min-max': -Infinity, 'min-min': Number.MAX_VALUE }[algebra]
    );
  }

  private report(): void {
    this.reportAt = this.steps + PROGRESS_STEPS;
    this.problem.onProgress?.(this.steps / this.problem.graph.steps);
  }
}
