import { range } from '../../../base/numbers.js';
import { completed, inSteps } from '../../engine/clock.js';
import type { Random } from '../../engine/random.js';
import type { Work } from '../../engine/turns.js';
import type { Layout } from '../../model/layout.js';
import type { Aim } from '../aims/aim.js';
import type { ScheduleIncumbent } from '../incumbent.js';
import { compareCosts } from '../incumbent.js';
import { RuledRound, Sitting } from '../sitting.js';
import type { Stage } from './stage.js';

const TUNING = {
  /** Tries between two looks at the weights. */
  batch: 256,
  /** The temperatures of a run, in repeats: a schedule is fluid at the first, and all but frozen at the second. */
  hot: 0.45,
  cold: 0.12,
  /** The first run's tries for each seat, and how much longer each run is than the last. */
  firstTries: 30,
  growth: 1.5,
  /** The weight of an aim rises while it costs more than in the best schedule, and otherwise eases. */
  rise: 1.05,
  ease: 0.97,
  heaviest: 1e6,
  /** One try in this many moves a unit alone, which few rules on sizes allow. */
  triesAMove: 8,
  /** How many rounds are looked at for a second swap. */
  secondLooks: 4,
  /** With more seats than this, copying each new best schedule would take longer than finding it. */
  fewSeats: 2000,
  /** The search takes this many times as long as its offers. */
  stepsAnOffer: 4,
  /** A batch ends early once checking the goals has taken this many steps. */
  stepsATurn: 100_000,
};

export function annealedSwaps(stage: Stage): Work {
  return new AnnealedSwaps(stage).run();
}

/** Anneals over swaps and moves within any round, for any aims. For those after the goals, no round's goals get worse. */
class AnnealedSwaps {
  private readonly incumbent: ScheduleIncumbent;
  private readonly random: Random;
  private readonly aims: readonly Aim[];
  private readonly holdsGoals: boolean;
  private readonly rounds: RuledRound[] = [];
  private readonly sitting: Sitting;
  private readonly movable: number[];
  private readonly weights: number[];
  private found: Int32Array[] | undefined;
  private least: readonly number[] = [];
  private steps = 0;

  constructor({ incumbent, random, seeks }: Stage) {
    const { model, aims, laterAims, current, seating } = incumbent;
    this.incumbent = incumbent;
    this.random = random;
    this.aims = seeks === 'later' ? [...aims, ...laterAims] : aims;
    this.holdsGoals = seeks === 'later' && seating.goals.length > 0;
    this.sitting = new Sitting(model, this.aims, current.rounds);
    this.movable = range(0, model.units - 1).filter((unit) => model.pinned[unit] < 0);
    this.weights = this.aims.map(({ weight }) => weight);
  }

  private get cost(): number {
    const { tallies } = this.sitting;
    let cost = 0;
    for (let aim = 0; aim < tallies.length; aim++) cost += this.weights[aim] * tallies[aim].cost;
    return cost;
  }

  private keepsGoals(round: RuledRound, unit: number, other: number, to: number): boolean {
    const { incumbent } = this;
    this.steps += (2 * incumbent.offerSteps) / incumbent.count;
    const [before, after] = [round.layout.slotOf.slice(), round.after(unit, other, to)].map((slotOf) =>
      completed(incumbent.costsOf(slotOf)),
    );
    return after !== undefined && compareCosts(after, before as number[]) <= 0;
  }

  /** Makes the exchange if it is allowed and leaves the cost within `most`. */
  private tries(index: number, unit: number, other: number, to: number, most: number): boolean {
    const round = this.rounds[index];
    if (!round.allows(unit, other, to)) return false;
    const from = round.layout.slotOf[unit];
    this.sitting.exchange(index, unit, other, from, to);
    const isTaken = this.cost <= most && (!this.holdsGoals || this.keepsGoals(round, unit, other, to));
    if (isTaken) round.layout.exchange(unit, other, from, to);
    else this.sitting.exchange(index, unit, other, to, from);
    return isTaken;
  }

  private step(temperature: number): boolean {
    const { rounds, random, movable } = this;
    const { model, occasion } = this.incumbent;
    const { units, slots, exempt } = model;
    const round = random.below(rounds.length);
    const { layout } = rounds[round];
    const unit = movable[random.below(movable.length)];
    const other = random.below(TUNING.triesAMove) === 0 ? units : movable[random.below(movable.length)];
    const [from, to] = [layout.slotOf[unit], other < units ? layout.slotOf[other] : random.below(slots)];
    const most = this.cost - temperature * Math.log(1 - random.fraction());
    const keepsTurns = from !== exempt && to !== exempt && !occasion.rotates;
    if (other === units || keepsTurns || random.below(2) === 0)
      return this.tries(round, unit, other, to, most);

    // Two who trade places in a second round too may keep their turns and their visits as they were.
    const matches = ({ slotOf }: Layout): boolean => slotOf[unit] === to || slotOf[other] === from;
    const second = range(1, TUNING.secondLooks)
      .map(() => random.below(rounds.length))
      .find((each) => each !== round && matches(rounds[each].layout));
    if (second === undefined || !this.tries(round, unit, other, to, Infinity)) return false;
    if (this.tries(second, unit, other, rounds[second].layout.slotOf[other], most)) return true;
    this.sitting.exchange(round, unit, other, to, from);
    layout.exchange(unit, other, to, from);
    return false;
  }

  private noteBest(): void {
    const { costs } = this.sitting;
    if (compareCosts(costs, this.least) >= 0) return;
    this.least = costs;
    this.found = this.rounds.map(({ layout }) => layout.slotOf.slice());
  }

  /** The last aim keeps its weight, and so sets the scale. */
  private reviewWeights(): void {
    const { weights, aims, least, sitting } = this;
    for (let aim = 0; aim < aims.length - 1; aim++) {
      const rate = sitting.tallies[aim].cost > least[aim] ? TUNING.rise : TUNING.ease;
      weights[aim] = Math.min(Math.max(weights[aim] * rate, aims[aim].weight), TUNING.heaviest);
    }
  }

  *run(): Work {
    const { incumbent } = this;
    const { model, count, offerSteps } = incumbent;
    const { batch, hot, cold } = TUNING;
    for (const [round, slotOf] of incumbent.current.layouts.entries()) {
      this.rounds.push(new RuledRound(model, slotOf));
      this.sitting.seatAll(round, slotOf, 1);
      yield offerSteps / count;
    }
    this.least = this.sitting.costs;
    const seats = model.units * count;
    let offerIn = 0;
    for (let tries = TUNING.firstTries * seats; this.movable.length > 0; tries *= TUNING.growth) {
      for (let tried = 0; tried < tries; tried += batch) {
        const temperature = hot * (cold / hot) ** (tried / tries);
        this.steps = 0;
        for (let left = batch; left > 0 && this.steps < TUNING.stepsATurn; left--)
          if (this.step(temperature) && seats <= TUNING.fewSeats) this.noteBest();
        this.reviewWeights();
        this.steps += batch * (2 + model.units / model.slots);
        offerIn -= this.steps;
        yield this.steps;
        if (offerIn > 0) continue;
        this.noteBest();
        if (this.found) yield* inSteps(incumbent.offer(this.found), offerSteps);
        [this.found, offerIn] = [undefined, TUNING.stepsAnOffer * offerSteps];
      }
    }
    return false;
  }
}
