import type { Cursor, Labels } from '../../base/types.js';
import type { BatchCursor } from '../../walk/batch-cursor.js';
import type { TextKernel } from '../../walk/text-kernel.js';
import type { Format } from './formats.js';

const CHUNK_LENGTH = 64 << 10;
export const CHUNK_MS = 100;

/** Some partitions, ready to write. */
export interface Chunk {
  readonly output: string | Uint8Array;
  readonly rows: number;
}

/** The same labels array for each step of a cursor: render it before taking the next. */
export function* stepsOf(cursor: Cursor): Generator<Labels> {
  while (cursor.next()) yield cursor.labels;
}

/** A chunk ends when it is large or old, so that the partitions of a slow search show as they come. */
export function* renderedChunks(
  partitions: Iterable<Labels>,
  format: Format,
  limit: number,
): Generator<Chunk> {
  let output = format.header;
  let rows = 0;
  let left = limit;
  let dueAt = 0;
  for (const labels of limit > 0 ? partitions : []) {
    output += format.render(labels);
    rows++;
    if (--left === 0) break;
    if (output.length >= CHUNK_LENGTH || performance.now() >= dueAt) {
      yield { output, rows };
      [output, rows, dueAt] = ['', 0, performance.now() + CHUNK_MS];
    }
  }
  yield { output, rows };
}

/** The batches of a cursor whose rows are text already. */
export function* batchChunks(batch: BatchCursor, limit: number): Generator<Chunk> {
  for (let left = limit; left > 0 && batch.next(); left -= batch.rows) {
    const rows = Math.min(batch.rows, left);
    yield { output: batch.labels.subarray(0, (batch.labels.length / batch.rows) * rows) as Uint8Array, rows };
  }
}

/** The batches of a cursor of 8-bit labels, as the kernel writes them. */
export function* kernelChunks(
  batch: BatchCursor,
  kernel: TextKernel,
  header: string,
  limit: number,
): Generator<Chunk> {
  yield { output: header, rows: 0 };
  for (let left = limit; left > 0 && batch.next(); ) {
    const n = batch.labels.length / batch.rows;
    for (let row = 0; row < batch.rows && left > 0; row += kernel.mostRows) {
      const rows = Math.min(kernel.mostRows, batch.rows - row, left);
      yield { output: kernel.textOf(batch.labels.subarray(row * n, (row + rows) * n) as Uint8Array), rows };
      left -= rows;
    }
  }
}
