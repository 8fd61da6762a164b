import type { Layout, Term } from '../../model/layout.js';
import { perUnit } from '../../model/model.js';
import { positionsIn } from '../../rules/rule.js';

/** Σ (value − mean)², measured from the first value, so that no digits cancel. */
export function spreadIn(block: readonly number[], column: Float64Array): number {
  const first = column[block[0]];
  let total = 0;
  for (let i = 0; i < block.length; i++) total += column[block[i]] - first;
  const mean = total / block.length;
  let spread = 0;
  for (let i = 0; i < block.length; i++) spread += (column[block[i]] - first - mean) ** 2;
  return spread;
}

/** The cost is a constant less Σ |a slot's total|² ÷ its size. */
export class SimilarTerm implements Term {
  readonly steps: number;
  readonly floorSteps: number;
  private readonly width: number;
  /** points[unit × width + measure] and totals[slot × width + measure] */
  private readonly points: Float64Array;
  private readonly totals: Float64Array;

  constructor(
    private readonly layout: Layout,
    private readonly columns: readonly Float64Array[],
  ) {
    const { plan, units, slots } = layout.model;
    this.width = columns.length;
    this.steps = 1 + this.width / 6;
    this.floorSteps = (plan.n * this.width) / 16;
    this.points = new Float64Array((units + 1) * this.width);
    this.totals = new Float64Array((slots + 1) * this.width);
    for (const [measure, column] of columns.entries()) {
      const own = perUnit(plan, column);
      for (let unit = 0; unit < units; unit++) this.points[unit * this.width + measure] = own[unit];
    }
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { points, totals, width } = this;
    const { sizes, model } = this.layout;
    let fromBefore = 0;
    let fromAfter = 0;
    let toBefore = 0;
    let toAfter = 0;
    for (let i = 0; i < width; i++) {
      const moved = points[unit * width + i] - points[other * width + i];
      const atFrom = totals[from * width + i];
      const atTo = totals[to * width + i];
      fromBefore += atFrom * atFrom;
      fromAfter += (atFrom - moved) * (atFrom - moved);
      toBefore += atTo * atTo;
      toAfter += (atTo + moved) * (atTo + moved);
    }
    const items = model.unitSizes[unit] - model.unitSizes[other];
    const fromRise =
      fromBefore / sizes[from] - (sizes[from] === items ? 0 : fromAfter / (sizes[from] - items));
    return fromRise + ((sizes[to] === 0 ? 0 : toBefore / sizes[to]) - toAfter / (sizes[to] + items));
  }

  distanceTo(unit: number, slot: number): number {
    const { points, totals, width } = this;
    const { sizes, model } = this.layout;
    const share = model.unitSizes[unit] / sizes[slot];
    let distance = 0;
    for (let i = 0; i < width; i++) {
      const gap = points[unit * width + i] - share * totals[slot * width + i];
      distance += gap * gap;
    }
    return distance / model.unitSizes[unit];
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { points, totals, width } = this;
    for (let i = 0; i < width; i++) {
      const moved = points[unit * width + i] - points[other * width + i];
      totals[from * width + i] -= moved;
      totals[to * width + i] += moved;
    }
  }

  total(): number {
    return this.floor();
  }

  /** A further member never lessens a block's spread. */
  floor(): number {
    const { order, used, members, model } = this.layout;
    let floor = 0;
    for (let i = 0; i < used; i++) {
      const block = positionsIn(model.plan, members[order[i]]);
      for (const column of this.columns) floor += spreadIn(block, column);
    }
    return floor;
  }
}
