import { checkOptions, checkSignal, checkType, messageOf } from '../base/checks.js';
import { NamedSpace, namedRegion } from '../named/named-partitions.js';
import type { PlainRules } from '../rules/plain-rules.js';
import { toPlan } from '../rules/plan.js';
import { type IndexRange, partRange, Region } from '../space/region.js';
import { ItemSpace } from '../space/space.js';
import type { Space } from '../space/types.js';
import { TaskThrew } from './task.js';

export interface RunOptions {
  /** A module that exports `map(part, data)` and an associative `reduce(left, right)`. */
  task: URL | string;
  /** Passed to every `map`, as a structured clone. Treat it as read only. */
  data?: unknown;
  signal?: AbortSignal;
  /** Called with the partitions done so far, and their total. */
  onProgress?: (done: bigint, total: bigint) => void;
}

/** A space and a task's data, as plain values. Cluster jobs store it, so a change needs a new job format. */
export interface Workload {
  readonly items: readonly unknown[];
  readonly rules: PlainRules;
  readonly reversed: boolean;
  readonly range: IndexRange | undefined;
  readonly data: unknown;
}

export function checkRunOptions(options: RunOptions, others: readonly string[]): void {
  checkOptions('options', options, ['task', 'data', 'signal', 'onProgress', ...others]);
  const { signal, onProgress } = options;
  if (onProgress !== undefined) checkType('onProgress', onProgress, 'function');
  checkSignal(signal);
}

/** A copy, so that later changes to the data do not reach the run. */
export function toWork(space: Space<unknown>, data: unknown): Workload {
  const { plan, reversed, range } = ItemSpace.regionOf(space);
  try {
    return structuredClone({
      items: space.items,
      rules: plan.rules,
      reversed,
      range: range && { start: range.start, end: range.end },
      data,
    });
  } catch (cause) {
    throw new TypeError(`the items and data must survive structured clone: ${messageOf(cause)}`, { cause });
  }
}

export function spaceOf({ items, rules, reversed, range }: Workload): Space<unknown> {
  if (rules.named) return new NamedSpace(items, namedRegion(items.length, rules.named, reversed, range));
  return new ItemSpace(items, new Region(toPlan(items.length, rules), reversed, range));
}

/** How a space is cut. It depends on the count alone, so that results are the same for any number of workers. */
export class Parts {
  readonly total: bigint;
  readonly length: number;

  constructor(total: bigint, length = partCountFor(total)) {
    this.total = total;
    this.length = length;
  }

  static of(space: Space<unknown>): Parts {
    return new Parts(ItemSpace.regionOf(space).indexCount());
  }

  range(part: number): IndexRange {
    return partRange(this.total, BigInt(this.length), BigInt(part));
  }

  describe(part: number): string {
    const { start, end } = this.range(part);
    return `indexes [${start}, ${end})`;
  }

  failure(part: number, error: unknown, step = 'the task'): Error {
    const cause = error instanceof TaskThrew ? error.cause : error;
    return new Error(`${step} failed on ${this.describe(part)}: ${messageOf(error)}`, { cause });
  }
}

/** About √count / 64, from 256 to 65,536: parts grow in number and in size alike. An empty space is one part. */
function partCountFor(count: bigint): number {
  const parts = 2 ** Math.min(Math.max((count.toString(2).length >> 1) - 6, 8), 16);
  return Math.max(count < parts ? Number(count) : parts, 1);
}
