import { type Graph, type Node, tableAfter, unknownTable } from './graph.js';
import { firstItemOf, type ItemSet, sizeOf } from './item-sets.js';
import { findBlock, Splits } from './splits.js';

/**
 * How values add over partitions, and multiply over a partition's blocks. `sum` is ordinary arithmetic, and `log` is
 * the same on logarithms. The others keep the least value, of the blocks' sum, greatest or least.
 */
export type Algebra = (typeof ALGEBRAS)[number];
const ALGEBRAS = ['sum', 'log', 'min-sum', 'min-max', 'min-min'] as const;
const SUM = 0;
const LOG = 1;
const MIN_SUM = 2;
const MIN_MAX = 3;

/** The value of what is forbidden or cannot be done. */
export function zeroOf(algebra: Algebra): number {
  return algebra === 'sum' ? 0 : algebra === 'log' ? -Infinity : Infinity;
}

export interface Problem {
  readonly n: number;
  readonly graph: Graph;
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

  constructor(readonly problem: Problem) {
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
    const { algebra, graph, modulus } = this.problem;
    const { weights, zero } = this;
    const { lows } = this.splits;
    const head = firstItemOf(set);
    const kind = ALGEBRAS.indexOf(algebra);
    // For `log`, the value is extreme + log(total).
    let [totalSoFar, extremeSoFar] = [0, zero];
    this.splits.forEach(
      node,
      head,
      graph.reachOf(set) ^ head,
      set ^ head,
      (blockBase, restBase, from, to, tableIndex) => {
        const table = this.tables[tableIndex];
        let total = totalSoFar;
        let extreme = extremeSoFar;
        for (let i = from; i < to; i++) {
          const block = blockBase | lows[i];
          const own = weights[block];
          if (own === zero) continue;
          const rest = restBase ^ lows[i];
          const others = table[rest];
          let term: number;
          if (kind === SUM) term = own * others;
          else if (kind <= MIN_SUM) term = own + others;
          else term = kind === MIN_MAX ? Math.max(own, others) : Math.min(own, others);
          // Nearly every split is plainly no better. What is unknown, being NaN, fails this test.
          if (kind > LOG && term >= extreme) continue;
          if (kind > LOG || Number.isNaN(term)) term = this.splitValue(node, block, rest);
          if (kind === SUM) total += term;
          else if (kind > LOG) extreme = Math.min(extreme, term);
          else if (term > extreme) [total, extreme] = [total * Math.exp(extreme - term) + 1, term];
          else if (term > extreme - NEGLIGIBLE) total += Math.exp(term - extreme);
        }
        totalSoFar = total;
        extremeSoFar = extreme;
        this.steps += to - from;
      },
    );
    if (this.steps >= this.reportAt) this.report();
    if (kind !== SUM) return kind === LOG ? extremeSoFar + Math.log(totalSoFar) : extremeSoFar;
    // An overflow must not pass for a value that is unknown.
    return modulus ? totalSoFar % modulus : Number.isNaN(totalSoFar) ? Infinity : totalSoFar;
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
