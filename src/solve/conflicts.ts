import { sum } from '../base/numbers.js';
import type { Units } from '../rules/units.js';

/** The graph of units that must be apart. */
export class Conflicts {
  /** rivals[unit] = the units of its apart lists, itself among them, so that one long list is stored once. */
  readonly rivals: readonly Uint16Array[];
  readonly edges: number;
  /** One row of bits a unit, and an empty one for "no unit". */
  private readonly bits: Int32Array;
  private readonly rowWords: number;

  constructor({ units, apart }: Units) {
    const shared = new Map<string, Uint16Array>();
    this.rowWords = (units.length >> 5) + 1;
    this.bits = new Int32Array((units.length + 1) * this.rowWords);
    this.rivals = units.map(({ lists }, unit) => {
      const key = lists.join();
      const rivals = shared.get(key) ?? Uint16Array.from(new Set(lists.flatMap((list) => apart[list])));
      shared.set(key, rivals);
      for (let i = 0; i < rivals.length; i++) {
        if (rivals[i] !== unit) this.bits[unit * this.rowWords + (rivals[i] >> 5)] |= 1 << rivals[i];
      }
      return rivals;
    });
    this.edges = sum(this.rivals.map(({ length }) => Math.max(length - 1, 0))) / 2;
  }

  /** 1 if the two must be apart, else 0. */
  between(unit: number, other: number): number {
    return (this.bits[unit * this.rowWords + (other >> 5)] >> other) & 1;
  }
}
