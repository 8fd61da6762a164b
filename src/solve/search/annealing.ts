import type { Task } from '../answers/task.js';
import { leadingAmounts } from '../answers/task.js';
import type { Method, Work } from '../engine/turns.js';
import { hasFreeSizes, sizeRange } from '../model/model.js';
import { greedyLayout, keptOf } from './greedy.js';
import { Metropolis } from './metropolis.js';

/** Tries between two corrections of the temperature. */
const BATCH = 1024;
/** How many of as many tries as there are units go uphill, at the start of a run and at its end. */
const FIRST_RISES = 1.2;
const LAST_RISES = 0.005;
const LAST_SOFT_RISES = 0.2;
const MOST_RISE_RATE = 0.05;
const FIRST_TRIES_A_UNIT = 100;

/**
 * The local search that serves every task: runs of simulated annealing, each longer than the last. The temperature
 * is steered to a falling rate of uphill moves, so it needs no scale from the goal.
 */
export const annealing: Method<Task> = { run: runs };

function* runs(task: Task, part: number): Work {
  const { model } = task;
  const amounts = leadingAmounts(task);
  // Where only a new start changes the number of blocks, starts must be many.
  const growth = model.counts.length > 1 && (model.shapes || sizeRange(model)[0] > 1) ? 1.2 : 3;
  let tries = 0;
  for (let run = 0; ; run++) {
    const [slotOf, count] = yield* startOf(task, amounts, run);
    const triesFor = ({ steps }: Metropolis): number => {
      const triesLeft = (task.stepsLeft() * part) / steps;
      if (triesLeft < (1 + growth) * tries) tries = triesLeft;
      return tries;
    };
    yield* annealed(
      task,
      slotOf,
      count,
      triesFor,
      task.focus?.affinities && hasFreeSizes(model) ? CLUSTERING : undefined,
    );
    tries = Math.max(tries * growth, FIRST_TRIES_A_UNIT * model.units);
  }
}

export interface Heat {
  /** Of the tries, the shares that go uphill at the start of a run and at its end. */
  readonly first: number;
  readonly last: number;
  /** See `Metropolis`. A run that has it is one of many short ones, so it also ends its descent early. */
  readonly sizePrice?: number;
  /** Whether it stays as cool as it starts. Where a layout has few edges, reaching the rate would mean melting it. */
  readonly isGentle?: boolean;
}

/** Clusters of any size take shape at a far higher rate than blocks of set sizes do. */
const CLUSTERING: Heat = { first: 0.15, last: 0.008 };

/** Anneals a layout, which may break rules, and offers the best that it meets. It returns where it has ended. */
export function* annealed(
  task: Task,
  slotOf: Int32Array,
  count: number,
  tries: (chain: Metropolis) => number,
  heat?: Heat,
): Generator<number, Int32Array> {
  const { model, focus } = task;
  const chain = new Metropolis(task, count, heat?.sizePrice);
  yield* chain.begin(slotOf, count);
  yield model.units * (focus?.pairCosts ? model.units / 16 : 4);
  const first = Math.min(FIRST_RISES / model.units, MOST_RISE_RATE);
  try {
    yield* anneal(
      task,
      chain,
      tries(chain),
      heat ?? { first, last: (first * (chain.isSoft ? LAST_SOFT_RISES : LAST_RISES)) / FIRST_RISES },
    );
  } finally {
    // The task may end at any turn, and the best that the chain has reached must not be lost.
    chain.offerBest();
  }
  return chain.layout.slotOf;
}

/** The task's own start, or in every other run, where there is a choice, a new layout with another number of blocks. */
function* startOf(
  task: Task,
  amounts: Float64Array,
  run: number,
): Generator<number, [slotOf: Int32Array, count: number]> {
  const { model, random } = task;
  const { counts } = model;
  const start = task.start();
  const used = new Set(start).size;
  const place = Math.max(
    counts.findLastIndex((count) => count <= used),
    0,
  );
  if (start && (run % 2 === 0 || (counts.length === 1 && task.focus)))
    return [keptOf(model, start, amounts), counts[place]];
  const reach = Math.ceil(counts.length ** (random.below(100) / 99));
  const count = counts[Math.min(Math.max(place + random.below(2 * reach + 1) - reach, 0), counts.length - 1)];
  return [yield* greedyLayout(model, count, amounts, false, random), count];
}

/** Cools over `tries`, or faster if the task would end first, and then descends until that stalls. */
function* anneal(
  task: Task,
  chain: Metropolis,
  tries: number,
  { first, last, sizePrice, isGentle }: Heat,
): Generator<number, void> {
  const { units } = task.model;
  const batches = tries / BATCH;
  const hottest = isGentle ? chain.temperature : 1e200;
  const stepsAtStart = task.stepsLeft();
  const refreshEvery = Math.ceil(units / 128);
  const patience = Math.ceil((Math.min(units, 100) * units) / BATCH);
  // A dear goal is tried a few moves at a time, so that the clock is still read often.
  const pieces = Math.min(2 ** Math.floor(Math.log2(chain.steps)), 256);
  let progress = batches < 1 ? 1 : 0;
  for (let batch = 0, stalled = 0, coldBatches = 0; stalled < patience; batch++) {
    const isCold = progress >= 1;
    if (isCold) chain.temperature = 0;
    chain.rises = 0;
    chain.falls = 0;
    chain.openRises = 0;
    for (let piece = 0; piece < pieces; piece++) {
      if (piece > 0) yield (chain.steps * BATCH) / pieces;
      chain.walk(BATCH / pieces);
    }
    // Corrections are quick at first, to find the scale, and then as gentle as the run's length allows.
    const pace = isCold ? 0.3 : Math.min(Math.max(20 / batches, 2 / (batch + 1)), 0.3);
    if (isCold) {
      stalled =
        (chain.falls > 0 || (chain.isSoft && !chain.obeys)) && ++coldBatches < (sizePrice ? 2 : 50) * patience
          ? 0
          : stalled + 1;
    } else {
      const wanted = BATCH * first * (last / first) ** progress;
      // Moves that only the rules refuse count too, or the temperature would climb to make up for the rules.
      const rises = chain.isSoft ? chain.openRises / 4 : Math.max(chain.rises, chain.openRises / 30);
      const error = (wanted - rises) / Math.max(wanted, 1);
      chain.temperature = Math.min(chain.temperature * Math.exp(pace * Math.max(error, -3)), hottest);
      progress = Math.max((batch + 1) / batches, 1.03 * (1 - task.stepsLeft() / stepsAtStart) || 0);
    }
    chain.reviewPrices(pace, progress);
    if (batch % (refreshEvery * (chain.obeys && !isCold ? 8 : 1)) === 0) chain.refresh();
    // An offer takes about as long as a few tries for each unit.
    if (!task.focus || batch % Math.ceil((4 * refreshEvery) / chain.steps) === 0) chain.offerBest();
    yield (chain.steps * BATCH) / pieces;
  }
}
