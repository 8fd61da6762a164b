import { completed } from '../../engine/clock.js';
import type { Random } from '../../engine/random.js';
import type { Work } from '../../engine/turns.js';
import type { Layout } from '../../model/layout.js';
import type { ScheduleIncumbent } from '../incumbent.js';
import { RuledRound } from '../sitting.js';
import { STEPS } from '../steps.js';
import type { RoundsStage } from './stage.js';

const TUNING = {
  /** A move looks at about this many swaps. */
  swapsAMove: 2000,
  /** After this many moves without a gain, up to `kicks` are made at random. */
  patience: 300,
  kicks: 3,
  /** A unit that has moved stays for up to this many moves. */
  tenure: 6,
  /** Within this many repeats of the bound every gain is offered. Further off, offers would take longer than the moves. */
  nearBound: 20,
  /** There, the search takes this many times as long as its offers. */
  stepsAnOffer: 4,
};

interface Round {
  readonly ruled: RuledRound;
  /** The move until which a unit may not be moved again. */
  readonly barredUntil: Int32Array;
}

type Swap = readonly [round: Round, unit: number, other: number, to: number];

/**
 * A tabu search over swaps and moves within any round, where the repeats are the only aim. It looks only at units that
 * have a repeat, and so ends with fewer than `annealedSwaps` does under a history, rules or unequal sizes.
 */
export function* tabuSwaps({ incumbent, random, clock }: RoundsStage): Work {
  for (;;) {
    const search = new TabuSwaps(incumbent, random);
    yield* search.placeAll();
    // Threads go on from the best schedule that any has, and so add up their gains.
    yield* search.run(() => (clock.company?.threads ?? 1) > 1);
  }
}

class TabuSwaps {
  private readonly rounds: Round[] = [];
  private readonly stride: number;
  /** prices[unit × stride + other] = the repeats that one more meeting of the two would add. */
  private readonly prices: Int32Array;
  /** Scratch, for one unit: what it would cost in each slot, and what each other unit would cost in its place. */
  private readonly inSlot: Int32Array;
  private readonly inPlace: Int32Array;
  private readonly asksGoals: boolean;
  private repeats = 0;
  private move = 0;
  private steps = 0;

  constructor(
    private readonly incumbent: ScheduleIncumbent,
    private readonly random: Random,
  ) {
    const { model } = incumbent;
    this.stride = model.units + 1;
    this.prices = new Int32Array(this.stride ** 2);
    this.inSlot = new Int32Array(model.slots);
    this.inPlace = new Int32Array(this.stride);
    this.asksGoals = incumbent.goalsMayForbid;
  }

  *placeAll(): Generator<number, void> {
    const { prices, stride } = this;
    const { model, current, aims } = this.incumbent;
    const { n, unitOf } = model.plan;
    const earlier = aims[0].tally(current.rounds);
    for (let a = 0; a < n; a++) {
      for (let b = 0; b < n; b++)
        if (unitOf[a] !== unitOf[b]) prices[unitOf[a] * stride + unitOf[b]] += earlier.pairCost?.(a, b) ?? 0;
      yield (n / 2) * STEPS.cell;
    }
    for (const slotOf of current.layouts) {
      const ruled = new RuledRound(model, slotOf);
      for (const block of ruled.layout.members)
        for (const unit of block)
          for (const mate of block)
            prices[unit * stride + mate] += +(unit !== mate) * model.unitSizes[unit] * model.unitSizes[mate];
      this.rounds.push({ ruled, barredUntil: new Int32Array(stride) });
      yield model.units;
    }
    [this.repeats] = current.costs;
  }

  /** If it `mayGiveWay`, it ends once it has stalled above the best schedule. */
  *run(mayGiveWay: () => boolean): Generator<number, void> {
    const { incumbent, random } = this;
    let [least, offered, offerIn] = [this.repeats, this.repeats, 0];
    for (let stalled = 0; ; stalled++) {
      if (stalled >= TUNING.patience && incumbent.current.costs[0] < least && mayGiveWay()) return;
      this.steps = 1;
      const swap = this.choose(stalled >= TUNING.patience, least - this.repeats);
      if (swap) this.apply(swap);
      const { repeats } = this;
      if (repeats < least || stalled > TUNING.patience + random.below(TUNING.kicks)) stalled = 0;
      least = Math.min(least, repeats);
      offerIn -= this.steps;
      if (repeats < offered && (offerIn <= 0 || repeats <= incumbent.bounds[0] + TUNING.nearBound)) {
        completed(incumbent.offer(this.rounds.map(({ ruled }) => ruled.layout.slotOf.slice())));
        [offered, offerIn] = [repeats, TUNING.stepsAnOffer * incumbent.offerSteps];
        this.steps += incumbent.offerSteps;
      }
      yield this.steps;
    }
  }

  /** The repeats that the unit's meetings in its block have added. */
  private burden(layout: Layout, unit: number): number {
    const { unitSizes } = layout.model;
    const block = layout.members[layout.slotOf[unit]];
    let burden = unitSizes[unit] ** 2 - unitSizes[unit] * layout.sizes[layout.slotOf[unit]];
    for (let i = 0; i < block.length; i++) burden += this.prices[unit * this.stride + block[i]];
    return burden;
  }

  /** The best swap of some troubled units, or for a kick any swap. A barred one is taken if its change is below `record`. */
  private choose(isKick: boolean, record: number): Swap | undefined {
    const { rounds, random, prices, stride, inSlot, inPlace, move } = this;
    const { units, slots, pinned } = this.incumbent.model;
    const seats = rounds.length * units;
    let best: Swap | undefined;
    let [least, ties] = [Infinity, 0];
    let left = isKick ? 1 : Math.ceil(TUNING.swapsAMove / units);
    const start = random.below(seats);
    for (let looked = 0; looked < seats && left > 0; looked++) {
      const seat = (start + looked) % seats;
      const round = rounds[(seat / units) | 0];
      const unit = seat % units;
      const { layout } = round.ruled;
      const { slotOf, members, used, order } = layout;
      const from = slotOf[unit];
      const burden = this.burden(layout, unit);
      this.steps += STEPS.look;
      if ((burden === 0 && !isKick) || pinned[unit] >= 0) continue;
      left--;
      inSlot.fill(0);
      inPlace.fill(0);
      for (let other = 0; other < units; other++) inSlot[slotOf[other]] += prices[unit * stride + other];
      for (const mate of members[from]) {
        if (mate !== unit)
          for (let other = 0; other < units; other++) inPlace[other] += prices[mate * stride + other];
      }
      // A row for each mate, the unit's own, and the two scratch rows.
      this.steps += units * (2 + members[from].length) * STEPS.cell;
      // Past the units come the moves: to each block, and to one empty slot.
      for (let choice = 0; choice < units + Math.min(used + 1, slots); choice++) {
        const other = Math.min(choice, units);
        const to = choice < units ? slotOf[other] : order[choice - units];
        if (to === from) continue;
        const byOther =
          choice < units ? inPlace[other] - prices[unit * stride + other] - this.burden(layout, other) : 0;
        const change = isKick ? 0 : inSlot[to] - burden + byOther;
        if (
          change > least ||
          (change >= record && (round.barredUntil[unit] > move || round.barredUntil[other] > move))
        )
          continue;
        const rivals = change < least ? 1 : ties + 1;
        if (rivals > 1 && random.below(rivals) > 0) ties = rivals;
        else if (this.allows(round.ruled, unit, other, to))
          [best, least, ties] = [[round, unit, other, to], change, rivals];
      }
    }
    this.move++;
    return best;
  }

  private allows(round: RuledRound, unit: number, other: number, to: number): boolean {
    if (!round.allows(unit, other, to)) return false;
    if (!this.asksGoals) return true;
    this.steps += this.incumbent.checkSteps;
    return completed(this.incumbent.costsOf(round.after(unit, other, to))) !== undefined;
  }

  private apply([{ ruled, barredUntil }, unit, other, to]: Swap): void {
    const { layout } = ruled;
    const from = layout.slotOf[unit];
    for (const each of other === layout.model.units ? [unit] : [unit, other]) {
      const slot = each === unit ? to : from;
      this.countMeetings(layout, each, layout.slotOf[each], -1);
      this.countMeetings(layout, each, slot, 1);
      layout.move(each, slot);
      barredUntil[each] = this.move + 1 + this.random.below(TUNING.tenure);
    }
  }

  private countMeetings(layout: Layout, unit: number, slot: number, step: 1 | -1): void {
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
}
