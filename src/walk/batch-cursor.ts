import { viewLabels } from '../base/labels.js';
import type { Labels } from '../base/types.js';
import { GLYPHS, Kernel, LINE_END, MOST_SUFFIX_BYTES } from './kernel.js';
import type { Route } from './route.js';
import { Runs } from './runs.js';
import { TEMPLATE_AT } from './stampers.js';
import { strideOf } from './suffixes.js';

/**
 * Steps many partitions at a time.
 * @example while (batch.next()) use(batch.labels, batch.rows);
 */
export interface BatchCursor {
  next(): boolean;
  /** The partitions in this batch: at least 1. */
  readonly rows: number;
  /** `rows × n` labels, row after row. Read it anew after each `next()`. */
  readonly labels: Labels;
}

export interface BatchOptions {
  /** Rows of GLYPHS and a line end, in place of labels. */
  readonly text?: boolean;
  /** The rows end in a system call, which is dearer than a miss in the cache, so batches are larger. */
  readonly isPrinted?: boolean;
  /** For walks that may search: a batch ends early once it is this old, and the first has one run. */
  readonly longestMs?: number;
}

/** Stays within the first-level cache. */
const BATCH_BYTES = 16 << 10;
export const PRINTED_BATCH_BYTES = 128 << 10;
/** Up to this many bytes, a loop beats a call to `set`. */
const SHORT_COPY = 32;
/** Copying rows out takes a third of a batch's time. After this many, a kernel of the cursor's own is worth its cost. */
const BATCHES_BEFORE_OWN_KERNEL = 256;

/** Has the kernel write runs out as rows. */
export class RunBatchCursor implements BatchCursor {
  rows = 0;
  labels: Labels;
  /** The same rows in the kernel's memory. */
  private stamped: Labels;
  private readonly runs: Runs;
  private readonly text: boolean;
  private readonly longestMs: number | undefined;
  /** The bytes of the runs' labels. */
  private readonly prefix: Uint8Array;
  private readonly rowBytes: number;
  private readonly mostRows: number;
  /** The rows of the run that are still to come: `at` to `end - 1`. */
  private at = 0;
  private end = 0;
  private batches = 0;
  private own: Kernel | undefined;

  constructor(route: Route, { text = false, isPrinted = false, longestMs }: BatchOptions = {}) {
    this.runs = new Runs(route, MOST_SUFFIX_BYTES, true);
    const { labels, cut } = this.runs;
    this.text = text;
    this.longestMs = longestMs;
    this.labels = labels.subarray(0, 0);
    this.stamped = this.labels;
    this.prefix = new Uint8Array(labels.buffer, labels.byteOffset, cut.prefixLength * cut.labelBytes);
    this.rowBytes = labels.byteLength + (text ? 1 : 0);
    this.mostRows = Math.ceil((isPrinted ? PRINTED_BATCH_BYTES : BATCH_BYTES) / Math.max(this.rowBytes, 1));
  }

  next(): boolean {
    if (++this.batches === BATCHES_BEFORE_OWN_KERNEL) this.own = Kernel.fresh();
    const kernel = this.own ?? Kernel.get();
    const rows = this.stampRows(kernel);
    if (rows === 0) return false;
    if (rows !== this.rows || this.batches === BATCHES_BEFORE_OWN_KERNEL) {
      const { labelBytes } = this.runs.cut;
      const length = (rows * this.rowBytes) / labelBytes;
      this.rows = rows;
      this.stamped = viewLabels(kernel.stamper.memory.buffer, 0, length, labelBytes);
      this.labels = this.own ? this.stamped : this.stamped.slice();
    }
    if (!this.own) this.labels.set(this.stamped);
    return true;
  }

  private stampRows(kernel: Kernel): number {
    const { runs, rowBytes, mostRows, text, prefix } = this;
    const { prefixLength, suffixLength, labelBytes } = runs.cut;
    const { memory, layOut, stamp } = kernel.stamper;
    const stride = strideOf(runs.cut) * labelBytes;
    layOut(rowBytes, prefix.length, suffixLength * labelBytes, stride);
    if (text) memory[TEMPLATE_AT + rowBytes - 1] = LINE_END;

    let { at, end } = this;
    let rows = 0;
    const dueAt = this.longestMs && performance.now() + this.longestMs;
    while (rows < mostRows) {
      if (at === end) {
        if (dueAt !== undefined && rows > 0 && (this.batches === 1 || performance.now() > dueAt)) break;
        if (!runs.next(prefixLength)) break;
        at = runs.from;
        end = runs.to;
      }
      // Another cursor may have used the template since the last batch.
      const staleFrom = rows === 0 ? 0 : runs.changedFrom * labelBytes;
      if (text)
        for (let i = staleFrom; i < prefix.length; i++)
          memory[TEMPLATE_AT + i] = GLYPHS.charCodeAt(prefix[i]);
      else if (prefix.length - staleFrom > SHORT_COPY) memory.set(prefix, TEMPLATE_AT);
      else for (let i = staleFrom; i < prefix.length; i++) memory[TEMPLATE_AT + i] = prefix[i];
      const count = Math.min(end - at, mostRows - rows);
      stamp(rows * rowBytes, kernel.addressOf(runs.table, text) + at * stride, count);
      at += count;
      rows += count;
    }
    this.at = at;
    this.end = end;
    return rows;
  }
}
