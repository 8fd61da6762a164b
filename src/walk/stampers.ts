import { KERNEL_BYTES } from './kernel-bytes.js';
import { instanceOf } from './wasm.js';

/** What kernel.wat exports, with the memory that it works on. */
export interface Stamper {
  readonly memory: Uint8Array;
  layOut(rowBytes: number, suffixAt: number, suffixBytes: number, stride: number): void;
  stamp(out: number, entry: number, rows: number): void;
}

/** Rows are written from address 0, and the template lies here, as kernel.wat also knows. */
export const TEMPLATE_AT = 192 << 10;

export function simdStamper(bytes: number): Stamper | undefined {
  return instanceOf<Stamper>(KERNEL_BYTES, bytes);
}

/** Writes the same rows as the SIMD kernel. */
export function scriptStamper(bytes: number): Stamper {
  const memory = new Uint8Array(bytes);
  let layout = { rowBytes: 0, suffixAt: 0, suffixBytes: 0, stride: 0 };
  return {
    memory,
    layOut(rowBytes, suffixAt, suffixBytes, stride) {
      layout = { rowBytes, suffixAt, suffixBytes, stride };
    },
    stamp(out, entry, rows) {
      const { rowBytes, suffixAt, suffixBytes, stride } = layout;
      memory.copyWithin(out, TEMPLATE_AT, TEMPLATE_AT + rowBytes);
      for (let copied = 1; copied < rows; copied *= 2) {
        memory.copyWithin(out + copied * rowBytes, out, out + Math.min(copied, rows - copied) * rowBytes);
      }
      for (
        let row = 0, to = out + suffixAt, from = entry;
        row < rows;
        row++, to += rowBytes, from += stride
      ) {
        for (let i = 0; i < suffixBytes; i++) memory[to + i] = memory[from + i];
      }
    },
  };
}
