// Weights that depend only on the sizes and the number of blocks, as in the Chinese restaurant process.
import { range } from '../base/numbers.js';
import type { Plan } from '../rules/plan.js';
import { sizesIn } from '../rules/size-rule.js';
import type { SizeRow } from './size-tables.js';
import { entryOf, SizeTables, shapesOf } from './size-tables.js';
import type { Wide } from './wide.js';
import { ratio, times, WIDE_ONE, wideOfBigint, wideSum } from './wide.js';

/** The partitions with one number of blocks, or with any. */
interface Branch {
  readonly blocks?: number;
  readonly weight: Wide;
  /** Under a shape. */
  readonly sizes?: readonly number[];
}

/** The first of `count` choices at which the chances add up past `drawn`. Rounding may leave it to the last that is possible. */
export function choose(count: number, chanceOf: (choice: number) => number, drawn: number): number {
  let [last, passed] = [0, 0];
  for (let choice = 0; choice < count; choice++) {
    const chance = chanceOf(choice);
    if (chance > 0) last = choice;
    passed += chance;
    if (passed > drawn) break;
  }
  return last;
}

export class BySize {
  readonly total: Wide;
  private readonly branches: readonly Branch[];
  private readonly tables: SizeTables | undefined;

  /** The plan is not empty. `ofCount` is undefined where counts have no factor. */
  constructor(
    private readonly plan: Plan,
    ofSize: (size: number) => Wide,
    ofCount: ((blocks: number) => Wide) | undefined,
  ) {
    const { n, sizeRule, rules, blockCounts } = plan;
    const counted = (blocks: number, weight: Wide): Wide => times(weight, ofCount?.(blocks) ?? WIDE_ONE);
    if (n === 0) this.branches = [{ blocks: 0, weight: counted(0, WIDE_ONE), sizes: [] }];
    else if (sizeRule.kind === 'shapes') {
      this.branches = shapesOf(plan).map(({ shape, blocks, ways }) => {
        const sizes = sizesIn(shape);
        return {
          blocks,
          sizes,
          weight: counted(blocks, sizes.map(ofSize).reduce(times, wideOfBigint(ways))),
        };
      });
    } else {
      const tables = new SizeTables(plan, ofSize);
      this.tables = tables;
      this.branches =
        ofCount || rules.blockCount
          ? blockCounts.map((blocks) => ({
              blocks,
              weight: counted(blocks, entryOf(tables.exactly(blocks), n)),
            }))
          : [{ weight: entryOf(tables.anyCount(), n) }];
    }
    this.total = wideSum(this.branches.map(({ weight }) => weight));
  }

  blockCounts(): number[] {
    const { n, blockCounts } = this.plan;
    const chances = new Array<number>(n + 1).fill(0);
    const [first] = this.branches;
    const branches =
      first.blocks === undefined
        ? blockCounts.map((blocks) => ({ blocks, weight: entryOf(this.rowOf(blocks), n) }))
        : this.branches;
    for (const { blocks = 0, weight } of branches) chances[blocks] = ratio(weight, this.total);
    return chances;
  }

  /** All pairs have one chance: that the second item is among the others of the first one's block. */
  together(): number[][] {
    const { n } = this.plan;
    let chance = 0;
    for (const { blocks, weight, sizes } of n > 1 ? this.branches : []) {
      const share = ratio(weight, this.total);
      if (share === 0) continue;
      if (sizes) for (const size of sizes) chance += (share * size * (size - 1)) / (n * (n - 1));
      else
        for (const size of range(2, n))
          chance += (share * this.chanceOfSize(blocks, n, size) * (size - 1)) / (n - 1);
    }
    return range(1, n).map((a) => range(1, n).map((b) => (a === b ? 1 : Math.min(chance, 1))));
  }

  /** The block of each item. Seeded draws depend on the order of these choices, so it must never change. */
  draw(uniform: () => number): number[] {
    const { branches, total, plan } = this;
    const branch = branches[choose(branches.length, (i) => ratio(branches[i].weight, total), uniform())];
    const blockOf: number[] = [];
    for (let block = 0; blockOf.length < plan.n; block++) {
      const left = plan.n - blockOf.length;
      const blocks = branch.blocks === undefined ? undefined : branch.blocks - block;
      const size =
        branch.sizes?.[block] ?? 1 + choose(left, (i) => this.chanceOfSize(blocks, left, i + 1), uniform());
      for (let i = 0; i < size; i++) blockOf.push(block);
    }
    // Partitions with the same sizes are equally likely.
    for (let last = plan.n - 1; last > 0; last--) {
      const other = Math.floor(uniform() * (last + 1));
      [blockOf[last], blockOf[other]] = [blockOf[other], blockOf[last]];
    }
    return blockOf;
  }

  private rowOf(blocks: number | undefined): SizeRow {
    const tables = this.tables as SizeTables;
    return blocks === undefined ? tables.anyCount() : tables.exactly(blocks);
  }

  /** That the first of some items, which form so many blocks, has a block of this size. */
  private chanceOfSize(blocks: number | undefined, items: number, size: number): number {
    const first = (this.tables as SizeTables).firsts[items];
    const [whole, rest] = [this.rowOf(blocks), this.rowOf(blocks && blocks - 1)];
    const at = items - size;
    const fraction = (first.fractions[at] * rest.fractions[at]) / whole.fractions[items];
    return fraction && fraction * 2 ** (first.exponents[at] + rest.exponents[at] - whole.exponents[items]);
  }
}
