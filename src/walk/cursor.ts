import { checkWhole } from '../base/checks.js';
import type { Cursor, Labels } from '../base/types.js';
import { maySearch } from '../rules/plan.js';
import type { Route } from './route.js';
import { Runs } from './runs.js';
import { WORD_BYTES } from './suffixes.js';

/** A cursor over a space, which can also pass whole branches. */
export interface SpaceCursor extends Cursor {
  /**
   * Makes the coming `next()` pass all partitions that share the current first `length` labels.
   * @throws RangeError if `length` is above the number of items, or before the first `next()`.
   */
  skip(length: number): void;
}

export const NO_ARGUMENTS: [] = [];
const NO_WORDS = /* @__PURE__ */ new Float64Array(0);

/**
 * Within a run, a step copies one word from the table over the suffix. `next` is small enough to be
 * inlined into the caller's loop, and one class serves every space, so that the call stays monomorphic.
 */
export class RunCursor implements SpaceCursor {
  readonly labels: Labels;
  /** The suffix of `labels`, as one word. */
  private readonly suffix: Float64Array;
  /** The run's rows that are still to come are words[left … 1]. Counting down to zero saves a tenth of a step. */
  private words: Float64Array = NO_WORDS;
  private left = 0;
  /** The next prefix must differ within this many labels. */
  private changeWithin: number;
  /** Equal to `left` until the first `next()`, and never after. */
  private leftAtStart = 0;
  private readonly runs: Runs;

  constructor(route: Route) {
    const runs = new Runs(route, WORD_BYTES);
    const { labels, cut } = runs;
    this.runs = runs;
    this.labels = labels;
    this.suffix = new Float64Array(labels.buffer, labels.byteOffset + cut.prefixLength * cut.labelBytes, 1);
    this.changeWithin = cut.prefixLength;
    // V8 may compile the caller's loop during a slow first step. If that loop has just read 16-bit labels,
    // it then stays three times slower on 8-bit ones. So the first run is made now, unless it needs a search.
    if (!maySearch(route.plan) && this.nextRun()) this.left++;
    this.leftAtStart = this.left;
  }

  get blockCount(): number {
    const { labels, runs } = this;
    let blocks = runs.prefixBlockCount;
    for (let i = runs.cut.prefixLength; i < labels.length; i++) blocks = Math.max(blocks, labels[i] + 1);
    return blocks;
  }

  next(): boolean {
    const { left } = this;
    if (left > 0) {
      this.suffix[0] = this.words[left];
      this.left = left - 1;
      return true;
    }
    // V8 would inline a plain call, and all it calls, into the caller's loop, which then runs out of
    // registers; and it tests a value of unknown type slowly. Each costs about a fifth of a step.
    return Reflect.apply(this.nextRun, this, NO_ARGUMENTS) === true;
  }

  private nextRun(): boolean {
    const { runs } = this;
    this.leftAtStart = -1;
    if (!runs.next(this.changeWithin)) return false;
    const { table, from, to } = runs;
    this.changeWithin = runs.cut.prefixLength;
    this.words = to === table.rows ? table.countdown : table.countdown.subarray(table.rows - to);
    this.left = to - from - 1;
    this.suffix[0] = this.words[to - from];
    return true;
  }

  skip(length: number): void {
    const shared = checkWhole('skip length', length, 0, this.labels.length);
    if (this.left === this.leftAtStart)
      throw new RangeError(`skip(${shared}) needs a current partition: call next() first`);
    const { runs } = this;
    if (shared <= runs.cut.prefixLength) {
      this.left = 0;
      this.changeWithin = Math.min(this.changeWithin, shared);
    } else if (this.left > 0) {
      const passed = runs.table.rowsThrough(this.labels, runs.cut.prefixLength, shared);
      this.left = Math.min(this.left, Math.max(runs.to - passed, 0));
    }
  }
}
