import { runningTotals } from '../base/numbers.js';
import type { Labels } from '../base/types.js';
import type { Plan } from '../rules/plan.js';
import { hasOrder } from '../rules/plan.js';
import { Lookahead } from './lookahead/lookahead.js';
import { MultisetLookahead } from './lookahead/multiset-lookahead.js';
import { Placement } from './placement.js';
import type { PrefixWalk } from './prefix-walk.js';
import type { Route } from './route.js';
import type { KeyWriter } from './suffix-key.js';
import { SuffixKey } from './suffix-key.js';
import type { Cut } from './suffixes.js';
import { SuffixCache, Suffixes } from './suffixes.js';

const DEAD_ENDS_BEFORE_LOOKAHEAD = 1024;
/** A walk that looks ahead backtracks only where that gave up too soon, so a few such times call for more patience. */
const DEAD_ENDS_WITH_LOOKAHEAD = 16;
const FIRST_PATIENCE = 256;

/** The tables of the last walk, which the next one over the same plan takes on: the parts of a space share them so. */
let recent: { plan: WeakRef<Plan>; cut: string; tables: SuffixCache<number | string> } | undefined;

/** Backtracks over units, for any plan. A table of suffixes serves every prefix that looks the same to the guards. */
export class PruningWalk implements PrefixWalk {
  private readonly plan: Plan;
  /** +1, or -1 in reverse. */
  private readonly step: number;
  private readonly placement: Placement;
  /** unitsBefore[length] = the number of units that have a member among the first `length` items. */
  private readonly unitsBefore: Int32Array;
  private readonly prefixUnits: number;
  /** The members within the prefix of all its units, in a row; those of unit u start at memberStart[u]. */
  private readonly members: Int32Array;
  private readonly memberStart: Int32Array;
  private readonly key = new SuffixKey();
  private readonly keyWriters: readonly KeyWriter[];
  private readonly tables: SuffixCache<number | string>;
  private table!: Suffixes;
  private lookahead: { provesDead(patience: number): boolean } | undefined;

  constructor(
    private readonly route: Route,
    private readonly cut: Cut,
    private readonly labels: Labels,
  ) {
    const { plan } = route;
    const { prefixLength } = cut;
    this.plan = plan;
    this.step = cut.reversed ? -1 : 1;
    this.placement = new Placement(plan);
    this.unitsBefore = new Int32Array(plan.n + 1);
    plan.unitOf.forEach((unit, position) => {
      this.unitsBefore[position + 1] = Math.max(this.unitsBefore[position], unit + 1);
    });
    this.prefixUnits = this.unitsBefore[prefixLength];
    const inPrefix = plan.units
      .slice(0, this.prefixUnits)
      .map(({ members }) => members.filter((position) => position < prefixLength));
    this.members = Int32Array.from(inPrefix.flat());
    this.memberStart = Int32Array.from(runningTotals(inPrefix.map(({ length }) => length)));

    const { blockOf } = this.placement;
    const reaching = plan.unitOf.slice(prefixLength).filter((unit) => unit < this.prefixUnits);
    this.keyWriters = [
      ...(this.prefixUnits < plan.units.length ? this.placement.keyWriters(this.prefixUnits) : []),
      ...reaching.map(
        (unit): KeyWriter =>
          (key, blocks) =>
            key.add(blockOf[unit], blocks),
      ),
    ];
    const cutName = Object.values(cut).join();
    if (recent?.plan.deref() !== plan || recent.cut !== cutName)
      recent = { plan: new WeakRef(plan), cut: cutName, tables: new SuffixCache() };
    this.tables = recent.tables;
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
    return this.findTable();
  }

  advance(length: number): number {
    const kept = this.unitsBefore[length];
    for (let unit = this.prefixUnits - 1; unit >= kept; unit--) this.placement.remove(unit);
    return this.search(kept - 1);
  }

  suffixes(): Suffixes {
    return this.table;
  }

  /** Moves `start` on to its next block, or its first, and completes the prefix. Returns as `advance`. */
  private search(start: number): number {
    const { placement, prefixUnits, step } = this;
    if (prefixUnits === 0) return start === 0 && this.findTable() ? 0 : -1;
    let leftmost = start;
    let deadEndsLeft = prefixUnits + DEAD_ENDS_BEFORE_LOOKAHEAD;
    // Zero until the search stalls. From then on it looks ahead at each placement, ever more patiently.
    let patience = 0;
    for (let unit = start; unit >= 0; ) {
      if (unit < leftmost) leftmost = unit;
      const block = placement.moveOn(unit, step);
      if (block >= 0 && patience > 0 && this.provesDead(patience)) continue;
      if (block >= 0) {
        this.write(unit, block);
        if (unit < prefixUnits - 1) {
          unit++;
          continue;
        }
        if (this.findTable()) return this.firstMember(leftmost);
      } else unit--;
      if (--deadEndsLeft > 0) continue;
      patience = patience === 0 ? FIRST_PATIENCE : 2 * patience;
      deadEndsLeft = hasOrder(this.plan) ? patience : DEAD_ENDS_WITH_LOOKAHEAD;
      unit = this.firstDead(unit, patience);
    }
    return -1;
  }

  /** Backs up from `last` to the earliest unit whose placement is provably dead, if there is one. */
  private firstDead(last: number, patience: number): number {
    const { placement } = this;
    const blocks = placement.blockOf.slice(0, last + 1);
    for (let unit = last; unit >= 0; unit--) placement.remove(unit);
    if (this.provesDead(patience)) return -1;
    for (let unit = 0; unit <= last; unit++) {
      placement.add(unit, blocks[unit]);
      if (this.provesDead(patience)) return unit;
    }
    return last;
  }

  private provesDead(patience: number): boolean {
    const { plan, placement } = this;
    this.route.onSearch?.();
    this.lookahead ??= plan.rules.multiset
      ? new MultisetLookahead(plan, placement)
      : new Lookahead(plan, placement);
    return this.lookahead.provesDead(patience);
  }

  private write(unit: number, block: number): void {
    const { labels, members, memberStart } = this;
    for (let i = memberStart[unit]; i < memberStart[unit + 1]; i++) labels[members[i]] = block;
  }

  private firstMember(unit: number): number {
    return this.members[this.memberStart[unit]];
  }

  /** Tells whether the prefix has any suffix. */
  private findTable(): boolean {
    const { keyWriters, key, tables } = this;
    const blocks = this.cut.suffixLength === 0 ? 0 : this.placement.blockCount;
    for (let i = 0; i < keyWriters.length; i++) keyWriters[i](key, blocks);
    const name = key.take(blocks, this.plan.mostBlocks);
    this.table = tables.get(name) ?? tables.add(name, this.listSuffixes());
    return this.table.rows > 0;
  }

  private listSuffixes(): Suffixes {
    const { placement, plan, cut } = this;
    return new Suffixes(cut, (depth, label) => {
      const position = cut.prefixLength + depth;
      const unit = plan.unitOf[position];
      if (plan.units[unit].members[0] === position) return placement.moveOn(unit, this.step);
      return label < 0 ? placement.blockOf[unit] : -1;
    });
  }
}
