import { wordsFor } from '../../random/sample.js';

/** Marsaglia's xorshift128, seeded as draws are. It is small enough to be inlined into a search loop. */
export class Random {
  private x: number;
  private y: number;
  private z: number;
  private w: number;

  constructor(seed: number) {
    const words = wordsFor(seed);
    this.x = words() | 1;
    this.y = words() | 0;
    this.z = words() | 0;
    this.w = words() | 0;
  }

  /** 32 bits, as a signed number. */
  word(): number {
    const mixed = this.x ^ (this.x << 11);
    const { w } = this;
    this.x = this.y;
    this.y = this.z;
    this.z = w;
    this.w = w ^ (w >>> 19) ^ mixed ^ (mixed >>> 8);
    return this.w;
  }

  /** From 0 up to 1. */
  fraction(): number {
    return (this.word() >>> 1) * 2 ** -31;
  }

  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  shuffled<T>(entries: T[]): T[] {
    for (let last = entries.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [entries[last], entries[other]] = [entries[other], entries[last]];
    }
    return entries;
  }
}
