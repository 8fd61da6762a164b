import { show } from '../../base/checks.js';
import type { DecimalGrid } from '../../base/decimals.js';
import { decimalGrid, fromGrid, toGridUnits } from '../../base/decimals.js';
import { descending, firstPassing, range, runningTotals, sum } from '../../base/numbers.js';
import type { Of } from '../../base/types.js';
import type { Shape } from '../../rules/size-rule.js';
import { loadRanges } from '../bounds/load-ranges.js';
import {
  evenShares,
  leastAbove,
  leastBetween,
  leastOverShapes,
  leastSpread,
  residueOf,
} from '../bounds/spreading.js';
import {
  bigSquare,
  bigTotalAt,
  centredGrid,
  lazily,
  quotient,
  reported,
  toDecimals,
} from '../costs/exact.js';
import type { SumObjective } from '../costs/objective.js';
import { countedBlocks, growingTotal } from '../costs/objective.js';
import { EXCESS_ERROR, excessOver, grainOf, squarePrecision } from '../costs/precision.js';
import type { Context, GoalKind } from '../costs/reading.js';
import { readAmount, readNumbers } from '../costs/reading.js';
import { totalAt } from '../model/blocks.js';
import type { Layout, Term } from '../model/layout.js';
import { emptyLoads } from '../model/layout.js';
import type { Model } from '../model/model.js';
import { perUnit, sizeRange } from '../model/model.js';

/** The least Σ (block's total − mean total)². It needs one block count, or `fewest` before it. */
export interface EvenGoal<T> {
  kind: 'even';
  of: Of<T, number>;
  /** A total this near to the mean is close enough. Only what lies past it is squared. */
  within?: number;
}

export const EVEN: GoalKind<EvenGoal<unknown>> = {
  options: ['of', 'within'],
  *read(goal, context) {
    const { name, model, hasOneCount } = context;
    if (!hasOneCount && !model.groups) {
      throw new RangeError(
        `${name} is even, which needs one block count, but the rules allow ${show(model.counts)}; set blockCount, or put fewest before it`,
      );
    }
    const within = readAmount(`${name}.within`, goal.within);
    const values = yield* readNumbers(`${name}.of`, goal.of, context);
    return evenObjective(values, gridFor(values, context), within, !hasOneCount);
  },
};

/** Where all blocks have one size, a part that every number has makes no difference. */
function gridFor(values: readonly number[], { name, model, hasOneCount }: Context): DecimalGrid {
  const grid = decimalGrid(values);
  if (grid.rounded === 0 || model.counts.length === 0) return grid;
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const [smallest, largest] = sizeRange(model);
  const isNarrow = most - least < 1e-3 * Math.abs(most);
  if (isNarrow && hasOneCount && smallest === largest) return centredGrid(values);
  if (
    least < most &&
    most - least < fromGrid(grid, grid.rounded / grid.step) &&
    values.every(Number.isInteger)
  ) {
    throw new RangeError(
      `${name}.of runs from ${least} to ${most}, and their total has too many digits to tell them apart; subtract ${least} from each, or give the blocks one size`,
    );
  }
  return grid;
}

/** The cost of one block's total. It is convex, and least at `centre`. */
interface Penalty {
  readonly centre: number;
  /** A total this near to the centre costs nothing. */
  readonly reach: number;
  at(load: number): number;
}

/** With no `within`, it measures from the nearest whole number to the mean, which keeps the squares small and exact. */
function penaltyOf(total: number, count: number, reach: number): Penalty {
  const centre = Math.round(total / count);
  if (reach === 0) return { centre, reach, at: (load) => (load - centre) ** 2 };
  const rest = (total - count * centre) / count;
  return { centre: centre + rest, reach, at: (load) => excessOver(load - centre - rest, reach) ** 2 };
}

function evenObjective(
  values: readonly number[],
  grid: DecimalGrid,
  within: number,
  countsEmpty: boolean,
): SumObjective {
  const amounts = grid.whole;
  const total = sum(amounts);
  const reach = toGridUnits(grid, within);
  const countIn = ({ slots, counts }: Model): number => (countsEmpty ? slots : counts[0]);
  const error = grid.rounded / grid.step + Math.sqrt(values.length) * reach * EXCESS_ERROR;
  const decimals = lazily(() => toDecimals([...values, within]));
  return {
    ...squarePrecision(values.length, error, within === 0, grainOf(values) ** 2),
    combine: 'sum',
    countsEmpty,
    amounts,
    blockCost: (block, count) => penaltyOf(total, count, reach).at(totalAt(block, amounts)),
    growing: (count) => growingTotal(amounts, penaltyOf(total, count, reach).at),
    unit: fromGrid(grid, 1) ** 2,
    offset: within > 0 ? undefined : (count) => (total - count * Math.round(total / count)) ** 2 / count,
    least: 0,
    valueIn(blocks) {
      const { digits, one } = decimals();
      const loads = countedBlocks({ countsEmpty }, blocks).map((block) => bigTotalAt(block, digits));
      const [count, all] = [BigInt(loads.length), loads.reduce((left, right) => left + right)];
      const limit = count * digits[values.length];
      const squares = loads.reduce((each, load) => each + bigSquare(count * load - all, limit), 0n);
      return reported(quotient(squares, (count * one) ** 2n));
    },
    bound: (model) =>
      countsEmpty || model.counts.length === 1
        ? evenBound(model, amounts, countIn(model), penaltyOf(total, countIn(model), reach))
        : 0,
    term(layout) {
      const count = countIn(layout.model);
      return new EvenTerm(layout, perUnit(layout.model.plan, amounts), count, penaltyOf(total, count, reach));
    },
    markOf: (position) => amounts[position],
  };
}

function evenBound(model: Model, amounts: readonly number[], count: number, { centre, at }: Penalty): number {
  const total = sum(amounts);
  const { base, step } = residueOf(amounts);
  const hasNegative = amounts.some((amount) => amount < 0);
  // At best, each of the heaviest units has a block to itself.
  const heaviest = new Float64Array(count).fill(hasNegative ? -Infinity : 0);
  if (!hasNegative) heaviest.set(perUnit(model.plan, amounts).sort().reverse().subarray(0, count));
  const topTotals = runningTotals(amounts.toSorted(descending));

  const boundFor = (used: Shape): number => {
    const empty = count - sum(used.map((part) => part.count));
    if (empty > 0) return empty * at(0) + evenShares(total, count - empty, at);
    let bound = leastSpread(
      used,
      (total - amounts.length * base) / step,
      (size) => (centre - size * base) / step,
      (size, steps) => at(size * base + steps * step),
    );
    // Small blocks may fall short of their share even with the heaviest items.
    let [blocks, seats] = [0, 0];
    for (const part of used.slice(0, -1)) {
      blocks += part.count;
      seats += part.count * part.size;
      const most = topTotals[seats];
      if (most / blocks >= total / count) continue;
      bound = Math.max(bound, evenShares(most, blocks, at) + evenShares(total - most, count - blocks, at));
    }
    return bound;
  };
  const bound = Math.max(leastAbove(heaviest, count, total, at), leastOverShapes(model, boundFor));
  if (!model.groups || hasNegative) return bound;
  const { lows, highs } = loadRanges(model, amounts);
  if (count === model.slots) return Math.max(bound, leastBetween(lows, highs, total, at));
  const roomiest = highs.sort(descending).slice(0, count);
  return Math.max(bound, leastBetween(new Array(count).fill(0), roomiest, total, at));
}

/** A counterpart is one of this many units on either side of the amount that is wanted. */
const NEAR_AMOUNTS = 3;

class EvenTerm implements Term {
  private readonly loads: Float64Array;
  private readonly floors: Float64Array;
  /** The least that one more item adds; -Infinity if any is negative. */
  private readonly leastItem: number;
  private readonly sizes: readonly [least: number, most: number];
  private byAmount: number[] | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly amounts: Float64Array,
    private readonly count: number,
    private readonly penalty: Penalty,
  ) {
    const { model } = layout;
    const least = Math.min(
      ...amounts.subarray(0, model.units).map((amount, unit) => amount / model.unitSizes[unit]),
    );
    this.loads = emptyLoads(model, amounts);
    this.floors = new Float64Array(model.slots);
    this.leastItem = least < 0 ? -Infinity : Math.floor(least);
    this.sizes = sizeRange(model);
  }

  change(unit: number, other: number, from: number, to: number): number {
    const moved = this.amounts[unit] - this.amounts[other];
    const { loads } = this;
    if (this.penalty.reach === 0) return 2 * moved * (moved + loads[to] - loads[from]);
    const { at } = this.penalty;
    return at(loads[from] - moved) - at(loads[from]) + (at(loads[to] + moved) - at(loads[to]));
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const moved = this.amounts[unit] - this.amounts[other];
    this.loads[from] -= moved;
    this.loads[to] += moved;
  }

  total(): number {
    const { order, used } = this.layout;
    const { at } = this.penalty;
    let total = (this.count - used) * at(0);
    for (let i = 0; i < used; i++) total += at(this.loads[order[i]]);
    return total;
  }

  floor(): number {
    const { loads, floors, leastItem } = this;
    const { order, sizes, model, unplaced } = this.layout;
    if (unplaced.length === 0) return this.total();
    const { at } = this.penalty;
    let [full, open, left] = [0, 0, loads[model.slots]];
    for (let i = 0; i < this.count; i++) {
      const slot = order[i];
      if (sizes[slot] >= Math.min(this.sizes[1], model.sizeSets[slot].most) && sizes[slot] > 0) {
        full += at(loads[slot]);
        continue;
      }
      const seats = sizes[slot] === 0 ? 0 : Math.max(this.sizes[0] - sizes[slot], 0);
      floors[open++] = leastItem < 0 ? leastItem : loads[slot] + seats * leastItem;
      left += loads[slot];
    }
    return full + leastAbove(floors, open, left, at);
  }

  /** One of the few whose amounts would bring the unit's slot nearest to the centre. Among wide amounts, a blind draw seldom does. */
  counterpartOf(unit: number, chance: number): number {
    const { amounts, layout } = this;
    const { units } = layout.model;
    this.byAmount ??= range(0, units - 1).sort((left, right) => amounts[left] - amounts[right]);
    const { byAmount } = this;
    const wanted = amounts[unit] - (this.loads[layout.slotOf[unit]] - this.penalty.centre);
    const place = firstPassing(0, units - 1, (each) => amounts[byAmount[each]] >= wanted);
    return byAmount[Math.min(Math.max(place + Math.floor((2 * chance - 1) * NEAR_AMOUNTS), 0), units - 1)];
  }

  isTroubled(unit: number): boolean {
    return Math.abs(this.loads[this.layout.slotOf[unit]] - this.penalty.centre) >= this.penalty.reach + 1;
  }
}
