import type { Model } from '../../model/model.js';
import type { PastRound } from '../meetings.js';

/** What `rounds` seeks before the goals, in this order. */
export const [UNEVENNESS, TWICE_RUNNING, RETURNS, REPEATS] = [0, 1, 2, 3];

/** What the earlier rounds mean for the next ones. Each is by position. */
export interface Past {
  /** met[a × n + b] */
  readonly met: Uint16Array;
  readonly turns: Int32Array;
  /** 1 for those on the bench in the last round. */
  readonly satLast: Uint8Array;
  /** visits[position × slots + slot]; absent unless returns count. */
  readonly visits?: Int32Array;
}

/** A round with one block a group tells who was where. */
export function seatsIn(
  { plan: { n }, slots, bench }: Model,
  history: readonly PastRound[],
  rotates: boolean,
): Omit<Past, 'met'> {
  const [turns, satLast, visits] = [
    new Int32Array(n),
    new Uint8Array(n),
    new Int32Array(rotates ? n * slots : 0),
  ];
  for (const { blocks } of history) {
    satLast.fill(0);
    for (const [slot, block] of blocks.length === slots ? blocks.entries() : []) {
      for (const position of block) {
        if (slot === bench) [turns[position], satLast[position]] = [turns[position] + 1, 1];
        else if (rotates) visits[position * slots + slot]++;
      }
    }
  }
  return { turns, satLast, visits: rotates ? visits : undefined };
}

/** The costs of a schedule before its goals, as units take seats and leave them. It starts with none seated. */
export class Tally {
  /** Σ turns on the bench², times twice running, returns and repeats. */
  readonly costs = new Float64Array(4);
  private readonly met: Uint16Array;
  private readonly turns: Int32Array;
  private readonly visits: Int32Array | undefined;
  /** sits[round + 1][position], from the last earlier round to one past the end. */
  private readonly sits: Uint8Array[];

  constructor(
    private readonly model: Model,
    past: Past,
    count: number,
  ) {
    this.met = past.met.slice();
    this.turns = past.turns.slice();
    this.visits = past.visits?.slice();
    this.sits = [past.satLast, ...Array.from({ length: count + 1 }, () => new Uint8Array(model.plan.n))];
    this.costs[UNEVENNESS] = this.turns.reduce((total, turns) => total + turns * turns, 0);
  }

  turnsOf(unit: number): number {
    return this.turns[this.model.plan.units[unit].members[0]];
  }

  satIn(round: number, unit: number): number {
    return this.sits[round + 1][this.model.plan.units[unit].members[0]];
  }

  /** Counts a unit into a slot, or with a `step` of -1 out of it. Of `mates`, it passes over itself and `except`. */
  seat(
    round: number,
    unit: number,
    slot: number,
    mates: readonly number[],
    except: number,
    step: 1 | -1,
  ): void {
    const { model, costs, visits, turns, sits } = this;
    const { units } = model.plan;
    if (unit === model.units) return;
    const { members } = units[unit];
    for (let i = 0; i < members.length; i++) {
      const position = members[i];
      if (slot === model.bench) {
        costs[UNEVENNESS] += 2 * step * turns[position] + 1;
        turns[position] += step;
        sits[round + 1][position] += step;
        costs[TWICE_RUNNING] += step * (sits[round][position] + sits[round + 2][position]);
        continue;
      }
      if (visits && model.pinned[unit] < 0) {
        const cell = position * model.slots + slot;
        costs[RETURNS] += step * +((step > 0 ? visits[cell]++ : --visits[cell]) > 0);
      }
      for (let j = 0; j < i; j++) this.meet(position, members[j], step);
      for (let j = 0; j < mates.length; j++) {
        if (mates[j] === unit || mates[j] === except) continue;
        const others = units[mates[j]].members;
        for (let k = 0; k < others.length; k++) this.meet(position, others[k], step);
      }
    }
  }

  private meet(a: number, b: number, step: 1 | -1): void {
    const cell = Math.min(a, b) * this.model.plan.n + Math.max(a, b);
    this.costs[REPEATS] += step > 0 ? this.met[cell]++ : -(--this.met[cell]);
  }

  /** Counts a whole round in or out. */
  seatAll(round: number, slotOf: Int32Array, step: 1 | -1): void {
    const present = Array.from({ length: this.model.slots }, (): number[] => []);
    for (const [unit, slot] of slotOf.entries()) {
      this.seat(round, unit, slot, present[slot], -1, step);
      present[slot].push(unit);
    }
  }

  /** What one more meeting of two positions would add to the repeats. */
  meetingsOf(a: number, b: number): number {
    return this.met[Math.min(a, b) * this.model.plan.n + Math.max(a, b)];
  }

  hasVisited(position: number, slot: number): boolean {
    const { pinned, plan, slots } = this.model;
    return pinned[plan.unitOf[position]] < 0 && (this.visits?.[position * slots + slot] ?? 0) > 0;
  }
}
