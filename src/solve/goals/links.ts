import { checkFinite, show, wrongType } from '../../base/checks.js';
import { MAX_LINKS } from '../../base/limits.js';
import { firstPassing, sum } from '../../base/numbers.js';
import type { Plan } from '../../rules/plan.js';
import { totalOfLeast } from '../bounds/selection.js';
import { ExactTotal, exactTotal, reported } from '../costs/exact.js';
import type { Graph } from '../costs/graph.js';
import { bondsIn, graphOfLinks, graphOfUnits, likelyPartner } from '../costs/graph.js';
import type { SumObjective } from '../costs/objective.js';
import { sumPrecision, toSummands } from '../costs/precision.js';
import type { Context, Direction, GoalKind, Participants } from '../costs/reading.js';
import { askedOnce, checkIterable, isCost, readSign } from '../costs/reading.js';
import type { SetUp } from '../engine/clock.js';
import { onceEach } from '../engine/once.js';
import type { DoubleExchange, Layout, Term } from '../model/layout.js';
import type { Model } from '../model/model.js';
import { sizeRange } from '../model/model.js';
import { withPairsApart } from '../rules/apart.js';
import { pairsObjective } from './pairs.js';

/** As `pairs`, for few pairs of many items. A link is worth 1 by default, and repeats add up. */
export interface LinksGoal<T> {
  kind: 'links';
  of: Iterable<readonly [T, T, number?]>;
  goal: Direction;
}

/** Up to this many items a whole table of pairs is quicker, and has better bounds. */
const FEW_ITEMS = 400;

/** The cost of each pair, by the key a × n + b with a < b. */
function* readLinks(
  goal: LinksGoal<unknown>,
  { name, all, positionOf }: Context,
  sign: number,
): SetUp<Map<number, number>> {
  const costs = new Map<number, number>();
  const repeats = new Map<number, number[]>();
  let index = -1;
  for (const link of checkIterable(`${name}.of`, goal.of)) {
    if (++index === MAX_LINKS) throw new RangeError(`${name} takes at most ${MAX_LINKS} links`);
    if (index % 1024 === 0) yield;
    if (!Array.isArray(link) || link.length < 2 || link.length > 3)
      throw wrongType(`${name}.of[${index}]`, '[item, item] or [item, item, value]', link);
    const [a, b, value = 1] = [positionOf(link[0], name), positionOf(link[1], name), link[2]];
    if (!isCost(value, sign)) checkFinite(`${name}.of[${index}][2]`, value);
    if (a === b) throw new RangeError(`${name}.of[${index}] links ${show(link[0])} to itself`);
    const key = Math.min(a, b) * all.length + Math.max(a, b);
    if (costs.has(key) && !repeats.has(key)) repeats.set(key, [costs.get(key) as number]);
    repeats.get(key)?.push(sign * value);
    costs.set(key, sign * value);
  }
  for (const [key, own] of repeats)
    costs.set(key, own.includes(Infinity) ? Infinity : reported(exactTotal(own)));
  return costs;
}

/** The links between the items that count, by their places. */
function linksAmong(costs: Map<number, number>, { all, items, part }: Participants): Map<number, number> {
  if (items === all) return costs;
  const among = new Map<number, number>();
  for (const [key, cost] of costs) {
    const [a, b] = [part.placeOf(Math.floor(key / all.length)), part.placeOf(key % all.length)];
    if (a >= 0 && b >= 0) among.set(a * items.length + b, cost);
  }
  return among;
}

export const LINKS: GoalKind<LinksGoal<unknown>> = {
  options: ['of', 'goal'],
  *read(goal, context) {
    const sign = readSign(context.name, goal.goal);
    const all = yield* askedOnce(context, context.name, readLinks(goal, context, sign));
    const costs = linksAmong(all, context);
    const n = context.items.length;
    if (n > FEW_ITEMS) return yield* linksObjective(context.model, costs, sign);
    const table = new Float64Array(n * n);
    for (const [key, cost] of costs) table[key] = table[(key % n) * n + Math.floor(key / n)] = cost;
    return yield* pairsObjective(n, table, sign);
  },
};

function* linksObjective(
  { plan }: Model,
  links: ReadonlyMap<number, number>,
  sign: number,
): SetUp<SumObjective> {
  const { n } = plan;
  const [keys, costs] = [Int32Array.from(links.keys()), Float64Array.from(links.values())];
  yield;
  const { scale, isWhole, gains, grain } = toSummands(costs, 'links');
  const [firsts, seconds] = [keys.map((key) => key / n), keys.map((key) => key % n)];
  const graph = graphOfLinks(n, firsts, seconds, costs);
  yield;
  const ofUnits = onceEach(({ unitOf, units }: Plan) => graphOfUnits(graph, unitOf, units.length));
  const stamps = new Float64Array(n);
  let stamp = 0;
  const costsIn = (block: readonly number[]): number[] => {
    const inside: number[] = [];
    stamp++;
    for (const position of block) {
      for (let i = graph.starts[position]; i < graph.starts[position + 1]; i++)
        if (stamps[graph.targets[i]] === stamp) inside.push(graph.costs[i]);
      stamps[position] = stamp;
    }
    return inside;
  };
  const mayForbid = costs.includes(Infinity);
  const eachForbidden = (visit: (a: number, b: number) => void): void => {
    for (let i = 0; i < costs.length; i++) if (costs[i] === Infinity) visit(firsts[i], seconds[i]);
  };
  return {
    ...sumPrecision(Math.max(n, costs.length / 4), gains, isWhole, grain),
    combine: 'sum',
    mayForbid,
    restrict: mayForbid ? (model) => withPairsApart(model, eachForbidden) : undefined,
    blockCost: (block) => sum(costsIn(block)),
    growing(_, start) {
      let cost = 0;
      return (position) => {
        for (let i = graph.starts[position]; i < graph.starts[position + 1]; i++)
          if (start <= graph.targets[i] && graph.targets[i] < position) cost += graph.costs[i];
        return cost;
      };
    },
    unit: sign / scale,
    least: -gains,
    valueIn(blocks) {
      const all = new ExactTotal();
      for (const block of blocks) for (const cost of costsIn(block)) all.add(cost);
      return reported((sign * all.total) / scale);
    },
    // At best, each item has the links that it would choose.
    bound(model) {
      const [, most] = sizeRange(model);
      const own = plan.unitOf.map((_, position) => {
        const gaining = graph.costs
          .slice(graph.starts[position], graph.starts[position + 1])
          .filter((cost) => cost < 0);
        return totalOfLeast(gaining, gaining.length, Math.min(gaining.length, most - 1));
      });
      return isWhole ? Math.ceil(sum(own) / 2) : sum(own) / 2;
    },
    term: (layout) => new LinksTerm(layout, ofUnits(layout.model.plan)),
    affinities: gains > 0 ? ofUnits : undefined,
    bonds: onceEach((own) => {
      const { starts, targets, costs } = ofUnits(own);
      const ownerOf = (at: number): number =>
        firstPassing(0, own.units.length, (unit) => starts[unit + 1] > at);
      return bondsIn(costs, 2 * own.units.length).map((at) => [ownerOf(at), targets[at]]);
    }),
    markOf: (position) => position,
  };
}

class LinksTerm implements Term {
  readonly steps: number;
  readonly floorSteps: number;

  constructor(
    private readonly layout: Layout,
    private readonly graph: Graph,
  ) {
    this.steps = 1 + graph.targets.length / layout.model.units / 4;
    this.floorSteps = graph.targets.length / 8;
  }

  /** What the unit's links cost more in one slot than in another, apart from that with `other`. */
  private rise(unit: number, other: number, from: number, to: number): number {
    const { starts, targets, costs } = this.graph;
    const { slotOf } = this.layout;
    let rise = 0;
    for (let i = starts[unit], end = starts[unit + 1]; i < end; i++) {
      const slot = slotOf[targets[i]];
      if (slot === from) rise -= costs[i];
      else if (slot === to && targets[i] !== other) rise += costs[i];
    }
    return rise;
  }

  change(unit: number, other: number, from: number, to: number): number {
    return this.rise(unit, other, from, to) + this.rise(other, unit, to, from);
  }

  changeOfTwo({ unit, other, from, to, mate, otherMate }: DoubleExchange): number {
    const cross =
      this.between(unit, mate) +
      this.between(other, otherMate) -
      this.between(unit, otherMate) -
      this.between(other, mate);
    return this.change(unit, other, from, to) + this.change(mate, otherMate, from, to) + 2 * cross;
  }

  private between(unit: number, other: number): number {
    const { starts, targets, costs } = this.graph;
    for (let i = starts[unit]; i < starts[unit + 1]; i++) if (targets[i] === other) return costs[i];
    return 0;
  }

  apply(): void {}

  total(): number {
    return this.floor();
  }

  /** A link with an end that is not placed is kept if it gains. */
  floor(): number {
    const { starts, targets, costs, fixed } = this.graph;
    const { slotOf, model } = this.layout;
    let twice = 0;
    for (let unit = 0; unit < slotOf.length; unit++) {
      for (let i = starts[unit]; i < starts[unit + 1]; i++) {
        const slot = slotOf[targets[i]];
        if (slot === model.slots || slotOf[unit] === model.slots) twice += Math.min(costs[i], 0);
        else if (slot === slotOf[unit]) twice += costs[i];
      }
    }
    return fixed + twice / 2;
  }

  isTroubled(unit: number): boolean {
    const { starts, targets, costs } = this.graph;
    const { slotOf } = this.layout;
    for (let i = starts[unit]; i < starts[unit + 1]; i++)
      if (costs[i] > 0 === (slotOf[targets[i]] === slotOf[unit])) return true;
    return false;
  }

  partnerOf(unit: number, chance: number): number {
    return likelyPartner(this.graph, unit, chance);
  }
}
