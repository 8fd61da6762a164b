// A distribution whose weights depend on which items a block holds.
import { range } from '../base/numbers.js';
import type { Node } from '../counting/subsets/graph.js';
import { tableAfter } from '../counting/subsets/graph.js';
import type { ItemSet } from '../counting/subsets/item-sets.js';
import { firstItemOf, membersOf, sizeOf } from '../counting/subsets/item-sets.js';
import type { Plan } from '../rules/plan.js';
import type { SubsetMethod } from '../subsets/method.js';
import { methodFor } from '../subsets/method.js';
import type { BlockWeights, FilledSums } from './block-weights.js';
import { solved } from './block-weights.js';
import { choose } from './by-size.js';
import { flowsOf, shareIn, totalOf } from './flows.js';
import { scaledWeights } from './potentials.js';

/** No scaled weight is above 1, so with a total above this, all that underflow has lost is past the last digit. */
const LEAST_SAFE_TOTAL = 1e-240;

export class BySubsets {
  readonly logTotal: number;
  readonly logs: Float64Array;
  private readonly solved: FilledSums;
  private readonly again: (method: SubsetMethod) => FilledSums;

  constructor(
    private readonly plan: Plan,
    { method, weights: logs }: BlockWeights,
    private readonly ofCount: ((blocks: number) => number) | undefined,
  ) {
    const top = ofCount ? Math.max(...plan.blockCounts.map(ofCount), -Number.MAX_VALUE) : 0;
    const scaledOfCount = ofCount && ((blocks: number): number => Math.exp(ofCount(blocks) - top));
    const { weights, logScale } = scaledWeights(plan.n, logs);
    this.logs = logs;
    this.again = (way) => solved(plan, way, { algebra: 'sum', weights }, scaledOfCount);
    this.solved = this.again(method);
    this.logTotal = Math.log(totalOf(this.solved)) + logScale + top;
    if (totalOf(this.solved) >= LEAST_SAFE_TOTAL) return;
    // No shares fit, so the logs themselves are added, which is slower.
    this.again = (way) => solved(plan, way, { algebra: 'log', weights: logs }, ofCount);
    this.solved = this.again(method);
    this.logTotal = totalOf(this.solved);
  }

  blockCounts(): number[] {
    const { n, sizeRule } = this.plan;
    const chances = new Array<number>(n + 1).fill(0);
    const isTracked = this.ofCount !== undefined || sizeRule.kind === 'shapes';
    const own = isTracked ? this.solved : this.again(methodFor(this.plan, this.solved.isDense, true));
    const { graph } = own.recurrence.problem;
    if (sizeRule.kind === 'shapes') {
      for (const [i, { stage }] of graph.roots.entries())
        chances[stage.mostBlocks] = shareIn(own)(own.roots[i], totalOf(own));
      return chances;
    }
    const { reached } = flowsOf(own, false);
    for (const { left, depth, stage } of graph.nodes)
      if (left === 0) chances[depth] = Math.min(reached[graph.tableOf.get(stage) as number][0], 1);
    return chances;
  }

  together(): number[][] {
    const { n } = this.plan;
    const chances = flowsOf(this.solved, true).ofBlock;
    // Each set's entry becomes the total of its supersets.
    for (let bit = 1; bit < chances.length; bit *= 2)
      for (let base = 0; base < chances.length; base += 2 * bit)
        for (let set = base; set < base + bit; set++) chances[set] += chances[set + bit];
    return range(1, n).map((a) =>
      range(1, n).map((b) => (a === b ? 1 : Math.min(chances[(1 << (n - a)) | (1 << (n - b))], 1))),
    );
  }

  /** The block of each item. Seeded draws depend on the order of these choices, so it must never change. */
  draw(uniform: () => number): number[] {
    const { roots, rootFactors, recurrence } = this.solved;
    const { n, graph, algebra } = recurrence.problem;
    const [share, total] = [shareIn(this.solved), totalOf(this.solved)];
    const root = choose(roots.length, (i) => share(roots[i], total), uniform());
    const positions = range(0, n - 1);
    const blockOf = new Array<number>(n);
    let node = graph.roots[root];
    let value = algebra === 'log' ? roots[root] - rootFactors[root] : roots[root] / rootFactors[root];
    for (let set = 2 ** n - 1, label = 0; set !== 0; label++) {
      const block = this.drawBlock(node, set, value, uniform());
      for (const position of membersOf(block, positions)) blockOf[position] = label;
      set ^= block;
      value = recurrence.tables[tableAfter(node, block)][set];
      node = node.next[sizeOf(block)] as Node;
    }
    return blockOf;
  }

  /** Every draw starts at a root, with the most blocks to pass. So it notes the chance that is passed at every so many. */
  private readonly milestones = new Map<Node, { others: ItemSet; passed: number; last: ItemSet }[]>();

  /** Blocks that hold earlier items come first. */
  private drawBlock(node: Node, set: ItemSet, value: number, drawn: number): ItemSet {
    const { recurrence } = this.solved;
    const share = shareIn(this.solved);
    const head = firstItemOf(set);
    const pool = recurrence.problem.graph.reachOf(set) ^ head;
    const milestones = this.milestones.get(node) ?? [{ others: pool, passed: 0, last: head }];
    if (node.depth === 0) this.milestones.set(node, milestones);
    const start = milestones.findLastIndex(({ passed }) => passed <= drawn);
    let { others, passed, last } = milestones[start];
    for (let tried = 1; ; tried++) {
      const block = head | others;
      const chance = node.next[sizeOf(block)]
        ? share(recurrence.splitValue(node, block, set ^ block), value)
        : 0;
      if (chance > 0) last = block;
      passed += chance;
      if (passed > drawn || others === 0) return last;
      others = (others - 1) & pool;
      if (tried % 1024 === 0 && start + tried / 1024 === milestones.length)
        milestones.push({ others, passed, last });
    }
  }
}
