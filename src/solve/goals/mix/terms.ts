import { leastAbove, square } from '../../bounds/spreading.js';
import type { Categories } from '../../costs/categories.js';
import { categoriesOfUnits } from '../../costs/categories.js';
import { excessOver } from '../../costs/precision.js';
import type { Layout, Term } from '../../model/layout.js';
import { emptyLoads } from '../../model/layout.js';
import { perUnit, sizeRange } from '../../model/model.js';

/** Costs each count by itself, as `within` needs. A change of size looks at every category. */
export class CellTerm implements Term {
  readonly steps: number;
  /** The categories of each unit's items, and none for "no unit". */
  protected readonly ofUnit: readonly (readonly number[])[];
  /** counts[slot × categories + category] */
  protected readonly counts: Int16Array;
  protected readonly sizes: readonly [least: number, most: number];

  constructor(
    protected readonly layout: Layout,
    protected readonly categories: Categories,
    private readonly reach: number,
  ) {
    const { model } = layout;
    this.steps = 1 + categories.totals.length / 8;
    this.ofUnit = categoriesOfUnits(model.plan, categories.of);
    this.counts = new Int16Array((model.slots + 1) * categories.totals.length);
    this.sizes = sizeRange(model);
  }

  private cell(slot: number, category: number, more: number, size: number): number {
    const { n, totals } = this.categories;
    const count = this.counts[slot * totals.length + category] + more;
    return excessOver(n * count - totals[category] * size, this.reach) ** 2;
  }

  protected costIn(slot: number, size: number): number {
    let cost = 0;
    for (let category = 0; category < this.categories.totals.length; category++)
      cost += this.cell(slot, category, 0, size);
    return cost;
  }

  private rise(slot: number, category: number, more: number): number {
    const size = this.layout.sizes[slot];
    return this.cell(slot, category, more, size) - this.cell(slot, category, 0, size);
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { sizes } = this.layout;
    const leaving = this.ofUnit[unit];
    const entering = this.ofUnit[other];
    if (leaving.length === 1 && entering.length === 1) {
      if (leaving[0] === entering[0]) return 0;
      const atFrom = this.rise(from, leaving[0], -1) + this.rise(from, entering[0], 1);
      return atFrom + this.rise(to, leaving[0], 1) + this.rise(to, entering[0], -1);
    }
    const items = leaving.length - entering.length;
    const before = this.costIn(from, sizes[from]) + this.costIn(to, sizes[to]);
    this.apply(unit, other, from, to);
    const after = this.costIn(from, sizes[from] - items) + this.costIn(to, sizes[to] + items);
    this.apply(unit, other, to, from);
    return after - before;
  }

  apply(unit: number, other: number, from: number, to: number): void {
    this.shift(unit, from, to);
    this.shift(other, to, from);
  }

  private shift(unit: number, from: number, to: number): void {
    const { length } = this.categories.totals;
    for (const category of this.ofUnit[unit]) {
      this.counts[from * length + category]--;
      this.counts[to * length + category]++;
    }
  }

  total(): number {
    return this.floor();
  }

  /** A slot with room left pays only for what it has too much of, even at its greatest size. */
  floor(): number {
    const { order, used, sizes, model, unplaced } = this.layout;
    const { n, totals } = this.categories;
    let floor = 0;
    for (let i = 0; i < used; i++) {
      const slot = order[i];
      const size = Math.min(this.sizes[1], model.sizeSets[slot].most);
      if (unplaced.length === 0 || sizes[slot] >= size) {
        floor += this.costIn(slot, sizes[slot]);
        continue;
      }
      for (let category = 0; category < totals.length; category++) {
        if (n * this.counts[slot * totals.length + category] > totals[category] * size)
          floor += this.cell(slot, category, 0, size);
      }
    }
    return floor;
  }
}

/** With no `within`, a slot costs n² Σ count² − 2 n size Σ count × total + size² Σ total², so no move looks at every category. */
export class MixTerm extends CellTerm {
  override readonly steps = 1;
  /** overlaps[unit] = Σ over its items of their category's total; overlapIn[slot] is the same for a slot. */
  private readonly overlaps: Float64Array;
  private readonly overlapIn: Float64Array;
  /** squaresIn[slot] = Σ count². */
  private readonly squaresIn: Float64Array;
  private readonly floors: Float64Array;

  constructor(layout: Layout, categories: Categories) {
    super(layout, categories, 0);
    const { model } = layout;
    const totalsOfItems = categories.of.map((category) => categories.totals[category]);
    this.overlaps = perUnit(model.plan, totalsOfItems);
    this.overlapIn = emptyLoads(model, this.overlaps);
    this.squaresIn = new Float64Array(model.slots + 1);
    this.floors = new Float64Array(model.slots);
  }

  /** Counts one unit in and another out, and returns the change in Σ count². */
  private trade(slot: number, entering: number, leaving: number): number {
    const { counts, ofUnit } = this;
    const row = slot * this.categories.totals.length;
    let change = 0;
    for (const category of ofUnit[entering]) change += 2 * counts[row + category]++ + 1;
    for (const category of ofUnit[leaving]) change -= 2 * counts[row + category]-- - 1;
    return change;
  }

  private sizeCost(size: number, overlap: number): number {
    return size * (size * this.categories.squares - 2 * this.categories.n * overlap);
  }

  override change(unit: number, other: number, from: number, to: number): number {
    const { overlapIn, ofUnit, counts } = this;
    const { sizes } = this.layout;
    const items = ofUnit[unit].length - ofUnit[other].length;
    let squares: number;
    if (items === 0 && ofUnit[unit].length === 1) {
      const leaving = ofUnit[unit][0];
      const entering = ofUnit[other][0];
      if (leaving === entering) return 0;
      const fromRow = from * this.categories.totals.length;
      const toRow = to * this.categories.totals.length;
      squares =
        2 *
          (counts[fromRow + entering] -
            counts[fromRow + leaving] +
            counts[toRow + leaving] -
            counts[toRow + entering]) +
        4;
    } else {
      squares = this.trade(from, other, unit) + this.trade(to, unit, other);
      this.trade(from, unit, other);
      this.trade(to, other, unit);
    }
    const moved = this.overlaps[unit] - this.overlaps[other];
    return (
      this.categories.n ** 2 * squares +
      (this.sizeCost(sizes[from] - items, overlapIn[from] - moved) -
        this.sizeCost(sizes[from], overlapIn[from])) +
      (this.sizeCost(sizes[to] + items, overlapIn[to] + moved) - this.sizeCost(sizes[to], overlapIn[to]))
    );
  }

  override apply(unit: number, other: number, from: number, to: number): void {
    this.squaresIn[from] += this.trade(from, other, unit);
    this.squaresIn[to] += this.trade(to, unit, other);
    this.overlapIn[from] -= this.overlaps[unit] - this.overlaps[other];
    this.overlapIn[to] += this.overlaps[unit] - this.overlaps[other];
  }

  protected override costIn(slot: number, size: number): number {
    return this.categories.n ** 2 * this.squaresIn[slot] + this.sizeCost(size, this.overlapIn[slot]);
  }

  /** With one size, each category is best poured evenly over the counts that it has. */
  override floor(): number {
    const { order, unplaced } = this.layout;
    const [least, most] = this.sizes;
    if (unplaced.length === 0 || least !== most) return super.floor();
    const { n, totals } = this.categories;
    const { counts, floors } = this;
    const blocks = n / most;
    let floor = 0;
    totals.forEach((total, category) => {
      for (let i = 0; i < blocks; i++) floors[i] = counts[order[i] * totals.length + category];
      floor += n * n * leastAbove(floors, blocks, total, square) - n * most * total * total;
    });
    return floor;
  }

  isTroubled(unit: number): boolean {
    const { n, totals } = this.categories;
    const slot = this.layout.slotOf[unit];
    const category = this.ofUnit[unit][0];
    return n * this.counts[slot * totals.length + category] - totals[category] * this.layout.sizes[slot] >= n;
  }
}
