import type { Random } from '../engine/random.js';
import type { Work } from '../engine/turns.js';
import type { RuleTerm } from '../model/layout.js';
import { Layout } from '../model/layout.js';
import { followRules } from '../rules/rule-terms.js';
import { usualSize } from './meetings.js';
import type { ScheduleIncumbent } from './schedule-incumbent.js';

/** A move looks at about this many swaps. */
const SWAPS_A_MOVE = 2000;
/** A repeat weighs this much against a step towards fair turns. */
const REPEAT_WEIGHT = 1024;
/** After this many moves without a gain, a few are made at random. */
const PATIENCE = 300;

interface Round {
  readonly layout: Layout;
  readonly rules: readonly RuleTerm[];
  /** The size of a block that is not odd. */
  readonly usual: number;
  /** The move until which a unit may not be moved again. */
  readonly barredUntil: Int32Array;
}

type Swap = readonly [round: Round, unit: number, other: number, to: number];

/** A tabu search over swaps and moves within any round, for the fewest repeats and then fair turns. No round ever breaks a rule. */
export class TabuSwaps {
  private readonly rounds: Round[] = [];
  private readonly stride: number;
  /** prices[unit × stride + other] = the repeats that one more meeting of the two would add. */
  private readonly prices: Int32Array;
  /** Each unit's turns in an odd block. */
  private readonly turns: Int32Array;
  /** Scratch, for one unit: what it would cost in each slot, and what each other unit would cost in its place. */
  private readonly inSlot: Int32Array;
  private readonly inPlace: Int32Array;
  private repeats: number;
  private move = 0;
  private steps = 0;

  /** With `holdsGoals`, no round gets worse in the goals either. */
  constructor(
    private readonly incumbent: ScheduleIncumbent,
    private readonly random: Random,
    private readonly holdsGoals: boolean,
  ) {
    const { model, met } = incumbent;
    const { n, unitOf, units } = model.plan;
    this.stride = model.units + 1;
    this.prices = new Int32Array(this.stride ** 2);
    for (let a = 0; a < n; a++) {
      for (let b = 0; b < n; b++)
        if (unitOf[a] !== unitOf[b]) this.prices[unitOf[a] * this.stride + unitOf[b]] += met[a * n + b];
    }
    this.turns = Int32Array.from([...units.map(({ members }) => incumbent.turns[members[0]]), 0]);
    this.inSlot = new Int32Array(model.slots);
    this.inPlace = new Int32Array(this.stride);
    this.repeats = 0;
  }

  private *placeAll(): Generator<number, void> {
    const { model, current } = this.incumbent;
    for (const [index, slotOf] of current.layouts.entries()) {
      const layout = new Layout(model);
      const sizes = current.rounds[index].map(({ length }) => length);
      const round = {
        layout,
        rules: followRules(layout, sizes.length),
        usual: usualSize(sizes),
        barredUntil: new Int32Array(this.stride),
      };
      slotOf.forEach((slot, unit) => {
        this.countMeetings(round, unit, slot, 1);
        layout.move(unit, slot);
      });
      for (let slot = 0; slot < model.slots; slot++) this.countTurns(round, slot, 1);
      this.rounds.push(round);
      yield model.units;
    }
    this.repeats = current.costs[0];
  }

  *run(): Work {
    const { incumbent, random } = this;
    yield* this.placeAll();
    const costNow = (): number =>
      REPEAT_WEIGHT * this.repeats + this.turns.reduce((total, turns) => total + turns * turns, 0) / 2;
    let [least, offered, offerAt] = [costNow(), costNow(), 0];
    for (let stalled = 0; ; stalled++) {
      const isKick = stalled >= PATIENCE;
      const swap = this.choose(isKick, least - costNow());
      if (swap) this.apply(swap);
      const cost = costNow();
      if (cost < least || stalled > PATIENCE + random.below(3)) stalled = 0;
      least = Math.min(least, cost);
      // During a steep descent, offers would take longer than the moves.
      offerAt -= this.steps;
      if (cost < offered && (offerAt <= 0 || this.repeats <= incumbent.bound + 20)) {
        incumbent.offer(this.rounds.map(({ layout }) => layout.slotOf));
        [offered, offerAt] = [cost, 4 * incumbent.offerSteps];
        this.steps += incumbent.offerSteps;
      }
      yield this.steps + 1;
      this.steps = 0;
    }
  }

  /** The repeats that the unit's meetings in its block have added. */
  private burden({ layout }: Round, unit: number): number {
    const { unitSizes } = layout.model;
    const block = layout.members[layout.slotOf[unit]];
    let burden = unitSizes[unit] ** 2 - unitSizes[unit] * layout.sizes[layout.slotOf[unit]];
    for (let i = 0; i < block.length; i++) burden += this.prices[unit * this.stride + block[i]];
    return burden;
  }

  /** The best swap of some troubled units, or for a kick any swap. A barred one is taken if its change is below `record`. */
  private choose(isKick: boolean, record: number): Swap | undefined {
    const { rounds, random, turns, prices, stride, inSlot, inPlace, move } = this;
    const { units, unitSizes, slots } = this.incumbent.model;
    const meanTurns = turns.reduce((total, each) => total + each, 0) / units;
    const seats = rounds.length * units;
    let best: Swap | undefined;
    let [least, ties] = [Infinity, 0];
    let left = isKick ? 1 : Math.ceil(SWAPS_A_MOVE / units);
    for (
      let looked = 0, seat = random.below(seats);
      looked < seats && left > 0;
      looked++, seat = (seat + 1) % seats
    ) {
      const round = rounds[(seat / units) | 0];
      const unit = seat % units;
      const { slotOf, sizes, members, used, order } = round.layout;
      const from = slotOf[unit];
      const burden = this.burden(round, unit);
      const isOdd = sizes[from] !== round.usual;
      const isUnfair =
        this.repeats <= this.incumbent.bound || this.holdsGoals
          ? isOdd
            ? turns[unit] > meanTurns
            : turns[unit] <= meanTurns - 1
          : false;
      this.steps += 0.25;
      if (burden === 0 && !isUnfair && !isKick) continue;
      left--;

      inSlot.fill(0);
      inPlace.fill(0);
      for (let other = 0; other < units; other++) inSlot[slotOf[other]] += prices[unit * stride + other];
      for (const mate of members[from]) {
        if (mate !== unit)
          for (let other = 0; other < units; other++) inPlace[other] += prices[mate * stride + other];
      }
      this.steps += (units * (2 + members[from].length)) / 8;
      // Past the units come the moves: to each block, and to one empty slot.
      for (let choice = 0; choice < units + Math.min(used + 1, slots); choice++) {
        const other = Math.min(choice, units);
        const to = choice < units ? slotOf[other] : order[choice - units];
        if (to === from) continue;
        let change =
          REPEAT_WEIGHT *
          (inSlot[to] -
            burden +
            (choice < units
              ? inPlace[other] - prices[unit * stride + other] - this.burden(round, other)
              : 0));
        if (unitSizes[unit] === unitSizes[other] && isOdd !== (sizes[to] !== round.usual)) {
          change += 1 + (isOdd ? turns[other] - turns[unit] : turns[unit] - turns[other]);
        }
        if (isKick) change = 0;
        if (
          change > least ||
          (change >= record && (round.barredUntil[unit] > move || round.barredUntil[other] > move))
        )
          continue;
        const rivals = change < least ? 1 : ties + 1;
        if (rivals > 1 && random.below(rivals) > 0) ties = rivals;
        else if (this.allows([round, unit, other, to]))
          [best, least, ties] = [[round, unit, other, to], change, rivals];
      }
    }
    this.move++;
    return best;
  }

  private allows([{ layout, rules }, unit, other, to]: Swap): boolean {
    const { incumbent, holdsGoals } = this;
    const from = layout.slotOf[unit];
    if (rules.some((rule) => rule.change(unit, other, from, to) > 0)) return false;
    if (!incumbent.objectives.some((objective) => holdsGoals || 'forbidding' in objective)) return true;
    const costs = incumbent.costsOf(
      layout.slotOf.map((slot, each) => (each === unit ? to : each === other ? from : slot)),
    );
    this.steps += 6 * layout.slotOf.length;
    return (
      costs !== undefined &&
      (!holdsGoals || incumbent.compareGoals(costs, incumbent.costsOf(layout.slotOf) as number[]) <= 0)
    );
  }

  private apply([round, unit, other, to]: Swap): void {
    const { layout, barredUntil } = round;
    const from = layout.slotOf[unit];
    const moves =
      other === layout.model.units
        ? [[unit, to]]
        : [
            [unit, to],
            [other, from],
          ];
    for (const slot of [from, to]) this.countTurns(round, slot, -1);
    for (const [each, slot] of moves) {
      this.countMeetings(round, each, layout.slotOf[each], -1);
      this.countMeetings(round, each, slot, 1);
      layout.move(each, slot);
      barredUntil[each] = this.move + 1 + this.random.below(6);
    }
    for (const slot of [from, to]) this.countTurns(round, slot, 1);
  }

  private countMeetings({ layout }: Round, unit: number, slot: number, step: 1 | -1): void {
    const { prices, stride } = this;
    const { unitSizes } = layout.model;
    for (const mate of layout.members[slot]) {
      if (mate === unit) continue;
      const before = prices[unit * stride + mate];
      const after = before + step * unitSizes[unit] * unitSizes[mate];
      prices[unit * stride + mate] = prices[mate * stride + unit] = after;
      this.repeats += step * Math.min(before, after);
    }
  }

  private countTurns({ layout, usual }: Round, slot: number, step: 1 | -1): void {
    if (layout.sizes[slot] !== usual) for (const unit of layout.members[slot]) this.turns[unit] += step;
  }
}
