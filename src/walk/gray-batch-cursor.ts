import type { BatchCursor } from './batch-cursor.js';
import type { GrayCursor } from './gray-cursor.js';
import { GLYPHS } from './kernel.js';

const BATCH_BYTES = 128 << 10;
const LINE_END = 10;

/** Gathers the steps of a Gray cursor as rows of 8-bit labels, or with `text` of GLYPHS and a line end. */
export class GrayBatchCursor implements BatchCursor {
  rows = 0;
  labels: Uint8Array;
  private readonly rowBytes: number;
  /** The current row. A move changes it a whole word at a time, since a load that follows a narrower store stalls. */
  private readonly words: Int32Array;
  private readonly bytes: Uint8Array;
  private readonly byteOf: Uint8Array;

  constructor(
    private readonly cursor: GrayCursor,
    private readonly text: boolean,
  ) {
    this.rowBytes = cursor.labels.length + +text;
    this.words = new Int32Array(Math.ceil(this.rowBytes / 16) * 4 || 4);
    this.bytes = new Uint8Array(
      Math.ceil(BATCH_BYTES / Math.max(this.rowBytes, 1)) * Math.max(this.rowBytes, 1) + 16,
    );
    this.byteOf = new Uint8Array(256).map((_, label) => (text ? GLYPHS.charCodeAt(label) : label));
    this.labels = this.bytes;
  }

  next(): boolean {
    const { cursor, words, byteOf, rowBytes } = this;
    const { labels } = cursor;
    const view = new DataView(this.bytes.buffer);
    const length = words.length;
    let rows = 0;
    for (let at = 0; at < BATCH_BYTES && cursor.next(); at += rowBytes, rows++) {
      const { moved } = cursor;
      if (moved < 0) this.rewrite();
      else words[moved >> 2] ^= (byteOf[cursor.from] ^ byteOf[labels[moved]]) << (moved << 3);
      for (let word = 0, to = at; word < length; word += 4, to += 16) {
        view.setInt32(to, words[word], true);
        view.setInt32(to + 4, words[word + 1], true);
        view.setInt32(to + 8, words[word + 2], true);
        view.setInt32(to + 12, words[word + 3], true);
      }
    }
    this.rows = rows;
    this.labels = this.bytes.subarray(0, rows * rowBytes);
    return rows > 0;
  }

  private rewrite(): void {
    const row = [
      ...Array.from(this.cursor.labels, (label) => this.byteOf[label]),
      ...(this.text ? [LINE_END] : []),
    ];
    this.words.fill(0);
    for (const [at, byte] of row.entries()) this.words[at >> 2] |= byte << (at << 3);
  }
}
