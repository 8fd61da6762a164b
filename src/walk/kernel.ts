import type { Stamper } from './stampers.js';
import { scriptStamper, simdStamper, TEMPLATE_AT } from './stampers.js';
import type { Suffixes } from './suffixes.js';

/** The character of each label in text rows. */
export const GLYPHS = '0123456789abcdefghijklmnopqrstuvwxyz';
export const LINE_END = 10;

/** A suffix and a line end must fit one 16-byte vector. */
export const MOST_SUFFIX_BYTES = 15;

// The memory holds the rows of one batch, the template, and copies of tables, with room between them.
const TABLES_AT = TEMPLATE_AT + (32 << 10);
const TABLES_END = 4 << 20;
const MEMORY_BYTES = TABLES_END + 64;

let lastTag = 0;

/**
 * A memory and the code that writes rows in it. A WebAssembly memory reserves gigabytes of address space and is freed
 * late, so a cursor starts by borrowing the thread's own within `next()`, and copies its rows out.
 */
export class Kernel {
  private static shared: Kernel | undefined;
  private tablesUsedTo = TABLES_AT;
  /** Marks the tables whose `copyAddress` is valid here: this, plus one for text. It changes whenever the copies are dropped. */
  private tag = 0;
  /** Copies as labels and as text, for tables that another kernel has marked since. */
  private addresses: WeakMap<Suffixes, number>[] = [];

  private constructor(readonly stamper: Stamper) {
    this.dropCopies();
  }

  static get(): Kernel {
    Kernel.shared ??= Kernel.fresh() ?? new Kernel(scriptStamper(MEMORY_BYTES));
    return Kernel.shared;
  }

  /** One that no other cursor writes in, if WebAssembly has room for it. */
  static fresh(): Kernel | undefined {
    const stamper = simdStamper(MEMORY_BYTES);
    return stamper && new Kernel(stamper);
  }

  /** The address of a copy of `table`, valid until the next call. */
  addressOf(table: Suffixes, text: boolean): number {
    if (table.copyTag !== this.tag + (text ? 1 : 0)) {
      table.copyAddress = this.addresses[+text].get(table) ?? this.copy(table, text);
      table.copyTag = this.tag + (text ? 1 : 0);
    }
    return table.copyAddress;
  }

  private copy(table: Suffixes, text: boolean): number {
    const bytes = new Uint8Array(table.labels.buffer);
    if (this.tablesUsedTo + bytes.length > TABLES_END) this.dropCopies();
    const address = this.tablesUsedTo;
    this.stamper.memory.set(text ? bytes.map((label) => GLYPHS.charCodeAt(label)) : bytes, address);
    this.addresses[+text].set(table, address);
    this.tablesUsedTo += bytes.length;
    return address;
  }

  private dropCopies(): void {
    lastTag += 2;
    this.tag = lastTag;
    this.tablesUsedTo = TABLES_AT;
    this.addresses = [new WeakMap(), new WeakMap()];
  }
}
