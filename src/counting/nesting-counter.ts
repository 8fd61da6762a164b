import { range, sum } from '../base/numbers.js';
import type { Plan } from '../rules/plan.js';
import type { Shape } from '../rules/size-rule.js';
import { edgesOf, toShape } from '../rules/size-rule.js';
import { Binomials } from './binomials.js';
import type { Prefix } from './counter.js';
import { PrefixCounter } from './counter.js';
import type { Effort } from './effort.js';

/** A block that later items may still join, on top of those below it. */
interface OpenBlock {
  readonly label: number;
  readonly size: number;
  readonly below: OpenBlock | undefined;
  /** [added] = the ways to add that many items to this block and those below, so that all have allowed sizes. */
  growth?: bigint[];
}

interface State {
  readonly top: OpenBlock | undefined;
  /** The sizes of the blocks that no item can join any more. */
  readonly closed: readonly number[];
  readonly blocks: number;
  readonly left: number;
}

/**
 * Counts consecutive or noncrossing partitions under counts and sizes, by formula. Once the open blocks' final sizes
 * and the new blocks' sizes in order are chosen, a consecutive partition is settled. A noncrossing one has
 * (added + 1) × C(left + 1, new blocks) ÷ (left + 1) arrangements on average, by the cycle lemma: the new blocks
 * form a forest in the gaps around the items that are added to open blocks.
 */
export class NestingCounter extends PrefixCounter {
  private readonly nests: boolean;
  private readonly binomials: Binomials;
  private readonly sizes: readonly number[];
  private readonly edges: readonly (readonly [size: number, sign: bigint])[];
  /** sequences[blocks][items] = the sequences of that many allowed sizes with that sum. */
  private readonly sequences: bigint[][];
  /** The sums of `newBlocks`, by the items left and the blocks so far. */
  private readonly known = new Map<number, bigint[]>();

  constructor(
    private readonly plan: Plan,
    private readonly effort: Effort,
  ) {
    super();
    const { n, sizeRule, rules } = plan;
    this.nests = !rules.consecutive;
    this.binomials = new Binomials(effort);
    this.sizes = sizeRule.kind === 'sizes' ? sizeRule.sizes : range(1, n);
    this.edges = edgesOf(this.sizes, n);
    this.sequences = [new Array<bigint>(n + 1).fill(0n).fill(1n, 0, 1)];
  }

  count(): bigint {
    return this.completions({ top: undefined, closed: [], blocks: 0, left: this.plan.n });
  }

  protected emptyPrefix(): Prefix {
    let state: State = { top: undefined, closed: [], blocks: 0, left: this.plan.n };
    return {
      completionsWith: (label) => {
        const next = this.placed(state, label);
        return next ? this.completions(next) : 0n;
      },
      append: (label) => {
        state = this.placed(state, label) as State;
      },
    };
  }

  /** Joining a block closes those above it; under `consecutive`, so does opening one. */
  private placed({ top, closed, blocks, left }: State, label: number): State | undefined {
    const isNew = label === blocks;
    const ended: number[] = [];
    let open = top;
    for (; open && (isNew ? !this.nests : open.label > label); open = open.below) ended.push(open.size);
    this.effort.spend(100 + 20 * ended.length);
    if ((!isNew && open?.label !== label) || !ended.every((size) => this.sizes.includes(size)))
      return undefined;
    return {
      top: isNew
        ? { label, size: 1, below: open }
        : { label, size: (open as OpenBlock).size + 1, below: open?.below },
      closed: ended.length > 0 ? [...closed, ...ended] : closed,
      blocks: blocks + +isNew,
      left: left - 1,
    };
  }

  private completions(state: State): bigint {
    const { sizeRule, blockCounts } = this.plan;
    const { top, blocks, left } = state;
    let total = 0n;
    if (sizeRule.kind === 'shapes') {
      const open: number[] = [];
      for (let block = top; block; block = block.below) open.push(block.size);
      open.sort((first, second) => second - first);
      const closed = toShape(state.closed);
      for (const count of blockCounts) {
        if (count >= blocks && count - blocks <= left)
          total += this.inShape(sizeRule.shapes.get(count) as Shape, closed, open, left, count - blocks);
      }
    } else {
      const growth = this.growthOf(top, left);
      for (let added = 0; added <= left; added++) {
        if (growth[added] === 0n) continue;
        this.effort.multiply(1, left, added);
        total +=
          growth[added] * this.newBlocks(left, blocks, left - added) * (this.nests ? BigInt(added + 1) : 1n);
      }
    }
    return this.nests ? total / BigInt(left + 1) : total;
  }

  /** [total] = Σ ways[total − (size − from)] over the allowed sizes from `from` on, by the edges of the sizes. */
  private extended(ways: readonly bigint[], from: number, most: number): bigint[] {
    const sums: bigint[] = [];
    for (let total = 0, running = 0n; total <= most; total++) {
      this.effort.spend(40 * this.edges.length + total / 8);
      for (const [size, sign] of this.edges) {
        const at = total - Math.max(size - from, 0);
        if (at >= 0) running = sign > 0 ? running + ways[at] : running - ways[at];
      }
      sums.push(running);
    }
    return sums;
  }

  /** Items left only grow fewer, so what a block has worked out once is long enough ever after. */
  private growthOf(open: OpenBlock | undefined, left: number): bigint[] {
    if (!open) return this.sequences[0];
    open.growth ??= this.extended(this.growthOf(open.below, left), open.size, left);
    return open.growth;
  }

  private newBlocks(left: number, blocks: number, items: number): bigint {
    const { sequences, plan } = this;
    const key = (this.nests ? left : 0) * (plan.n + 1) + blocks;
    if (!this.known.has(key)) this.known.set(key, []);
    const known = this.known.get(key) as bigint[];
    if (known[items] !== undefined) return known[items];
    let total = 0n;
    for (const count of plan.blockCounts) {
      const more = count - blocks;
      if (more * this.sizes[0] > items) break;
      if (more * this.sizes[this.sizes.length - 1] < items) continue;
      while (sequences.length <= more)
        sequences.push(this.extended(sequences[sequences.length - 1], 0, plan.n));
      this.effort.spend(80 + left / 4);
      total += this.nests
        ? sequences[more][items] * this.binomials.choose(left + 1, more)
        : sequences[more][items];
    }
    this.effort.keep(left / 8);
    known[items] = total;
    return total;
  }

  /** Hands the shape's remaining sizes, as if all were different, to the open blocks from the largest down. */
  private inShape(shape: Shape, closed: Shape, open: readonly number[], left: number, more: number): bigint {
    const { binomials } = this;
    this.effort.spend(100 + 10 * shape.length * closed.length);
    if (closed.length > shape.length || open[0] > shape[shape.length - 1].size) return 0n;
    const counts = shape.map(
      ({ size, count }) => count - (closed.find((part) => part.size === size)?.count ?? 0),
    );
    if (counts.some((count) => count < 0) || sum(counts) !== open.length + more) return 0n;
    // `finals` is the total, over all those ways, of the sizes that were handed out.
    let [ways, finals] = [1n, 0n];
    for (const [taken, size] of open.entries()) {
      const fitting = counts.map((count, part) => (shape[part].size >= size ? count : 0));
      const choices = BigInt(sum(fitting) - taken);
      if (choices <= 0n) return 0n;
      finals =
        finals * (choices - 1n) + BigInt(sum(fitting.map((count, part) => count * shape[part].size))) * ways;
      ways *= choices;
    }
    this.effort.multiply(4 + open.length, left, more);
    const weighted = this.nests
      ? (finals + BigInt(1 - sum(open)) * ways) * binomials.choose(left + 1, more)
      : ways;
    return (
      (weighted * binomials.factorial(more)) /
      counts.reduce((orders, count) => orders * binomials.factorial(count), 1n)
    );
  }
}
