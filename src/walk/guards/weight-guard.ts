import { range } from '../../base/numbers.js';
import type { Plan } from '../../rules/plan.js';
import { sizeBounds } from '../../rules/size-rule.js';
import type { GridWeights } from '../../rules/weights.js';
import { RangeGuard } from './range-guard.js';

/** Seats and weight that a block must, or may, still take. */
interface Want {
  readonly seats: number;
  readonly weight: number;
}

/** Keeps weights in range, and for the lookahead holds what blocks still want against the items that are left. */
export class WeightGuard extends RangeGuard {
  private readonly plan: Plan;
  private readonly grid: GridWeights;
  private readonly goals: Int32Array;
  private readonly lightestFirst: readonly number[];
  private readonly smallest: number;
  private readonly largest: number;

  constructor(plan: Plan, index: number, goals: Int32Array) {
    const grid = plan.weights[index];
    const { n, units, sizeRule, blockCounts, mostBlocks } = plan;
    super(
      units.map((unit) => unit.weights[index]),
      grid.min,
      grid.max,
      goals,
    );
    this.plan = plan;
    this.grid = grid;
    this.goals = goals;
    this.lightestFirst = range(0, n - 1).sort((left, right) => grid.weights[left] - grid.weights[right]);
    this.smallest = sizeBounds(n, sizeRule, mostBlocks)[0];
    this.largest = sizeBounds(n, sizeRule, blockCounts[0])[1];
  }

  isHopeless(blockOf: Int32Array, blocks: number): boolean {
    const { min, max, weights } = this.grid;
    const sizes = new Array<number>(this.plan.mostBlocks).fill(0);
    // lightest[i] = the weight of the i lightest items that are left.
    const lightest = [0];
    for (const position of this.lightestFirst) {
      const block = blockOf[this.plan.unitOf[position]];
      if (block >= 0) sizes[block]++;
      else lightest.push(lightest[lightest.length - 1] + weights[position]);
    }
    const left = lightest.length - 1;
    const certain = sizes.slice(0, this.goals[blocks]);

    // Seats that must be filled take at least the lightest items; seats that may be, at most the heaviest.
    const must = certain.map((size, block) => ({
      seats: this.smallest - size,
      weight: max - this.loads[block],
    }));
    const may = certain.map((size, block) => ({
      seats: this.largest - size,
      weight: min - this.loads[block],
    }));
    const perSeat = (first: Want, second: Want): number =>
      first.weight * second.seats - second.weight * first.seats;
    return (
      someGroupFails(
        must.filter(({ seats }) => seats > 0).sort(perSeat),
        ({ seats, weight }) => lightest[seats] > weight,
      ) ||
      someGroupFails(
        may.filter(({ weight }) => weight > 0).sort((first, second) => perSeat(second, first)),
        ({ seats, weight }) => lightest[left] - lightest[Math.max(left - seats, 0)] < weight,
      ) ||
      // Nor may blocks leave more room unused than all of them have to spare.
      someGroupFails(
        certain
          .map((size, block) => ({ seats: this.largest - size, weight: max - this.loads[block] }))
          .filter(({ weight }) => weight > 0)
          .sort((first, second) => perSeat(second, first)),
        ({ seats, weight }) =>
          weight - lightest[left] + lightest[Math.max(left - seats, 0)] >
          this.plan.mostBlocks * max - this.grid.total,
      ) ||
      overflows(
        sizes.map((size, block) => (size < this.largest ? max - this.loads[block] : 0)),
        lightest,
      )
    );
  }
}

/** Tests the first block, the first two together, and so on. */
function someGroupFails(neediestFirst: readonly Want[], fails: (together: Want) => boolean): boolean {
  let together: Want = { seats: 0, weight: 0 };
  return neediestFirst.some(({ seats, weight }) => {
    together = { seats: together.seats + seats, weight: together.weight + weight };
    return fails(together);
  });
}

/** Whether the items fail to fit even if they could be cut, with each piece in a room that would hold the whole. */
function overflows(rooms: number[], lightest: readonly number[]): boolean {
  let fitting = 0;
  let poured = 0;
  for (const room of rooms.sort((left, right) => left - right)) {
    while (lightest[fitting + 1] - lightest[fitting] <= room) fitting++;
    poured = Math.min(poured + room, lightest[fitting]);
  }
  return poured < lightest[lightest.length - 1];
}
