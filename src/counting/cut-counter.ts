import type { Plan } from '../rules/plan.js';
import { AllowedRuns } from '../rules/runs-of-items.js';
import { Binomials } from './binomials.js';
import type { Prefix } from './counter.js';
import { PrefixCounter } from './counter.js';
import type { Effort } from './effort.js';
import type { CountingStage } from './stages.js';
import { firstStages } from './stages.js';

/** Counts a consecutive plan under any other rules, by where each block ends. */
export class CutCounter extends PrefixCounter {
  private readonly n: number;
  private readonly runs: AllowedRuns;
  private readonly stages: readonly CountingStage[];
  /** known.get(stage)[start] = the ways to cut the items from `start` on. */
  private readonly known = new Map<CountingStage, bigint[]>();

  constructor(
    plan: Plan,
    private readonly effort: Effort,
  ) {
    super();
    this.n = plan.n;
    this.runs = new AllowedRuns(plan);
    this.stages = firstStages(plan, new Binomials(effort), effort);
  }

  count(): bigint {
    return this.stages.reduce((total, stage) => total + this.ways(stage, 0, 1), 0n);
  }

  /** A label other than the last one's has no completion, or else starts a block; and that case is never asked about. */
  protected emptyPrefix(): Prefix {
    let { stages } = this;
    let [start, size, last] = [0, 0, 0];
    return {
      completionsWith: (label) =>
        label === last ? stages.reduce((total, stage) => total + this.ways(stage, start, size + 1), 0n) : 0n,
      append: (label) => {
        if (label !== last) {
          stages = stages.filter(({ sizes }) => sizes.includes(size)).map((stage) => stage.after(size));
          [start, size, last] = [start + size, 0, label];
        }
        size++;
      },
    };
  }

  /** With a first block of at least `least` items. */
  private ways(stage: CountingStage, start: number, least: number): bigint {
    let ways = 0n;
    for (const size of stage.sizes) {
      if (start + size > this.runs.lastEnd[start]) break;
      this.effort.spend(60);
      if (size < least || !this.runs.allows(start, start + size)) continue;
      const [next, end] = [stage.after(size), start + size];
      if (!this.known.has(next)) this.known.set(next, []);
      const known = this.known.get(next) as bigint[];
      if (known[end] === undefined) {
        this.effort.keep(this.n / 8);
        known[end] = end === this.n ? next.fresh(0) : this.ways(next, end, 1);
      }
      ways += known[end];
    }
    return ways;
  }
}
