import { range } from '../../base/numbers.js';
import type { Spans } from '../../rules/alike.js';
import type { KeyWriter } from '../suffix-key.js';
import { admissionsWriter, type Guard } from './guard.js';

/** Admits a unit where its span meets the one that the block's units share. */
export class AlikeGuard implements Guard {
  /** shared[block] = its span after each of its units came. */
  private readonly shared: (readonly [from: number, to: number])[][] = [];

  constructor(private readonly spans: Spans) {}

  admits(unit: number, block: number): boolean {
    const span = this.shared[block]?.at(-1);
    return !span || (span[0] <= this.spans.to[unit] && this.spans.from[unit] <= span[1]);
  }

  add(unit: number, block: number): void {
    this.shared[block] ??= [];
    const [from, to] = this.shared[block].at(-1) ?? [0, Infinity];
    this.shared[block].push([Math.max(from, this.spans.from[unit]), Math.min(to, this.spans.to[unit])]);
  }

  remove(_: number, block: number): void {
    this.shared[block].pop();
  }

  describe(marks: string[]): void {
    for (const block of marks.keys()) marks[block] += `${this.shared[block].at(-1)},`;
  }

  keyWriter(first: number): KeyWriter {
    return admissionsWriter(this, range(first, this.spans.from.length - 1));
  }
}
