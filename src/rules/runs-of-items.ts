import { firstPassing, range, runningTotals } from '../base/numbers.js';
import { areUnlike } from './alike.js';
import type { Plan } from './plan.js';

/** Which runs of neighbouring items `together`, `apart`, `alike` and `blockWeight` allow as a block. It does not know `connected`. */
export class AllowedRuns {
  /** A run from `start` may end, exclusively, from firstEnd[start] to lastEnd[start], if not within a unit. */
  readonly firstEnd: Int32Array;
  readonly lastEnd: Int32Array;
  private readonly unitOf: readonly number[];

  constructor({ n, rules, weights, unitOf }: Plan) {
    this.unitOf = unitOf;
    this.firstEnd = Int32Array.from(range(1, n));
    this.lastEnd = new Int32Array(n).fill(n);
    for (const list of rules.apart ?? []) {
      for (let i = 1; i < list.length; i++)
        this.lastEnd[list[i - 1]] = Math.min(this.lastEnd[list[i - 1]], list[i]);
    }
    for (let end = 1; rules.alike && end < n; end++) {
      // An earlier clash ends the runs that start before it, so the search stops there too.
      let start = end - 1;
      while (start >= 0 && this.lastEnd[start] > end && !areUnlike(rules.alike, start, end)) start--;
      if (start >= 0) this.lastEnd[start] = Math.min(this.lastEnd[start], end);
    }
    for (let start = n - 2; start >= 0; start--)
      this.lastEnd[start] = Math.min(this.lastEnd[start], this.lastEnd[start + 1]);
    for (const { weights: amounts, min, max } of weights) {
      const totals = runningTotals(amounts);
      for (let start = 0; start < n; start++) {
        this.firstEnd[start] = firstPassing(
          this.firstEnd[start],
          n,
          (end) => totals[end] - totals[start] >= min,
        );
        this.lastEnd[start] =
          firstPassing(start, this.lastEnd[start], (end) => totals[end] - totals[start] > max) - 1;
      }
    }
  }

  allows(start: number, end: number): boolean {
    return (
      this.firstEnd[start] <= end && end <= this.lastEnd[start] && this.unitOf[end - 1] !== this.unitOf[end]
    );
  }
}
