import { range, sum } from '../../../base/numbers.js';
import type { Task } from '../../answers/task.js';
import type { Method } from '../../engine/turns.js';
import type { Model, OwnLimit } from '../../model/model.js';
import { limitsAt } from '../../model/model.js';
import { factsOf } from '../../rules/limits/outlook.js';
import { Knapsacks } from './knapsacks.js';
import type { Placing } from './placing.js';
import { Trail, toPlacing } from './placing.js';

/** Units × the slots' room. */
const MOST_CELLS = 6e6;
const MOST_UNITS = 1000;
const CELLS_A_STEP = 16;
/** A limit that takes this many times the part of its total that another does is left to the checker. */
const LOOSE = 3;
const FEW_SLOTS = 10;
const MENDING_NODES = 30;
/** A dive leaves this many slots to branch and bound. */
const LAST_SLOTS = 3;
/** It makes dives differ. */
const PRICE_NOISE = 0.002;

/** The most subgradient steps, those without gain before the pace is halved, and the first pace. */
interface Ascent {
  readonly tries: number;
  readonly patience: number;
  readonly pace: number;
}
const AT_ROOT: Ascent = { tries: 600, patience: 15, pace: 1 };
const AT_NODE: Ascent = { tries: 30, patience: 5, pace: 1 };
const IN_DIVE: Ascent = { tries: 25, patience: 3, pace: 0.4 };

/** Each slot's tightest limit, where its others and its sizes are loose. */
export function knapsacksOf(model: Model): OwnLimit[] | undefined {
  const { limits, slots, sizeSets, units, plan } = model;
  if (units > MOST_UNITS || limits.length > 8) return undefined;
  const partOf = ({ amounts, max }: OwnLimit): number => (max + 1) / (factsOf(amounts).rise + 1);
  const chosen: OwnLimit[] = [];

  for (let slot = 0; slot < slots; slot++) {
    const own = limitsAt(model, slot).filter((limit) => limit.min > 0 || partOf(limit) < 1);
    const binding = own.filter(
      (limit) => limit.min > 0 || own.every((other) => partOf(limit) < LOOSE * partOf(other)),
    );
    const { least, most, mayBeEmpty } = sizeSets[slot];
    if (binding.length > 1 || least > 1 || most < plan.n) return undefined;
    const { amounts = new Float64Array(units + 1), min = 0, max = 0 } = binding[0] ?? {};
    if (max < 0 || amounts.some((amount) => amount < 0)) return undefined;
    chosen.push({ amounts, min: mayBeEmpty ? 0 : min, max });
  }
  const room = sum(chosen.map(({ max }) => max));
  return room > 0 && room * units <= MOST_CELLS ? chosen : undefined;
}

/**
 * For a sum over slots that each have a capacity: branch and bound on knapsacks, after Posta, Ferland and Michelon. One
 * strategy refutes ever higher costs, and the other dives for good partitions.
 */
export function knapsackSearch(dives: boolean): Method<Task> {
  return {
    suits: ({ focus, model }) => focus?.slotCosts !== undefined && knapsacksOf(model) !== undefined,
    *run(task) {
      const search = new KnapsackSearch(task, yield* toPlacing(task), knapsacksOf(task.model) as OwnLimit[]);
      if (!dives) roots.set(task, yield* search.root());
      while (!roots.has(task)) yield 1e4;
      const root = roots.get(task) as Root;
      return yield* dives ? search.dive(root) : search.deepen(root);
    },
  };
}

/** The dives start from the prices that the other strategy finds. */
const roots = /* @__PURE__ */ new WeakMap<Task, Root>();

interface Root {
  readonly prices: Float64Array;
  readonly bound: number;
  readonly safe: number;
}

class KnapsackSearch {
  private readonly knapsacks: Knapsacks;
  private readonly trail: Trail;
  /** Only partitions that cost at most this are sought. */
  private target = Infinity;
  private nodesLeft = Infinity;

  constructor(
    private readonly task: Task,
    private readonly placing: Placing,
    limits: readonly OwnLimit[],
  ) {
    this.knapsacks = new Knapsacks(placing.costs, limits);
    this.trail = new Trail(placing.costs, limits.length);
  }

  private get ceiling(): number {
    return Math.min(this.target, this.placing.ceiling());
  }

  /** Each unit starts at its second least cost. */
  *root(): Generator<number, Root> {
    const { costs, model } = this.placing;
    const prices = Float64Array.from(range(0, model.units - 1), (unit) => {
      const second = costs.slice(unit * model.slots, (unit + 1) * model.slots).sort()[1];
      return second < Infinity ? second : 0;
    });
    const bound = this.knapsacks.review() ? yield* this.ascend(prices, AT_ROOT) : Infinity;
    return {
      prices,
      bound,
      safe: bound === Infinity ? bound : this.placing.safe(bound, 2 * this.knapsacks.bulk),
    };
  }

  *deepen({ prices, safe }: Root): Generator<number, boolean> {
    const { placing } = this;
    for (let proven = safe, stride = 0; proven <= placing.ceiling(); ) {
      this.target = placing.isWhole ? proven + Math.floor(stride) : Infinity;
      this.nodesLeft = Number.MAX_SAFE_INTEGER;
      yield* this.search(prices.slice());
      proven = this.target + 1;
      placing.raise(proven);
      // Where a unit of cost is small, many are refuted at once.
      stride = Number.MAX_SAFE_INTEGER - this.nodesLeft < 200 ? 2 * stride + 0.4 : stride;
    }
    return true;
  }

  *dive({ prices, bound }: Root): Generator<number, boolean> {
    const { placing, task } = this;
    for (let spare = MENDING_NODES; bound <= placing.ceiling(); spare *= 1.1) {
      const shaken = prices.map((price) => price * (1 + PRICE_NOISE * (task.random.fraction() - 0.5)));
      yield* this.fillSlots(shaken, spare);
      yield* this.mend(prices);
    }
    return false;
  }

  /** Gives one slot after another its knapsack for good, first those whose units the others want least. */
  private *fillSlots(prices: Float64Array, spareNodes: number): Generator<number, void> {
    const { knapsacks, trail, placing, task } = this;
    const open = task.random.shuffled(range(0, placing.model.slots - 1));
    while (knapsacks.review() && open.length > LAST_SLOTS) {
      if ((yield* this.ascend(prices, IN_DIVE)) === Infinity) return trail.undoTo(0);
      const contents = open.map((slot) => knapsacks.contents(slot, prices));
      knapsacks.solve(prices);
      const torn = contents.map((units) => units.filter((unit) => knapsacks.times[unit] > 1).length);
      const place = torn.indexOf(Math.min(...torn));
      const [slot] = open.splice(place, 1);
      for (const unit of knapsacks.free) {
        if (contents[place].includes(unit)) trail.fix(unit, slot);
        else trail.bar(unit, slot);
      }
    }
    this.nodesLeft = knapsacks.free.length / 2 + spareNodes;
    yield* this.search(prices);
    trail.undoTo(0);
  }

  /** Frees the units of a few slots of the best partition, and places them anew, until that has long brought nothing. */
  private *mend(prices: Float64Array): Generator<number, void> {
    const { task, trail } = this;
    const { slots } = this.placing.model;
    for (let stalled = 0; slots > FEW_SLOTS && stalled < slots; stalled++) {
      const [best, cutoff] = [task.start(), task.cutoff()];
      const freed = task.random.shuffled(range(0, slots - 1)).slice(0, 3 + task.random.below(4));
      for (const [unit, slot] of best?.entries() ?? []) {
        if (!freed.includes(slot)) trail.fix(unit, slot);
        else for (let other = 0; other < slots; other++) if (!freed.includes(other)) trail.bar(unit, other);
      }
      this.nodesLeft = MENDING_NODES;
      yield* this.search(prices.slice());
      trail.undoTo(0);
      yield prices.length;
      if (task.cutoff() < cutoff) stalled = 0;
    }
  }

  /** Subgradient steps, which leave the best prices in place and give their bound. */
  private *ascend(prices: Float64Array, ascent: Ascent): Generator<number, number> {
    const { knapsacks, placing } = this;
    const { times, free } = knapsacks;
    const [now, direction] = [prices.slice(), new Float64Array(prices.length)];
    let [best, pace, stalled] = [-Infinity, ascent.pace, 0];
    for (let tried = 0; tried < ascent.tries && pace > 1e-4; tried++) {
      const bound = knapsacks.solve(now);
      yield knapsacks.spent() / CELLS_A_STEP;
      const safe = bound === Infinity ? bound : placing.safe(bound, knapsacks.bulk);
      if (ascent === AT_ROOT) placing.raise(safe);
      if (safe > this.ceiling) return Infinity;
      if (bound > best) {
        [best, stalled] = [bound, 0];
        prices.set(now);
      } else if (++stalled >= ascent.patience) [pace, stalled] = [pace / 2, 0];
      if (free.every((unit) => times[unit] === 1)) {
        this.task.offer(knapsacks.slotOf);
        return safe > this.ceiling ? Infinity : best;
      }
      let length = 0;
      for (const unit of free) {
        direction[unit] = 1 - times[unit] + 0.6 * direction[unit];
        length += direction[unit] ** 2;
      }
      const step = (pace * (this.ceiling + +placing.isWhole - bound)) / (length || 1);
      for (const unit of free) now[unit] += step * direction[unit];
    }
    return best;
  }

  private *search(prices: Float64Array): Generator<number, void> {
    const { knapsacks, trail, placing } = this;
    const { slots } = placing.model;
    if (this.nodesLeft-- <= 0 || !knapsacks.review()) return;
    if ((yield* this.ascend(prices, AT_NODE)) === Infinity || knapsacks.free.length === 0) return;
    const bound = knapsacks.solve(prices);
    const { bulk, times, free } = knapsacks;
    const rises = knapsacks.rises(prices);
    const riseAt = (unit: number, slot: number): number => (rises ?? placing.costs)[unit * slots + slot];
    const mark = trail.length;
    for (const unit of rises ? free : []) {
      for (let slot = 0; slot < slots; slot++) {
        const rise = riseAt(unit, slot);
        if (rise === Infinity || placing.safe(bound + rise, bulk + rise) > this.ceiling)
          trail.bar(unit, slot);
      }
    }
    const open = free.filter((unit) => trail.choices(unit) > 1);
    const torn = open.filter((unit) => times[unit] !== 1);
    const pool = torn.length > 0 ? torn : open;
    if (pool.length === 0) yield* this.search(prices);
    else {
      const unit = pool.reduce((first, each) => (prices[each] > prices[first] ? each : first));
      const choices = range(0, slots - 1).filter((slot) => placing.costs[unit * slots + slot] < Infinity);
      const inner = trail.length;
      for (const slot of choices.sort((left, right) => riseAt(unit, left) - riseAt(unit, right))) {
        trail.fix(unit, slot);
        yield* this.search(prices.slice());
        trail.undoTo(inner);
      }
    }
    trail.undoTo(mark);
  }
}
