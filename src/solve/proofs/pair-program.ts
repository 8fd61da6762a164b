import type { Task } from '../answers/task.js';
import { exactTotal } from '../costs/exact.js';
import type { Random } from '../engine/random.js';
import type { Method, Work } from '../engine/turns.js';
import { unitPairsIn } from '../goals/pairs/term.js';
import { sizeRange } from '../model/model.js';
import { LinearProgram } from './highs.js';

const MOST_UNITS = 200;
const CUTS_A_UNIT = 20;

/**
 * Grötschel and Wakabayashi's linear program for clusters: a variable for each pair, 1 if it shares a block, and
 * x(a, b) + x(a, c) − x(b, c) ≤ 1 wherever that is broken. It ignores sizes, so it is tried only where they are loose.
 */
export const pairProgram: Method<Task> = {
  suits: ({ model, focus }) =>
    focus?.pairCosts !== undefined && model.units <= MOST_UNITS && 2 * sizeRange(model)[1] > model.plan.n,
  run: cutTriangles,
};

/** The variables of the two pairs that add, and of the one that is taken away. */
type Triangle = readonly [number, number, number];

const variableOf = (a: number, b: number): number => (a > b ? (a * (a - 1)) / 2 + b : (b * (b - 1)) / 2 + a);

async function* cutTriangles(task: Task): Work {
  const pairs = unitPairsIn(task.focus?.pairCosts as Float64Array)(task.model.plan);
  const { units, conflicts } = task.model;
  const costs: number[] = [];
  const uppers: number[] = [];
  for (let a = 0; a < units; a++) {
    for (let b = 0; b < a; b++) {
      // A lower cost only loosens the bound, and a penalty past all gains would swamp the other costs.
      costs.push(Math.min(pairs.costs[a * (units + 1) + b], -pairs.loose));
      uppers.push(conflicts?.between(a, b) ? 0 : 1);
    }
  }
  const scale = costs.reduce((most, cost) => Math.max(most, -cost), 0) || 1;
  const program = await LinearProgram.create();
  try {
    program.edit((highs) => {
      highs.addVars(
        costs.map(() => 0),
        uppers,
      );
      highs.changeColsCost(
        { kind: 'range', from: 0, to: costs.length - 1 },
        costs.map((cost) => cost / scale),
      );
    });
    const rows: Triangle[] = [];
    for (let optimum = yield* program.optimise(); optimum; optimum = yield* program.optimise()) {
      const { colValue, rowDual } = optimum;
      // Any prices on the rows give a bound: charge them to the pairs, and let each pair choose for itself.
      const charged = [...costs];
      const prices = rows.map((_, row) => Math.max(-rowDual[row], 0) * scale);
      rows.forEach(([first, second, third], row) => {
        charged[first] += prices[row];
        charged[second] += prices[row];
        charged[third] -= prices[row];
      });
      const paid = exactTotal(prices);
      const gained = exactTotal(charged.map((cost, variable) => Math.min(cost, 0) * uppers[variable]));
      const bound = pairs.fixed + gained - paid - 4 * units * Number.EPSILON * (3 * paid - pairs.loose);
      task.raise(task.focus?.isExact(bound) ? Math.ceil(bound) : bound);

      const cuts = brokenTriangles(units, colValue, task.random);
      yield units ** 3 / 24;
      if (cuts.length === 0) break;
      rows.push(...cuts);
      program.addRows(cuts.map((columns) => ({ columns, factors: [1, 1, -1], min: -Infinity, max: 1 })));
    }
    return false;
  } finally {
    program.dispose();
  }
}

/** For some pairs b, c, the triangle that is most broken. */
function brokenTriangles(units: number, values: Float64Array, random: Random): Triangle[] {
  const cuts: Triangle[] = [];
  for (let b = 0; b < units; b++) {
    for (let c = 0; c < b; c++) {
      let most = 1 + 1e-6 + values[variableOf(b, c)];
      let apex = -1;
      for (let i = 0, a = random.below(units); i < units; i++, a = (a + 1) % units) {
        if (a === b || a === c) continue;
        const joined = values[variableOf(a, b)] + values[variableOf(a, c)];
        if (joined > most) [most, apex] = [joined, a];
      }
      if (apex >= 0) cuts.push([variableOf(apex, b), variableOf(apex, c), variableOf(b, c)]);
    }
  }
  return random.shuffled(cuts).slice(0, CUTS_A_UNIT * units);
}
