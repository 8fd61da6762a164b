// Merges and splits blocks: one block is dissolved, another starts from a single unit, and all settle again.

import { range } from '../../base/numbers.js';
import type { Task } from '../answers/task.js';
import { leadingAmounts } from '../answers/task.js';
import { SlotFlow } from '../bounds/slot-flow.js';
import type { Method, Work } from '../engine/turns.js';
import type { Term } from '../model/layout.js';
import { Layout } from '../model/layout.js';
import { hasFreeSizes, slotSizes } from '../model/model.js';
import { hasOnly } from '../rules/list.js';
import { SIZES } from '../rules/sizes.js';
import { annealed } from './annealing/cooling.js';
import { heatFor } from './annealing/planning.js';
import { greedyLayout } from './greedy.js';

const STEPS_A_TURN = 20_000;
/** Fewer are quicker to prove. */
const LEAST_UNITS = 12;
/** A sweep looks at every unit in every block. */
const MOST_CELLS = 2e6;
/** Settling ends after this many sweeps, or once this many more at the present rate would not regain the kept cost. */
const MOST_SWEEPS = 60;
const HOPEFUL_SWEEPS = 12;
/** A new block starts from the worst fitting of up to this many units. */
const MOST_SEEDS = 4;
/** The steps for each unit with which annealing brings a layout into line with the other rules. */
const MENDING_STEPS = 200;
/** After this many fruitless tries for each block, it starts afresh. */
const PATIENCE = 25;
const KICKS = ['start', 'dissolve', 'both'] as const;
/** As parts of the cost: a move that gains less is only rounding, and so is a whole try that does. */
const NOISE = 1e-12;
const LEAST_GAIN = 1e-9;

/**
 * It looks at the focus, the sizes and the pinned units alone. Where there are other rules, or earlier goals, annealing
 * brings each of its best layouts into line with them.
 */
export const regrouping: Method<Task> = {
  suits({ model, focus, start }) {
    if (!focus || focus.slotCosts || model.units < LEAST_UNITS || model.slots < 2) return false;
    if (model.units * new Set(start()).size > MOST_CELLS) return false;
    return focus.gathers || (hasFreeSizes(model) && !focus.isSquared);
  },
  run: (task) => regroup(task, hasFreeSizes(task.model)),
};

class Regrouping {
  readonly layout: Layout;
  readonly term: Term;
  /** Counted from the start. */
  cost = 0;
  private steps = 0;
  /** The moves since the last `keep`, as units and the slots that they left. */
  private readonly journal: number[] = [];
  private keptCost = 0;
  /** Whether each slot has changed since the last sweep began. */
  private readonly isChanged: Uint8Array;
  private readonly movable: number[];
  private readonly noise: number;

  constructor(
    private readonly task: Task,
    start: Int32Array,
    private readonly isLoose: boolean,
  ) {
    const { model, focus } = task;
    this.layout = new Layout(model);
    this.term = this.layout.follow((focus as NonNullable<Task['focus']>).term(this.layout));
    for (const [unit, slot] of start.entries()) this.layout.move(unit, slot);
    this.cost = this.term.total();
    this.noise = NOISE * Math.abs(this.cost);
    this.isChanged = new Uint8Array(model.slots).fill(1);
    this.movable = range(0, model.units - 1).filter((unit) => model.pinned[unit] < 0);
  }

  keep(): void {
    this.journal.length = 0;
    this.keptCost = this.cost;
  }

  undo(): void {
    const { journal, layout } = this;
    const homes = new Map<number, number>();
    for (let i = journal.length - 2; i >= 0; i -= 2) homes.set(journal[i], journal[i + 1]);
    for (const [unit, slot] of homes) if (layout.slotOf[unit] !== slot) layout.move(unit, slot);
    this.steps += homes.size;
    this.isChanged.fill(0);
    this.cost = this.keptCost;
    this.keep();
  }

  /** Dissolves a block, starts one, or both, as the counts allow. */
  *kick(): Generator<number, void> {
    const { layout, movable, term } = this;
    const { model, random } = this.task;
    const mayHave = (count: number): boolean =>
      this.isLoose && !this.task.focus?.gathers && model.counts.includes(count);
    const anySlot = (): number => layout.order[random.below(layout.used)];
    const way = KICKS[random.below(KICKS.length)];
    let freed = layout.order[layout.used];
    if (way !== 'start' || !mayHave(layout.used + 1)) {
      // A small block is likelier to be one too many.
      const [first, second] = [anySlot(), anySlot()];
      freed = layout.sizes[first] < layout.sizes[second] ? first : second;
      const others = [...layout.order.subarray(0, layout.used)].filter((slot) => slot !== freed);
      if (others.length === 0) return;
      for (const unit of layout.members[freed].filter((each) => model.pinned[each] < 0)) {
        this.move(unit, this.bestSlot(unit, others, others.length, Infinity));
        if (this.steps > STEPS_A_TURN) yield this.spent();
      }
      if (way === 'dissolve' && mayHave(layout.used)) return;
    }
    // A unit that fits its block badly is likelier to be where one is missing.
    const seeds = range(0, random.below(MOST_SEEDS)).map(() => movable[random.below(movable.length)]);
    const misfit = (unit: number): number =>
      layout.members[layout.slotOf[unit]].length > 1
        ? term.change(unit, model.units, layout.slotOf[unit], freed)
        : Infinity;
    const seed = seeds
      .filter((unit) => layout.slotOf[unit] !== freed)
      .sort((left, right) => misfit(left) - misfit(right) || 0)[0];
    if (seed !== undefined) this.move(seed, freed);
  }

  *settle(): Generator<number, void> {
    const isByFlow =
      !this.isLoose && this.term.distanceTo && this.task.model.units === this.task.model.plan.n;
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      const before = this.cost;
      if (!(yield* isByFlow ? this.reassign() : this.sweep())) break;
      // At this rate it would not get back to where it was.
      if (
        sweep > 1 &&
        this.cost - HOPEFUL_SWEEPS * (before - this.cost) > this.keptCost &&
        this.journal.length > 0
      )
        break;
    }
    yield this.spent() + 10;
  }

  /** Moves each unit to its best slot, and tells whether any has moved. Only what has changed is looked at again. */
  private *sweep(): Generator<number, boolean> {
    const { layout, isChanged, movable } = this;
    const { counts, slots } = layout.model;
    const wasChanged = isChanged.slice();
    const changed = [...layout.order.subarray(0, layout.used)].filter((slot) => wasChanged[slot]);
    isChanged.fill(0);
    for (const unit of movable) {
      const from = layout.slotOf[unit];
      if (layout.members[from].length === 1 && layout.used <= counts[0]) continue;
      const open =
        this.isLoose && layout.used < Math.min(counts[counts.length - 1], slots)
          ? layout.used + 1
          : layout.used;
      const to = wasChanged[from]
        ? this.bestSlot(unit, layout.order, open, -this.noise)
        : this.bestSlot(unit, changed, changed.length, -this.noise);
      if (to !== from) this.move(unit, to);
      if (this.steps > STEPS_A_TURN) yield this.spent();
    }
    return isChanged.includes(1);
  }

  /** Gives all units their nearest slots at once, as far as the sizes allow. */
  private *reassign(): Generator<number, boolean> {
    const { layout, term } = this;
    const { units, pinned } = layout.model;
    const slots = [...layout.order.subarray(0, layout.used)];
    const [least, most] = slotSizes(layout.model).map((sizes) => slots.map((slot) => sizes[slot]));
    const costs = new Float64Array(units * slots.length);
    for (let unit = 0, at = 0; unit < units; unit++) {
      for (const slot of slots)
        costs[at++] =
          pinned[unit] >= 0 && pinned[unit] !== slot ? Infinity : (term.distanceTo?.(unit, slot) as number);
      if (unit % 512 === 511) yield 256 * slots.length;
    }
    const transport = new SlotFlow(costs, slots.length, least, most);
    if (!(yield* transport.solve())) {
      this.cost = Infinity;
      return false;
    }
    const moves = this.journal.length;
    for (const [unit, place] of transport.slotOf.entries())
      if (layout.slotOf[unit] !== slots[place]) this.move(unit, slots[place]);
    return this.journal.length > moves;
  }

  /** The unit's own slot, unless one of the first `count` of these changes the cost by less than `limit`. */
  private bestSlot(unit: number, slots: ArrayLike<number>, count: number, limit: number): number {
    const { term, layout } = this;
    const none = layout.model.units;
    const from = layout.slotOf[unit];
    let [best, least] = [from, limit];
    for (let i = 0; i < count; i++) {
      const change = slots[i] === from ? Infinity : term.change(unit, none, from, slots[i]);
      if (change >= least) continue;
      best = slots[i];
      least = change;
    }
    this.steps += (count * (term.steps ?? 1)) / 3;
    return best;
  }

  private move(unit: number, to: number): void {
    const { layout } = this;
    const from = layout.slotOf[unit];
    if (from === to) return;
    this.cost += this.term.change(unit, layout.model.units, from, to);
    layout.move(unit, to);
    this.journal.push(unit, from);
    this.isChanged[from] = 1;
    this.isChanged[to] = 1;
    this.steps += this.task.focus?.pairCosts ? layout.model.units / 32 : 2;
  }

  private spent(): number {
    const { steps } = this;
    this.steps = 0;
    return steps;
  }
}

function* regroup(task: Task, isLoose: boolean): Work {
  const { model, focus, random } = task;
  const hasOtherRules = task.held.length > 0 || !hasOnly(model, SIZES);
  for (let run = 0; ; run++) {
    // A goal that gathers is served best by the most blocks.
    const count = focus?.gathers ? model.counts[model.counts.length - 1] : new Set(task.start()).size;
    const isFresh = focus?.gathers && (run > 0 || count > new Set(task.start()).size);
    const start = isFresh
      ? yield* greedyLayout(model, count, leadingAmounts(task), false, random)
      : task.start();
    if (!start || start.some((slot) => slot >= model.slots)) return false;
    const search = new Regrouping(task, start, isLoose);
    yield model.units * (focus?.pairCosts ? model.units / 16 : 4);
    let least = Infinity;
    for (let stalled = 0; stalled < PATIENCE * search.layout.used; stalled++) {
      if (least < Infinity) yield* search.kick();
      yield* search.settle();
      if (!(search.cost < least - LEAST_GAIN * Math.abs(search.cost))) {
        if (least === Infinity) return false;
        search.undo();
        continue;
      }
      [least, stalled] = [search.cost, 0];
      search.keep();
      const { slotOf, used } = search.layout;
      if (least < task.cutoff() && !task.offer(slotOf.slice()) && hasOtherRules)
        yield* annealed(task, {
          start: slotOf,
          count: used,
          steps: MENDING_STEPS * model.units,
          heat: heatFor(task),
        });
    }
  }
}
