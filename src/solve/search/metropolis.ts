import { range, sum } from '../../base/numbers.js';
import type { Task } from '../answers/task.js';
import { followForbidden } from '../answers/task.js';
import type { Random } from '../engine/random.js';
import type { Term } from '../model/layout.js';
import { Layout } from '../model/layout.js';
import { hasFreeSizes, sizeRange } from '../model/model.js';
import { followRules } from '../rules/list.js';

/** Samples of -ln(u): a move is taken if it costs less than the temperature times one of these. */
const ALLOWANCES = /* @__PURE__ */ Float64Array.from({ length: 4096 }, (_, i) => -Math.log((i + 0.5) / 4096));

const DRIFT = 1e-11;
const OUTLYING = 1e4;

/** The share of its time for which a soft chain leaves each rule broken, at the start of a run and at its end. */
const FIRST_BROKEN = 0.7;
const LAST_BROKEN = 0.15;

/** A rule, or an earlier goal: a term that should stay within its cap, and is charged for where it does not. */
interface Penalty {
  readonly term: Term;
  cap: number;
  /** Then the charge goes by the root, so that a price which mends small faults does not forbid large ones. */
  readonly isSquared: boolean;
  value: number;
  /** The value after the move that is being tried. */
  next: number;
  price: number;
  /** While the chain is warm, a higher price would only freeze it. */
  highest: number;
  /** Whether it has held at any time since the last review. */
  hasHeld: boolean;
  /** Tries that it has ended of late. Those that end the most, for the least work, are asked first. */
  refusals: number;
}

function excessOf({ cap, isSquared }: Penalty, value: number): number {
  if (value <= cap) return 0;
  return isSquared ? Math.sqrt(value - cap) : value - cap;
}

/** Tries random moves and swaps at a temperature. It may pass through layouts that break rules, at a price. */
export class Metropolis {
  readonly layout: Layout;
  /** About how many steps a try takes. */
  readonly steps: number;
  temperature = 0;
  /**
   * Whether the focus competes with several rules or earlier goals. Few moves keep them all, so the chain lets them
   * break for much of the run: prices start low and rise slowly.
   */
  readonly isSoft: boolean;
  /** Moves taken that cost something, and that gained something. */
  rises = 0;
  falls = 0;
  /** Tries that cost something, and would have been taken if there were no rules. */
  openRises = 0;
  /** What the broken rules cost now. */
  private charged = 0;
  /** The least cost so far with no rule broken. */
  private bestCost: number;
  /** Whether the layout is that best one now, which then has no copy yet. */
  private isAtBest = false;
  private best: Int32Array | undefined;
  private cost = 0;
  private broken = 0;
  private readonly focus: Term | undefined;
  private readonly penalties: Penalty[];
  private readonly sizeRule: Penalty;
  private readonly random: Random;
  /** The term that suggests slots for half of the tries. */
  private readonly guide: Term | undefined;
  private readonly movable: Int32Array;
  /** The units that are likeliest to be worth moving, as of the last look. */
  private troubled: Int32Array;
  /** Of 256 tries, how many move one unit rather than swap two. */
  private moveOdds = 0;

  constructor(
    private readonly task: Task,
    count: number,
    /**
     * What a usual unit too many or too few costs, as a part of a usual change of the focus. Without it the price
     * eases, which lets a goal that gathers pull everything into one block.
     */
    private readonly sizePrice = 0,
  ) {
    const { model, held, focus, random } = task;
    const layout = new Layout(model);
    const penalty = (term: Term, cap: number, price: number, isSquared = false): Penalty => ({
      term,
      cap,
      isSquared,
      price,
      highest: 0,
      value: 0,
      next: 0,
      hasHeld: false,
      refusals: 0,
    });
    const rules = [...followRules(layout, count), ...followForbidden(task, layout)];
    this.layout = layout;
    this.random = random;
    this.isSoft = focus !== undefined && !focus.isSquared && rules.length + held.length > 1;
    this.focus = focus && layout.follow(focus.term(layout));
    this.penalties = [
      ...rules.map((term) => penalty(term, 0, 1 / term.scale)),
      ...held.map(({ objective, cap }) =>
        penalty(layout.follow(objective.term(layout)), cap, 0, objective.isSquared),
      ),
    ];
    [this.sizeRule] = this.penalties;
    // Most tries end with the focus, and never reach the penalties.
    const penaltySteps = sum(this.penalties.map(({ term }) => term.steps ?? 1));
    this.steps = this.focus ? Math.max(this.focus.steps ?? 1, penaltySteps / 8) : penaltySteps;
    this.guide = this.focus?.suggest && this.focus;
    this.bestCost = task.cutoff();
    this.movable = Int32Array.from(range(0, model.units - 1).filter((unit) => model.pinned[unit] < 0));
    this.troubled = this.movable;
  }

  /** Places the units. It yields the steps that it takes. */
  *begin(slotOf: Int32Array, count: number): Generator<number, void> {
    const { layout, random } = this;
    const { model } = layout;
    for (let unit = 0; unit < model.units; unit++) {
      if (slotOf[unit] < model.slots) layout.move(unit, slotOf[unit]);
      if (unit % 256 === 255) yield 0;
    }
    // Units that have no slot yet take an empty one while blocks are missing, and otherwise the smaller of two.
    for (const unit of [...layout.unplaced]) {
      const [first, second] = [
        layout.order[random.below(layout.used)],
        layout.order[random.below(layout.used)],
      ];
      layout.move(
        unit,
        layout.used < count
          ? layout.order[layout.used]
          : layout.sizes[first] < layout.sizes[second]
            ? first
            : second,
      );
    }
    this.refresh();
    const [least, most] = sizeRange(model);
    const isRigid =
      least === most && model.units === model.plan.n && this.penalties[0].value === 0 && !model.groups;
    this.moveOdds = isRigid ? 0 : most - least > 1 ? 128 : 40;
    // Where nothing stands in a move's way, a swap is only two moves that are less likely to be good.
    if (this.focus && hasFreeSizes(model) && this.penalties.length === 1 && !this.task.focus?.amounts)
      this.moveOdds = 248;
    this.setPrices();
  }

  /** Whether no rule is broken now. */
  get obeys(): boolean {
    return this.broken === 0;
  }

  /** At first, breaking a rule costs about as much as the worst that a move does to the focus. */
  private setPrices(): void {
    const usual = this.focus ? 4 * this.usualChange(this.focus) : 1;
    for (const each of this.penalties) {
      if (each.price === 0) {
        const change = this.usualChange(each.term);
        each.price = 1 / (each.isSquared ? Math.sqrt(change) : change);
        // A running value drifts. The checker has the last word.
        each.cap += DRIFT * change;
      }
      each.highest = usual * Math.max(3 * each.price, +!each.isSquared);
      each.price *= usual * (this.isSoft ? 0.1 : 1);
    }
    if (this.sizePrice)
      this.sizeRule.price = (this.sizePrice * usual * this.layout.model.units) / this.layout.model.plan.n / 4;
    this.temperature = usual / 50;
    this.recharge();
  }

  private usualChange(term: Term): number {
    const { layout, random } = this;
    const changes = range(1, Math.ceil(64 / Math.sqrt(term.steps ?? 1))).flatMap((tried) => {
      const [unit, other] = [random.below(layout.model.units), random.below(layout.model.units)];
      const [from, to] = [layout.slotOf[unit], layout.slotOf[other]];
      return (
        (from !== to && Math.abs(term.change(unit, tried % 4 ? other : layout.model.units, from, to))) || []
      );
    });
    // A few huge penalties say nothing of the moves that matter.
    const [lower] = changes.sort((left, right) => left - right).slice(changes.length >> 2);
    const usual = changes.filter((change) => change <= OUTLYING * lower);
    return sum(usual) / usual.length || 1;
  }

  /** Recomputes the running values, which drift, and looks for troubled units. */
  refresh(): void {
    this.cost = this.focus?.total() ?? 0;
    const worthOf = ({ refusals, term }: Penalty): number => refusals / (term.steps ?? 1) ** 2;
    this.penalties.sort((left, right) => worthOf(right) - worthOf(left));
    for (const each of this.penalties) each.refusals /= 2;
    for (const each of this.penalties) each.value = each.term.total();
    const broken = this.penalties.filter(({ value, cap }) => value > cap).map(({ term }) => term);
    this.broken = broken.length;
    this.recharge();
    const telling = (broken.length > 0 || !this.focus ? broken : [this.focus]).filter(
      (term) => term.isTroubled,
    );
    const troubled = this.movable.filter((unit) => telling.some((term) => term.isTroubled?.(unit)));
    this.troubled = troubled.length > 0 ? troubled : this.movable;
    this.noteBest();
  }

  /** Raises the price of each rule that has stayed broken, and lets the others ease, so that the walk keeps to the edge. */
  reviewPrices(pace: number, progress: number): void {
    if (!this.focus) return;
    for (const each of this.penalties) {
      const isBroken = each.value > each.cap;
      if (
        this.sizePrice &&
        each === this.sizeRule &&
        (progress < 0.7 || !isBroken || this.layout.model.isCoarse)
      )
        continue;
      if (this.isSoft && this.temperature > 0) {
        const wanted = LAST_BROKEN + (FIRST_BROKEN - LAST_BROKEN) * (1 - progress) ** 2;
        const price = each.price * Math.exp(0.2 * Math.min(pace, 0.04) * (Number(isBroken) - wanted));
        each.price = Math.min(Math.max(price, each.highest / 1e4), each.highest);
      } else if (isBroken)
        each.price = Math.min(each.price * (this.isSoft ? 1.02 : each.hasHeld ? 1 + 2 * pace : 1.25), 1e200);
      else if (this.temperature > 0) each.price = Math.max(each.price / (1 + pace / 2), 1e-200);
      each.hasHeld = !isBroken;
    }
    this.recharge();
  }

  /** Offers the best layout since the last call, if there is one. */
  offerBest(): void {
    const best = this.isAtBest ? this.layout.slotOf.slice() : this.best;
    this.isAtBest = false;
    this.best = undefined;
    if (!best) return;
    // If the running cost has drifted, the checker's is the one to beat.
    if (!this.task.offer(best) && this.focus) this.bestCost = Math.max(this.bestCost, this.task.cutoff());
  }

  walk(tries: number): void {
    const { layout, random, focus, movable, troubled, moveOdds, temperature, guide } = this;
    const { slotOf, order } = layout;
    const { units, slots, pinned } = layout.model;
    if (movable.length === 0) return;
    for (let left = tries; left > 0; left--) {
      const bits = random.word();
      const pool = bits & 256 ? troubled : movable;
      const unit = pool[random.below(pool.length)];
      const from = slotOf[unit];
      let other = units;
      let to: number;
      const suggested = guide && bits & 512 ? (guide.suggest?.(unit, random.fraction()) ?? -1) : -1;
      if (suggested >= 0) {
        to = suggested;
        const present = layout.members[to];
        if ((bits & 255) >= moveOdds && present.length > 0) other = present[random.below(present.length)];
        if (other < units && pinned[other] >= 0) continue;
      } else if ((bits & 255) < moveOdds) {
        const { used } = layout;
        const place = random.below(used < slots ? used + 1 : used);
        to = order[place < used ? place : used + random.below(slots - used)];
      } else {
        other = movable[random.below(movable.length)];
        to = slotOf[other];
      }
      if (to === from) continue;
      const allowance = temperature * ALLOWANCES[bits >>> 20];
      const change = focus ? focus.change(unit, other, from, to) : 0;
      if (change > 0 && change <= allowance) this.openRises++;
      // The rules can give back no more than they charge now. Most tries end here.
      if (change - this.charged <= allowance) this.consider(unit, other, from, to, change, allowance);
    }
  }

  private consider(
    unit: number,
    other: number,
    from: number,
    to: number,
    change: number,
    allowance: number,
  ): void {
    const { penalties } = this;
    // The margin lets through a move that changes nothing, whatever the order of the sums.
    let priced = change - this.charged * (1 + 1e-12);
    let broken = 0;
    for (let i = 0; i < penalties.length; i++) {
      const each = penalties[i];
      each.next = each.value + each.term.change(unit, other, from, to);
      priced += each.price * excessOf(each, each.next);
      if (priced > allowance) return void each.refusals++;
      if (each.next > each.cap) broken++;
    }
    if (this.isAtBest && (change > 0 || broken > 0)) {
      this.best = this.layout.slotOf.slice();
      this.isAtBest = false;
    }
    this.layout.exchange(unit, other, from, to);
    for (let i = 0; i < penalties.length; i++) {
      penalties[i].value = penalties[i].next;
      if (penalties[i].next <= penalties[i].cap) penalties[i].hasHeld = true;
    }
    const charged = this.charged;
    this.recharge();
    this.cost += change;
    this.broken = broken;
    const rise = change + (this.charged - charged);
    if (rise > 0) this.rises++;
    if (rise < 0) this.falls++;
    this.noteBest();
  }

  private recharge(): void {
    const { penalties } = this;
    let charged = 0;
    for (let i = 0; i < penalties.length; i++)
      charged += penalties[i].price * excessOf(penalties[i], penalties[i].value);
    this.charged = charged;
  }

  private noteBest(): void {
    if (this.broken > 0 || this.cost >= this.bestCost) return;
    this.bestCost = this.cost;
    this.isAtBest = true;
  }
}
