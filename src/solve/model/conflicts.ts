import { bitCount, sum } from '../../base/numbers.js';
import { areUnlike } from '../../rules/alike.js';
import type { Units } from '../../rules/units.js';
import type { SetUp } from '../engine/clock.js';

/** Up to this many items, the pairs that `alike` keeps apart are conflicts too. */
export const MOST_TABLED_ITEMS = 500;

const wordsFor = (units: number): number => (units >> 5) + 1;

/** The graph of units that must be apart. */
export class Conflicts {
  /** degrees[unit] = how many others it must be apart from. */
  readonly degrees: Int32Array;
  readonly edges: number;
  private readonly rowWords: number;
  /** Listed when first needed, since a dense graph's lists are far larger than its bits. */
  private readonly rivals: (Uint16Array | undefined)[];

  /** `bits` has one row a unit, and an empty one for "no unit". */
  private constructor(
    units: number,
    private readonly bits: Int32Array,
    /** Whether the plan's lists and spans give every edge. */
    readonly areListed = false,
  ) {
    this.rowWords = wordsFor(units);
    this.rivals = new Array(units).fill(undefined);
    this.degrees = new Int32Array(units);
    for (let unit = 0, at = 0; unit < units; unit++) {
      bits[at + (unit >> 5)] &= ~(1 << unit);
      for (const end = at + this.rowWords; at < end; at++) this.degrees[unit] += bitCount(bits[at]);
    }
    this.edges = sum(this.degrees) / 2;
  }

  /** Undefined where the plan has none. */
  static *of({ units, unitOf, apart, alike }: Units): SetUp<Conflicts | undefined> {
    const tablesAlike = alike.length > 0 && unitOf.length <= MOST_TABLED_ITEMS;
    if (apart.length === 0 && !tablesAlike) return undefined;
    const rowWords = wordsFor(units.length);
    const bits = new Int32Array((units.length + 1) * rowWords);
    const row = new Int32Array(rowWords);
    for (const [index, list] of apart.entries()) {
      if (list.length <= rowWords) {
        for (const unit of list) for (const other of list) bits[unit * rowWords + (other >> 5)] |= 1 << other;
      } else {
        row.fill(0);
        for (const other of list) row[other >> 5] |= 1 << other;
        for (const unit of list)
          for (let word = 0; word < rowWords; word++) bits[unit * rowWords + word] |= row[word];
      }
      if (list.length > 16 || index % 256 === 0) yield;
    }
    for (let unit = 0; tablesAlike && unit < units.length; unit++) {
      for (let other = 0; other < units.length; other++)
        if (areUnlike(alike, unit, other)) bits[unit * rowWords + (other >> 5)] |= 1 << other;
      if (unit % 16 === 0) yield;
    }
    const conflicts = new Conflicts(units.length, bits, true);
    return apart.length > 0 || conflicts.edges > 0 ? conflicts : undefined;
  }

  /** A graph with the edges of `earlier`, and those that `list` visits. */
  static with(
    units: number,
    earlier: Conflicts | undefined,
    list: (visit: (unit: number, other: number) => void) => void,
  ): Conflicts {
    const rowWords = wordsFor(units);
    const bits = earlier?.bits.slice() ?? new Int32Array((units + 1) * rowWords);
    list((unit, other) => {
      bits[unit * rowWords + (other >> 5)] |= 1 << other;
      bits[other * rowWords + (unit >> 5)] |= 1 << unit;
    });
    return new Conflicts(units, bits);
  }

  /** 1 if the two must be apart, else 0. */
  between(unit: number, other: number): number {
    return (this.bits[unit * this.rowWords + (other >> 5)] >> other) & 1;
  }

  /** The unit's rivals, as bits. */
  rowOf(unit: number): Int32Array {
    return this.bits.subarray(unit * this.rowWords, (unit + 1) * this.rowWords);
  }

  /** The unit itself, and then those that it must be apart from. */
  rivalsOf(unit: number): Uint16Array {
    return this.rivals[unit] ?? this.listRivals(unit);
  }

  private listRivals(unit: number): Uint16Array {
    const rivals = new Uint16Array(this.degrees[unit] + 1).fill(unit);
    for (let word = 0, filled = 1; filled < rivals.length; word++) {
      for (let rest = this.bits[unit * this.rowWords + word]; rest !== 0; rest &= rest - 1)
        rivals[filled++] = 32 * word + 31 - Math.clz32(rest & -rest);
    }
    this.rivals[unit] = rivals;
    return rivals;
  }
}
