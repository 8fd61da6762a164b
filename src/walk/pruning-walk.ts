import type { Labels } from '../base/types.js';
import type { Plan } from '../rules/plan.js';
import { Lookahead } from './lookahead.js';
import { Placement } from './placement.js';
import type { PrefixWalk } from './prefix-walk.js';
import { type Cut, SuffixCache, Suffixes } from './suffixes.js';

/** The longest prefix whose block sizes fit one number, as `sizesKey` packs them. */
export const MAX_KEYED_PREFIX = 52;
const POWERS_OF_TWO = /* @__PURE__ */ Float64Array.from({ length: MAX_KEYED_PREFIX + 1 }, (_, i) => 2 ** i);
const DEAD_ENDS_BEFORE_LOOKAHEAD = 1024;

/**
 * Backtracks over units, for any plan. With size rules alone it meets no dead end, and the block
 * sizes settle the suffixes. With bound units the prefix is the whole string.
 */
export class PruningWalk implements PrefixWalk {
  private readonly plan: Plan;
  private readonly cut: Cut;
  /** +1, or -1 in reverse. */
  private readonly step: number;
  private readonly labels: Labels;
  private readonly placement: Placement;
  /** unitsBefore[length] = the number of units that have a member among the first `length` items. */
  private readonly unitsBefore: Int32Array;
  private readonly prefixUnits: number;
  /** The members of all units, in a row; those of unit u start at memberStart[u]. */
  private readonly members: Int32Array;
  private readonly memberStart: Int32Array;
  private readonly tables = new SuffixCache<number>();
  private lookahead: Lookahead | undefined;

  constructor(plan: Plan, cut: Cut, labels: Labels) {
    this.plan = plan;
    this.cut = cut;
    this.step = cut.reversed ? -1 : 1;
    this.labels = labels;
    this.placement = new Placement(plan);
    this.unitsBefore = new Int32Array(plan.n + 1);
    plan.unitOf.forEach((unit, position) => {
      this.unitsBefore[position + 1] = Math.max(this.unitsBefore[position], unit + 1);
    });
    this.prefixUnits = this.unitsBefore[cut.prefixLength];
    this.members = Int32Array.from(plan.units.flatMap((unit) => unit.members));
    this.memberStart = new Int32Array(plan.units.length + 1);
    plan.units.forEach(({ members }, unit) => {
      this.memberStart[unit + 1] = this.memberStart[unit] + members.length;
    });
  }

  get blockCount(): number {
    return this.placement.blockCount;
  }

  start(first?: ArrayLike<number>): boolean {
    if (!first) return this.search(0) >= 0;
    for (let unit = 0; unit < this.prefixUnits; unit++) {
      this.placement.add(unit, first[this.firstMember(unit)]);
      this.write(unit, first[this.firstMember(unit)]);
    }
    return true;
  }

  advance(length: number): number {
    const kept = this.unitsBefore[length];
    for (let unit = this.prefixUnits - 1; unit >= kept; unit--) this.placement.remove(unit);
    return this.search(kept - 1);
  }

  /** Moves `start` on to its next block, or its first, and completes the prefix. Returns as `advance`. */
  private search(start: number): number {
    const { placement, prefixUnits, step } = this;
    let leftmost = start;
    let deadEnds = 0;
    let stalledAt = prefixUnits + DEAD_ENDS_BEFORE_LOOKAHEAD;
    // Zero until the search stalls. From then on it looks ahead at each placement, ever more patiently.
    let patience = 0;
    for (let unit = start; unit < prefixUnits; ) {
      if (unit < 0) return -1;
      if (unit < leftmost) leftmost = unit;
      const block = placement.moveOn(unit, step);
      if (block >= 0) {
        if (patience === 0 || !this.provesDead(patience)) this.write(unit++, block);
        continue;
      }
      unit--;
      if (++deadEnds === stalledAt) {
        patience = stalledAt;
        stalledAt *= 2;
      }
    }
    return this.firstMember(leftmost);
  }

  private provesDead(patience: number): boolean {
    this.lookahead ??= new Lookahead(this.plan, this.placement);
    return this.lookahead.provesDead(patience);
  }

  private write(unit: number, block: number): void {
    const { labels, members, memberStart } = this;
    for (let i = memberStart[unit]; i < memberStart[unit + 1]; i++) labels[members[i]] = block;
  }

  private firstMember(unit: number): number {
    return this.members[this.memberStart[unit]];
  }

  suffixes(): Suffixes {
    const key = this.cut.suffixLength === 0 ? 0 : this.sizesKey();
    return this.tables.get(key) ?? this.tables.add(key, this.listSuffixes());
  }

  /** One bit an item, set for the last item of each block, with the blocks laid end to end. */
  private sizesKey(): number {
    const { unitsIn, blockCount } = this.placement;
    let key = 0;
    for (let block = 0; block < blockCount; block++) key = key * POWERS_OF_TWO[unitsIn[block]] + 1;
    return key;
  }

  private listSuffixes(): Suffixes {
    return new Suffixes(this.cut, (depth) => this.placement.moveOn(this.prefixUnits + depth, this.step));
  }
}
