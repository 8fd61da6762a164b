import { range, sum } from '../../base/numbers.js';
import type { Labels } from '../../base/types.js';
import type { Plan } from '../../rules/plan.js';
import { type Prefix, PrefixCounter } from '../counter.js';
import { type Node, type StateGraph, toGraph, unknownTable } from './graph.js';
import { blockTest, firstItemOf, type ItemSet, membersOf, runFrom, sizeOf } from './item-sets.js';
import { Recurrence } from './recurrence.js';
import { findBlock } from './splits.js';

const REMEMBERED_PREFIXES = 1 << 16;

/** One of a prefix's blocks, with the counts for what is left once it is finished. */
interface OpenBlock {
  readonly items: ItemSet;
  readonly next: OpenBlock | undefined;
  /** The items of a set that may join it. */
  readonly reachIn: (set: ItemSet) => ItemSet;
  readonly tableAfter: (table: number) => Float64Array;
}

/** Whether a block that starts earlier has an item between the first and the last of a later one. */
function crosses(earlier: ItemSet, later: ItemSet): boolean {
  return (earlier & (firstItemOf(later) - (later & -later))) !== 0;
}

/** Counts any mix of rules on a few items, in about 3^(n-1) / 2 steps. Doubles hold these counts exactly. */
export class SubsetCounter extends PrefixCounter {
  private readonly n: number;
  private readonly isNoncrossing: boolean;
  private readonly graph: StateGraph;
  /** Every block that the rules allow weighs 1. */
  private readonly recurrence: Recurrence;
  private rootWays: number[] | undefined;
  private readonly byPrefix = new Map<string, bigint>();

  constructor(plan: Plan) {
    super();
    const allows = blockTest(plan);
    this.n = plan.n;
    this.isNoncrossing = plan.rules.noncrossing === true;
    this.graph = toGraph(plan);
    const weights = new Float64Array(2 ** plan.n).map((_, block) => Number(allows(block)));
    this.recurrence = new Recurrence({ n: plan.n, graph: this.graph, algebra: 'sum', weights });
  }

  count(): bigint {
    return this.completions([], this.n);
  }

  override pick(index: bigint, labels: Labels): void {
    const positions = range(0, this.n - 1);
    let rest = Number(index);
    const holdsIndex = (ways: number): boolean => {
      if (rest < ways) return true;
      rest -= ways;
      return false;
    };
    let set = 2 ** this.n - 1;
    this.rootWays ??= this.recurrence.rootValues();
    let node = this.graph.roots[this.rootWays.findIndex(holdsIndex)];
    for (let label = 0; set !== 0; label++) {
      const [block, next] = findBlock(node, this.graph.reachOf(set), (block) =>
        holdsIndex(this.recurrence.splitValue(node, block, set ^ block)),
      );
      for (const position of membersOf(block, positions)) labels[position] = label;
      set ^= block;
      node = next;
    }
  }

  protected emptyPrefix(): Prefix {
    let blocks: ItemSet[] = [];
    let left = this.n;
    const withNext = (label: number): ItemSet[] =>
      blocks.toSpliced(label, 1, (blocks[label] ?? 0) | (1 << (left - 1)));
    return {
      completionsWith: (label) => this.completions(withNext(label), left - 1),
      append: (label) => {
        blocks = withNext(label);
        left--;
      },
    };
  }

  /** The ways to add the last `left` items to `blocks`, which hold all the others. */
  private completions(blocks: readonly ItemSet[], left: number): bigint {
    if (
      this.isNoncrossing &&
      blocks.some((block, label) => blocks.slice(0, label).some((earlier) => crosses(earlier, block)))
    )
      return 0n;
    const key = blocks.join();
    let completions = this.byPrefix.get(key);
    if (completions === undefined) {
      const open = blocks.reduceRight<OpenBlock | undefined>((next, items, label) => {
        const tables: Float64Array[] = [];
        const ownTable = (table: number): Float64Array => {
          tables[table] ??= unknownTable(2 ** left);
          return tables[table];
        };
        // An earlier block's item after this one's first closes it, unless items may cross.
        const isClosed = blocks.slice(0, label).some((earlier) => (earlier & (firstItemOf(items) - 1)) !== 0);
        const reachIn = (set: ItemSet): ItemSet =>
          !this.isNoncrossing ? set : isClosed || left === 0 ? 0 : runFrom(2 ** (left - 1), set);
        return {
          items,
          next,
          reachIn,
          tableAfter: next ? ownTable : (table) => this.recurrence.tables[table],
        };
      }, undefined);
      completions = BigInt(sum(this.graph.roots.map((root) => this.ways(root, 2 ** left - 1, open))));
      if (this.byPrefix.size === REMEMBERED_PREFIXES) this.byPrefix.clear();
      this.byPrefix.set(key, completions);
    }
    return completions;
  }

  /** The ways to share `set` out among the open blocks, in order, and then new ones. */
  private ways(node: Node, set: ItemSet, open?: OpenBlock): number {
    if (node.left === 0) return 1;
    if (!open) return this.recurrence.valueAt(node, set);
    const { splits, weights } = this.recurrence;
    const head = open.items;
    let total = 0;
    splits.forEach(
      node,
      head,
      open.reachIn(set) & ~head,
      set & ~head,
      (blockBase, restBase, from, to, table) => {
        const { lows } = splits;
        const known = open.tableAfter(table);
        let ways = 0;
        for (let i = from; i < to; i++) {
          const block = blockBase | lows[i];
          if (weights[block] === 0) continue;
          const rest = restBase ^ lows[i];
          if (Number.isNaN(known[rest]))
            known[rest] = this.ways(node.next[sizeOf(block)] as Node, rest, open.next);
          ways += known[rest];
        }
        total += ways;
      },
    );
    return total;
  }
}
