import { renumber } from '../base/labels.js';
import { blocksIn, checkedCosts } from './checker.js';
import type { Blocks, Objective } from './goals/objective.js';
import { countedBlocks } from './goals/objective.js';
import type { Model } from './model.js';
import { narrowed } from './proofs/contradictions.js';
import type { Solution } from './types.js';

export interface Answer {
  readonly slotOf: Int32Array;
  readonly blocks: Blocks;
  readonly costs: readonly number[];
}

/** The best answer so far, and what is proven about it. */
export class Incumbent {
  best: Answer | undefined;
  isInfeasible = false;
  /** Each holds given the best's costs of the goals before it, and is dropped when those change. */
  private readonly bounds: (number | undefined)[] = [];

  constructor(
    readonly model: Model,
    readonly objectives: readonly Objective[],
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

  /** The model, narrowed by the goals before `goal` that act as rules. */
  modelFor(goal: number): Model {
    let { model } = this;
    this.best?.costs.slice(0, goal).forEach((cost, earlier) => {
      const objective = this.objectives[earlier];
      if ('at' in objective) model = objective.at(model, cost + objective.slack(cost));
    });
    return narrowed(model).model;
  }

  bound(goal: number): number {
    this.bounds[goal] ??= this.objectives[goal].bound(this.modelFor(goal));
    return this.bounds[goal];
  }

  raise(goal: number, bound: number): void {
    this.bounds[goal] = Math.max(this.bound(goal), bound);
  }

  /** A cost below this would be an improvement. */
  cutoff(goal: number): number {
    const cost = (this.best as Answer).costs[goal];
    return cost - this.objectives[goal].slack(cost);
  }

  isProven(goal: number): boolean {
    return this.bound(goal) >= this.cutoff(goal);
  }

  get status(): Solution<unknown>['status'] {
    if (!this.best) return this.isInfeasible ? 'infeasible' : 'unknown';
    return this.objectives.every((_, goal) => this.isProven(goal)) ? 'optimal' : 'feasible';
  }

  toSolution<T>(items: readonly T[]): Solution<T> {
    const { best, objectives, model } = this;
    const valueFor = (goal: number, cost: number): number =>
      objectives[goal].value(
        cost,
        best
          ? countedBlocks(objectives[goal], best.blocks).length
          : objectives[goal].countsEmpty
            ? model.slots
            : model.counts[0],
      );
    const boundCost = (goal: number): number => {
      if (this.isInfeasible) return Infinity;
      return best && this.isProven(goal) ? best.costs[goal] : this.bound(goal);
    };
    return {
      status: this.status,
      blocks: best?.blocks.map((block) => block.map((position) => items[position])),
      values: best?.costs.map((cost, goal) => valueFor(goal, cost)) ?? [],
      bounds: objectives.map((_, goal) => valueFor(goal, boundCost(goal))),
    };
  }
}
