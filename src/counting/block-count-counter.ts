import type { Labels } from '../base/types.js';
import type { Plan } from '../rules/plan.js';
import type { Counter } from './counter.js';
import { StirlingTable } from './stirling.js';

/** Counts a plan that limits only the block count. */
export class BlockCountCounter implements Counter {
  private readonly n: number;
  private readonly table: StirlingTable;

  constructor({ n, blockCounts }: Plan) {
    this.n = n;
    this.table = new StirlingTable(n, blockCounts);
  }

  count(): bigint {
    return this.table.completions(0, this.n);
  }

  rank(labels: ArrayLike<number>): bigint {
    return this.table.rank(labels);
  }

  unrank(index: bigint, labels: Labels): void {
    labels.set(this.table.unrank(0, this.n, index));
  }

  pick(index: bigint, labels: Labels): void {
    this.unrank(index, labels);
  }
}
