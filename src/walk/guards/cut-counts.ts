import { firstPassing, goalsOf, range, UNREACHABLE } from '../../base/numbers.js';
import type { Plan } from '../../rules/plan.js';
import { AllowedRuns } from '../../rules/runs-of-items.js';
import { sizeBounds } from '../../rules/size-rule.js';

/** For `consecutive` under other rules: the fewest and the most runs that the items from each position on can make. */
export class CutCounts {
  private readonly runs: AllowedRuns;
  private readonly goals: Int32Array;
  private readonly fewest: Int32Array;
  private readonly most: Int32Array;
  private readonly sizes: readonly number[];

  constructor(plan: Plan) {
    const { n, sizeRule, blockCounts, mostBlocks } = plan;
    this.runs = new AllowedRuns(plan);
    this.goals = goalsOf(blockCounts);
    this.sizes =
      sizeRule.kind === 'sizes'
        ? sizeRule.sizes
        : range(sizeBounds(n, sizeRule, mostBlocks)[0], sizeBounds(n, sizeRule, blockCounts[0])[1]);
    this.fewest = new Int32Array(n + 1).fill(UNREACHABLE, 0, n);
    this.most = new Int32Array(n + 1).fill(-UNREACHABLE, 0, n);
    for (let start = n - 1; start >= 0; start--) {
      this.someEnd(start, start, (end) => {
        this.fewest[start] = Math.min(this.fewest[start], this.fewest[end] + 1);
        this.most[start] = Math.max(this.most[start], this.most[end] + 1);
        return false;
      });
    }
  }

  /** For the last of `blocks` runs, which starts at `start` and ends at `reached` or later. */
  mayFinish(start: number, reached: number, blocks: number): boolean {
    return this.someEnd(
      start,
      reached,
      (end) => this.goals[blocks + this.fewest[end]] <= blocks + this.most[end],
    );
  }

  private someEnd(start: number, from: number, passes: (end: number) => boolean): boolean {
    const { sizes, runs } = this;
    const least = Math.max(from, runs.firstEnd[start]) - start;
    for (
      let i = firstPassing(0, sizes.length - 1, (each) => sizes[each] >= least);
      start + sizes[i] <= runs.lastEnd[start];
      i++
    ) {
      if (runs.allows(start, start + sizes[i]) && passes(start + sizes[i])) return true;
    }
    return false;
  }
}
