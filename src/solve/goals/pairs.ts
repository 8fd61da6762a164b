import { checkFinite, checkType, show } from '../../base/checks.js';
import { totalOfLeast } from '../bounds/selection.js';
import { ExactTotal, lazily, reported } from '../costs/exact.js';
import { bondsIn } from '../costs/graph.js';
import type { SumObjective } from '../costs/objective.js';
import { sumPrecision, toSummands } from '../costs/precision.js';
import type { Context, Direction, GoalKind } from '../costs/reading.js';
import { askedOnce, isCost, readSign } from '../costs/reading.js';
import { CALLBACKS, type SetUp } from '../engine/clock.js';
import { onceEach } from '../engine/once.js';
import type { Model } from '../model/model.js';
import { sizeRange } from '../model/model.js';
import type { Part } from '../model/part.js';
import { withPairsApart } from '../rules/apart.js';
import { PairsTerm, unitPairsIn } from './pairs/term.js';

/** Σ over the pairs that share a block, with `a` before `b`. An infinite value in the losing direction forbids the pair. */
export interface PairsGoal<T> {
  kind: 'pairs';
  of: (a: T, b: T) => number;
  goal: Direction;
}

/** The table of pairs takes 8 n² bytes: 32 MB here. */
export const MAX_PAIRED_ITEMS = 2000;

export const PAIRS: GoalKind<PairsGoal<unknown>> = {
  options: ['of', 'goal'],
  *read(goal, context) {
    const { name, all, part, answers } = context;
    checkType(`${name}.of`, goal.of, 'function');
    const sign = readSign(name, goal.goal);
    if (all.length > MAX_PAIRED_ITEMS)
      throw new RangeError(`a goal of pairs takes at most ${MAX_PAIRED_ITEMS} items, got ${all.length}`);
    const costs = yield* askedOnce(context, name, askPairs(goal, context, sign));
    const own = answers ? tableAmong(costs, all.length, part) : costs;
    return yield* pairsObjective(part.positions.length, own, sign);
  },
};

function* askPairs(goal: PairsGoal<unknown>, { name, all }: Context, sign: number): SetUp<Float64Array> {
  const n = all.length;
  const costs = new Float64Array(n * n);
  for (let a = 0; a < n; a++) {
    for (let b = a + 1; b < n; b++) {
      const value = goal.of(all[a], all[b]);
      if (!isCost(value, sign)) checkFinite(`${name}.of(${show(all[a])}, ${show(all[b])})`, value);
      costs[a * n + b] = costs[b * n + a] = sign * value;
    }
    yield CALLBACKS;
  }
  return costs;
}

/** A copy of the rows and columns of a part. */
function tableAmong(table: ArrayLike<number>, n: number, { positions }: Part): Float64Array {
  const { length } = positions;
  const among = new Float64Array(length * length);
  for (let a = 0; a < length; a++)
    for (let b = 0, row = positions[a] * n; b < length; b++)
      among[a * length + b] = table[row + positions[b]];
  return among;
}

/** `costs[a × n + b]` is sign × the pair's value, both ways round. The objective takes the table over. */
export function* pairsObjective(n: number, costs: Float64Array, sign: number): SetUp<SumObjective> {
  const { scale, isWhole, gains, grain } = toSummands(costs, 'pairs');
  yield;
  // A forbidden pair becomes a rule, so that every sum stays finite.
  const forbidden = costs.includes(Infinity) ? new Uint8Array(n * n) : undefined;
  // It costs as much as the dearest pair, so that it never tempts a search.
  const dearest = forbidden
    ? costs.reduce((most, cost) => (cost > most && cost < Infinity ? cost : most), 0)
    : 0;
  for (let i = 0; forbidden && i < costs.length; i++) {
    if (costs[i] !== Infinity) continue;
    forbidden[i] = 1;
    costs[i] = dearest;
  }
  const columnTotals = lazily(() => columnTotalsOf(n, costs, forbidden));
  const ofUnits = unitPairsIn(costs);
  const blockCost = (block: readonly number[]): number => {
    let cost = 0;
    for (let i = 1; i < block.length; i++) {
      const row = block[i] * n;
      let own = 0;
      for (let j = 0; j < i; j++) own += forbidden?.[row + block[j]] ? Infinity : costs[row + block[j]];
      cost += own;
    }
    return cost;
  };
  return {
    ...sumPrecision(n, gains / 2, isWhole, grain),
    combine: 'sum',
    pairCosts: costs,
    mayForbid: forbidden !== undefined,
    restrict: forbidden && ((model) => withPairsApart(model, pairsIn(n, forbidden))),
    blockCost,
    growing(_, start) {
      const totals = columnTotals();
      let cost = 0;
      return (position) => {
        cost += totals[start * n + position];
        return cost;
      };
    },
    unit: sign / scale,
    least: -gains / 2,
    valueIn(blocks) {
      const all = new ExactTotal();
      for (const block of blocks) {
        if (isWhole) all.add(blockCost(block));
        else for (let i = 1; i < block.length; i++) all.addAt(costs, block[i] * n, block, i);
      }
      return reported((sign * all.total) / scale);
    },
    bound(model) {
      const bound = pairsBound(model, costs);
      return isWhole ? Math.ceil(bound) : bound;
    },
    term: (layout) => new PairsTerm(layout, ofUnits(layout.model.plan), isWhole),
    affinities: (plan) => ofUnits(plan).partners,
    bonds: onceEach((plan) => {
      const stride = plan.units.length + 1;
      return bondsIn(ofUnits(plan).costs, 2 * stride).map((at) => [Math.floor(at / stride), at % stride]);
    }),
    markOf: (position) => position,
  };
}

function pairsIn(n: number, marks: Uint8Array): (visit: (a: number, b: number) => void) => void {
  return (visit) => {
    for (let a = 0; a < n; a++) for (let b = a + 1; b < n; b++) if (marks[a * n + b]) visit(a, b);
  };
}

/** [a × n + b] = the cost of b's pairs with the items from a up to b. */
function columnTotalsOf(n: number, costs: Float64Array, forbidden: Uint8Array | undefined): Float64Array {
  const totals = new Float64Array(n * n);
  for (let a = n - 2; a >= 0; a--) {
    for (let b = a + 1; b < n; b++)
      totals[a * n + b] = totals[(a + 1) * n + b] + (forbidden?.[a * n + b] ? Infinity : costs[a * n + b]);
  }
  return totals;
}

/** At best, each item has the partners that it would choose. */
function pairsBound(model: Model, costs: Float64Array): number {
  const { conflicts, plan } = model;
  const { n, unitOf } = plan;
  const [least, most] = sizeRange(model);
  const row = new Float64Array(n);
  let twice = 0;
  for (let item = 0; item < n; item++) {
    let [partners, gaining] = [0, 0];
    for (let other = 0; other < n; other++) {
      if (other === item || conflicts?.between(unitOf[item], unitOf[other])) continue;
      row[partners++] = costs[item * n + other];
      gaining += +(costs[item * n + other] < 0);
    }
    twice += totalOfLeast(row, partners, Math.min(Math.max(gaining, least - 1), most - 1, partners));
  }
  return twice / 2;
}
