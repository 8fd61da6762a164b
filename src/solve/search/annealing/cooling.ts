// One run of annealing: it cools while the prices keep it near the rules, and then settles within them.
import type { Task } from '../../answers/task.js';
import { Metropolis } from './metropolis.js';
import { between, correctionAfter, steered } from './steering.js';

const COOLING = {
  /** Steps between two corrections of the temperature. */
  batch: 1024,
  /** The first temperature, in usual changes of the focus. It is soon steered away from that. */
  firstTemperature: 1 / 40,
  /**
   * The most that it may be at the start and at the end, where the rules refuse most moves. It would otherwise climb
   * to make up for them, with the prices after it, until the focus counted for nothing.
   */
  firstCeiling: 0.23,
  lastCeiling: 0.08,
  /** Elsewhere this only keeps it finite. */
  freeCeiling: 10,
  /** Over a run the corrections of the temperature add up to this, so a long one is gentle. */
  steering: 20,
  /** A focus that counts faults has a scale of its own. Its temperatures are set, since its prices would mislead the steering. */
  hotCount: 0.35,
  coldCount: 0.18,
  /** A run that fills the task cools for this part of it, and leaves the rest for settling. */
  coolingPart: 0.96,
  /** After this part, it knows its own length. */
  tellingPart: 0.02,
  /** The chain has settled once this many steps for each unit, or for each pair of few, have gained nothing. */
  patience: 100,
};

const PRESSURE = {
  /** Steps for each unit between two reviews of the prices. */
  reviewSteps: 4,
  /** At first a usual fault costs this many usual changes. A short run has no time to raise prices, so it starts dearer. */
  firstPrice: 0.3,
  shortRunSteps: 3000,
  /**
   * Over a whole run, a lasting fault raises the logarithm of its price by about this much, at up to `mostPace` a
   * review. Much faster, prices outrun the mending and only drive each other up.
   */
  rise: 45,
  /** Where the focus counts faults, their prices are its memory of which are hard, so it must be a long one. */
  countRise: 12,
  mostPace: 0.1,
  /**
   * From `landingFrom` of a run on, urgency grows while no layout keeps all rules, and is full after `landingPart` more. It
   * then has `landingPace`, no easing, and most tries on the units at fault. While a run settles, the pace goes on to `lastPace`.
   */
  landingFrom: 0.65,
  landingPart: 0.18,
  landingPace: 0.03,
  lastPace: 0.2,
  /** The share of the time for which each place is left at fault at first. It falls to 0. */
  faultShare: 0.04,
  /** The reviews that settling has at least, and those between two offers. */
  settlingReviews: 50,
  reviewsAnOffer: 8,
};

/** Of the tries, the shares that go uphill at the start of a run and at its end. Steering by them needs no scale from the goal. */
export interface Heat {
  readonly first: number;
  readonly last: number;
  /** What a usual fault first costs, in usual changes, if not as much as the run's length asks for. */
  readonly firstPrice?: number;
  /** How many times the usual ceiling the temperature may reach. */
  readonly ceiling?: number;
}

export interface Run {
  /** It may break rules, and leave units not placed. */
  readonly start: Int32Array;
  /** The number of blocks to aim at, where that matters. */
  readonly count: number;
  readonly steps: number;
  readonly heat: Heat;
  /** Whether it lasts as long as the task does, whatever `steps` had foreseen. */
  readonly fillsTask?: boolean;
  /** The part of the usual time that it may take to settle. */
  readonly settling?: number;
}

/** Anneals a layout, and offers the best that it meets. It returns where it has ended. */
export function* annealed(task: Task, run: Run): Generator<number, Int32Array> {
  const chain = new Metropolis(task, run.count);
  const shortness = PRESSURE.shortRunSteps / (COOLING.patience + run.steps / task.model.units);
  const usual = yield* chain.begin(run.start, run.heat.firstPrice ?? PRESSURE.firstPrice * (1 + shortness));
  chain.temperature = usual * COOLING.firstTemperature;
  const reviews = new Reviews(task, chain);
  try {
    yield* cool(task, chain, reviews, run, usual);
    yield* settle(task, chain, reviews, run);
  } finally {
    // The task may end at any turn, and the best that the chain has reached must not be lost.
    chain.offerBest();
  }
  return chain.layout.slotOf;
}

/** What is done now and then between batches. */
class Reviews {
  readonly batchesApart: number;
  done = 0;
  private batches = 0;

  constructor(
    private readonly task: Task,
    private readonly chain: Metropolis,
  ) {
    this.batchesApart = Math.ceil((PRESSURE.reviewSteps * task.model.units) / COOLING.batch);
  }

  afterBatch(pace: number, faultShare: number, urgency: number): void {
    if (this.batches++ % this.batchesApart > 0) return;
    const { chain } = this;
    const isDue = this.done++ % PRESSURE.reviewsAnOffer === 0;
    chain.prices.review({ pace, faultShare, temperature: chain.temperature });
    chain.moves.urgency = urgency;
    chain.moves.review();
    if (isDue || chain.temperature === 0) chain.refresh();
    else if (chain.prices.isAnyCharged) chain.refreshPenalties();
    if (isDue || !this.task.focus) chain.offerBest();
  }
}

/** Cools over the run's steps, or faster if the task would end first. */
function* cool(
  task: Task,
  chain: Metropolis,
  reviews: Reviews,
  { steps, heat, fillsTask }: Run,
  usual: number,
): Generator<number, void> {
  let batches = steps / COOLING.batch;
  const rise = chain.countsFaults ? PRESSURE.countRise : PRESSURE.rise;
  const timeUsed = task.startTiming();
  let keptAt = PRESSURE.landingFrom;
  for (let batch = 0, progress = batches < 1 ? 1 : 0; progress < 1; batch++) {
    if (chain.countsFaults) chain.temperature = between(COOLING.hotCount, COOLING.coldCount, progress);
    chain.tries = chain.rises = 0;
    yield chain.walk(COOLING.batch);
    const correction = correctionAfter(batch, COOLING.steering / batches);
    const wanted = chain.tries * between(heat.first, heat.last, progress);
    const ceiling =
      usual *
      (heat.ceiling ?? 1) *
      (chain.moves.isHindered
        ? between(COOLING.firstCeiling, COOLING.lastCeiling, progress)
        : COOLING.freeCeiling);
    chain.temperature = Math.min(steered(chain.temperature, correction, wanted, chain.rises), ceiling);
    progress = Math.min(Math.max(fillsTask ? 0 : (batch + 1) / batches, timeUsed() / COOLING.coolingPart), 1);
    // Its share of the steps, and their speed, may not be what was foreseen.
    if (fillsTask && progress > COOLING.tellingPart) batches = (batch + 1) / progress;
    const pace = Math.min((rise * reviews.batchesApart) / batches, PRESSURE.mostPace);
    if (chain.hasKeptAll) keptAt = Math.max(keptAt, progress);
    chain.hasKeptAll = false;
    const urgency = Math.min(Math.max((progress - keptAt) / PRESSURE.landingPart, 0), 1);
    reviews.afterBatch(
      between(pace, Math.max(pace, PRESSURE.landingPace), urgency),
      PRESSURE.faultShare * (1 - progress) * (1 - urgency),
      urgency,
    );
  }
}

/** Raises prices until the rules hold, and descends until that stalls. */
function* settle(
  task: Task,
  chain: Metropolis,
  reviews: Reviews,
  { steps, settling = 1 }: Run,
): Generator<number, void> {
  const { units } = task.model;
  const { landingPace, lastPace, settlingReviews } = PRESSURE;
  const patience = Math.ceil((settling * Math.min(units, COOLING.patience) * units) / COOLING.batch);
  const least = settling * settlingReviews * reviews.batchesApart;
  const most = Math.max(steps / COOLING.batch / 4, 2 * patience + least);
  for (let batch = 0, stalled = 0; stalled < patience && batch < most; batch++) {
    const isKept = chain.prices.areAllKept;
    if (isKept) chain.temperature = 0;
    chain.falls = 0;
    yield chain.walk(COOLING.batch);
    stalled = chain.falls > 0 || !isKept ? 0 : stalled + 1;
    reviews.afterBatch(between(landingPace, lastPace, Math.min(batch / most, 1)), 0, +!isKept);
  }
}
