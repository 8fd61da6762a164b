import type { Labels } from '../base/types.js';

/**
 * The bytes of a suffix that a cursor writes in one store. Words are doubles, the widest that are cheap.
 * None is NaN, whose bits an engine may change: a suffix that fills a word has only small labels.
 */
export const WORD_BYTES = 8;

/** How a walk cuts its labels in two, and which way it goes. */
export interface Cut {
  readonly prefixLength: number;
  readonly suffixLength: number;
  readonly labelBytes: 1 | 2;
  readonly reversed: boolean;
}

/** Labels from one row of a table to the next. Even an empty row takes one, so that rows can be counted. */
export function strideOf({ suffixLength }: Cut): number {
  return Math.max(suffixLength, 1);
}

/** The label that follows `label` at `depth` of the suffix, in walking order. -1 stands before the first and after the last. */
export type NextLabel = (depth: number, label: number) => number;

function listRows(
  length: number,
  stride: number,
  nextLabel: NextLabel,
  Type: new (length: number) => Labels,
): Labels {
  const row = new Int32Array(length).fill(-1);
  let labels = new Type(16 * stride);
  let end = 0;
  for (let depth = 0; depth >= 0; ) {
    if (depth < length) {
      row[depth] = nextLabel(depth, row[depth]);
      depth += row[depth] < 0 ? -1 : 1;
      continue;
    }
    if (end === labels.length) {
      const full = labels;
      labels = new Type(2 * end);
      labels.set(full);
    }
    for (let i = 0; i < length; i++) labels[end + i] = row[i];
    end += stride;
    depth--;
  }
  return labels.slice(0, end);
}

function toCountdown(bytes: Uint8Array, rowBytes: number): Float64Array {
  const rows = rowBytes <= WORD_BYTES ? bytes.length / rowBytes : 0;
  const words = new Uint8Array((rows + 1) * WORD_BYTES);
  for (let row = 0; row < rows; row++) {
    for (let i = 0; i < rowBytes; i++) words[(rows - row) * WORD_BYTES + i] = bytes[row * rowBytes + i];
  }
  return new Float64Array(words.buffer);
}

/** Every way to end some prefix, one a row, in walking order. Many prefixes share one table. */
export class Suffixes {
  readonly rows: number;
  readonly labels: Labels;
  /** Where a row fits a word: countdown[i] = the i-th row from the end, counting from 1. */
  readonly countdown: Float64Array;
  /** Where the kernel keeps its copy, which is valid only while `copyTag` is the kernel's. */
  copyAddress = 0;
  copyTag = -1;
  private readonly cut: Cut;

  constructor(cut: Cut, nextLabel: NextLabel) {
    const stride = strideOf(cut);
    this.cut = cut;
    this.labels = listRows(
      cut.suffixLength,
      stride,
      nextLabel,
      cut.labelBytes === 2 ? Uint16Array : Uint8Array,
    );
    this.rows = this.labels.length / stride;
    this.countdown = toCountdown(new Uint8Array(this.labels.buffer), stride * cut.labelBytes);
  }

  /** How many rows come no later than `labels[start … end-1]`, compared on that many labels. */
  rowsThrough(labels: ArrayLike<number>, start: number, end: number): number {
    const stride = strideOf(this.cut);
    let low = 0;
    let high = this.rows;
    while (low < high) {
      const middle = (low + high) >> 1;
      let order = 0;
      for (let i = 0; order === 0 && i < end - start; i++)
        order = this.labels[middle * stride + i] - labels[start + i];
      if (this.cut.reversed ? order >= 0 : order <= 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

const CACHE_BYTES = 4 << 20;
const BYTES_AROUND_A_TABLE = 512;

/** Keeps tables until they take a few megabytes, and then starts anew, so that memory stays flat. */
export class SuffixCache<Key> {
  private readonly tables = new Map<Key, Suffixes>();
  private bytes = 0;

  get(key: Key): Suffixes | undefined {
    return this.tables.get(key);
  }

  add(key: Key, table: Suffixes): Suffixes {
    if (this.bytes > CACHE_BYTES) {
      this.tables.clear();
      this.bytes = 0;
    }
    this.bytes += table.labels.byteLength + table.countdown.byteLength + BYTES_AROUND_A_TABLE;
    this.tables.set(key, table);
    return table;
  }
}
