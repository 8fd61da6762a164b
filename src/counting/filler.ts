import { isRange, range } from '../base/numbers.js';
import type { Plan } from '../rules/plan.js';
import { Binomials } from './binomials.js';
import type { Effort } from './effort.js';
import { type CountingStage, firstStages } from './stages.js';
import { StirlingTable } from './stirling.js';

/** Counts, by formula, the ways in which free items finish a partition that has blocks of some sizes. */
export interface Filler {
  /** Sizes from this one up are all alike to the rules, so callers may report them as this one. */
  readonly alikeFrom: number;
  /** Announces that `count` will be asked about every number of free items up to `free`. */
  expect(free: number): void;
  count(sizes: readonly number[], free: number): bigint;
  /** The block of each free item in the way numbered `index`. New blocks follow those in `sizes`. */
  pick(sizes: readonly number[], free: number, index: bigint): number[];
}

export function fillerFor(plan: Plan, effort: Effort): Filler {
  if (plan.sizeRule.kind !== 'any') return new SizeFiller(plan, effort);
  const table = new StirlingTable(plan.units.length, plan.blockCounts);
  return {
    alikeFrom: 0,
    expect: (free) => table.keepAllRows(free),
    count: (sizes, free) => table.completions(sizes.length, free),
    pick: (sizes, free, index) => table.unrank(sizes.length, free, index),
  };
}

/** Blocks that may still grow, as a list whose tails are shared, with what is known of each tail. */
interface OpenBlocks {
  readonly size: number;
  readonly rest: OpenBlocks | undefined;
  /** The fewest items that these blocks still need. */
  readonly need: number;
  readonly length: number;
  readonly largest: number;
  readonly longer: Map<number, OpenBlocks>;
  /** ways.get(stage).get(free) */
  readonly ways: Map<CountingStage, Map<number, bigint>>;
}

/** Finishes one block at a time: choose its final size, then which free items make it up. */
class SizeFiller implements Filler {
  readonly alikeFrom: number;
  private readonly effort: Effort;
  private readonly binomials: Binomials;
  private readonly stages: readonly CountingStage[];
  private readonly smallest: number;
  private readonly singles = new Map<number, OpenBlocks>();

  constructor(plan: Plan, effort: Effort) {
    const { sizeRule, n } = plan;
    const hasNoMax = sizeRule.kind === 'sizes' && isRange(sizeRule.sizes) && sizeRule.sizes.at(-1) === n;
    this.effort = effort;
    this.binomials = new Binomials(effort);
    this.stages = firstStages(plan, this.binomials, effort);
    this.smallest = Math.min(...this.stages.map((stage) => stage.sizes[0]));
    this.alikeFrom = hasNoMax ? this.smallest : n;
  }

  expect(): void {}

  count(sizes: readonly number[], free: number): bigint {
    const open = this.listOf(sizes.toSorted((left, right) => left - right));
    return this.stages.reduce((total, stage) => total + this.ways(open, stage, free), 0n);
  }

  pick(sizes: readonly number[], free: number, index: bigint): number[] {
    const order = [...sizes.keys()].sort((left, right) => sizes[left] - sizes[right]);
    let open = this.listOf(order.map((block) => sizes[block]));
    let rest = index;
    let stage = this.stages[0];
    for (stage of this.stages) {
      const ways = this.ways(open, stage, free);
      if (rest < ways) break;
      rest -= ways;
    }

    const blockOf = new Array<number>(free);
    const pool = range(0, free - 1);
    for (let finished = 0; open || pool.length > 0; finished++) {
      const block = order[finished] ?? finished;
      // A new block starts with one free item, so that no partition is reached in two orders.
      if (!open) blockOf[pool.pop() as number] = block;
      const size = open?.size ?? 1;
      open = open?.rest;
      for (const final of stage.sizes) {
        const added = final - size;
        if (added < 0) continue;
        const subsets = this.binomials.choose(pool.length, added);
        const ways = subsets * this.ways(open, stage.after(final), pool.length - added);
        if (rest < ways) {
          for (const item of this.binomials.takeSubset(pool, added, rest % subsets)) blockOf[item] = block;
          rest /= subsets;
          stage = stage.after(final);
          break;
        }
        rest -= ways;
      }
    }
    return blockOf;
  }

  /** Large blocks go last: they change least from prefix to prefix, so most tails are known already. */
  private listOf(ascending: readonly number[]): OpenBlocks | undefined {
    return ascending.reduceRight<OpenBlocks | undefined>((rest, size) => {
      const siblings = rest?.longer ?? this.singles;
      if (!siblings.has(size)) {
        this.effort.spend(1000);
        const need = Math.max(this.smallest - size, 0) + (rest?.need ?? 0);
        const [length, largest] = rest ? [rest.length + 1, rest.largest] : [1, size];
        siblings.set(size, { size, rest, need, length, largest, longer: new Map(), ways: new Map() });
      }
      return siblings.get(size);
    }, undefined);
  }

  private ways(open: OpenBlocks | undefined, stage: CountingStage, free: number): bigint {
    if (!open) return stage.fresh(free);
    if (open.length > stage.mostBlocks || open.largest > stage.sizes[stage.sizes.length - 1]) return 0n;
    let known = open.ways.get(stage);
    if (!known) {
      this.effort.spend(1000);
      known = new Map();
      open.ways.set(stage, known);
    }
    let ways = known.get(free);
    if (ways !== undefined) return ways;
    ways = 0n;
    for (const final of stage.sizes) {
      const added = final - open.size;
      if (added > free - (open.rest?.need ?? 0)) break;
      if (added < 0) continue;
      this.effort.multiply(1, free, added);
      ways += this.binomials.choose(free, added) * this.ways(open.rest, stage.after(final), free - added);
    }
    this.effort.keep(ways === 0n ? 0 : free);
    known.set(free, ways);
    return ways;
  }
}
