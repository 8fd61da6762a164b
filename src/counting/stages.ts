import { range, sum } from '../base/numbers.js';
import type { Plan } from '../rules/plan.js';
import type { Shape } from '../rules/size-rule.js';
import { edgesOf, withoutOne } from '../rules/size-rule.js';
import type { Binomials } from './binomials.js';
import type { Effort } from './effort.js';

/**
 * What the rules on block counts and sizes still ask for, once some blocks are finished.
 * Stages are shared, so that one can key a table.
 */
export interface CountingStage {
  /** The sizes that the next block may have, ascending. */
  readonly sizes: readonly number[];
  /** A bound on the blocks that are still to come. */
  readonly mostBlocks: number;
  after(size: number): CountingStage;
  /** The ways to put `free` items into new blocks, and so meet the rules. */
  fresh(free: number): bigint;
}

/** The first stages of a plan. Every partition that obeys its counts and sizes starts from just one. */
export function firstStages(
  plan: Plan,
  binomials: Binomials,
  effort: Effort,
  tracksCount = false,
): CountingStage[] {
  const { sizeRule, n } = plan;
  if (sizeRule.kind === 'shapes') {
    const shapes = new ShapeStages(binomials, effort);
    return plan.blockCounts.map((blocks) => shapes.first(sizeRule.shapes.get(blocks) as Shape, n));
  }
  const sizes = sizeRule.kind === 'sizes' ? sizeRule.sizes : range(1, n);
  return [
    new SizeSetStages(n, sizes, plan.rules.blockCount ?? range(0, n), binomials, effort, tracksCount).after(
      0,
    ),
  ];
}

/** Under a shape, a stage is the part of it that is left. */
class ShapeStages {
  private readonly stages = new Map<string, CountingStage>();

  constructor(
    private readonly binomials: Binomials,
    private readonly effort: Effort,
  ) {}

  first(shape: Shape, items: number): CountingStage {
    const { binomials } = this;
    this.effort.multiply(2, items, Infinity);
    let orders = 1n;
    for (const { size, count } of shape) {
      orders *= binomials.factorial(size) ** BigInt(count) * binomials.factorial(count);
    }
    return this.stageOf(shape, items, binomials.factorial(items) / orders);
  }

  private stageOf(shape: Shape, items: number, ways: bigint): CountingStage {
    const next = new Map<number, CountingStage>();
    return {
      sizes: shape.map(({ size }) => size),
      mostBlocks: sum(shape.map(({ count }) => count)),
      fresh: (free) => (free === items ? ways : 0n),
      after: (size) => {
        if (!next.has(size)) next.set(size, this.without(size, shape, items, ways));
        return next.get(size) as CountingStage;
      },
    };
  }

  private without(size: number, shape: Shape, items: number, ways: bigint): CountingStage {
    this.effort.spend(1000 + 300 * shape.length);
    const rest = withoutOne(shape, size);
    const key = rest.map((part) => `${part.size}x${part.count}`).join();
    if (!this.stages.has(key)) {
      // Both sides count partitions with one block of this size marked: ways × count = C(items, size) × rest.
      const { count } = shape.find((part) => part.size === size) as Shape[number];
      this.effort.multiply(2, items, size);
      const restWays = (ways * BigInt(count)) / this.binomials.choose(items, size);
      this.stages.set(key, this.stageOf(rest, items - size, restWays));
    }
    return this.stages.get(key) as CountingStage;
  }
}

/** Under a set of sizes, a stage is the number of finished blocks, for as long as that matters. */
class SizeSetStages {
  private readonly stages: CountingStage[] = [];
  /** From this many blocks on, every count is allowed. */
  private readonly anyCountFrom: number;
  private readonly mostBlocks: number;
  /** inAnyCount[items] = the partitions of that many items into blocks of allowed sizes. */
  private readonly inAnyCount: bigint[] = [1n];
  /** inExactly[blocks][items] = those of them that have just that many blocks. */
  private readonly inExactly: bigint[][] = [];
  private readonly edges: (readonly [size: number, sign: bigint])[];

  constructor(
    private readonly n: number,
    private readonly sizes: readonly number[],
    private readonly counts: readonly number[],
    private readonly binomials: Binomials,
    private readonly effort: Effort,
    tracksCount: boolean,
  ) {
    const mostThatFit = Math.floor(n / sizes[0]);
    const isCount = new Set(counts);
    const lastBarred = range(1, mostThatFit).findLast((blocks) => !isCount.has(blocks)) ?? -1;
    this.anyCountFrom = tracksCount || lastBarred === mostThatFit ? Infinity : lastBarred + 1;
    this.mostBlocks = Math.min(counts[counts.length - 1], mostThatFit);
    this.edges = edgesOf(sizes, n);
  }

  after(finished: number): CountingStage {
    const blocks = Math.min(finished, this.anyCountFrom);
    const anyCount = blocks === this.anyCountFrom;
    const known: bigint[] = [];
    this.stages[blocks] ??= {
      sizes: anyCount || blocks < this.mostBlocks ? this.sizes : [],
      mostBlocks: this.mostBlocks - blocks,
      after: () => this.stages[blocks + 1] ?? this.after(blocks + 1),
      fresh: (free) => {
        known[free] ??= anyCount ? this.freshInAnyCount(free) : this.freshAfter(blocks, free);
        return known[free];
      },
    };
    return this.stages[blocks];
  }

  /** By the size of the first item's block. */
  private freshInAnyCount(free: number): bigint {
    const { inAnyCount } = this;
    for (let items = inAnyCount.length; items <= free; items++) {
      let ways = 0n;
      for (const size of this.sizes) {
        if (size > items) break;
        this.effort.multiply(1, items - size, Math.min(size, items - size));
        ways += this.binomials.choose(items - 1, size - 1) * inAnyCount[items - size];
      }
      inAnyCount.push(ways);
    }
    return inAnyCount[free];
  }

  private freshAfter(finished: number, free: number): bigint {
    let ways = 0n;
    for (const count of this.counts) {
      const blocks = count - finished;
      if (blocks * this.sizes[0] > free || count > this.mostBlocks) break;
      if (blocks < 0) continue;
      while (this.inExactly.length <= blocks) this.inExactly.push(this.nextColumn());
      this.effort.multiply(1, free, 0);
      ways += this.inExactly[blocks][free];
    }
    return ways;
  }

  /** The last item joins any block, as in Stirling's recurrence; the edges correct for the sizes that this misses. */
  private nextColumn(): bigint[] {
    const { n, sizes } = this;
    const blocks = this.inExactly.length;
    const column = new Array<bigint>(n + 1).fill(0n);
    if (blocks === 0) return column.fill(1n, 0, 1);
    const fewer = this.inExactly[blocks - 1];
    // The blocks that must come besides these take some of the items.
    const available = n - Math.max(this.counts[0] - blocks, 0) * sizes[0];
    const most = Math.min(available, blocks * sizes[sizes.length - 1]);
    for (let items = blocks * sizes[0]; items <= most; items++) {
      this.effort.keep(items);
      let ways = BigInt(blocks) * column[items - 1];
      for (const [size, sign] of this.edges) {
        if (size > items) break;
        this.effort.multiply(2, items, size);
        ways += sign * this.binomials.choose(items - 1, size - 1) * fewer[items - size];
      }
      column[items] = ways;
    }
    return column;
  }
}
