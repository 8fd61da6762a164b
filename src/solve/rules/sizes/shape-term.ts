import type { Shape } from '../../../rules/size-rule.js';
import { capsOf } from '../../../rules/size-rule.js';
import type { Layout, RuleTerm } from '../../model/layout.js';

/** How far the slots' sizes, in any order, are from a shape: Σ over s of |slots of size s or more − the shape's|. */
export class ShapeTerm implements RuleTerm {
  readonly scale = 1;
  /** excess[s] = how many more slots than in the shape have size s or more. */
  private readonly excess: Int32Array;
  private distance: number;

  constructor(
    private readonly layout: Layout,
    shape: Shape,
  ) {
    const { n } = layout.model.plan;
    this.excess = new Int32Array(n + 2);
    this.excess.set(capsOf(shape).map((cap) => -cap));
    this.distance = n;
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { sizes, model } = this.layout;
    const moved = model.unitSizes[unit] - model.unitSizes[other];
    if (moved === 0) return 0;
    const change = this.resize(sizes[from], sizes[from] - moved) + this.resize(sizes[to], sizes[to] + moved);
    this.resize(sizes[to] + moved, sizes[to]);
    this.resize(sizes[from] - moved, sizes[from]);
    return change;
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { sizes, model } = this.layout;
    const moved = model.unitSizes[unit] - model.unitSizes[other];
    if (from < model.slots) this.distance += this.resize(sizes[from], sizes[from] - moved);
    if (to < model.slots) this.distance += this.resize(sizes[to], sizes[to] + moved);
  }

  private resize(before: number, after: number): number {
    const { excess } = this;
    let change = 0;
    for (let size = before + 1; size <= after; size++) change += excess[size]++ < 0 ? -1 : 1;
    for (let size = before; size > after; size--) change += excess[size]-- > 0 ? -1 : 1;
    return change;
  }

  total(): number {
    return this.distance;
  }

  admits(unit: number, slot: number): boolean {
    const before = this.layout.sizes[slot];
    for (let size = before + this.layout.model.unitSizes[unit]; size > before; size--) {
      if (this.excess[size] >= 0) return false;
    }
    return true;
  }

  /** Each item that is placed brings the distance down by one at best. */
  floor(): number {
    return this.distance - this.layout.sizes[this.layout.model.slots];
  }
}
