import { viewLabels } from '../base/labels.js';
import type { Labels } from '../base/types.js';
import { limitsOnlyBlockCount } from '../rules/plan.js';
import { BlockCountWalk } from './block-count-walk.js';
import { cutOf } from './cut.js';
import type { PrefixWalk } from './prefix-walk.js';
import { PruningWalk } from './pruning-walk.js';
import type { Route } from './route.js';
import { type Cut, type Suffixes, WORD_BYTES } from './suffixes.js';

/**
 * Walks a route a run at a time. A run is one prefix, followed by each of the rows `from` to `to - 1`
 * of a table of suffixes. Cursors and batches differ only in how they write a run out.
 */
export class Runs {
  readonly cut: Cut;
  /** Holds the prefix. The suffix starts on a word boundary, and has at least a word of room. */
  readonly labels: Labels;
  table!: Suffixes;
  from = 0;
  to = 0;
  /** The leftmost position at which the prefix differs from the one before. */
  changedFrom = 0;
  private readonly route: Route;
  private readonly walk: PrefixWalk | undefined;
  private state: 'before' | 'walking' | 'done';
  /** How many labels the prefix shares with the route's last partition; -1 if the route names none. */
  private tied: number;

  constructor(route: Route, mostSuffixBytes: number, isForBatch = false) {
    const { plan, walker } = route;
    const cut = walker?.cut(route.reversed, mostSuffixBytes) ?? cutOf(route, mostSuffixBytes, isForBatch);
    const padding = -(cut.prefixLength * cut.labelBytes) & (WORD_BYTES - 1);
    const buffer = new ArrayBuffer(padding + plan.n * cut.labelBytes + WORD_BYTES);
    this.route = route;
    this.cut = cut;
    this.labels = viewLabels(buffer, padding, plan.n, cut.labelBytes);
    if (route.empty) this.walk = undefined;
    else if (walker) this.walk = walker.walk(cut, this.labels);
    else
      this.walk = limitsOnlyBlockCount(plan)
        ? new BlockCountWalk(plan, cut, this.labels)
        : new PruningWalk(route, cut, this.labels);
    this.state = route.empty ? 'done' : 'before';
    this.tied = route.last ? 0 : -1;
  }

  get prefixBlockCount(): number {
    return this.walk?.blockCount ?? 0;
  }

  /** Moves to the next run whose prefix differs within its first `length` labels. */
  next(length: number): boolean {
    const walk = this.walk as PrefixWalk;
    if (this.state !== 'walking') return this.state === 'before' && this.start(walk);
    // A change among the labels shared with the last partition would pass it.
    const changedFrom = length > this.tied ? walk.advance(length) : -1;
    if (changedFrom < 0 || changedFrom < this.tied) {
      this.state = 'done';
      return false;
    }
    this.enter(walk, changedFrom);
    return true;
  }

  private start(walk: PrefixWalk): boolean {
    const { first } = this.route;
    this.state = walk.start(first) ? 'walking' : 'done';
    if (this.state === 'done') return false;
    this.enter(walk, 0);
    if (first) this.from = this.table.rowsThrough(first, this.cut.prefixLength, first.length) - 1;
    return true;
  }

  private enter(walk: PrefixWalk, changedFrom: number): void {
    const table = walk.suffixes();
    this.table = table;
    this.from = 0;
    this.to = table.rows;
    this.changedFrom = changedFrom;
    if (changedFrom === this.tied) this.approachLast(this.route.last as Labels);
  }

  private approachLast(last: Labels): void {
    const { prefixLength } = this.cut;
    while (this.tied < prefixLength && this.labels[this.tied] === last[this.tied]) this.tied++;
    if (this.tied === prefixLength) this.to = this.table.rowsThrough(last, prefixLength, last.length);
  }
}
