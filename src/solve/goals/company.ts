import type { Of } from '../../base/types.js';
import type { Categories } from '../costs/categories.js';
import { categoriesOfUnits, countsIn, toCategories } from '../costs/categories.js';
import { countObjective } from '../costs/objective.js';
import type { GoalKind } from '../costs/reading.js';
import { askEach } from '../costs/reading.js';
import { Faults } from '../model/faults.js';
import type { DoubleExchange, Layout, Term } from '../model/layout.js';
import { sizeRange } from '../model/model.js';

/** The fewest items that are alone of their category in a block. `undefined` is no category. */
export interface CompanyGoal<T> {
  kind: 'company';
  of: Of<T, unknown>;
}

export const COMPANY: GoalKind<CompanyGoal<unknown>> = {
  options: ['of'],
  *read(goal, context) {
    const values = yield* askEach(`${context.name}.of`, goal.of, context);
    const categories = toCategories(values);
    const { of, totals } = categories;
    const none = of[values.indexOf(undefined)] ?? -1;
    return countObjective({
      blockCost: (block) =>
        [...countsIn(block, of)].filter(([category, count]) => count === 1 && category !== none).length,
      growing() {
        const counts = new Int32Array(totals.length);
        let cost = 0;
        return (position) => {
          if (of[position] !== none) cost += riseAfter(counts[of[position]]++);
          return cost;
        };
      },
      bound(model) {
        const [, most] = sizeRange(model);
        const alone = (total: number): number =>
          most === 1 ? total : +(total === 1 || (most === 2 && total % 2 === 1));
        return totals.reduce((all, total, category) => all + (category === none ? 0 : alone(total)), 0);
      },
      term: (layout) => new CompanyTerm(layout, categories, none),
      markOf: (position) => of[position],
    });
  },
};

/** What one more of a category does to the number who are alone. */
const riseAfter = (count: number): number => +(count === 0) - +(count === 1);

class CompanyTerm implements Term {
  private readonly ofUnit: readonly (readonly number[])[];
  /** counts[slot × categories + category], with a row for the units that are not placed. */
  private readonly counts: Int16Array;
  private readonly stride: number;
  private readonly largest: number;
  /** The units with an item of each category. */
  private readonly holders: number[][];
  readonly faults: Faults;

  constructor(
    private readonly layout: Layout,
    { of, totals }: Categories,
    none: number,
  ) {
    const { model } = layout;
    this.ofUnit = categoriesOfUnits(model.plan, of).map((own) => own.filter((category) => category !== none));
    this.stride = totals.length;
    this.counts = new Int16Array((model.slots + 1) * this.stride);
    this.counts.set(totals, model.slots * this.stride);
    this.faults = new Faults(model.slots);
    this.largest = sizeRange(model)[1];
    this.holders = totals.map(() => []);
    for (const [unit, own] of this.ofUnit.entries())
      for (const category of own) this.holders[category].push(unit);
  }

  /** Counts one unit into a slot and another out, and returns how many more are then alone. */
  private trade(slot: number, entering: number, leaving: number): number {
    const { counts } = this;
    const row = slot * this.stride;
    const plus = this.ofUnit[entering];
    const minus = this.ofUnit[leaving];
    let rise = 0;
    for (let i = 0; i < plus.length; i++) rise += riseAfter(counts[row + plus[i]]++);
    for (let i = 0; i < minus.length; i++) rise -= riseAfter(--counts[row + minus[i]]);
    return rise;
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { prices } = this.faults;
    const change = prices[from] * this.trade(from, other, unit) + prices[to] * this.trade(to, unit, other);
    this.trade(from, unit, other);
    this.trade(to, other, unit);
    return change;
  }

  changeOfTwo({ unit, other, from, to, mate, otherMate }: DoubleExchange): number {
    const { prices } = this.faults;
    const first = prices[from] * this.trade(from, other, unit) + prices[to] * this.trade(to, unit, other);
    const second = this.change(mate, otherMate, from, to);
    this.trade(from, unit, other);
    this.trade(to, other, unit);
    return first + second;
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { faults } = this;
    const { slots } = this.layout.model;
    const atFrom = this.trade(from, other, unit);
    const atTo = this.trade(to, unit, other);
    if (from < slots) faults.set(from, faults.amounts[from] + atFrom);
    if (to < slots) faults.set(to, faults.amounts[to] + atTo);
  }

  total(): number {
    return this.faults.total;
  }

  /** Each item that is not placed can keep one other company, in a slot that has room. */
  floor(): number {
    const { counts, stride } = this;
    const { order, used, sizes, model } = this.layout;
    let floor = 0;
    for (let category = 0; category < stride; category++) {
      let open = 0;
      for (let i = 0; i < used && this.holders[category].length > 0; i++) {
        if (counts[order[i] * stride + category] !== 1) continue;
        if (sizes[order[i]] < this.largest) open++;
        else floor++;
      }
      floor += Math.max(open - counts[model.slots * stride + category], 0);
    }
    return floor;
  }

  isTroubled(unit: number): boolean {
    const row = this.layout.slotOf[unit] * this.stride;
    return this.ofUnit[unit].some((category) => this.counts[row + category] === 1);
  }

  partnerOf(unit: number, chance: number): number {
    const holders = this.holders[this.ofUnit[unit][0]];
    return holders ? holders[(chance * holders.length) | 0] : -1;
  }
}
