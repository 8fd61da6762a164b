import type { Neighbours } from '../../rules/links.js';
import { piecesOf } from '../../rules/links.js';
import type { Plan } from '../../rules/plan.js';
import { sizeBounds } from '../../rules/size-rule.js';
import { sizeBoundsOf } from '../../rules/weights.js';
import type { KeyWriter } from '../suffix-key.js';
import type { Guard } from './guard.js';

const UNPLACED = -1;

/**
 * A partly built block may be in fragments. Items that are not placed must be able to join them up within the room
 * that the block has left, and to bring it to its least size. An item on the frontier has such an item beside it.
 */
export class ConnectedGuard implements Guard {
  private readonly labels: Int32Array;
  /** members[block] = its items, in the order of placing. */
  private readonly members: number[][] = [];
  private readonly least: number;
  private readonly most: number;
  /** seenAt[item] === search just where the current search has met the item. */
  private readonly seenAt: Float64Array;
  private search = 0;
  /** The block's own items that a search has yet to go on from, and the unplaced ones that it has met, nearest first. */
  private readonly stack: number[] = [];
  private readonly queue: number[] = [];
  /** distances[i] = how many unplaced items the block must take to hold queue[i]. */
  private readonly distances: number[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly neighbours: Neighbours,
  ) {
    const { n, sizeRule, blockCounts, mostBlocks, weights } = plan;
    const [least, most] = sizeBoundsOf(n, weights);
    this.least = Math.max(least, sizeBounds(n, sizeRule, mostBlocks)[0]);
    this.most = Math.min(most, sizeBounds(n, sizeRule, blockCounts[0])[1]);
    this.labels = new Int32Array(n).fill(UNPLACED);
    this.seenAt = new Float64Array(n);
  }

  admits(unit: number, block: number, blocks: number): boolean {
    this.add(unit, block);
    let admitted = this.mayJoinUp(block);
    for (let other = blocks - 1; admitted && other >= 0; other--)
      admitted = other === block || this.mayJoinUp(other);
    this.remove(unit, block);
    return admitted;
  }

  add(unit: number, block: number): void {
    this.members[block] ??= [];
    for (const item of this.plan.units[unit].members) {
      this.labels[item] = block;
      this.members[block].push(item);
    }
  }

  remove(unit: number, block: number): void {
    for (let left = this.plan.units[unit].members.length; left > 0; left--)
      this.labels[this.members[block].pop() as number] = UNPLACED;
  }

  /** A search outwards from the block's latest item, for which its own items cost nothing and unplaced ones cost 1. */
  private mayJoinUp(block: number): boolean {
    const { labels, neighbours, seenAt, stack, queue, distances } = this;
    const own = this.members[block];
    const search = ++this.search;
    let missing = own.length - 1;
    let [stacked, taken, queued, distance] = [1, 0, 0, 0];
    stack[0] = own[missing];
    seenAt[stack[0]] = search;
    while (missing > 0 || own.length + queued < this.least) {
      if (stacked === 0) {
        if (taken === queued) return false;
        distance = distances[taken];
        stack[stacked++] = queue[taken++];
      }
      for (const next of neighbours[stack[--stacked]]) {
        if (seenAt[next] === search) continue;
        seenAt[next] = search;
        if (labels[next] === block) {
          stack[stacked++] = next;
          missing--;
        } else if (labels[next] === UNPLACED && own.length + distance < this.most) {
          distances[queued] = distance + 1;
          queue[queued++] = next;
        }
      }
    }
    return true;
  }

  /** Visits the frontier in order, with each item's fragment. Fragments are numbered as they come. */
  private eachOnFrontier(visit: (item: number, fragment: number) => void): void {
    const { labels, neighbours } = this;
    const pieces = piecesOf(neighbours, labels);
    const met: number[] = [];
    labels.forEach((block, item) => {
      if (block === UNPLACED || neighbours[item].every((other) => labels[other] !== UNPLACED)) return;
      if (!met.includes(pieces[item])) met.push(pieces[item]);
      visit(item, met.indexOf(pieces[item]));
    });
  }

  describe(marks: string[]): void {
    this.eachOnFrontier((item, fragment) => {
      marks[this.labels[item]] += `${item}:${fragment},`;
    });
  }

  keyWriter(): KeyWriter {
    return (key, blocks) =>
      this.eachOnFrontier((item, fragment) =>
        key.add(fragment * blocks + this.labels[item], blocks * this.plan.n),
      );
  }
}
