// Merges linked units, again and again; anneals the few that remain; and anneals each finer level from the one above.
// Where only units that two answers keep together may merge, this recombines those answers.

import { range } from '../../base/numbers.js';
import type { Task } from '../answers/task.js';
import type { Graph } from '../costs/graph.js';
import type { SumObjective } from '../costs/objective.js';
import type { Random } from '../engine/random.js';
import type { Method, Work } from '../engine/turns.js';
import type { Model } from '../model/model.js';
import { countUpTo, hasFreeSizes, sizeRange } from '../model/model.js';
import { coarseModel, mergeTestOf } from '../rules/list.js';
import type { Heat } from './annealing/cooling.js';
import { annealed } from './annealing/cooling.js';
import { greedyLayout } from './greedy.js';

/** Annealing alone does as well on fewer units, or in smaller blocks. */
const LEAST_UNITS = 100;
const LEAST_BLOCK_SIZE = 12;
/** Each level builds the graph of conflicts anew. */
const MOST_CONFLICTS = 100_000;
const EFFORT = {
  /** Steps for each unit of a level: in the first cycle, their growth from one to the next, and at most. */
  firstEffort: 20,
  effortGrowth: 1.3,
  mostEffort: 120,
  /** The coarsest level decides the outline of the blocks. Where it is small, it gets as many steps as the finest. */
  leastAtCoarsest: 20,
  mostAtCoarsest: 100,
  timesAtGathering: 30,
  /** Where sizes are set, more cycles gain more than settling each level in full does. */
  settling: 0.3,
};
/** Gains are off by up to this part, so that cycles differ. */
const NOISE = 1 / 8;
/** Merging ends once a level keeps more than this part of the units. */
const STALLED = 0.9;
/** Where sizes are set, merging ends with about this many, so that they can still be shared out evenly. */
const UNITS_A_BLOCK = 8;

/** Sizes refuse most moves of such large units, and under the usual ceiling they would freeze as they start. */
const COARSEST: Heat = { first: 0.05, last: 0.002, ceiling: 3 };
/** Of the tries at the borders. Where those are short, as high a rate of all tries could only be had by melting the blocks. */
const REFINING = {
  refineFirst: 0.02,
  refineLast: 0.001,
  /** So low that sizes are mended along the borders, and not by units that jump into another block's midst. */
  refinePrice: 0.1,
};
/** From a block for each unit. */
const GATHERING: Heat = { first: 0.05, last: 0.01 };

export const coarsening: Method<Task> = {
  suits: ({ model, focus }) =>
    model.units >= LEAST_UNITS &&
    sizeRange(model)[1] >= LEAST_BLOCK_SIZE &&
    (model.conflicts?.edges ?? 0) <= MOST_CONFLICTS &&
    focus?.affinities?.(model.plan) !== undefined,
  run: (task) => cycles(task, task.focus as SumObjective),
};

/** Pairs each unit with the free neighbour that gains most for its size. `kinds` are equal where units may merge. */
function matching(
  model: Model,
  graph: Graph,
  kinds: Float64Array,
  largest: number,
  random: Random,
): [parentOf: Int32Array, units: number] {
  const { unitSizes } = model;
  const mayMerge = mergeTestOf(model);
  const { starts, targets, costs } = graph;
  const parentOf = new Int32Array(model.units).fill(-1);
  let units = 0;
  for (const unit of random.shuffled(range(0, model.units - 1))) {
    if (parentOf[unit] >= 0) continue;
    let [mate, most] = [unit, 0];
    for (let i = starts[unit]; i < starts[unit + 1]; i++) {
      const other = targets[i];
      const gain = (-costs[i] * (1 + NOISE * random.fraction())) / Math.sqrt(unitSizes[other]);
      if (
        gain <= most ||
        parentOf[other] >= 0 ||
        kinds[other] !== kinds[unit] ||
        unitSizes[unit] + unitSizes[other] > largest
      )
        continue;
      if (mayMerge(unit, other)) [mate, most] = [other, gain];
    }
    parentOf[mate] = units;
    parentOf[unit] = units++;
  }
  return [parentOf, units];
}

interface Level {
  readonly model: Model;
  /** Equal for the units that every parent keeps together. */
  readonly kinds: Float64Array;
  /** The first parent's layout, if there is one. */
  readonly start: Int32Array | undefined;
}

/** Anneals one level, and gives the layout to go on from. `effort` is the steps for each unit. */
function* refined(
  task: Task,
  model: Model,
  start: Int32Array,
  effort: number,
  heat: Heat,
): Generator<number, Int32Array> {
  const isFinest = model === task.model;
  let best: Int32Array | undefined;
  const own: Task = {
    ...task,
    model,
    ...(!isFinest && { held: task.held.map((held) => ({ ...held, isRough: true })), objectives: [] }),
    cutoff: () => Infinity,
    offer(slotOf) {
      best = slotOf;
      return true;
    },
  };
  const count = countUpTo(model, new Set(start).size);
  try {
    const last = yield* annealed(own, {
      start,
      count,
      steps: effort * model.units,
      heat,
      settling: hasFreeSizes(model) ? 1 : EFFORT.settling,
    });
    if (isFinest && !best) task.offer(last);
    return (isFinest && best) || last;
  } finally {
    if (isFinest && best) task.offer(best);
  }
}

function* cycle(
  task: Task,
  focus: SumObjective,
  { model, kinds, start }: Level,
  effort: number,
): Generator<number, Int32Array> {
  const { random } = task;
  const graph = focus.affinities?.(model.plan);
  const blocks = new Set(task.start()).size;
  const largest =
    start && hasFreeSizes(model)
      ? Infinity
      : Math.min(model.plan.n / blocks, sizeRange(model)[1]) / UNITS_A_BLOCK;
  const [parentOf, units] = graph ? matching(model, graph, kinds, largest, random) : [undefined, model.units];
  yield model.plan.n + (graph?.targets.length ?? 0) / 2 + (focus.pairCosts ? model.plan.n ** 2 / 16 : 0);
  if (!parentOf || units > STALLED * model.units) {
    const count = countUpTo(model, blocks);
    const first =
      start ?? (yield* greedyLayout(model, count, new Float64Array(model.units + 1), false, random));
    const times = Math.min(
      Math.max(task.model.units / model.units, EFFORT.leastAtCoarsest),
      EFFORT.mostAtCoarsest,
    );
    return yield* refined(task, model, first, times * effort, COARSEST);
  }
  const coarse = {
    model: coarseModel(model, { parentOf, units, isRough: true }),
    kinds: new Float64Array(units),
    start: start && new Int32Array(units),
  };
  for (const [unit, parent] of parentOf.entries()) {
    coarse.kinds[parent] = kinds[unit];
    if (start && coarse.start) coarse.start[parent] = start[unit];
  }
  const slotOf = yield* cycle(task, focus, coarse, effort);
  const finer = parentOf.map((parent) => slotOf[parent]);
  const share = borderShare(graph as Graph, finer);
  return yield* refined(task, model, finer, effort, {
    first: share * REFINING.refineFirst,
    last: share * REFINING.refineLast,
    firstPrice: REFINING.refinePrice,
  });
}

/** The part of the units that have a link into another slot. */
function borderShare({ starts, targets }: Graph, slotOf: Int32Array): number {
  const isAtBorder = (slot: number, unit: number): boolean =>
    targets.subarray(starts[unit], starts[unit + 1]).some((other) => slotOf[other] !== slot);
  return Math.max(slotOf.filter(isAtBorder).length, 1) / slotOf.length;
}

function* cycles(task: Task, focus: SumObjective): Work {
  const { model } = task;
  let other: Int32Array | undefined;
  for (let run = 0; ; run++) {
    const effort = Math.min(EFFORT.firstEffort * EFFORT.effortGrowth ** run, EFFORT.mostEffort);
    const best = task.start();
    // A fresh answer, and then the best so far together with it.
    let start = run % 2 === 1 && best?.every((slot) => slot < model.slots) ? best : undefined;
    if (!start) other = undefined;
    if (!start && hasFreeSizes(model) && model.slots >= model.units)
      start = yield* refined(
        task,
        model,
        Int32Array.from(range(0, model.units - 1)),
        EFFORT.timesAtGathering * effort,
        GATHERING,
      );
    const kinds = Float64Array.from({ length: model.units }, (_, unit) =>
      start ? start[unit] * model.slots + (other?.[unit] ?? 0) : 0,
    );
    other = yield* cycle(task, focus, { model, kinds, start }, effort);
  }
}
