import { runningTotals, sum } from '../base/numbers.js';
import { TEXT_KERNEL_BYTES } from './text-kernel-bytes.js';
import { instanceOf } from './wasm.js';

/** `open`, then the blocks with `gap` between them, then `close`. A block is its brackets around names and commas. */
export interface LineLayout {
  readonly kind: 'line';
  readonly open: string;
  readonly gap: string;
  readonly close: string;
  readonly brackets: string;
  readonly comma: string;
}

/** How a format sets a partition out: as a line, or as a record "index,label,name" for each item, block after block. */
export type TextLayout = LineLayout | { readonly kind: 'records'; readonly firstIndex: bigint };

type Write = (
  row: number,
  rows: number,
  out: number,
  n: number,
  first: number,
  second: number,
  third: number,
  pieces: number,
) => number;

interface Exports {
  readonly memory: Uint8Array;
  readonly lines: Write;
  readonly records: Write;
}

/** Text goes to a system call, which is dearer than a miss in the cache. */
const OUTPUT_BYTES = 1 << 20;
/** The kernel keeps offsets within a line in 16 bits, and a line for every item. */
const LONGEST_LINE = 30_000;
const MOST_LEVEL_BYTES = 16 << 20;
/** Copies reach this far past their ends. */
const SLACK = 128;
/** An index does not grow by more digits in any run that could end. */
const INDEX_GROWTH = 32;

const aligned = (bytes: number): number => Math.ceil(bytes / 16) * 16;

/**
 * Writes rows of 8-bit labels as text. Each item has two pieces: what it adds to a block, and what it adds as a new
 * block. Level i is the line of the first i items: its length, its number of blocks, for each label the offset at
 * which that piece goes in, and its text.
 */
export class TextKernel {
  /** The most rows that one call takes. */
  readonly mostRows: number;
  private readonly rowsAt: number;
  private readonly write: (rows: number) => number;

  private constructor(
    private readonly kernel: Exports,
    private readonly n: number,
    { mostRows, rowsAt, write }: { mostRows: number; rowsAt: number; write: (rows: number) => number },
  ) {
    this.mostRows = mostRows;
    this.rowsAt = rowsAt;
    this.write = write;
  }

  /** Undefined where the lines would be too long for it, or WebAssembly cannot be had. */
  static for(layout: TextLayout, names: readonly string[], mostBlocks: number): TextKernel | undefined {
    const n = names.length;
    const encoder = new TextEncoder();
    const pieces = names
      .flatMap((name, item) =>
        layout.kind === 'records'
          ? [`${name}\n`, '']
          : [
              layout.comma + name,
              (item > 0 ? layout.gap : '') + layout.brackets[0] + name + layout.brackets[1],
            ],
      )
      .map((piece) => encoder.encode(piece));
    const digits = layout.kind === 'records' ? String(layout.firstIndex) : '';
    const pieceBytes = sum(pieces.map(({ length }) => length));
    const longest =
      sum(names.map((_, item) => Math.max(pieces[2 * item].length, pieces[2 * item + 1].length))) +
      (digits ? n * (digits.length + 24) : 8);
    const lineAt = 16 + aligned(2 * mostBlocks);
    const levelBytes = lineAt + aligned(longest + SLACK);
    if (n === 0 || mostBlocks > 256 || longest > LONGEST_LINE || n * levelBytes > MOST_LEVEL_BYTES)
      return undefined;

    const mostRows = Math.ceil(OUTPUT_BYTES / longest);
    const [out, rows, table, texts, work, index, labelTexts, end] = runningTotals(
      [
        mostRows * longest + n * INDEX_GROWTH * mostRows * +(digits !== ''),
        (mostRows + 1) * n,
        16 * n,
        pieceBytes,
        Math.max(n * levelBytes, 2 * (n + 260)),
        digits.length + INDEX_GROWTH,
        8 * 256,
      ].map((bytes) => aligned(bytes + SLACK)),
    );
    const kernel = instanceOf<Exports>(TEXT_KERNEL_BYTES, end);
    if (!kernel) return undefined;
    const { memory } = kernel;
    const view = new DataView(memory.buffer);
    let at = texts;
    for (const [i, piece] of pieces.entries()) {
      view.setInt32(table + 8 * i, at, true);
      view.setInt32(table + 8 * i + 4, piece.length, true);
      memory.set(piece, at);
      at += piece.length;
    }
    // No row starts with this label, so the first is written in full.
    memory[rows] = 0xff;
    const rowsAt = rows + n;
    if (layout.kind === 'line') {
      view.setInt32(work, layout.open.length + layout.close.length, true);
      for (let label = 0; label < mostBlocks; label++)
        view.setUint16(work + 16 + 2 * label, layout.open.length, true);
      memory.set(encoder.encode(layout.open + layout.close), work + lineAt);
      return new TextKernel(kernel, n, {
        mostRows,
        rowsAt,
        write: (count) => kernel.lines(rowsAt, count, out, n, work, levelBytes, lineAt, table),
      });
    }
    const indexEnd = index + INDEX_GROWTH + digits.length;
    memory.set(encoder.encode('0'.repeat(INDEX_GROWTH) + digits), index);
    view.setInt32(indexEnd, digits.length, true);
    for (let label = 0; label < mostBlocks; label++) {
      memory.set(encoder.encode(`,${label},`), labelTexts + 8 * label);
      memory[labelTexts + 8 * label + 7] = `,${label},`.length;
    }
    return new TextKernel(kernel, n, {
      mostRows,
      rowsAt,
      write: (count) => kernel.records(rowsAt, count, out, n, work, indexEnd, labelTexts, table),
    });
  }

  /** The text of one or more rows, valid until the next call. */
  textOf(labels: Uint8Array): Uint8Array {
    const { memory } = this.kernel;
    const { rowsAt, n } = this;
    memory.set(labels, rowsAt);
    const end = this.write(labels.length / n);
    memory.copyWithin(rowsAt - n, rowsAt + labels.length - n, rowsAt + labels.length);
    return memory.subarray(0, end);
  }
}
