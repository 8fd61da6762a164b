// Where blocks are small: lists the allowed ones, strikes out those that prices show to be too dear for some goal, and
// tries every way to cover the units with the rest.

import { range, sum } from '../../../base/numbers.js';
import type { Task } from '../../answers/task.js';
import type { SumObjective } from '../../costs/objective.js';
import { onceEach } from '../../engine/once.js';
import type { Method, Work } from '../../engine/turns.js';
import type { Model } from '../../model/model.js';
import { blocksWhere, ListedBlocks, subsetsToList } from './listed-blocks.js';
import type { BlockChoice, Priced } from './pricing.js';
import { priced } from './pricing.js';

const MOST_SUBSETS = 2e7;
const MOST_UNITS = 300;
/** Each count is priced by itself, and keeps its tables. */
const MOST_COUNTS = 4;
const MOST_STAGES = 12;
/** Each level of the search keeps the blocks that are still open, and all levels together at most this many. */
const MOST_KEPT = 1e7;
const STEPS_A_BLOCK = 0.4;

/** A goal's prices, on the blocks that the goals before it have left. */
interface Stage extends Priced {
  readonly blocks: Int32Array;
  readonly isWhole: boolean;
}

/** Later goals use the list and the stages again. A stage is known by the count and the caps before it. */
const tablesOf = /* @__PURE__ */ onceEach((model: Model) => ({
  list: new ListedBlocks(model),
  stages: new Map<string, Stage>(),
}));

export const blockProgram: Method<Task> = {
  suits: ({ model, focus }) =>
    focus !== undefined &&
    model.exempt < 0 &&
    model.units <= MOST_UNITS &&
    model.counts.length <= MOST_COUNTS &&
    subsetsToList(model) <= MOST_SUBSETS,
  run,
};

/** A goal with its prices. No partition that is sought costs more than `cap`. */
interface Allowance extends Priced {
  cap(): number;
}

async function* run(task: Task): Work {
  const { model } = task;
  const { list } = tablesOf(model);
  if (!(yield* list.complete())) return false;
  const covers: Cover[] = [];
  for (const count of model.counts) {
    const cover = yield* coverFor(task, count);
    if (cover) covers.push(cover);
  }
  covers.sort((left, right) => left.bound - right.bound);
  for (const cover of covers) {
    task.raise(Math.min(cover.bound, task.cutoff()));
    if (!(yield* cover.searchAll())) return false;
  }
  return true;
}

/** Prices the earlier goals first, since each leaves fewer blocks for the next. Undefined if a goal leaves no choice. */
async function* coverFor(task: Task, count: number): AsyncGenerator<number, Cover | undefined> {
  const { model, held, focus } = task;
  const { list, stages } = tablesOf(model);
  const needs = list.kinds.map(({ slots }) => (model.groups ? slots.length : count));
  const allowances: Allowance[] = [];
  let blocks: Int32Array = new Int32Array(list.length).map((_, block) => block);
  let bound = -Infinity;
  for (let goal = 0; goal <= held.length; goal++) {
    const { objective, cap: heldAt } = held[goal] ?? { objective: focus };
    const key = [count, ...held.slice(0, goal).map(({ cap }) => cap)].join();
    const stage = stages.get(key) ?? (yield* stageOf({ list, count, needs, blocks }, objective, heldAt));
    if (stages.size === MOST_STAGES) stages.clear();
    stages.set(key, stage);
    const cap = (): number => heldAt ?? (stage.isWhole ? Math.ceil(task.cutoff()) - 1 : task.cutoff());
    const room = cap() - stage.bound;
    if (room < 0) return undefined;
    blocks = blocksWhere(stage.blocks, (block) => stage.excesses[block] <= room);
    allowances.push({ ...stage, cap });
    bound = stage.isWhole ? Math.ceil(stage.bound) : stage.bound;
  }
  return new Cover(task, { list, count, needs, blocks }, allowances, bound);
}

async function* stageOf(
  choice: BlockChoice,
  objective: SumObjective,
  heldAt: number | undefined,
): AsyncGenerator<number, Stage> {
  const costs = yield* choice.list.costsOf(objective, choice.count, choice.blocks);
  const blocks = blocksWhere(choice.blocks, (block) => costs[block] < Infinity);
  const isWhole = blocks.every(
    (block) =>
      Number.isInteger(costs[block]) && Math.abs(costs[block]) * MOST_UNITS < Number.MAX_SAFE_INTEGER,
  );
  // A goal that is held at 0 needs no prices.
  const isMet = heldAt === 0 && blocks.every((block) => costs[block] >= 0);
  const prices = isMet ? { bound: 0, excesses: costs } : yield* priced({ ...choice, blocks }, costs);
  return { ...prices, blocks, isWhole };
}

/** Takes a block for the unit that has fewest left, the cheapest first. */
class Cover {
  private readonly slotOf: Int32Array;
  /** taken[kind] = its slots in use. */
  private readonly taken: number[];
  private readonly tally: Int32Array;
  /** spent[goal] = the excesses of the blocks that are taken. */
  private spent: readonly number[];
  private kept = 0;

  constructor(
    private readonly task: Task,
    private readonly choice: BlockChoice,
    /** The last is the focus. */
    private readonly allowances: readonly Allowance[],
    readonly bound: number,
  ) {
    this.slotOf = new Int32Array(task.model.units).fill(-1);
    this.taken = choice.needs.map(() => 0);
    this.tally = new Int32Array(task.model.units);
    this.spent = allowances.map(() => 0);
  }

  /** False if it had to give up. */
  searchAll(): Generator<number, boolean> {
    const { blocks, list } = this.choice;
    return this.search(blocksWhere(blocks, (block) => list.starts[block] < list.starts[block + 1]));
  }

  private *search(before: Int32Array): Generator<number, boolean> {
    const { list, count, needs } = this.choice;
    const { slotOf, taken, tally, spent, allowances } = this;
    const left = range(0, slotOf.length - 1).filter((unit) => slotOf[unit] < 0);
    const toTake = count - sum(taken);
    const owed = sum(list.kinds.map(({ mayBeEmpty }, kind) => (mayBeEmpty ? 0 : needs[kind] - taken[kind])));
    if (owed > toTake || left.length < toTake) return true;
    if (toTake === 0) {
      if (left.length === 0) this.task.offer(slotOf);
      return true;
    }
    const open = this.openOf(before);
    yield STEPS_A_BLOCK * before.length + slotOf.length;
    this.kept += open.length;
    if (this.kept > MOST_KEPT) return false;
    const unit = left.reduce((rarest, each) => (tally[each] < tally[rarest] ? each : rarest));
    const { excesses } = allowances[allowances.length - 1];
    const own = tally[unit] === 0 ? [] : blocksWhere(open, (block) => list.holds(block, unit));
    for (const block of own.sort((first, second) => excesses[first] - excesses[second])) {
      const [kind, units] = [list.kindOf[block], list.unitsOf(block)];
      for (const each of units) slotOf[each] = list.kinds[kind].slots[taken[kind]];
      taken[kind]++;
      this.spent = spent.map((sofar, goal) => sofar + allowances[goal].excesses[block]);
      if (this.rooms().every((room) => room >= 0) && !(yield* this.search(open))) return false;
      taken[kind]--;
      for (const each of units) slotOf[each] = -1;
    }
    this.kept -= open.length;
    return true;
  }

  /** What each goal has left for further excesses. */
  private rooms(): number[] {
    return this.allowances.map(({ cap, bound }, goal) => cap() - bound - this.spent[goal]);
  }

  /** The blocks that may still be taken. It tallies them for each unit. */
  private openOf(blocks: Int32Array): Int32Array {
    const { slotOf, taken, tally, allowances } = this;
    const { list, needs } = this.choice;
    const { starts, units, kindOf } = list;
    const rooms = this.rooms();
    tally.fill(0);
    return blocksWhere(blocks, (block) => {
      if (taken[kindOf[block]] === needs[kindOf[block]]) return false;
      for (let goal = 0; goal < rooms.length; goal++)
        if (allowances[goal].excesses[block] > rooms[goal]) return false;
      for (let i = starts[block]; i < starts[block + 1]; i++) if (slotOf[units[i]] >= 0) return false;
      for (let i = starts[block]; i < starts[block + 1]; i++) tally[units[i]]++;
      return true;
    });
  }
}
