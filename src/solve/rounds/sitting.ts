import type { RuleTerm } from '../model/layout.js';
import { Layout } from '../model/layout.js';
import type { Model } from '../model/model.js';
import { followRules } from '../rules/list.js';
import { maySit } from '../rules/seats.js';
import type { Aim, Seats, Tally } from './aims/aim.js';

/** The positions in each slot. */
export function seatsIn({ plan, slots }: Model, slotOf: Int32Array): number[][] {
  const seats = Array.from({ length: slots }, (): number[] => []);
  for (const [position, unit] of plan.unitOf.entries()) seats[slotOf[unit]].push(position);
  return seats;
}

/** Units that take seats in the rounds and leave them, with a tally for each of some aims. It starts with none seated. */
export class Sitting {
  readonly tallies: readonly Tally[];
  /** seats[round][slot] */
  private readonly seats: number[][][];

  constructor(
    private readonly model: Model,
    aims: readonly Aim[],
    start: readonly Seats[],
  ) {
    this.tallies = aims.map((aim) => aim.tally(start));
    this.seats = start.map(() => Array.from({ length: model.slots }, () => []));
  }

  get costs(): number[] {
    return this.tallies.map(({ cost }) => cost);
  }

  /** Seats a unit, or with a `step` of -1 unseats it. "No unit" is passed over. */
  seat(round: number, unit: number, slot: number, step: 1 | -1): void {
    const { model, tallies } = this;
    if (unit === model.units) return;
    const { members } = model.plan.units[unit];
    const seats = this.seats[round];
    const mates = seats[slot];
    for (let i = 0; i < members.length; i++) {
      const position = members[i];
      if (step < 0) {
        mates[mates.indexOf(position)] = mates[mates.length - 1];
        mates.pop();
      }
      for (let aim = 0; aim < tallies.length; aim++) tallies[aim].seat(round, position, slot, seats, step);
      if (step > 0) mates.push(position);
    }
  }

  seatAll(round: number, slotOf: Int32Array, step: 1 | -1): void {
    for (let unit = 0; unit < slotOf.length; unit++) this.seat(round, unit, slotOf[unit], step);
  }

  /** As `Layout` does. With `from` and `to` the other way round, it is undone. */
  exchange(round: number, unit: number, other: number, from: number, to: number): void {
    this.seat(round, unit, from, -1);
    this.seat(round, other, to, -1);
    this.seat(round, unit, to, 1);
    this.seat(round, other, from, 1);
  }
}

/** Lets the blocks of two slots change places, whatever the rules say. Doing so again undoes it. */
export function swapBlocks(
  sitting: Sitting,
  round: number,
  layout: Layout,
  slot: number,
  other: number,
): void {
  for (const unit of [...layout.members[slot], ...layout.members[other]]) {
    const from = layout.slotOf[unit];
    const to = from === slot ? other : slot;
    sitting.exchange(round, unit, layout.model.units, from, to);
    layout.move(unit, to);
  }
}

/** One round that a search changes, and that never breaks a rule. */
export class RuledRound {
  readonly layout: Layout;
  private readonly rules: readonly RuleTerm[];

  constructor(model: Model, slotOf: Int32Array) {
    this.layout = new Layout(model);
    this.rules = followRules(this.layout, new Set(slotOf).size);
    for (const [unit, slot] of slotOf.entries()) this.layout.move(unit, slot);
  }

  /** Whether the unit may go to another slot, in exchange for `other` or for "no unit". */
  allows(unit: number, other: number, to: number): boolean {
    const { layout, rules } = this;
    const { pinned, units } = layout.model;
    const from = layout.slotOf[unit];
    if (from === to || pinned[unit] >= 0 || (other < units && pinned[other] >= 0)) return false;
    for (let i = 0; i < rules.length; i++) if (rules[i].change(unit, other, from, to) > 0) return false;
    return true;
  }

  /** After `swapBlocks`, which only the rules of groups can mind. */
  get isLawful(): boolean {
    const { model, slotOf } = this.layout;
    return (
      !model.groups ||
      (this.rules.every((rule) => rule.total() <= 0) &&
        slotOf.every((slot, unit) => maySit(model, unit, slot)))
    );
  }

  /** A copy of the layout as that exchange would leave it. */
  after(unit: number, other: number, to: number): Int32Array {
    const { slotOf } = this.layout;
    return slotOf.map((slot, each) => (each === unit ? to : each === other ? slotOf[unit] : slot));
  }
}
