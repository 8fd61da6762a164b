import { range, sum } from '../../base/numbers.js';
import type { Task } from '../answers/task.js';
import { followed, hardestFirst, leadingAmounts, twinMarksOf } from '../answers/task.js';
import type { Method } from '../engine/turns.js';
import type { Conflicts } from '../model/conflicts.js';
import type { Term } from '../model/layout.js';
import type { Model } from '../model/model.js';

const MOST_CELLS = 2e6;

const STEPS_A_TURN = 256;

/** Branch and bound: places one unit after another in every way that the terms' floors leave open. */
export const branchAndBound: Method<Task> = {
  suits: ({ model }) => model.units * model.slots <= MOST_CELLS,
  *run(task) {
    for (const count of task.model.shapes ? task.model.counts : [0]) yield* searchAll(task, count);
    return true;
  },
};

/** Picks, of some units, the one whose rivals have taken the most slots. */
class Saturation implements Pick<Term, 'apply'> {
  private readonly rivalsIn: Uint16Array;
  private readonly barred: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly conflicts: Conflicts,
  ) {
    this.rivalsIn = new Uint16Array(model.units * model.slots);
    this.barred = new Int32Array(model.units);
  }

  apply(unit: number, _other: number, from: number, to: number): void {
    const { slots } = this.model;
    for (const rival of this.conflicts.rivalsOf(unit)) {
      if (to < slots && this.rivalsIn[rival * slots + to]++ === 0) this.barred[rival]++;
      if (from < slots && --this.rivalsIn[rival * slots + from] === 0) this.barred[rival]--;
    }
  }

  /** Moves the best of order[from … to-1] to `from`. */
  bringForward(order: number[], from: number, to: number): void {
    const { barred } = this;
    const { degrees } = this.conflicts;
    let best = from;
    for (let i = from + 1; i < to; i++) {
      if ((barred[order[i]] - barred[order[best]] || degrees[order[i]] - degrees[order[best]]) > 0) best = i;
    }
    [order[from], order[best]] = [order[best], order[from]];
  }
}

function* searchAll(task: Task, count: number): Generator<number, void> {
  const { model, focus } = task;
  const { units, slots, conflicts, pinned, twins } = model;
  const { layout, rules, held: caps, focus: focusTerm } = followed(task, count);
  yield units;
  const marks = twinMarksOf(task);
  yield units;
  // Equal marks stand together, and otherwise in the order of the units, which is drawn by the seed.
  const lastWith = new Map(marks.map((mark, unit) => [mark, unit]));
  const rankOf = (unit: number): number => lastWith.get(marks[unit]) as number;
  const byMark = range(0, units - 1).sort((left, right) => rankOf(left) - rankOf(right));
  let order = hardestFirst(model, byMark, leadingAmounts(task));

  // Where conflicts are many, the units that have any come first, in an order that is chosen on the way.
  const saturation =
    conflicts && 2 * conflicts.edges >= units / 2
      ? layout.follow(new Saturation(model, conflicts))
      : undefined;
  const isRival = (unit: number): boolean =>
    saturation !== undefined && (pinned[unit] >= 0 || conflicts?.degrees[unit] !== 0);
  order = [...order.filter(isRival), ...order.filter((unit) => !isRival(unit))];
  const chosenUpTo = order.filter(isRival).length;
  const pinnedUpTo = pinned.filter((slot) => slot >= 0).length;

  const isOpen = (): boolean => {
    for (const rule of rules) if (rule.floor() > 0) return false;
    for (const { term, cap } of caps) if (term.floor() > cap) return false;
    return !focusTerm || focusTerm.floor() < task.cutoff();
  };
  /** The first slot from `from` on that may take the unit. Of empty slots that are alike, only the first is tried. */
  const nextSlot = (unit: number, from: number): number => {
    const end = model.groups ? slots : Math.min(layout.used + 1, slots);
    for (let slot = from; slot < end; slot++) {
      if (pinned[unit] >= 0 && pinned[unit] !== slot) continue;
      if (layout.sizes[slot] === 0 && twins[slot] >= 0 && layout.sizes[twins[slot]] === 0) continue;
      if (rules.every((rule) => rule.admits(unit, slot))) return slot;
    }
    return slots;
  };

  const floorSteps = sum(
    [focusTerm, ...rules, ...caps.map(({ term }) => term)].map((term) => term?.floorSteps ?? 0),
  );
  const nodeSteps =
    3 +
    floorSteps +
    (slots * (rules.length + caps.length + 1)) / 8 +
    (focus?.pairCosts || saturation ? units / 6 : 0);
  let steps = 2 * units;
  for (let depth = 0; depth >= 0; steps += nodeSteps) {
    if (steps >= STEPS_A_TURN) {
      yield steps;
      steps = 0;
    }
    let from = layout.slotOf[order[depth]] + 1;
    if (from <= slots) layout.move(order[depth], slots);
    else {
      if (depth >= pinnedUpTo && depth < chosenUpTo) saturation?.bringForward(order, depth, chosenUpTo);
      // Units that are alike take slots that do not fall.
      from =
        depth > chosenUpTo && marks[order[depth]] === marks[order[depth - 1]]
          ? layout.slotOf[order[depth - 1]]
          : 0;
    }
    const slot = nextSlot(order[depth], from);
    if (slot === slots) {
      depth--;
      continue;
    }
    layout.move(order[depth], slot);
    if (depth === units - 1) steps += focusTerm ? (focusTerm.steps ?? 1) : 0;
    if (!isOpen()) continue;
    if (depth < units - 1) depth++;
    else task.offer(layout.slotOf);
  }
}
