// Matches under an assumed symmetry, as whist tournaments are found: only a few base rounds are searched for.

import { range } from '../../../base/numbers.js';
import { inSteps } from '../../engine/clock.js';
import type { Random } from '../../engine/random.js';
import type { Method } from '../../engine/turns.js';
import { benchSizeOf } from '../aims/aim.js';
import { opposite, sidesOf } from '../aims/opponents.js';
import { compareCosts } from '../incumbent.js';
import { pairsAmong } from '../meetings.js';
import { STEPS } from '../steps.js';
import { isUnbound, offerDesign } from './designs.js';
import type { RoundsStage } from './stage.js';
import type { Shifts } from './symmetric.js';
import {
  drawnSeats,
  MOST_SYMMETRIC_POINTS,
  pairClassesOf,
  shiftedRounds,
  shiftsOfOrder,
} from './symmetric.js';

const TUNING = {
  /** The tries for each seat of the base rounds. Most symmetries allow no perfect schedule, so runs start short. */
  firstTries: 100,
  growth: 1.2,
  /** In repeated opponents of one base round. */
  hot: 0.6,
  cold: 0.2,
  /** What unequal turns on the bench, a repeated partner and a repeated opponent count for. */
  weights: [2, 1.5, 1],
  /** A turn after each would take longer than the try. */
  triesATurn: 256,
};

/** The seats of a round: those of each side in turn, and then the bench. */
interface Court {
  readonly n: number;
  readonly size: number;
  readonly playing: number;
}

/** Those that leave at most one point alone, and either fill the rounds exactly or move every other point to every place. */
function shiftsFor(n: number, count: number): Shifts[] {
  return range(3, n)
    .filter((order) => n % order <= 1 && (count % order === 0 || order >= n - 1))
    .toReversed()
    .flatMap((order) => shiftsOfOrder(n, order));
}

/** Anneals the base rounds. Its costs are those of all their shifts. */
class MatchSearch {
  /** Of the bench, the partners and the opponents. */
  private readonly costs = [0, 0, 0];
  private readonly classOf: Int32Array;
  private readonly classSizes: readonly number[];
  /** For each cost, how often each point of an orbit sits out, or each pair of a class meets. */
  private readonly times: Int32Array[];
  /** The point in each seat of each base round, or -1. */
  private readonly seats: Int32Array;

  constructor(
    private readonly court: Court,
    private readonly shifts: Shifts,
    bases: number,
    private readonly random: Random,
  ) {
    const { n } = court;
    ({ classOf: this.classOf, sizes: this.classSizes } = pairClassesOf(n, shifts));
    this.times = this.costs.map(() => new Int32Array(n + this.classSizes.length));
    this.seats = new Int32Array(bases * n).fill(-1);
    for (const [seat, point] of drawnSeats(n, bases, random).entries()) this.seat(seat, point, 1);
  }

  private get cost(): number {
    const { costs } = this;
    const { weights } = TUNING;
    return weights[0] * costs[0] + weights[1] * costs[1] + weights[2] * costs[2];
  }

  /** The shifts share one use equally among the `members` of an orbit or a class. */
  private use(cost: number, index: number, members: number, step: 1 | -1): void {
    const { order } = this.shifts;
    const before = this.times[cost][index];
    const after = before + (step * order) / members;
    this.times[cost][index] = after;
    this.costs[cost] += (pairsAmong(after) - pairsAmong(before)) * members;
  }

  /** Puts a point in an empty seat, or with a `step` of -1 takes it out. */
  private seat(seat: number, point: number, step: 1 | -1): void {
    const { seats, classOf, classSizes } = this;
    const { order, orbits } = this.shifts;
    const { n, size, playing } = this.court;
    const place = seat % n;
    seats[seat] = -1;
    if (place >= playing) {
      const orbit = Math.floor(point / order);
      this.use(0, orbit, orbit < orbits ? order : 1, step);
    } else {
      const side = Math.floor(place / size);
      for (let cost = 1; cost <= 2; cost++) {
        const first = seat - place + size * (cost === 1 ? side : opposite(side));
        for (let other = first; other < first + size; other++) {
          if (seats[other] < 0) continue;
          const pairClass = classOf[point * n + seats[other]];
          this.use(cost, pairClass, classSizes[pairClass], step);
        }
      }
    }
    if (step > 0) seats[seat] = point;
  }

  private swap(seat: number, other: number): void {
    const point = this.seats[seat];
    const rival = this.seats[other];
    this.seat(seat, point, -1);
    this.seat(other, rival, -1);
    this.seat(seat, rival, 1);
    this.seat(other, point, 1);
  }

  /** Gives the best seats that it has come by. */
  *run(triesASeat: number): Generator<number, Int32Array> {
    const { seats, random, shifts } = this;
    const { n, size } = this.court;
    const { hot, cold, triesATurn } = TUNING;
    const tries = triesASeat * seats.length;
    let [best, least] = [seats.slice(), [...this.costs]];
    for (let tried = 0; tried < tries; tried += triesATurn) {
      const temperature = shifts.order * hot * (cold / hot) ** (tried / tries);
      for (let left = triesATurn; left > 0; left--) {
        const seat = random.below(seats.length);
        const other = seat - (seat % n) + ((seat + 1 + random.below(n - 1)) % n);
        const most = this.cost - temperature * Math.log(1 - random.fraction());
        this.swap(seat, other);
        if (this.cost > most) this.swap(seat, other);
        else if (compareCosts(this.costs, least) < 0) [best, least] = [seats.slice(), [...this.costs]];
      }
      yield triesATurn * (STEPS.try + 2 * size);
    }
    return best;
  }
}

export const symmetricMatches: Method<RoundsStage> = {
  suits({ incumbent }) {
    const { model, occasion, current } = incumbent;
    const sides = current.rounds[0].slice(0, sidesOf(model));
    return (
      occasion.isVersus &&
      isUnbound(occasion) &&
      model.units <= MOST_SYMMETRIC_POINTS &&
      model.pinned.every((slot) => slot < 0) &&
      new Set(sides.map(({ length }) => length)).size === 1
    );
  },
  *run({ incumbent, random }) {
    const { model, count, offerSteps } = incumbent;
    const { units: n, exempt } = model;
    const playing = n - benchSizeOf(model);
    const size = playing / sidesOf(model);
    const slotAt = (seat: number): number => (seat < playing ? Math.floor(seat / size) : exempt);
    const all = shiftsFor(n, count);
    for (let tries = TUNING.firstTries; all.length > 0; tries *= TUNING.growth) {
      for (const shifts of all) {
        // Where the shifts do not fill the rounds exactly, the schedule goes round those of one base.
        const bases = count % shifts.order === 0 ? count / shifts.order : 1;
        const search = new MatchSearch({ n, size, playing }, shifts, bases, random);
        yield n * n;
        const design = shiftedRounds(n, shifts, yield* search.run(tries), slotAt);
        yield* inSteps(offerDesign(incumbent, random, design), offerSteps);
      }
    }
    return false;
  },
};
