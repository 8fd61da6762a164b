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
    const blocks = blocksIn(this.model, slotOf);
    const costs = checkedCosts(this.model, this.objectives, blocks);
    if (!costs) return false;
    let differs = 0;
    if (this.best) {
      const known = this.best.costs;
      differs = costs.findIndex(
        (cost, goal) => Math.abs(cost - known[goal]) > this.objectives[goal].slack(known[goal]),
      );
      if (differs < 0 || costs[differs] > known[differs]) return false;
    }
    this.bounds.length = Math.min(this.bounds.length, differs + 1);
    // Without groups, blocks take the first slots, so that the layout also fits a model with fewer.
    const compact = this.model.groups ? slotOf : renumber(slotOf, new Uint16Array(slotOf.length));
    this.best = { slotOf: Int32Array.from(compact), blocks, costs };
    return true;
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
