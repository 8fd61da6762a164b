import { checkArray } from '../../base/checks.js';
import { sum } from '../../base/numbers.js';
import type { Plan } from '../../rules/plan.js';
import { exactTotal, reported } from '../costs/exact.js';
import { sumOfGraphs } from '../costs/graph.js';
import type { Objective, SumObjective } from '../costs/objective.js';
import { signOf } from '../costs/objective.js';
import { roundingOf } from '../costs/precision.js';
import type { GoalKind } from '../costs/reading.js';
import { readAmount } from '../costs/reading.js';
import { onceEach } from '../engine/once.js';
import type { DoubleExchange, Layout, RuleTerm, Term } from '../model/layout.js';
import { changeOfTwo } from '../model/layout.js';
import { BLOCK_COUNT, FEWEST_BLOCKS } from './fewest.js';

/** The least Σ times × value, where a goal that seeks the most has its value negated. It takes no `lightest` or `blend`. */
export interface BlendGoal<G> {
  kind: 'blend';
  of: readonly (G & { times: number })[];
}

interface Part {
  readonly objective: SumObjective;
  readonly times: number;
  /** What its cost counts for in the blend's. */
  readonly weight: number;
}

export const BLEND: GoalKind<BlendGoal<{ kind: string }>> = {
  options: ['of'],
  *read(goal, { name, items, readInner }) {
    const parts: Part[] = [];
    for (const [i, inner] of checkArray(`${name}.of`, goal.of).entries()) {
      const own = `${name}.of[${i}]`;
      if (inner?.kind === 'lightest' || inner?.kind === 'blend')
        throw new RangeError(`${own} is ${inner.kind}, which cannot be part of a blend`);
      const read = yield* readInner(own, inner, ['times']);
      const objective = read === FEWEST_BLOCKS ? BLOCK_COUNT : (read as SumObjective);
      const times = readAmount(`${own}.times`, inner.times ?? null);
      parts.push({ objective, times, weight: reported(times * Math.abs(objective.unit)) });
    }
    if (parts.length === 0) throw new RangeError(`${name}.of has no goal to blend`);
    return parts.length === 1 && parts[0].weight > 0 ? scaled(parts[0]) : blendObjective(items.length, parts);
  },
};

/** One goal alone keeps its costs, and so all its searches. Only its value is another. */
function scaled({ objective, times }: Part): Objective {
  return {
    ...(objective === BLOCK_COUNT ? FEWEST_BLOCKS : objective),
    unit: times * Math.abs(objective.unit),
    grain: () => Math.min(1, times * objective.grain()),
    valueIn: (blocks) => reported(times * signOf(objective) * objective.valueIn(blocks)) + 0,
  };
}

/** A part with a weight of 0 still forbids what it forbids. */
const weighed = (weight: number, cost: number): number =>
  cost === Infinity ? cost : weight && weight * cost;

function blendObjective(n: number, parts: readonly Part[]): SumObjective {
  const objectives = parts.map(({ objective }) => objective);
  const counting = parts.filter(({ weight }) => weight > 0);
  const totalOf = (of: (objective: SumObjective, i: number) => number): number =>
    sum(parts.map(({ objective, weight }, i) => weighed(weight, of(objective, i))));
  const gains = (): number =>
    sum(counting.map(({ objective, weight }) => weight * (objective.gains?.() ?? 0)));
  /** No part of a partition that costs this much is larger. */
  const reach = (cost: number): number => Math.abs(cost) + gains();
  const isExact = (cost: number): boolean =>
    reach(cost) < Number.MAX_SAFE_INTEGER / 2 &&
    counting.every(
      ({ objective, weight }) =>
        Number.isInteger(weight) && !objective.mayForbid && objective.isExact(reach(cost) / weight),
    );
  const tableOf = (key: 'slotCosts' | 'pairCosts'): Float64Array | undefined =>
    objectives.every((each) => each[key])
      ? objectives[0][key]?.map((_, at) => totalOf((each) => each[key]?.[at] ?? 0))
      : undefined;
  const linked = counting.filter(({ objective }) => objective.affinities);
  return {
    combine: 'sum',
    countsEmpty: objectives.some(({ countsEmpty }) => countsEmpty),
    mayForbid: objectives.some(({ mayForbid }) => mayForbid),
    amounts: objectives.find(({ amounts }) => amounts)?.amounts,
    slotCosts: tableOf('slotCosts'),
    pairCosts: tableOf('pairCosts'),
    gathers: counting.some(({ objective }) => objective.gathers),
    isSquared: counting.length > 0 && counting.every(({ objective }) => objective.isSquared),
    knots: (plan) => counting.flatMap(({ objective }) => objective.knots?.(plan) ?? []),
    bonds: (plan) => counting.flatMap(({ objective }) => objective.bonds?.(plan) ?? []),
    affinities:
      linked.length === 0
        ? undefined
        : onceEach((plan: Plan) =>
            sumOfGraphs(
              plan.units.length,
              linked.map(({ objective }) => objective.affinities?.(plan)),
              linked.map(({ weight }) => weight),
            ),
          ),
    blockCost: (block, count, slot) =>
      totalOf((each) => (block.length > 0 || each.countsEmpty ? each.blockCost(block, count, slot) : 0)),
    growing: objectives.every(({ growing }) => growing)
      ? (count, start) => {
          const growers = objectives.map((each) => each.growing?.(count, start));
          return (position) => totalOf((_, i) => growers[i]?.(position) ?? 0);
        }
      : undefined,
    restrict: (model) => objectives.reduce((narrower, each) => each.restrict?.(narrower) ?? narrower, model),
    slack: (cost) =>
      isExact(cost)
        ? 0
        : 2 * roundingOf(n + parts.length) * reach(cost) +
          sum(counting.map(({ objective, weight }) => weight * objective.slack(reach(cost) / weight))),
    isExact,
    grain: () => Math.min(1, ...counting.map(({ objective, times }) => times * objective.grain())),
    unit: 1,
    offset: objectives.some(({ offset }) => offset)
      ? (count) => totalOf((each) => each.offset?.(count) ?? 0)
      : undefined,
    least: totalOf(({ least }) => least),
    valueIn: (blocks) =>
      reported(
        exactTotal(
          counting.map(({ objective, times }) => times * signOf(objective) * objective.valueIn(blocks)),
        ),
      ),
    *warmUp() {
      for (const { objective } of counting) yield* objective.warmUp?.() ?? [];
    },
    bound: (model) => totalOf((each) => each.bound(model)),
    term: (layout) =>
      new WeightedTerms(
        layout,
        counting.map(({ objective }) => objective.term(layout)),
        counting.map(({ weight }) => weight),
      ),
    forbidding(layout) {
      const terms = objectives.flatMap((each) => each.forbidding?.(layout) ?? []);
      return terms.length > 0 ? new WeightedTerms(layout, terms) : undefined;
    },
    markOf: (position) => objectives.map((each) => each.markOf(position)).join(';'),
  };
}

class WeightedTerms implements RuleTerm {
  readonly scale = 1;
  readonly steps: number;
  readonly floorSteps: number;
  readonly suggest: Term['suggest'];
  readonly partnerOf: Term['partnerOf'];
  readonly counterpartOf: Term['counterpartOf'];

  constructor(
    private readonly layout: Layout,
    private readonly terms: readonly Term[],
    private readonly weights: readonly number[] = terms.map(() => 1),
  ) {
    this.steps = sum(terms.map(({ steps = 1 }) => steps)) || 1;
    this.floorSteps = sum(terms.map(({ floorSteps = 0 }) => floorSteps));
    this.suggest = anyOf(terms.flatMap((term) => term.suggest?.bind(term) ?? []));
    this.partnerOf = anyOf(terms.flatMap((term) => term.partnerOf?.bind(term) ?? []));
    this.counterpartOf = anyOf(terms.flatMap((term) => term.counterpartOf?.bind(term) ?? []));
  }

  change(unit: number, other: number, from: number, to: number): number {
    const { terms, weights } = this;
    let change = 0;
    for (let i = 0; i < terms.length; i++) change += weights[i] * terms[i].change(unit, other, from, to);
    return change;
  }

  changeOfTwo(two: DoubleExchange): number {
    const { layout, terms, weights } = this;
    let change = 0;
    for (let i = 0; i < terms.length; i++) change += weights[i] * changeOfTwo(layout, terms[i], two);
    return change;
  }

  apply(unit: number, other: number, from: number, to: number): void {
    for (const term of this.terms) term.apply(unit, other, from, to);
  }

  total(): number {
    return sum(this.terms.map((term, i) => this.weights[i] * term.total()));
  }

  floor(): number {
    return sum(this.terms.map((term, i) => this.weights[i] * term.floor()));
  }

  admits(): boolean {
    return true;
  }

  isTroubled(unit: number): boolean {
    return this.terms.some((term) => term.isTroubled?.(unit) ?? true);
  }
}

type Guide = (unit: number, chance: number) => number;

function anyOf(guides: readonly Guide[]): Guide | undefined {
  if (guides.length < 2) return guides[0];
  return (unit, chance) => guides[(chance * guides.length) | 0](unit, (chance * guides.length) % 1);
}
