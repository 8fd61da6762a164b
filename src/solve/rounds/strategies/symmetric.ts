import { range, UNREACHABLE } from '../../../base/numbers.js';
import type { Random } from '../../engine/random.js';
import { STEPS } from '../steps.js';

/** Most symmetries allow no schedule, so each gets few moves at first, and a little more in every pass. */
const MOVES = { first: 300, growth: 1.1, most: 9000 };
/** A swap may not be undone for this many moves. */
const TENURE = { least: 4, spread: 20 };
/** Steady rounds are drawn blindly. A symmetry in which so many draws clash is left for this pass. */
const TRIES_A_STEADY_ROUND = 20;
/** Each symmetry takes a table of all pairs to set up, and each move looks at nearly all swaps. */
export const MOST_SYMMETRIC_POINTS = 120;

/** A group Z(wide) × Z(deep) that shifts the points of each of `orbits` copies of itself, and leaves the last points alone. */
export interface Shifts {
  readonly wide: number;
  readonly deep: number;
  /** wide × deep */
  readonly order: number;
  readonly orbits: number;
}

/** The schedule is every shift of `bases` rounds, and `steady` rounds that no shift changes. */
interface Symmetry extends Shifts {
  readonly bases: number;
  readonly steady: number;
}

export function shiftsOfOrder(n: number, order: number): Shifts[] {
  return range(1, order)
    .filter((deep) => order % (deep * deep) === 0)
    .map((deep) => ({ wide: order / deep, deep, order, orbits: Math.floor(n / order) }));
}

function symmetriesFor(n: number, size: number, count: number): Symmetry[] {
  return range(2, count + 1)
    .toReversed()
    .flatMap((order) => {
      const orbits = Math.floor(n / order);
      const fixed = n % order;
      const steadyFits = fixed === 0 && (orbits % size === 0 || (order === size && count % order === 1));
      const plans = [{ bases: Math.ceil(count / order), steady: 0 }];
      if (steadyFits && count > order && count % order > 0)
        plans.push({ bases: Math.floor(count / order), steady: count % order });
      return plans
        .filter(
          ({ bases, steady }) =>
            (bases * order + steady) * (size - 1) < n &&
            fixed <= n / size &&
            (fixed === 0 || bases * (size - 1) <= orbits),
        )
        .flatMap((plan) => shiftsOfOrder(n, order).map((shifts) => ({ ...shifts, ...plan })));
    });
}

function shifted({ wide, deep, order, orbits }: Shifts, point: number, by: number): number {
  if (point >= orbits * order) return point;
  const own = point % order;
  return point - own + ((own + by) % wide) + wide * ((Math.floor(own / wide) + Math.floor(by / wide)) % deep);
}

/** Pairs that a shift maps to each other form a class. classOf[a × n + b] is its place in `sizes`. */
export function pairClassesOf(n: number, shifts: Shifts): { classOf: Int32Array; sizes: number[] } {
  const classOf = new Int32Array(n * n).fill(-1);
  const sizes: number[] = [];
  for (let pair = 0; pair < n * n; pair++) {
    if (classOf[pair] >= 0 || pair % (n + 1) === 0) continue;
    let size = 0;
    for (let by = 0; by < shifts.order; by++) {
      const [a, b] = [shifted(shifts, Math.floor(pair / n), by), shifted(shifts, pair % n, by)];
      size += +(classOf[a * n + b] < 0);
      classOf[a * n + b] = classOf[b * n + a] = sizes.length;
    }
    sizes.push(size);
  }
  return { classOf, sizes };
}

/** The points of some base rounds, seat after seat, in a random order. */
export function drawnSeats(n: number, bases: number, random: Random): number[] {
  return range(1, bases).flatMap(() => random.shuffled(range(0, n - 1)));
}

/** Every shift of the base rounds in `seats`, as the block of each point. */
export function shiftedRounds(
  n: number,
  shifts: Shifts,
  seats: Int32Array,
  blockAt: (seat: number) => number,
): number[][] {
  return range(0, seats.length / n - 1).flatMap((base) =>
    range(0, shifts.order - 1).map((by) => {
      const round = new Array<number>(n);
      for (let seat = 0; seat < n; seat++) round[shifted(shifts, seats[base * n + seat], by)] = blockAt(seat);
      return round;
    }),
  );
}

/**
 * Searches for `wanted` rounds without a repeat, or the most that there can be, that have some symmetry, which leaves
 * far fewer choices. It tries each symmetry in turn, ever longer, and yields its steps. A round is the block of each point.
 */
export function* symmetricRounds(
  n: number,
  size: number,
  wanted: number,
  random: Random,
): Generator<number, number[][] | undefined> {
  const count = Math.min(wanted, Math.floor((n - 1) / (size - 1)));
  const symmetries = symmetriesFor(n, size, count);
  for (let moves = MOVES.first; symmetries.length > 0; moves = Math.min(MOVES.growth * moves, MOVES.most)) {
    for (const symmetry of symmetries) {
      const search = new BaseSearch(n, size, symmetry, random);
      yield n * n;
      if (yield* search.run(moves)) return search.rounds().slice(0, count);
    }
  }
  return undefined;
}

/** A tabu search over the base rounds. Each class of pairs may be used once. */
class BaseSearch {
  private readonly classOf: Int32Array;
  private readonly uses: Int32Array;
  /** The points of the base rounds, block after block. */
  private readonly seats: Int32Array;
  private readonly steady: number[][] = [];
  private readonly isViable: boolean;

  constructor(
    private readonly n: number,
    private readonly size: number,
    private readonly symmetry: Symmetry,
    private readonly random: Random,
  ) {
    const { order, bases, steady } = symmetry;
    const { classOf, sizes } = pairClassesOf(n, symmetry);
    this.classOf = classOf;
    // The shifts of a base round would repeat the pairs of a short class, so it counts as used.
    this.uses = Int32Array.from(sizes, (pairs) => +(pairs < order));
    for (let left = TRIES_A_STEADY_ROUND * steady; left > 0 && this.steady.length < steady; left--)
      this.trySteadyRound(order);
    const free = this.uses.filter((used) => used === 0).length;
    this.isViable = this.steady.length === steady && 2 * free >= bases * n * (size - 1);
    this.seats = Int32Array.from(drawnSeats(n, bases, random));
  }

  /** Either each orbit is a block, or `size` orbits at a time hold the shifts of one block. */
  private trySteadyRound(order: number): void {
    const { n, size, random, symmetry, classOf, uses } = this;
    const round = range(0, n - 1).map((point) => Math.floor(point / order));
    if (order !== size || (symmetry.orbits % size === 0 && random.below(2))) {
      random.shuffled(range(0, symmetry.orbits - 1)).forEach((orbit, place) => {
        const point = orbit * order + random.below(order);
        for (let by = 0; by < order; by++)
          round[shifted(symmetry, point, by)] = Math.floor(place / size) * order + by;
      });
    }
    const classes = round.flatMap((block, a) =>
      range(0, a - 1)
        .filter((b) => round[b] === block)
        .map((b) => classOf[a * n + b]),
    );
    if (classes.some((each) => uses[each] > 0)) return;
    for (const each of classes) uses[each] = 1;
    this.steady.push(round);
  }

  /** Counts the pairs of `point` with the other seats of the block of `seat` in, or out. Returns the change in clashes. */
  private count(point: number, seat: number, step: 1 | -1): number {
    const { size, seats, uses, classOf } = this;
    const row = point * this.n;
    let change = 0;
    for (let other = seat - (seat % size), end = other + size; other < end; other++) {
      if (other === seat) continue;
      const pairClass = classOf[row + seats[other]];
      if (step > 0) change += +(uses[pairClass]++ > 0);
      else change -= +(--uses[pairClass] > 0);
    }
    return change;
  }

  *run(moves: number): Generator<number, boolean> {
    const { n, size, seats, uses, classOf, random } = this;
    if (!this.isViable) return false;
    const barredUntil = new Int32Array(seats.length * n);
    let clashes = 0;
    seats.forEach((point, seat) => {
      for (let other = seat - (seat % size); other < seat; other++)
        clashes += +(uses[classOf[point * n + seats[other]]]++ > 0);
    });
    for (let move = 1; clashes > 0 && move < moves; move++) {
      let [first, second, least, ties, steps] = [-1, -1, UNREACHABLE, 0, 0];
      for (let seat = 0; seat < seats.length; seat++) {
        const point = seats[seat];
        const gain = this.count(point, seat, -1);
        const base = seat - (seat % n);
        for (let other = base; gain < 0 && other < base + n; other++) {
          if (Math.floor(other / size) === Math.floor(seat / size)) continue;
          const rival = seats[other];
          const change =
            gain + this.count(rival, other, -1) + this.count(rival, seat, 1) + this.count(point, other, 1);
          this.count(point, other, -1);
          this.count(rival, seat, -1);
          this.count(rival, other, 1);
          // Four of the counts decide, each over one block.
          steps += 4 * size * STEPS.cell;
          if (change > least || (barredUntil[(base + point) * n + rival] > move && clashes + change > 0))
            continue;
          ties = change < least ? 1 : ties + 1;
          least = change;
          if (random.below(ties) === 0) [first, second] = [seat, other];
        }
        this.count(point, seat, 1);
      }
      yield steps + seats.length;
      if (first < 0) continue;
      const [point, rival, base] = [seats[first], seats[second], first - (first % n)];
      clashes +=
        this.count(point, first, -1) +
        this.count(rival, second, -1) +
        this.count(rival, first, 1) +
        this.count(point, second, 1);
      [seats[first], seats[second]] = [rival, point];
      barredUntil[(base + point) * n + rival] = barredUntil[(base + rival) * n + point] =
        move + TENURE.least + random.below(TENURE.spread);
    }
    return clashes === 0;
  }

  rounds(): number[][] {
    const { n, size, symmetry, seats } = this;
    return [...shiftedRounds(n, symmetry, seats, (seat) => Math.floor(seat / size)), ...this.steady];
  }
}
