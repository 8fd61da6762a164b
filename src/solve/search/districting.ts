// The search for `connected`: annealing that starts from connected blocks, and keeps them so.

import { sortedSet } from '../../base/numbers.js';
import type { Neighbours } from '../../rules/links.js';
import type { Task } from '../answers/task.js';
import { leadingAmounts } from '../answers/task.js';
import type { Method, Work } from '../engine/turns.js';
import type { Model } from '../model/model.js';
import { countUpTo } from '../model/model.js';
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
  /** The share of its time for which a rule is left broken, at the start of a run and at its end. */
  firstBroken: 0.9,
  lastBroken: 0.3,
  /** The steps for each unit of the first run. Each is longer than the last by `growth`, up to `mostSteps`. */
  firstSteps: 100,
  growth: 1.6,
  mostSteps: 30_000,
};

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
    const isFresh = task.focus ? run % 3 > 0 : run % 3 === 2;
    const start = !isFresh && known?.every((slot) => slot < model.slots) ? known : undefined;
    const shift = start ? 0 : Math.round((2 * random.fraction() - 1) * counts.length ** random.fraction());
    const count = countUpTo(model, new Set(known).size + shift);
    const chain = new BorderChain(task, neighbours, count);
    yield* chain.begin(start ?? (yield* freshStart(task, neighbours, count, run % 3 === 1)));
    try {
      yield* cool(
        task,
        chain,
        Math.min(steps, 0.95 * part() * task.stepsLeft()),
        risesFor(task, start !== undefined),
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

type Rises = readonly [first: number, last: number];

function risesFor({ focus }: Task, isFromBest: boolean): Rises {
  const { firstRises, firstRisesFromBest, lastRises, risesUnfocused } = DISTRICTING;
  if (!focus) return [risesUnfocused, risesUnfocused];
  return [isFromBest ? firstRisesFromBest : firstRises, lastRises];
}

/** The temperature is steered to a falling rate of uphill moves, and each price to a falling share of time at fault. */
function* cool(
  task: Task,
  chain: BorderChain,
  steps: number,
  [firstRises, lastRises]: Rises,
): Generator<number, void> {
  const { batch: size, recombining, firstBroken, lastBroken } = DISTRICTING;
  const batches = Math.max(steps / size, 8);
  const offerEvery = Math.ceil(task.model.plan.n / 32);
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
    const pace = Math.min(Math.max(30 / batches, 2 / (batch + 1), 0.01), 0.3);
    const wanted = chain.rises * firstRises * (lastRises / firstRises) ** progress;
    const error = Math.max((wanted - chain.passedRises) / Math.max(wanted, 1), -3);
    chain.temperature = Math.min(chain.temperature * Math.exp(pace * error), 1e200);
    chain.rises = 0;
    chain.passedRises = 0;
    const broken = task.focus ? firstBroken + (lastBroken - firstBroken) * progress : 0.5;
    chain.charges.steer(pace, broken);
    if (batch % offerEvery === 0) chain.refresh();
    if (!task.focus || batch % offerEvery === 0) chain.offerBest();
  }
}
