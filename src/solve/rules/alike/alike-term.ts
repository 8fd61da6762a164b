import { range } from '../../../base/numbers.js';
import type { Spans } from '../../../rules/alike.js';
import type { Layout } from '../../model/layout.js';
import { SlotFaultTerm } from '../slot-fault-term.js';
import { inOrder } from './spans.js';

/** How many of some ascending numbers are below a value. */
function countBelow(ascending: readonly number[], value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The number of unlike pairs that share a slot. It keeps the ends of each slot's spans in order, and no table of pairs. */
export class AlikeTerm extends SlotFaultTerm {
  readonly steps = 3;
  /** starts[slot] and ends[slot] = those of its units' spans, ascending. */
  private readonly starts: number[][];
  private readonly ends: number[][];
  /** The units by the starts of their spans, and for each unit the stretch of that list which starts near it. */
  private readonly sorted: readonly number[];
  private readonly near: readonly (readonly [first: number, end: number])[];

  constructor(
    layout: Layout,
    private readonly spans: Spans,
  ) {
    super(layout);
    const { from, to } = spans;
    const { slots, units } = layout.model;
    this.starts = Array.from({ length: slots }, () => []);
    this.ends = Array.from({ length: slots }, () => []);
    this.sorted = inOrder(spans, range(0, units - 1));
    const starts = this.sorted.map((unit) => from[unit]);
    this.near = from.map((start, unit) => [
      countBelow(starts, 2 * start - to[unit]),
      countBelow(starts, to[unit] + 1),
    ]);
  }

  private counts(slot: number): boolean {
    return slot !== this.layout.model.slots && slot !== this.layout.model.exempt;
  }

  /** With the slot's units. A unit that is unlike itself, and is among them, counts itself twice. */
  private clashesOf(unit: number, slot: number): number {
    if (unit === this.layout.model.units) return 0;
    const starts = this.starts[slot];
    return (
      starts.length -
      countBelow(starts, this.spans.to[unit] + 1) +
      countBelow(this.ends[slot], this.spans.from[unit])
    );
  }

  /** 1 if the one's span starts after the other's ends, else 0. */
  private isAfter(unit: number, other: number): number {
    const { units } = this.layout.model;
    return unit < units && other < units && this.spans.from[unit] > this.spans.to[other] ? 1 : 0;
  }

  protected riseIn(slot: number, entering: number, leaving: number): number {
    if (!this.counts(slot)) return 0;
    return (
      this.clashesOf(entering, slot) +
      this.isAfter(entering, entering) -
      (this.clashesOf(leaving, slot) - this.isAfter(leaving, leaving)) -
      (this.isAfter(entering, leaving) + this.isAfter(leaving, entering))
    );
  }

  override apply(unit: number, other: number, from: number, to: number): void {
    super.apply(unit, other, from, to);
    this.shift(unit, from, to);
    if (other !== this.layout.model.units) this.shift(other, to, from);
  }

  private shift(unit: number, from: number, to: number): void {
    const { starts, ends } = this;
    const [start, end] = [this.spans.from[unit], this.spans.to[unit]];
    if (this.counts(from)) {
      starts[from].splice(countBelow(starts[from], start + 1) - 1, 1);
      ends[from].splice(countBelow(ends[from], end + 1) - 1, 1);
    }
    if (this.counts(to)) {
      starts[to].splice(countBelow(starts[to], start + 1), 0, start);
      ends[to].splice(countBelow(ends[to], end + 1), 0, end);
    }
  }

  partnerOf(unit: number, chance: number): number {
    const [first, end] = this.near[unit];
    return first < end ? this.sorted[first + ((chance * (end - first)) | 0)] : -1;
  }
}
