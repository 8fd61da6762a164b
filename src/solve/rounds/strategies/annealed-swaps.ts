import { range, sum } from '../../../base/numbers.js';
import { completed, inSteps } from '../../engine/clock.js';
import type { Random } from '../../engine/random.js';
import type { Work } from '../../engine/turns.js';
import type { Layout } from '../../model/layout.js';
import type { Aim } from '../aims/aim.js';
import { sidesOf } from '../aims/opponents.js';
import type { ScheduleIncumbent } from '../incumbent.js';
import { compareCosts } from '../incumbent.js';
import { RuledRound, Sitting, swapBlocks } from '../sitting.js';
import { STEPS } from '../steps.js';
import type { RoundsStage } from './stage.js';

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
  /** With `versus`, one try in this many lets two whole sides change places. */
  triesASideSwap: 5,
  /** Where it seeks the goals, their usual change counts for this many repeats; and the latest has this part in what is usual. */
  goalWeight: 2,
  goalMemory: 0.02,
  /** One in this many swaps that change turns or visits is made alone. The rest look at some rounds for a second swap. */
  triesALoneSwap: 2,
  secondLooks: 4,
  /** With more seats than this, copying each new best schedule would take longer than finding it. */
  fewSeats: 2000,
  /** The search takes this many times as long as its offers. */
  stepsAnOffer: 4,
  /** A batch ends early once checking the goals has taken this many steps. */
  stepsATurn: 100_000,
};

export function annealedSwaps(stage: RoundsStage): Work {
  return new AnnealedSwaps(stage).run();
}

/** Anneals over swaps and moves within any round, for any aims. The goals are slow to ask, so it asks them last. */
class AnnealedSwaps {
  private readonly incumbent: ScheduleIncumbent;
  private readonly random: Random;
  private readonly aims: readonly Aim[];
  private readonly seeks: RoundsStage['seeks'];
  private readonly asksGoals: boolean;
  /** Where it asks them: the costs of each round's goals. */
  private readonly goalCosts: (readonly number[])[] = [];
  /** How much a swap tends to change each goal by. */
  private readonly goalScales: number[] = [];
  private readonly rounds: RuledRound[] = [];
  private readonly sitting: Sitting;
  private readonly movable: number[];
  private readonly weights: number[];
  private found: Int32Array[] | undefined;
  private least: readonly number[] = [];
  private steps = 0;

  constructor({ incumbent, random, seeks }: RoundsStage) {
    const { model, aims, laterAims, current, seating } = incumbent;
    this.incumbent = incumbent;
    this.random = random;
    this.aims = seeks === 'later' ? [...aims, ...laterAims] : aims;
    this.seeks = seeks;
    this.asksGoals = seeks === 'aims' ? incumbent.goalsMayForbid : seating.goals.length > 0;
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

  /** The aims' costs, and then the goals' where it seeks those. */
  private get costs(): number[] {
    const { sitting, goalCosts, seeks } = this;
    if (seeks !== 'goals') return sitting.costs;
    return [...sitting.costs, ...goalCosts[0].map((_, goal) => sum(goalCosts.map((own) => own[goal])))];
  }

  /** What the first goal that changes adds, in repeats. For the later aims, no goal may get worse. */
  private goalsChange(before: readonly number[], after: readonly number[]): number {
    const { seeks, goalScales } = this;
    if (seeks !== 'goals') return seeks === 'later' && compareCosts(after, before) > 0 ? Infinity : 0;
    const goal = after.findIndex((cost, i) => compareCosts([cost], [before[i]]) !== 0);
    if (goal < 0) return 0;
    const change = after[goal] - before[goal];
    goalScales[goal] ??= Math.abs(change);
    goalScales[goal] += TUNING.goalMemory * (Math.abs(change) - goalScales[goal]);
    return (TUNING.goalWeight * change) / goalScales[goal];
  }

  /** Whether to take a change that the sitting has made to a round. It notes the goals' costs if so. */
  private takes(round: number, changed: () => Int32Array, most: number): boolean {
    const { incumbent, cost } = this;
    // A gain in the goals may pay for a repeat, for a while.
    if (cost > most + +(this.seeks === 'goals')) return false;
    if (!this.asksGoals) return true;
    this.steps += incumbent.checkSteps;
    const after = completed(incumbent.costsOf(changed()));
    const change = after ? this.goalsChange(this.goalCosts[round], after) : Infinity;
    if (!after || change === Infinity || cost + change > most) return false;
    this.goalCosts[round] = after;
    return true;
  }

  /** Makes the exchange if it is allowed and leaves the cost within `most`. */
  private tries(index: number, unit: number, other: number, to: number, most: number): boolean {
    const round = this.rounds[index];
    if (!round.allows(unit, other, to)) return false;
    const from = round.layout.slotOf[unit];
    this.sitting.exchange(index, unit, other, from, to);
    const isTaken = this.takes(index, () => round.after(unit, other, to), most);
    if (isTaken) round.layout.exchange(unit, other, from, to);
    else this.sitting.exchange(index, unit, other, to, from);
    return isTaken;
  }

  /** It changes opponents, and keeps all partners. */
  private triesSides(index: number, most: number): boolean {
    const round = this.rounds[index];
    const { layout } = round;
    const sides = sidesOf(layout.model);
    const [side, other] = [this.random.below(sides), this.random.below(sides)];
    if (side === other) return false;
    swapBlocks(this.sitting, index, layout, side, other);
    if (round.isLawful && this.takes(index, () => layout.slotOf.slice(), most)) return true;
    swapBlocks(this.sitting, index, layout, side, other);
    return false;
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
    if (occasion.isVersus && random.below(TUNING.triesASideSwap) === 0) return this.triesSides(round, most);
    const keepsTurns = from !== exempt && to !== exempt && !occasion.rotates;
    if (other === units || keepsTurns || random.below(TUNING.triesALoneSwap) === 0)
      return this.tries(round, unit, other, to, most);

    // Two who trade places in a second round too may keep their turns and their visits as they were.
    const matches = ({ slotOf }: Layout): boolean => slotOf[unit] === to || slotOf[other] === from;
    const second = range(1, TUNING.secondLooks)
      .map(() => random.below(rounds.length))
      .find((each) => each !== round && matches(rounds[each].layout));
    const goalCosts = this.goalCosts[round];
    if (second === undefined || !this.tries(round, unit, other, to, Infinity)) return false;
    if (this.tries(second, unit, other, rounds[second].layout.slotOf[other], most)) return true;
    this.sitting.exchange(round, unit, other, to, from);
    layout.exchange(unit, other, to, from);
    this.goalCosts[round] = goalCosts;
    return false;
  }

  private noteBest(): void {
    const { costs } = this;
    if (compareCosts(costs, this.least) >= 0) return;
    this.least = costs;
    this.found = this.rounds.map(({ layout }) => layout.slotOf.slice());
  }

  /** The last thing that it seeks keeps its weight, and so sets the scale. */
  private reviewWeights(): void {
    const { weights, aims, least, sitting } = this;
    for (let aim = 0; aim < aims.length - +(this.seeks !== 'goals'); aim++) {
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
      if (this.asksGoals) this.goalCosts.push(completed(incumbent.costsOf(slotOf)) as number[]);
      yield offerSteps / count;
    }
    this.least = this.costs;
    const seats = model.units * count;
    let offerIn = 0;
    for (let tries = TUNING.firstTries * seats; this.movable.length > 0; tries *= TUNING.growth) {
      for (let tried = 0; tried < tries; tried += batch) {
        const temperature = hot * (cold / hot) ** (tried / tries);
        this.steps = 0;
        for (let left = batch; left > 0 && this.steps < TUNING.stepsATurn; left--)
          if (this.step(temperature) && seats <= TUNING.fewSeats) this.noteBest();
        this.reviewWeights();
        this.steps += batch * (STEPS.try + model.units / model.slots);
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
