import { range, sum } from '../../base/numbers.js';
import { areUnlike } from '../../rules/alike.js';
import type { Task } from '../answers/task.js';
import type { Method, Work } from '../engine/turns.js';
import { Layout } from '../model/layout.js';
import type { Limit } from '../model/model.js';
import { slotSizes } from '../model/model.js';
import { Outlook } from '../rules/limits/outlook.js';
import { keptOf } from './greedy.js';

/** With more limits than this, few trades fit them all. */
const MOST_LIMITS = 12;
/** How many of the waiting units, and of a slot's units, are looked at in one pass. */
const MOST_WAITING = 14;
const MOST_INSIDE = 12;
/** Three at a time leave only a slot of at most this many, or the bundles would be too many. */
const MOST_FOR_THREES = 5;
/** The placings that a try at finishing may take back. */
const SPARE_PLACINGS = 200;
const STEPS_A_TURN = 1000;
/** Kept empty until the end. Their units wait outside, which gives the trades enough to choose from. */
const SPARE_SLOTS = 3;
const MOST_SPARE_PART = 1 / 4;
/** An item that weighs nothing has this bulk, so that packing it still gains. A gain below `NOISE` is only rounding. */
const ITEM_BULK = 1e-6;
const NOISE = 1e-12;
/** After this many slots without a trade, the waiting units gain about this part of their bulk. */
const PATIENCE = 8;
const RAISE = 0.0003;
/** Worth that has strayed far from bulk wastes room, so it is reset: after this many raises, then twice as many. */
const FIRST_MEMORY = 4096;

/**
 * For tight limits on weight. It keeps every slot within its limits and some units outside, and trades up to two of
 * those for up to three of a slot's wherever that packs more worth. A unit gains worth while it waits.
 */
export const packing: Method<Task> = {
  suits: ({ model: { limits, ownLimits, slots, counts, pinned }, focus }) =>
    !focus &&
    limits.length > 0 &&
    limits.length <= MOST_LIMITS &&
    ownLimits.length === 0 &&
    counts.at(-1) === slots &&
    pinned.every((slot) => slot < 0) &&
    limits.every(({ amounts }) => amounts.every((amount) => amount >= 0)),
  run: (task) => new Packer(task).run(),
};

/** Up to three units, with "no unit" for the rest. */
interface Bundle {
  readonly units: readonly [number, number, number];
  readonly amount: number;
  readonly worth: number;
}

class Packer {
  private readonly layout: Layout;
  /** The limits with their loads, the tightest first, and the sizes last. */
  private readonly rooms: { amounts: ArrayLike<number>; max: ArrayLike<number>; loads: ArrayLike<number> }[];
  /** bulk[unit] = the part of all room that it takes. */
  private readonly bulk: Float64Array;
  private readonly worth: Float64Array;
  private offers: Bundle[] = [];
  private steps = 0;

  constructor(private readonly task: Task) {
    const { model } = task;
    const layout = new Layout(model);
    const roomOf = ({ max }: Limit): number => sum([...max.subarray(0, model.slots)]) || 1;
    const fill = (limit: Limit): number => sum([...limit.amounts]) / roomOf(limit);
    const limits = model.limits.toSorted((left, right) => fill(right) - fill(left));
    this.layout = layout;
    this.rooms = [
      ...limits.map((limit) => ({ ...limit, loads: layout.follow(new Outlook(layout, limit)).loads })),
      { amounts: model.unitSizes, max: slotSizes(model)[1], loads: layout.sizes },
    ];
    const rooms = limits.map(roomOf);
    this.bulk = Float64Array.from(
      model.unitSizes,
      (size, unit) =>
        sum(limits.map(({ amounts }, i) => amounts[unit] / rooms[i])) * model.slots + size * ITEM_BULK,
    );
    this.worth = this.bulk.slice();
  }

  *run(): Work {
    const { layout, task, worth, bulk } = this;
    const { model, random } = task;
    const none = model.units;
    const open = model.slots - Math.min(SPARE_SLOTS, Math.ceil(model.slots * MOST_SPARE_PART));
    const start = task.start();
    const kept = start && keptOf(model, start, bulk);
    for (const unit of range(0, none - 1).sort((left, right) => bulk[right] - bulk[left])) {
      if (kept && kept[unit] < open && this.fits([unit, none, none], none, none, none, kept[unit]))
        layout.move(unit, kept[unit]);
    }
    this.listOffers();
    let [stalled, raises, forgetAt] = [0, 0, FIRST_MEMORY];
    for (let slot = 0, hasTraded = true; !(hasTraded && this.finishes(open)); slot = (slot + 1) % open) {
      if (open === 0) return false;
      hasTraded = this.trade(slot);
      stalled = hasTraded ? 0 : stalled + 1;
      if (stalled === PATIENCE) {
        for (const unit of layout.unplaced) worth[unit] += 2 * RAISE * bulk[unit] * random.fraction();
        if (++raises === forgetAt) {
          worth.set(bulk);
          forgetAt *= 2;
        }
        this.listOffers();
        stalled = 0;
      }
      if (this.steps > STEPS_A_TURN) {
        yield this.steps;
        this.steps = 0;
      }
    }
    task.offer(layout.slotOf);
    return false;
  }

  /** Tries to put all waiting units in the slots from `open` on, and leaves them outside if it cannot. */
  private finishes(open: number): boolean {
    const { layout, bulk } = this;
    const { slots, units: none } = layout.model;
    const { max, loads } = this.rooms[0];
    if (loads[slots] > sum(range(open, slots - 1).map((slot) => max[slot]))) return false;
    const waiting = layout.unplaced.toSorted((left, right) => bulk[right] - bulk[left]);
    let tries = waiting.length + SPARE_PLACINGS;
    const place = (at: number): boolean => {
      if (at === waiting.length) return true;
      for (let slot = open; slot < slots && tries > 0; slot++) {
        if (!this.fits([waiting[at], none, none], none, none, none, slot)) continue;
        tries--;
        this.steps += 2;
        layout.move(waiting[at], slot);
        if (place(at + 1)) return true;
        layout.move(waiting[at], slots);
        if (at === 0 && max[open] === max[slots - 1]) break;
      }
      return false;
    };
    return place(0);
  }

  private sample(units: readonly number[], most: number): readonly number[] {
    if (units.length <= most) return units;
    return [...new Set(range(1, most).map(() => units[this.task.random.below(units.length)]))];
  }

  /** The waiting units, alone and in pairs, the lightest first. */
  private listOffers(): void {
    const { worth } = this;
    const { amounts } = this.rooms[0];
    const { units: none } = this.task.model;
    const waiting = [...this.sample(this.layout.unplaced, MOST_WAITING), none];
    this.offers = [];
    for (let i = 0; i < waiting.length; i++) {
      for (let j = i + 1; j < waiting.length; j++) {
        const [first, second] = [waiting[i], waiting[j]];
        if (this.clash(first, second)) continue;
        this.offers.push({
          units: [first, second, none],
          amount: amounts[first] + amounts[second],
          worth: worth[first] + worth[second],
        });
      }
    }
    this.offers.sort((left, right) => left.amount - right.amount);
    this.steps += 4 + 2 * this.offers.length;
  }

  /** Makes the slot's best trade, and tells whether it gained. */
  private trade(slot: number): boolean {
    const { layout, worth, offers } = this;
    const { amounts, max, loads } = this.rooms[0];
    const none = layout.model.units;
    const inside = this.sample(layout.members[slot], MOST_INSIDE);
    const room = max[slot] - loads[slot];
    const count = inside.length;
    let gain = NOISE;
    let best: [entering: readonly number[], leaving: number[]] | undefined;
    // An index of `count` stands for "no unit".
    for (let i = 0; i <= count; i++) {
      for (let j = Math.min(i + 1, count); j <= count; j++) {
        for (let k = count > MOST_FOR_THREES ? count : Math.min(j + 1, count); k <= count; k++) {
          const first = i < count ? inside[i] : none;
          const second = j < count ? inside[j] : none;
          const third = k < count ? inside[k] : none;
          const freed = room + amounts[first] + amounts[second] + amounts[third];
          const lost = worth[first] + worth[second] + worth[third];
          let at = 0;
          for (; at < offers.length && offers[at].amount <= freed; at++) {
            const offer = offers[at];
            if (offer.worth - lost <= gain || !this.fits(offer.units, first, second, third, slot)) continue;
            gain = offer.worth - lost;
            best = [offer.units, [first, second, third]];
          }
          this.steps += 0.25 + at / 24;
        }
      }
    }
    if (!best) return false;
    for (const unit of best[1]) if (unit !== none) layout.move(unit, layout.model.slots);
    for (const unit of best[0]) if (unit !== none) layout.move(unit, slot);
    this.listOffers();
    return true;
  }

  private fits(
    entering: Bundle['units'],
    first: number,
    second: number,
    third: number,
    slot: number,
  ): boolean {
    const { conflicts, alike, barred, slots } = this.task.model;
    if (barred && entering.some((unit) => barred[unit * slots + slot])) return false;
    for (const { amounts, max, loads } of this.rooms) {
      const added =
        amounts[entering[0]] + amounts[entering[1]] - amounts[first] - amounts[second] - amounts[third];
      if (loads[slot] + added > max[slot]) return false;
    }
    const clashes = (unit: number): boolean =>
      unit !== first && unit !== second && unit !== third && entering.some((each) => this.clash(each, unit));
    return (!conflicts && alike.length === 0) || !this.layout.members[slot].some(clashes);
  }

  /** Either may be "no unit". */
  private clash(unit: number, other: number): boolean {
    const { conflicts, alike, units } = this.task.model;
    return (
      unit < units &&
      other < units &&
      (conflicts?.between(unit, other) === 1 || areUnlike(alike, unit, other))
    );
  }
}
