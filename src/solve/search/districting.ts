// The search for `connected`: annealing that starts from connected blocks, and keeps them so.

import { sortedSet } from '../../base/numbers.js';
import type { Neighbours } from '../../rules/links.js';
import type { Task } from '../answers/task.js';
import { leadingAmounts } from '../answers/task.js';
import type { Method, Work } from '../engine/turns.js';
import type { Model } from '../model/model.js';
import { countUpTo } from '../model/model.js';
import { between, correctionAfter, steered } from './annealing/steering.js';
import { BorderChain } from './districting/border-chain.js';
import { coresOf } from './districting/cores.js';
import { leap } from './districting/large-moves.js';
import { walk } from './districting/small-moves.js';
import { greedyLayout } from './greedy.js';
import { bulksOf } from './starts/grown.js';

const DISTRICTING = {
  /** Steps between two corrections of the temperature and the prices. */
  batch: 2048,
  /** The part of the steps that goes on large moves. */
  recombining: 0.1,
  /** Of the tries that would cost something, the shares that pass: at the start of a run, of one from the best layout, and at the end. */
  firstRises: 0.12,
  firstRisesFromBest: 0.05,
  lastRises: 0.002,
  /** With no focus it stays warm, so that faults wander until they meet and cancel out. */
  risesUnfocused: 0.12,
  /** The share of its time for which a rule is left broken, at the start of a run, at its end, and with no focus. */
  firstBroken: 0.9,
  lastBroken: 0.3,
  brokenUnfocused: 0.5,
  /** The steps for each unit of the first run. Each is longer than the last by `growth`, up to `mostSteps`. */
  firstSteps: 100,
  growth: 1.6,
  mostSteps: 30_000,
  /** A run takes at most this part of the steps that are left, so that it ends cold, and has at least so many batches. */
  lastPart: 0.95,
  leastBatches: 8,
  /** Over a run the corrections of the temperature and the prices add up to this, and none is less than `leastCorrection`. */
  steering: 30,
  leastCorrection: 0.01,
  /** Only so that the temperature stays finite. */
  hottest: 1e200,
  /** An offer takes about as long as a batch does for this many items. */
  itemsABatch: 32,
};

/** Runs start in turn from the best layout, from where a goal would have the blocks, and from anywhere. */
const START_TURNS = ['known', 'wished', 'fresh'] as const;

export const districting: Method<Task> = { suits: ({ model }) => model.neighbours !== undefined, run: runs };

function neighboursOfUnits({ plan, neighbours = [] }: Model): Neighbours {
  return plan.units.map(({ members }, unit) =>
    sortedSet(members.flatMap((member) => neighbours[member].map((next) => plan.unitOf[next]))).filter(
      (other) => other !== unit,
    ),
  );
}

function* runs(task: Task, part: () => number): Work {
  const { model, random } = task;
  const { counts } = model;
  const neighbours = neighboursOfUnits(model);
  let steps = DISTRICTING.firstSteps * model.units;
  /** With no answer yet, most runs go on from where the last one ended. */
  let ended: Int32Array | undefined;
  for (let run = 0; ; run++) {
    const known = ended ?? task.start();
    const turn = START_TURNS[run % START_TURNS.length];
    const isFresh = task.focus ? turn !== 'known' : turn === 'fresh';
    const start = !isFresh && known?.every((slot) => slot < model.slots) ? known : undefined;
    const shift = start ? 0 : Math.round((2 * random.fraction() - 1) * counts.length ** random.fraction());
    const count = countUpTo(model, new Set(known).size + shift);
    const chain = new BorderChain(task, neighbours, count);
    yield* chain.begin(start ?? (yield* freshStart(task, neighbours, count, turn === 'wished')));
    try {
      yield* cool(
        task,
        chain,
        Math.min(steps, DISTRICTING.lastPart * part() * task.stepsLeft()),
        start !== undefined,
      );
    } finally {
      // The task may end at any turn, and the best that the chain has reached must not be lost.
      chain.offerBest();
    }
    if (!task.focus) ended = chain.layout.slotOf;
    steps = Math.min(steps * DISTRICTING.growth, DISTRICTING.mostSteps * model.units);
  }
}

/** If it `heedsWishes`, the blocks grow from where a goal would have them. Such starts differ little, so not all do. */
function* freshStart(
  task: Task,
  neighbours: Neighbours,
  count: number,
  heedsWishes: boolean,
): Generator<number, Int32Array> {
  const { model, held, focus, random } = task;
  const wishing = [...held.map(({ objective }) => objective), focus].find((each) => each?.slotCosts);
  const pinned = coresOf(model, neighbours, count, heedsWishes ? wishing?.slotCosts : undefined);
  if (model.groups) yield (model.units * model.slots) / 8;
  return yield* greedyLayout({ ...model, pinned }, count, leadingAmounts(task), false, random);
}

/** The temperature is steered to a falling rate of uphill moves, and each price to a falling share of time at fault. */
function* cool(task: Task, chain: BorderChain, steps: number, isFromBest: boolean): Generator<number, void> {
  const {
    batch: size,
    recombining,
    firstBroken,
    lastBroken,
    lastRises,
    steering,
    leastCorrection,
  } = DISTRICTING;
  const firstRises = isFromBest ? DISTRICTING.firstRisesFromBest : DISTRICTING.firstRises;
  const batches = Math.max(steps / size, DISTRICTING.leastBatches);
  const offerEvery = Math.ceil(task.model.plan.n / DISTRICTING.itemsABatch);
  const bulks = bulksOf(task.model, leadingAmounts(task));
  let owed = 0;
  for (let batch = 0; batch < batches; batch++) {
    const progress = batch / batches;
    yield walk(chain, size);
    for (owed += recombining * size; owed > 0; ) {
      const taken = leap(chain, bulks);
      owed -= taken;
      if (taken > 1) yield taken;
    }
    const pace = correctionAfter(batch, Math.max(steering / batches, leastCorrection));
    const wanted =
      chain.rises * (task.focus ? between(firstRises, lastRises, progress) : DISTRICTING.risesUnfocused);
    chain.temperature = Math.min(
      steered(chain.temperature, pace, wanted, chain.passedRises),
      DISTRICTING.hottest,
    );
    chain.rises = 0;
    chain.passedRises = 0;
    const broken = task.focus
      ? firstBroken + (lastBroken - firstBroken) * progress
      : DISTRICTING.brokenUnfocused;
    chain.charges.steer(pace, broken);
    if (batch % offerEvery === 0) chain.refresh();
    if (!task.focus || batch % offerEvery === 0) chain.offerBest();
  }
}
