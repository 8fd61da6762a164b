import { range, sum } from '../../../base/numbers.js';
import type { Task } from '../../answers/task.js';
import type { Method, Work } from '../../engine/turns.js';
import type { SparseRow } from '../highs.js';
import { LinearProgram } from '../highs.js';
import type { PlaceRow } from './place-rows.js';
import { rowsOf } from './place-rows.js';
import type { Placing } from './placing.js';
import { slotCostsFor, toPlacing } from './placing.js';

const MOST_COLUMNS = 50_000;
/** HiGHS takes about this many steps to take in a factor, and is given this many at a time. */
const STEPS_A_FACTOR = 4;
const FACTORS_A_TURN = 20_000;
/** Breaking a row by its largest factor costs this many times the dearest choice, so the program always has an optimum. */
const BREACH_COST = 1000;
const NEARLY = 1e-6;

/** For a sum over slots under any rules: branch and bound on a linear program with a variable for each unit and slot. */
export const placeProgram: Method<Task> = {
  suits: (task) => task.model.units * task.model.slots <= MOST_COLUMNS && slotCostsFor(task) !== undefined,
  run,
};

async function* run(task: Task): Work {
  const placing = yield* toPlacing(task);
  const rows = yield* rowsOf(task, placing);
  const program = await LinearProgram.create();
  try {
    return yield* new ProgramSearch(task, placing, rows, program).run();
  } finally {
    program.dispose();
  }
}

/** A choice on the way down: the column, the value that it has now, and whether the other is still to be tried. */
interface Branch {
  readonly column: number;
  readonly value: number;
  readonly hasOther: boolean;
  readonly mark: number;
}

/** The columns are the cells of the table of costs, and then one a slot that tells whether it is used. */
class ProgramSearch {
  private readonly costs: Float64Array;
  private readonly lowers: Float64Array;
  private readonly uppers: Float64Array;
  /** The columns that have been fixed, in order. */
  private readonly fixed: number[] = [];
  private readonly scale: number;

  constructor(
    private readonly task: Task,
    private readonly placing: Placing,
    private readonly rows: readonly PlaceRow[],
    private readonly program: LinearProgram,
  ) {
    const all = Float64Array.from([...placing.costs, ...placing.lows.map(() => 0)]);
    this.costs = all.map((cost) => (cost < Infinity ? cost : 0));
    this.uppers = all.map((cost) => +(cost < Infinity));
    this.lowers = Float64Array.from(all, (_, column) => +(placing.lows[column - placing.costs.length] > 0));
    this.scale = this.costs.reduce((most, cost) => Math.max(most, cost), 0) || 1;
  }

  /** Gives HiGHS the program, a turn's worth at a time. Each row past the units' own may be broken, by a column for each side. */
  private *load(): Generator<number, void> {
    const { program, rows, costs, scale } = this;
    const sides = rows.map(({ min, max }, index) =>
      index < this.placing.model.units ? [] : [-1, 1].filter((sign) => Number.isFinite(sign > 0 ? min : max)),
    );
    const breaches = sides.flat();
    program.edit((highs) => {
      highs.addVars(
        [...this.lowers, ...breaches.map(() => 0)],
        [...this.uppers, ...breaches.map(() => Infinity)],
      );
      const all = [...costs.map((cost) => cost / scale), ...breaches.map(() => BREACH_COST)];
      highs.changeColsCost({ kind: 'range', from: 0, to: all.length - 1 }, all);
    });
    yield costs.length;
    let batch: SparseRow[] = [];
    let [breach, factors] = [costs.length, 0];
    for (const [index, row] of rows.entries()) {
      batch.push({
        columns: [...row.columns, ...sides[index].map(() => breach++)],
        factors: [...row.factors.map((factor) => factor / row.size), ...sides[index]],
        min: row.min / row.size,
        max: row.max / row.size,
      });
      factors += row.columns.length;
      if (factors < FACTORS_A_TURN && index < rows.length - 1) continue;
      program.addRows(batch);
      yield STEPS_A_FACTOR * factors;
      [batch, factors] = [[], 0];
    }
  }

  private fix(column: number, value: number): void {
    this.fixed.push(column);
    this.lowers[column] = value;
    this.uppers[column] = value;
  }

  private freeTo(mark: number): void {
    for (const column of this.fixed.splice(mark)) {
      this.lowers[column] = 0;
      this.uppers[column] = 1;
    }
  }

  /** Any prices on the rows give a bound: charge them to the columns, and let each column choose for itself. */
  private priced(duals: Float64Array): { bound: number; bulk: number; charged: Float64Array } {
    const { lowers, uppers } = this;
    const charged = this.costs.slice();
    let [bound, bulk] = [0, 0];
    for (const [index, { columns, factors, min, max, size }] of this.rows.entries()) {
      const price = (duals[index] * this.scale) / size;
      const paid = price * (price > 0 ? min : max);
      if (price === 0 || !Number.isFinite(paid)) continue;
      bound += paid;
      bulk += Math.abs(paid) + Math.abs(price) * size * columns.length;
      for (let i = 0; i < columns.length; i++) charged[columns[i]] -= price * factors[i];
    }
    for (let column = 0; column < charged.length; column++)
      bound += charged[column] * (charged[column] < 0 ? uppers : lowers)[column];
    return {
      bound,
      bulk: (bulk + Math.abs(bound)) * (1 + this.rows.length / this.placing.model.units),
      charged,
    };
  }

  /** The column to branch on; -1 if the node is done with; or undefined if HiGHS has failed. */
  private *visit(isRoot: boolean): Generator<number, number | undefined> {
    const { placing, lowers, uppers, program } = this;
    const { units, slots } = placing.model;
    const isTorn = (unit: number): boolean =>
      !uppers.subarray(unit * slots, (unit + 1) * slots).includes(1) ||
      sum(lowers.subarray(unit * slots, (unit + 1) * slots)) > 1;
    if (range(0, units - 1).some(isTorn)) return -1;
    program.edit((highs) =>
      highs.changeColsBounds({ kind: 'range', from: 0, to: lowers.length - 1 }, lowers, uppers),
    );
    const optimum = yield* program.optimise();
    if (!optimum) return undefined;
    const { bound, bulk, charged } = this.priced(optimum.rowDual);
    if (isRoot) placing.raise(placing.safe(bound, bulk));
    const ceiling = placing.ceiling();
    if (placing.safe(bound, bulk) > ceiling) return -1;

    const values = optimum.colValue;
    let [chosen, whole, best] = [-1, -1, 0];
    for (let column = 0; column < lowers.length; column++) {
      if (lowers[column] === uppers[column]) continue;
      const rise = Math.abs(charged[column]);
      const isFraction = values[column] > NEARLY && values[column] < 1 - NEARLY;
      const urge = isFraction ? values[column] * (1 - values[column]) * this.urgency(column) : 0;
      if (placing.safe(bound + rise, bulk + rise) > ceiling) this.fix(column, +(charged[column] < 0));
      else if (urge > best) [chosen, best] = [column, urge];
      else if (whole < 0 || values[column] > values[whole]) whole = column;
    }
    if (chosen >= 0) return chosen;
    const slotOf = Int32Array.from(range(0, units - 1), (unit) => {
      const own = range(0, slots - 1).map((slot) =>
        Math.min(
          Math.max(values[unit * slots + slot], lowers[unit * slots + slot] * 2),
          uppers[unit * slots + slot] * 2,
        ),
      );
      return own.indexOf(Math.max(...own));
    });
    this.task.offer(slotOf);
    return placing.safe(bound, bulk) > placing.ceiling() ? -1 : whole;
  }

  /** Whether a slot is used comes first, and then the dear choices. */
  private urgency(column: number): number {
    return column >= this.placing.costs.length ? 1e6 : 1 + (4 * this.costs[column]) / this.scale;
  }

  *run(): Generator<number, boolean> {
    yield* this.load();
    const path: Branch[] = [];
    const take = (branch: Branch): void => {
      path.push(branch);
      this.fix(branch.column, branch.value);
    };
    for (let isRoot = true; ; isRoot = false) {
      const column = yield* this.visit(isRoot);
      if (column === undefined) return false;
      if (column >= 0) {
        take({ column, value: 1, hasOther: true, mark: this.fixed.length });
        continue;
      }
      path.length = path.findLastIndex(({ hasOther }) => hasOther) + 1;
      const last = path.pop();
      if (!last) return true;
      this.freeTo(last.mark);
      take({ ...last, value: 1 - last.value, hasOther: false });
      yield 1;
    }
  }
}
