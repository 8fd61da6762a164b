import { renumber } from '../../base/labels.js';
import type { Reason } from '../../rules/plan.js';
import type { Objective } from '../costs/objective.js';
import { boundValue, countedBlocks, isWithinTolerance, signOf } from '../costs/objective.js';
import type { SetUp } from '../engine/clock.js';
import type { Blocks } from '../model/blocks.js';
import type { Model } from '../model/model.js';
import { narrowed } from '../rules/list.js';
import type { Solved } from '../types.js';
import { blocksIn, checkedCosts, itemsIn } from './checker.js';
import type { Held } from './task.js';

export interface Answer {
  readonly slotOf: Int32Array;
  readonly blocks: Blocks;
  readonly costs: readonly number[];
}

/** The best answer so far, and what is proven about it. */
export class Incumbent {
  best: Answer | undefined;
  isInfeasible = false;
  /** Why, where that is known. */
  reason: Reason | undefined;
  /** Each holds given the best's costs of the goals before it, and is dropped when those change. */
  private readonly bounds: (number | undefined)[] = [];
  /** The models of `modelFor`, by the costs that narrow them, and each goal's own bound there. */
  private readonly narrowings = new Map<string, { model: Model; bounds: number[] }>();
  private valued: { answer: Answer; values: number[] } | undefined;

  constructor(
    readonly model: Model,
    readonly objectives: readonly Objective[],
    /** Once this is true, no further bound is worked out. */
    private readonly isLate: () => boolean = () => false,
  ) {}

  /** Keeps the layout if the checker passes it and it is better. */
  offer(slotOf: Int32Array): boolean {
    return this.lossOf(slotOf) === undefined;
  }

  /** As `offer`. It tells the goal on which the layout loses, -1 for a rule or Infinity for a tie; or undefined if it is kept. */
  lossOf(slotOf: Int32Array): number | undefined {
    const answer = this.checked(slotOf);
    if (!answer) return -1;
    if (!this.isBeatenBy(answer.costs)) return this.firstDifference(answer.costs);
    this.keep(answer);
    return undefined;
  }

  /** Keeps the layout if it is just as good. */
  offerTie(slotOf: Int32Array): void {
    const answer = this.checked(slotOf);
    if (answer?.costs.every((cost, goal) => cost === this.best?.costs[goal])) this.keep(answer);
  }

  private checked(slotOf: Int32Array): Answer | undefined {
    const blocks = blocksIn(this.model, slotOf);
    const costs = checkedCosts(this.model, this.objectives, blocks);
    return costs && { slotOf, blocks, costs };
  }

  private keep({ slotOf, blocks, costs }: Answer): void {
    this.bounds.length = Math.min(this.bounds.length, this.firstDifference(costs) + 1);
    // Without groups, blocks take the first slots, so that the layout also fits a model with fewer.
    const compact = this.model.groups ? slotOf : renumber(slotOf, new Uint16Array(slotOf.length));
    this.best = { slotOf: Int32Array.from(compact), blocks, costs };
  }

  /** The first goal in which some costs differ from the best's by more than rounding, or Infinity for a tie. */
  firstDifference(costs: readonly number[]): number {
    const known = this.best?.costs;
    if (!known) return 0;
    const goal = costs.findIndex((cost, i) => Math.abs(cost - known[i]) > this.objectives[i].slack(known[i]));
    return goal < 0 ? Infinity : goal;
  }

  private isBeatenBy(costs: readonly number[]): boolean {
    const goal = this.firstDifference(costs);
    return !this.best || (goal < Infinity && costs[goal] < this.best.costs[goal]);
  }

  /** Those that have been worked out or proven so far. */
  get knownBounds(): (number | undefined)[] {
    return Array.from(this.bounds);
  }

  /** As `areAllClosed`, but it works out no bound. */
  get areKnownClosed(): boolean {
    return this.objectives.every((_, goal) => this.bounds[goal] !== undefined && this.isClosed(goal));
  }

  /** Whether another search, whose answer has these costs and bounds, knows anything that this one does not. */
  wouldGain(costs: readonly number[], bounds: readonly (number | undefined)[]): boolean {
    const shared = bounds.slice(0, this.firstDifference(costs) + 1);
    return (
      this.isBeatenBy(costs) ||
      shared.some((bound = -Infinity, goal) => bound > (this.bounds[goal] ?? -Infinity))
    );
  }

  /** Takes another search's answer unless it is worse, and its bounds as far as the earlier goals' costs are the same. */
  adopt(slotOf: Int32Array, claimed: readonly number[], bounds: readonly (number | undefined)[]): void {
    const answer = this.checked(slotOf);
    if (!answer) return;
    const { costs } = answer;
    const isAgreed = costs.every((cost, goal) => cost === claimed[goal]);
    // A bound closes the costs that it was proven for, and may miss those of a tie by a rounding.
    const isTie = this.firstDifference(costs) === Infinity;
    const isCloser = isAgreed && isTie && costs.some((cost, goal) => cost !== this.best?.costs[goal]);
    if (this.isBeatenBy(costs) || isCloser) this.keep(answer);
    if (!isAgreed) return;
    for (const [goal, bound] of bounds.slice(0, this.firstDifference(costs) + 1).entries())
      if (bound !== undefined) this.bounds[goal] = Math.max(this.bounds[goal] ?? -Infinity, bound);
  }

  private narrowingFor(goal: number): { model: Model; bounds: number[] } {
    const { objectives, narrowings } = this;
    const costs = this.best?.costs.slice(0, goal) ?? [];
    const key = costs.filter((_, earlier) => 'at' in objectives[earlier]).join();
    if (!narrowings.has(key)) {
      let { model } = this;
      for (const [earlier, cost] of costs.entries()) {
        const objective = objectives[earlier];
        if ('at' in objective) model = objective.at(model, cost + objective.slack(cost));
      }
      if (narrowings.size > objectives.length) narrowings.clear();
      narrowings.set(key, { model: key === '' ? model : narrowed(model).model, bounds: [] });
    }
    return narrowings.get(key) as { model: Model; bounds: number[] };
  }

  /** The model, narrowed by the goals before `goal` that act as rules. */
  modelFor(goal: number): Model {
    return this.narrowingFor(goal).model;
  }

  /** The goals before `goal` that do not act as rules, each at the best's cost. */
  heldBefore(goal: number): Held[] {
    return this.objectives.slice(0, goal).flatMap((objective, earlier) => {
      const cost = (this.best as Answer).costs[earlier];
      return 'term' in objective ? [{ objective, cap: cost + objective.slack(cost) }] : [];
    });
  }

  bound(goal: number): number {
    if (this.bounds[goal] !== undefined) return this.bounds[goal];
    if (this.isLate()) return this.objectives[goal].least;
    const { model, bounds } = this.narrowingFor(goal);
    bounds[goal] ??= this.objectives[goal].bound(model);
    this.bounds[goal] = bounds[goal];
    return bounds[goal];
  }

  /** Works the bounds out one at a time, which together may take too long for one turn. */
  *findBounds(): SetUp<void> {
    for (const [goal, objective] of this.objectives.entries()) {
      yield* objective.warmUp?.() ?? [];
      yield;
      this.bound(goal);
    }
    yield;
  }

  raise(goal: number, bound: number): void {
    this.bounds[goal] = Math.max(this.bound(goal), bound);
  }

  /** A cost below this would be an improvement. */
  cutoff(goal: number): number {
    const cost = (this.best as Answer).costs[goal];
    return cost - this.objectives[goal].slack(cost);
  }

  /** Whether no search can tell of a better cost. That is a proof unless the costs are too coarse for one. */
  isClosed(goal: number): boolean {
    return this.bound(goal) >= this.cutoff(goal);
  }

  get areAllClosed(): boolean {
    return this.objectives.every((_, goal) => this.isClosed(goal));
  }

  private get values(): number[] {
    const { best } = this;
    if (!best) return [];
    if (this.valued?.answer !== best)
      this.valued = {
        answer: best,
        values: this.objectives.map((objective) => objective.valueIn(best.blocks)),
      };
    return this.valued.values;
  }

  /** The bound as the user knows it. It is the value itself just where that is proven. */
  private boundToReport(goal: number): number {
    const { best, model } = this;
    const objective = this.objectives[goal];
    if (this.isInfeasible) return signOf(objective) * Infinity;
    const blocks = objective.countsEmpty ? model.slots : model.counts[0];
    const offset = objective.offset?.(best ? countedBlocks(objective, best.blocks).length : blocks) ?? 0;
    const bound = boundValue(objective, Math.min(this.bound(goal), best?.costs[goal] ?? Infinity), offset);
    if (!best) return bound;
    const value = this.values[goal];
    const isProven = this.isClosed(goal) && isWithinTolerance(objective, value, bound);
    return isProven || signOf(objective) * (value - bound) < 0 ? value : bound;
  }

  toSolution<T>(items: readonly T[]): Solved<T> {
    const { best, values } = this;
    const bounds = this.objectives.map((_, goal) => this.boundToReport(goal));
    if (!best)
      return { status: this.isInfeasible ? 'infeasible' : 'unknown', blocks: undefined, values, bounds };
    return {
      status: values.every((value, goal) => value === bounds[goal]) ? 'optimal' : 'feasible',
      blocks: itemsIn(best.blocks, items),
      values: [...values],
      bounds,
    };
  }
}
