import { goalsOf } from '../base/numbers.js';
import type { Labels } from '../base/types.js';
import type { Plan } from '../rules/plan.js';
import type { PrefixWalk } from './prefix-walk.js';
import { type Cut, type NextLabel, SuffixCache, Suffixes } from './suffixes.js';

/** A table depends only on the block counts within reach, so all walks share them. */
const sharedTables = /* @__PURE__ */ new SuffixCache<string>();
const RECENT_TABLES = 32;

/**
 * The paper's U and U*, on a prefix, for plans that limit only the block count.
 * Unlike them it neither scans nor rewrites a forced tail, so a step stays O(1) with k close to n.
 */
export class BlockCountWalk implements PrefixWalk {
  private readonly n: number;
  private readonly cut: Cut;
  private readonly length: number;
  /** +1, or -1 in reverse. */
  private readonly step: number;
  private readonly labels: Labels;
  /** used[i] = the number of blocks in labels[0 … i-1]. */
  private readonly used: Int32Array;
  /** missing[u] = how many more blocks it takes to get from u blocks to an allowed count. */
  private readonly missing: Int32Array;
  /** Every label from here on must open a block, so none of them can move. */
  private forcedFrom: number;
  /** recent[u % RECENT_TABLES] is the table for u blocks, where recentUsed says so. */
  private readonly recent = new Array<Suffixes>(RECENT_TABLES);
  private readonly recentUsed = new Array<number>(RECENT_TABLES).fill(-1);

  constructor(plan: Plan, cut: Cut, labels: Labels) {
    this.n = plan.n;
    this.cut = cut;
    this.length = cut.prefixLength;
    this.step = cut.reversed ? -1 : 1;
    this.labels = labels;
    this.used = new Int32Array(cut.prefixLength + 1);
    this.missing = goalsOf(plan.blockCounts).map((goal, used) => goal - used);
    this.forcedFrom = cut.prefixLength;
  }

  get blockCount(): number {
    return this.used[this.length];
  }

  start(first?: ArrayLike<number>): boolean {
    const { labels, used, length } = this;
    if (first) {
      for (let i = 0; i < length; i++) {
        labels[i] = first[i];
        used[i + 1] = Math.max(used[i], first[i] + 1);
      }
    } else if (length > 0) {
      this.fill(1, 1);
    }
    return true;
  }

  advance(length: number): number {
    const { labels, used, missing, step, n } = this;
    for (let at = Math.min(length, this.forcedFrom) - 1; at > 0; at--) {
      const before = used[at];
      const label = labels[at] + step;
      if (label < 0 || label > before) continue;
      const blocks = label === before ? before + 1 : before;
      if (missing[blocks] >= n - at) continue;
      labels[at] = label;
      this.fill(at + 1, blocks);
      return at;
    }
    return -1;
  }

  /** Writes the first completion, in walking order, of the labels before `start`. */
  private fill(start: number, blocksBefore: number): void {
    const { labels, used, missing, step, n, length } = this;
    let blocks = blocksBefore;
    let at = start;
    for (; at < length && missing[blocks] < n - at; at++) {
      used[at] = blocks;
      if (step > 0) labels[at] = 0;
      else labels[at] = missing[blocks + 1] < n - at ? blocks++ : blocks - 1;
    }
    const wasForcedFrom = this.forcedFrom;
    this.forcedFrom = at;
    for (; at < length; at++) {
      // Forced tails count up by one, so two that agree at one position agree from there on.
      if (at >= wasForcedFrom && labels[at] === blocks) return;
      used[at] = blocks;
      labels[at] = blocks++;
    }
    used[length] = blocks;
  }

  suffixes(): Suffixes {
    const used = this.used[this.length];
    const slot = used & (RECENT_TABLES - 1);
    if (this.recentUsed[slot] !== used) {
      this.recent[slot] = this.tableFor(used);
      this.recentUsed[slot] = used;
    }
    return this.recent[slot];
  }

  private tableFor(used: number): Suffixes {
    const { cut, missing, step } = this;
    const withinReach = missing.subarray(used, used + cut.suffixLength + 1).map((gap) => Number(gap === 0));
    const key = `${cut.suffixLength} ${cut.labelBytes} ${cut.reversed} ${used} ${withinReach.join('')}`;
    const blocksAt = new Array<number>(cut.suffixLength + 1).fill(used);
    const nextLabel: NextLabel = (depth, current) => {
      const before = blocksAt[depth];
      const first = step > 0 ? 0 : before;
      for (let label = current < 0 ? first : current + step; label >= 0 && label <= before; label += step) {
        blocksAt[depth + 1] = label === before ? before + 1 : before;
        if (missing[blocksAt[depth + 1]] < cut.suffixLength - depth) return label;
      }
      return -1;
    };
    return sharedTables.get(key) ?? sharedTables.add(key, new Suffixes(cut, nextLabel));
  }
}
