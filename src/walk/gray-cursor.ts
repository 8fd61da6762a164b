import { newLabels } from '../base/labels.js';
import type { Cursor, Labels } from '../base/types.js';
import type { Plan } from '../rules/plan.js';
import { NO_ARGUMENTS } from './cursor.js';
import { type GrayList, GrayWalk, isSingle, type Move, NO_MOVE } from './gray-walk.js';

/** A cursor whose steps move one item. */
export interface GrayCursor extends Cursor {
  /** The position of the one item that moved; -1 at the start and at a jump. */
  readonly moved: number;
  /** Its label before, or -1 where `moved` is. Its label now is `labels[moved]`. */
  readonly from: number;
}

/** Lists this short have their moves in tables, of at most S(8, 4) = 1,701 entries. */
export const LEAF_LENGTH = 8;
const NO_MOVES = /* @__PURE__ */ new Int32Array(0);
const movesByList: Int32Array[] = [];

function movesWithin(list: GrayList): Int32Array {
  if (isSingle(list)) return NO_MOVES;
  const key = (list.length * LEAF_LENGTH + list.blocks) * 4 + list.parity * 2 + (list.backwards ? 1 : 0);
  if (!movesByList[key]) {
    const walk = new GrayWalk(list, 0);
    const moves: Move[] = [];
    for (let move = walk.nextLeaf(); move !== NO_MOVE; move = walk.nextLeaf()) moves.push(move);
    movesByList[key] = Int32Array.from(moves).reverse();
  }
  return movesByList[key];
}

/** Joins the lists L(n, k, 1) for each allowed k, ascending; reversed, it walks all that backwards. */
export class ListGrayCursor implements GrayCursor {
  readonly labels: Labels;
  blockCount = 0;
  moved = -1;
  from = -1;
  /** The moves within the current leaf that are still to come: the first `left`, the next one last. */
  moves: Int32Array = NO_MOVES;
  left = 0;
  private walk: GrayWalk | undefined;
  /** The block counts still to come, the next one last. */
  private readonly counts: number[];
  private readonly backwards: boolean;

  constructor(plan: Plan, reversed: boolean) {
    this.labels = newLabels(plan.n, plan.mostBlocks);
    this.counts = reversed ? [...plan.blockCounts] : plan.blockCounts.toReversed();
    this.backwards = reversed;
  }

  next(): boolean {
    const { left } = this;
    if (left > 0) {
      this.apply(this.moves[left - 1]);
      this.left = left - 1;
      return true;
    }
    // Kept out of the caller's loop, as in RunCursor.
    return Reflect.apply(this.nextLeaf, this, NO_ARGUMENTS) === true;
  }

  private apply(move: Move): void {
    const position = move >> 16;
    this.moved = position;
    this.from = this.labels[position];
    this.labels[position] = move & 0xffff;
  }

  private nextLeaf(): boolean {
    const move = this.walk?.nextLeaf() ?? NO_MOVE;
    if (move !== NO_MOVE) this.apply(move);
    else if (!this.nextList()) return false;
    this.moves = movesWithin((this.walk as GrayWalk).leaf);
    this.left = this.moves.length;
    return true;
  }

  private nextList(): boolean {
    const { labels, backwards } = this;
    const blocks = this.counts.pop();
    const joins = this.walk !== undefined && Math.abs((blocks ?? 0) - this.blockCount) === 1;
    this.walk = undefined;
    if (blocks === undefined) return false;

    // L(n, k, 1) runs from 0…0 1 2 … k-1 to 0…0 1 2 … k-1 0, so neighbouring lists differ in the last label.
    const n = labels.length;
    this.moved = joins ? n - 1 : -1;
    this.from = joins ? labels[n - 1] : -1;
    const onesAt = n - blocks + (backwards && blocks < n ? 0 : 1);
    labels.fill(0);
    for (let label = 1; label < blocks; label++) labels[onesAt + label - 1] = label;
    this.blockCount = blocks;
    this.walk = new GrayWalk({ length: n, blocks, parity: 1, backwards }, LEAF_LENGTH);
    return true;
  }
}
