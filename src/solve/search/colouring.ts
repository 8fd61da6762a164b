import { UNREACHABLE } from '../../base/numbers.js';
import type { Task } from '../answers/task.js';
import type { Method, Work } from '../engine/turns.js';
import type { Conflicts } from '../model/conflicts.js';
import { keptOf } from './greedy.js';

/** The tables have a cell for each unit and slot. */
const MOST_CELLS = 4e6;
const MOVES_A_TURN = 100;
const STEPS_A_TURN = 50_000;
/** A bar lasts for up to `moves`, and a part of a move for each troubled unit: Galinier and Hao's values. */
const TENURE = { moves: 10, usual: 0.6 };
/** With units outside, no one part suits all graphs, so it is drawn anew after so many moves, and is most often low. */
const DRAWN_TENURE = { every: 1000, least: 0.3, spread: 1.7, skew: 3 };

/**
 * Two tabu searches for many `apart` pairs, which suit different graphs: Hertz and de Werra's places every unit and
 * removes conflicts; Blöchliger and Zufferey's allows no conflict, and leaves some units outside.
 */
export function colouring(isPartial: boolean): Method<Task> {
  return {
    suits: ({ model: { conflicts, units, slots, groups }, focus }) =>
      !focus && !groups && slots > 1 && (conflicts?.edges ?? 0) >= units && units * slots <= MOST_CELLS,
    run: (task) => new TabuColouring(task, task.model.conflicts as Conflicts, isPartial).run(),
  };
}

class TabuColouring {
  private readonly slots: number;
  private readonly slotOf: Int32Array;
  /** against[unit × slots + slot] = the unit's rivals in the slot, and itself if it is there. */
  private readonly against: Int32Array;
  /** The move until which a unit may not return to a slot, in the same order. */
  private readonly barredUntil: Int32Array;
  /** The units that are outside, or in conflict; placeOf[unit] is its index here, or -1. */
  private readonly troubled: number[] = [];
  private readonly placeOf: Int32Array;
  private move = 0;
  /** How long a bar lasts, for each troubled unit.  */
  private tenure = TENURE.usual;
  private steps = 0;

  constructor(
    private readonly task: Task,
    private readonly conflicts: Conflicts,
    private readonly isPartial: boolean,
  ) {
    const { units, slots } = task.model;
    this.slots = slots;
    this.slotOf = new Int32Array(units).fill(slots);
    this.against = new Int32Array(units * slots);
    this.barredUntil = new Int32Array(units * slots);
    this.placeOf = new Int32Array(units).fill(-1);
  }

  *run(): Work {
    const { task, slots, against, troubled, isPartial } = this;
    const { model, random } = task;
    const kept = keptOf(model, task.start() ?? new Int32Array(model.units), new Float64Array(model.units));
    for (const [unit, slot] of kept.entries()) {
      if (slot < slots && against[unit * slots + slot] === 0) this.enter(unit, slot);
      else this.mark(unit, true);
      if (unit % MOVES_A_TURN === 0) yield this.takeSteps();
    }
    for (const unit of isPartial ? [] : [...troubled]) {
      const row = against.subarray(unit * slots, (unit + 1) * slots);
      this.enter(unit, row.indexOf(Math.min(...row)));
      if (unit % MOVES_A_TURN === 0) yield this.takeSteps();
    }
    while (troubled.length > 0) {
      this.step();
      if (isPartial && this.move % DRAWN_TENURE.every === 0)
        this.tenure = DRAWN_TENURE.least + DRAWN_TENURE.spread * random.fraction() ** DRAWN_TENURE.skew;
      if (this.move % MOVES_A_TURN === 0 || this.steps > STEPS_A_TURN) yield this.takeSteps();
    }
    task.offer(this.slotOf);
    return false;
  }

  private takeSteps(): number {
    const { steps } = this;
    this.steps = 0;
    return steps;
  }

  /** Makes the best move of a troubled unit that is not barred. */
  private step(): void {
    const { slots, against, barredUntil, troubled, slotOf, isPartial } = this;
    const { random } = this.task;
    const move = ++this.move;
    let unit = troubled[0];
    let target = (slotOf[unit] + 1 + random.below(slots - 1)) % slots;
    let least = UNREACHABLE;
    for (let place = 0, ties = 0; place < troubled.length; place++) {
      const each = troubled[place];
      const row = each * slots;
      const now = isPartial ? 0 : against[row + slotOf[each]];
      for (let slot = 0; slot < slots; slot++) {
        const cost = against[row + slot] - now;
        if (cost > least || barredUntil[row + slot] > move || slot === slotOf[each]) continue;
        ties = cost < least ? 1 : ties + 1;
        least = cost;
        if (ties > 1 && random.below(ties) > 0) continue;
        unit = each;
        target = slot;
      }
    }
    this.steps += 2 + (troubled.length * slots) / 16;
    const rivals = this.conflicts.rivalsOf(unit);
    if (!isPartial) this.leave(unit);
    else
      for (let i = 0; against[unit * slots + target] > 0; i++)
        if (slotOf[rivals[i]] === target) this.leave(rivals[i]);
    this.enter(unit, target);
  }

  private enter(unit: number, slot: number): void {
    const { slots, against, slotOf } = this;
    const rivals = this.conflicts.rivalsOf(unit);
    for (let i = 0; i < rivals.length; i++) {
      if (++against[rivals[i] * slots + slot] === 2 && slotOf[rivals[i]] === slot) this.mark(rivals[i], true);
    }
    slotOf[unit] = slot;
    this.mark(unit, against[unit * slots + slot] > 1);
    this.steps += rivals.length / 12;
  }

  private leave(unit: number): void {
    const { slots, against, slotOf } = this;
    const rivals = this.conflicts.rivalsOf(unit);
    const slot = slotOf[unit];
    for (let i = 0; i < rivals.length; i++) {
      if (--against[rivals[i] * slots + slot] === 1 && slotOf[rivals[i]] === slot)
        this.mark(rivals[i], false);
    }
    slotOf[unit] = slots;
    this.mark(unit, true);
    this.barredUntil[unit * slots + slot] =
      this.move + 1 + this.task.random.below(TENURE.moves) + this.tenure * this.troubled.length;
    this.steps += rivals.length / 12;
  }

  private mark(unit: number, isTroubled: boolean): void {
    const { troubled, placeOf } = this;
    if (isTroubled === placeOf[unit] >= 0) return;
    if (isTroubled) {
      placeOf[unit] = troubled.push(unit) - 1;
      return;
    }
    const last = troubled[troubled.length - 1];
    troubled[placeOf[unit]] = last;
    placeOf[last] = placeOf[unit];
    placeOf[unit] = -1;
    troubled.pop();
  }
}
