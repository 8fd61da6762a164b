import { type BatchCursor, PRINTED_BATCH_BYTES } from './batch-cursor.js';
import { LEAF_LENGTH, type ListGrayCursor } from './gray-cursor.js';
import { GLYPHS, LINE_END } from './kernel.js';

/** Gathers the steps of a Gray cursor as rows of 8-bit labels, or with `text` of GLYPHS and a line end. */
export class GrayBatchCursor implements BatchCursor {
  rows = 0;
  labels: Uint8Array;
  private readonly rowBytes: number;
  private readonly mostRows: number;
  /** The current row, with room to read whole words. */
  private readonly row: Uint8Array;
  private readonly rowView: DataView;
  private readonly output: DataView;
  private readonly byteOf: Uint8Array;

  constructor(
    private readonly cursor: ListGrayCursor,
    text: boolean,
  ) {
    this.rowBytes = cursor.labels.length + +text;
    this.mostRows = Math.ceil(PRINTED_BATCH_BYTES / Math.max(this.rowBytes, 1));
    this.row = new Uint8Array(this.rowBytes + 16).fill(LINE_END);
    this.rowView = new DataView(this.row.buffer);
    this.labels = new Uint8Array(this.mostRows * this.rowBytes + 16);
    this.output = new DataView(this.labels.buffer);
    this.byteOf = new Uint8Array(256).map((_, label) => (text ? GLYPHS.charCodeAt(label) : label));
  }

  next(): boolean {
    const { cursor, row, rowBytes, byteOf, mostRows } = this;
    const bytes = new Uint8Array(this.output.buffer);
    let rows = 0;
    while (rows < mostRows && cursor.next()) {
      const { moved, labels } = cursor;
      if (moved >= 0) row[moved] = byteOf[labels[moved]];
      else for (let i = 0; i < labels.length; i++) row[i] = byteOf[labels[i]];
      bytes.set(row, rows++ * rowBytes);
      const count = Math.min(cursor.left, mostRows - rows);
      if (count > 0) this.writeLeaf(rows * rowBytes, count);
      rows += count;
    }
    this.rows = rows;
    this.labels = bytes.subarray(0, rows * rowBytes);
    return rows > 0;
  }

  /** Takes `count` moves from the cursor's leaf. They change only the first two words, which stay in registers. */
  private writeLeaf(start: number, count: number): void {
    const { cursor, row, rowView, output, rowBytes, byteOf } = this;
    const { moves, labels } = cursor;
    let first = rowView.getInt32(0, true);
    let second = rowView.getInt32(4, true);
    const third = rowView.getInt32(8, true);
    const fourth = rowView.getInt32(12, true);
    const lowest = cursor.left - count;
    for (let left = cursor.left - 1, at = start; left >= lowest; left--, at += rowBytes) {
      const move = moves[left];
      const shift = (move >> 13) & 24;
      const byte = byteOf[move & 0xff] << shift;
      const mask = 0xff << shift;
      const inSecond = (move << 13) >> 31;
      first ^= (first ^ byte) & mask & ~inSecond;
      second ^= (second ^ byte) & mask & inSecond;
      output.setInt32(at, first, true);
      output.setInt32(at + 4, second, true);
      output.setInt32(at + 8, third, true);
      output.setInt32(at + 12, fourth, true);
      for (let i = 16; i < rowBytes; i += 4) output.setInt32(at + i, rowView.getInt32(i, true), true);
    }
    cursor.left = lowest;
    rowView.setInt32(0, first, true);
    rowView.setInt32(4, second, true);
    for (let i = 0; i < Math.min(LEAF_LENGTH, labels.length); i++) labels[i] = byteOf.indexOf(row[i]);
  }
}
