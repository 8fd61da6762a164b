// Sums where only the sizes of blocks matter. The first item's block has some size, and its other members can be
// chosen in a binomial number of ways.
import { range } from '../base/numbers.js';
import { Binomials } from '../counting/binomials.js';
import { Effort } from '../counting/effort.js';
import { firstStages } from '../counting/stages.js';
import type { Plan } from '../rules/plan.js';
import type { Shape } from '../rules/size-rule.js';
import { sizeBounds } from '../rules/size-rule.js';
import type { Wide } from './wide.js';
import { NEGLIGIBLE_BITS, WIDE_ONE, WIDE_ZERO, wide } from './wide.js';

/** A `Wide` for each number of items. */
export interface SizeRow {
  readonly fractions: Float64Array;
  readonly exponents: Float64Array;
}

export const entryOf = ({ fractions, exponents }: SizeRow, at: number): Wide => [
  fractions[at],
  exponents[at],
];

function setEntry(row: SizeRow, at: number, [fraction, exponent]: Wide): void {
  row.fractions[at] = fraction;
  row.exponents[at] = exponent;
}

const newRow = (last: number): SizeRow => ({
  fractions: new Float64Array(last + 1),
  exponents: new Float64Array(last + 1).fill(-Infinity),
});

/** A term may be this many doublings above the scale of a sum before the scale follows it. */
const HEADROOM = 256;
const SCALES = /* @__PURE__ */ Float64Array.from(
  { length: HEADROOM + NEGLIGIBLE_BITS },
  (_, i) => 2 ** (HEADROOM - i),
);

/** The sum of left[i] × right[i], from `from` to `to`. */
function dot(left: SizeRow, right: SizeRow, from: number, to: number): Wide {
  const { fractions: a, exponents: ofA } = left;
  const { fractions: b, exponents: ofB } = right;
  let [total, scale] = [0, -Infinity];
  for (let i = from; i <= to; i++) {
    const exponent = ofA[i] + ofB[i];
    if (exponent > scale + HEADROOM) {
      total *= 2 ** (scale - exponent);
      scale = exponent;
    }
    const below = scale - exponent;
    if (below < NEGLIGIBLE_BITS) total += a[i] * b[i] * SCALES[(below + HEADROOM) | 0];
  }
  return wide(total, scale);
}

/** The sizes that a block may have, for a plan with no shape. */
export function allowedSizesOf({ n, sizeRule, blockCounts }: Plan): number[] {
  const [, most] = sizeBounds(n, sizeRule, blockCounts[0]);
  const [least] = sizeBounds(n, sizeRule, blockCounts[blockCounts.length - 1]);
  return (sizeRule.kind === 'sizes' ? sizeRule.sizes : range(1, n)).filter(
    (size) => least <= size && size <= most,
  );
}

/** For a plan with shapes: each of them, with the number of partitions that have it. */
export function shapesOf(plan: Plan): { shape: Shape; blocks: number; ways: bigint }[] {
  const { n, sizeRule, blockCounts } = plan;
  const effort = new Effort();
  const stages = sizeRule.kind === 'shapes' ? firstStages(plan, new Binomials(effort), effort) : [];
  return stages.map((stage, i) => ({
    shape: (sizeRule as { shapes: ReadonlyMap<number, Shape> }).shapes.get(blockCounts[i]) as Shape,
    blocks: blockCounts[i],
    ways: stage.fresh(n),
  }));
}

export class SizeTables {
  /** firsts[items][rest] = the weight of the ways in which the first item's block leaves `rest`. */
  readonly firsts: SizeRow[];
  private readonly byCount: SizeRow[];
  private inAny: SizeRow | undefined;
  private readonly least: number;
  private readonly most: number;

  constructor(
    private readonly plan: Plan,
    ofSize: (size: number) => Wide,
  ) {
    const { n } = plan;
    const sizes = allowedSizesOf(plan);
    const factors = new Array<Wide>(n + 1).fill(WIDE_ZERO);
    for (const size of sizes) factors[size] = ofSize(size);
    [this.least, this.most] = [sizes[0], sizes[sizes.length - 1]];
    // Row items - 1 of Pascal's triangle. Its greatest entry, near 10^299, is still a double.
    const binomials = new Float64Array(n + 1).fill(1, 0, 1);
    this.firsts = range(0, n).map((items) => {
      const row = newRow(items);
      for (let i = items - 1; i > 0; i--) binomials[i] += binomials[i - 1];
      for (let size = this.least; size <= Math.min(items, this.most); size++)
        setEntry(row, items - size, wide(binomials[size - 1] * factors[size][0], factors[size][1]));
      return row;
    });
    this.byCount = [newRow(n)];
    setEntry(this.byCount[0], 0, WIDE_ONE);
  }

  /** The weight of the partitions of each number of items, into any number of blocks. */
  anyCount(): SizeRow {
    if (!this.inAny) {
      this.inAny = newRow(this.plan.n);
      setEntry(this.inAny, 0, WIDE_ONE);
      for (let items = 1; items <= this.plan.n; items++)
        setEntry(
          this.inAny,
          items,
          dot(this.firsts[items], this.inAny, Math.max(items - this.most, 0), items - 1),
        );
    }
    return this.inAny;
  }

  /** The same, into just so many blocks. It leaves out what no allowed count can use. */
  exactly(blocks: number): SizeRow {
    const { byCount, least, most } = this;
    const { n, blockCounts } = this.plan;
    for (let count = byCount.length; count <= blocks; count++) {
      const row = newRow(n);
      const last = Math.min(n - Math.max(blockCounts[0] - count, 0) * least, count * most);
      for (let items = count * least; items <= last; items++)
        setEntry(
          row,
          items,
          dot(
            this.firsts[items],
            byCount[count - 1],
            Math.max(items - most, (count - 1) * least),
            Math.min(items - least, (count - 1) * most),
          ),
        );
      byCount.push(row);
    }
    return byCount[blocks];
  }
}
