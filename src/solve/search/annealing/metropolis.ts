import { ascending, range, sum } from '../../../base/numbers.js';
import type { Question, Task } from '../../answers/task.js';
import { followed } from '../../answers/task.js';
import type { Random } from '../../engine/random.js';
import type { Layout, Term } from '../../model/layout.js';
import { changeOfTwo } from '../../model/layout.js';
import type { MoveKind } from './moves.js';
import { MOVES, Moves } from './moves.js';
import { Penalty, Prices } from './prices.js';

/** Samples of -ln(u): a move is taken if it costs less than the temperature times one of these. */
const ALLOWANCES = /* @__PURE__ */ Float64Array.from({ length: 4096 }, (_, i) => -Math.log((i + 0.5) / 4096));
/** It lets through a move that changes nothing, whatever the order of the sums. */
const MARGIN = 1e-12;
/** A change this many times the lower quartile is a penalty, and says nothing of the moves that matter. */
const OUTLYING = 1e4;
/** A usual change is measured on so many moves. Most are swaps, since sizes allow those. */
const SAMPLED_MOVES = 64;
const SAMPLES_A_PLAIN_MOVE = 4;
/** The part of its steps that it takes to ask a term. The rest is for the proposal. */
const ASKING_STEPS = 0.6;
/** A term that is dearer than this to ask works from whole blocks, and has little to keep up after a move. */
const MOST_APPLYING_STEPS = 8;

/** Tries random moves at a temperature. It may pass through layouts that break rules, at a price. */
export class Metropolis {
  readonly layout: Layout;
  readonly prices: Prices;
  readonly moves: Moves;
  temperature = 0;
  /** Counts for the caller to read and reset: tries, those that the temperature let go uphill, and moves that gained. */
  tries = 0;
  rises = 0;
  falls = 0;
  /** The same: whether it has been at a layout that keeps all rules. */
  hasKeptAll = false;
  /** The least cost so far with no rule broken. */
  private bestCost: number;
  /** Whether the layout is that best one now, which then has no copy yet. */
  private isAtBest = false;
  private best: Int32Array | undefined;
  private cost = 0;
  private steps = 0;
  private readonly focus: Term | undefined;
  /** A focus that has places. What it can gain is known, so it need not be asked first, and stands among the penalties. */
  private readonly aim: Penalty | undefined;
  private readonly held: readonly Penalty[];
  private readonly random: Random;
  private readonly applySteps: number;

  constructor(
    private readonly task: Question & Pick<Task, 'random' | 'cutoff' | 'offer'>,
    private readonly count: number,
  ) {
    const { model, focus, random } = task;
    const { slots, shapes, counts, units } = model;
    const { layout, rules: ruleTerms, held, focus: term } = followed(task, count);
    const rules = ruleTerms.map((rule) => Object.assign(new Penalty(rule, slots), { scale: rule.scale }));
    this.layout = layout;
    this.random = random;
    this.aim = term?.faults && new Penalty(term, slots);
    this.focus = this.aim ? undefined : term;
    this.held = held.map(({ term, cap, objective }) => new Penalty(term, slots, cap, objective.isSquared));
    this.prices = new Prices(
      [...rules, ...this.held, ...(this.aim ? [this.aim] : [])],
      slots,
      this.aim,
      focus !== undefined,
    );
    const terms = [...(this.focus ? [this.focus] : []), ...this.prices.penalties.map(({ term }) => term)];
    this.moves = new Moves(layout, terms, shapes ? count : counts[counts.length - 1], random);
    const tables = [focus, ...held.map(({ objective }) => objective)].filter(
      (each) => each?.pairCosts,
    ).length;
    this.applySteps =
      2 + sum(terms.map(({ steps = 1 }) => Math.min(steps, MOST_APPLYING_STEPS))) + (tables * units) / 24;
    this.bestCost = task.cutoff();
  }

  get countsFaults(): boolean {
    return this.aim !== undefined;
  }

  /** Places the units, and returns a usual change of the focus. It yields the steps that it takes. */
  *begin(slotOf: Int32Array, firstPrice: number): Generator<number, number> {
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
      const smaller = layout.sizes[first] < layout.sizes[second] ? first : second;
      layout.move(unit, layout.used < this.count ? layout.order[layout.used] : smaller);
    }
    yield model.units * this.applySteps;
    for (const [goal, each] of this.held.entries())
      each.measureBy(this.usualChange(each.term), this.task.held[goal].isRough);
    const focus = this.focus ?? this.aim?.term;
    const usual = focus ? this.usualChange(focus) : 1;
    this.prices.start(usual, firstPrice);
    this.refresh();
    return usual;
  }

  private usualChange(term: Term): number {
    const { layout, random } = this;
    const { units, slots } = layout.model;
    const changes = range(1, Math.ceil(SAMPLED_MOVES / Math.sqrt(term.steps ?? 1))).flatMap((tried) => {
      const [unit, other] = [random.below(units), random.below(units)];
      const from = layout.slotOf[unit];
      // Most units may be in one block.
      const isSwap = tried % SAMPLES_A_PLAIN_MOVE > 0 && layout.slotOf[other] !== from;
      const to = layout.slotOf[other] === from ? random.below(slots) : layout.slotOf[other];
      return (from !== to && Math.abs(term.change(unit, isSwap ? other : units, from, to))) || [];
    });
    const [lower] = changes.sort(ascending).slice(changes.length >> 2);
    const usual = changes.filter((change) => change <= OUTLYING * lower);
    return sum(usual) / usual.length || 1;
  }

  /** Recomputes the running values, which drift, and looks for troubled units. */
  refresh(): void {
    this.cost = (this.focus ?? this.aim?.term)?.total() ?? 0;
    this.refreshPenalties();
  }

  /** The same, but for the focus, which is often the dearest to add up. */
  refreshPenalties(): void {
    const { prices, moves, focus } = this;
    prices.refresh();
    const broken = prices.penalties.filter(({ faults }) => faults.total > 0).map(({ term }) => term);
    const telling = (broken.length > 0 ? broken : [focus]).filter((term) => term?.isTroubled);
    const troubled: number[] = [];
    for (const unit of telling.length > 0 ? moves.movable : []) {
      let at = 0;
      while (at < telling.length && !telling[at]?.isTroubled?.(unit)) at++;
      if (at < telling.length) troubled.push(unit);
    }
    moves.favour(troubled);
    this.noteBest();
  }

  /** Offers the best layout since the last call, if there is one. */
  offerBest(): void {
    const best = this.isAtBest ? this.layout.slotOf.slice() : this.best;
    this.isAtBest = false;
    this.best = undefined;
    if (!best) return;
    // If the running cost has drifted, the checker's is the one to beat.
    if (!this.task.offer(best) && this.task.focus)
      this.bestCost = Math.max(this.bestCost, this.task.cutoff());
  }

  /** Takes about this many steps, each kind of move its share, and returns how many it took. */
  walk(steps: number): number {
    let taken = 0;
    for (const kind of this.moves.movable.length > 0 ? this.moves.kinds : []) {
      kind.credit += kind.share * steps;
      this.steps = 0;
      if (kind.leaving === 0) this.walkByBlocks(kind);
      else this.walkByUnits(kind);
      kind.credit -= this.steps;
      kind.steps += this.steps;
      taken += this.steps;
    }
    return taken || steps;
  }

  private walkByUnits(kind: MoveKind): void {
    const { layout, random, focus, moves, temperature } = this;
    const { units, slots } = layout.model;
    const { charges } = this.prices;
    const focusSteps = focus ? ASKING_STEPS * (focus.steps ?? 1) : 0;
    const { proposalSteps, credit } = kind;
    let tries = 0;
    let steps = 0;
    for (; steps + this.steps < credit; tries++) {
      const bits = random.word();
      steps += proposalSteps;
      if (!moves.propose(kind, bits)) continue;
      const { unit, other, from, to, mate } = moves;
      const allowance = temperature * ALLOWANCES[bits >>> 20];
      let change = 0;
      if (focus) {
        change = mate === units ? focus.change(unit, other, from, to) : changeOfTwo(layout, focus, moves);
        steps += mate === units ? focusSteps : 3 * focusSteps;
      }
      // The rules can give back no more than they charge for these slots. Most tries end here.
      const relief = charges[from] + charges[to] + charges[slots];
      if (change - relief <= allowance) this.consider(kind, change, allowance, relief);
    }
    this.tries += tries;
    this.steps += steps;
  }

  /** Makes the proposed move if the penalties let it. */
  private consider(kind: MoveKind, change: number, allowance: number, charged: number): void {
    const { layout } = this;
    const { unit, other, from, to, mate, otherMate } = this.moves;
    const { penalties } = this.prices;
    const { units, slots } = layout.model;
    const limit = allowance + MARGIN * charged;
    let priced = change;
    let relief = charged;
    for (let i = 0; i < penalties.length; i++) {
      const each = penalties[i];
      const { term, faults } = each;
      relief -= faults.charges[from] + faults.charges[to] + faults.charges[slots];
      priced += each.costOf(
        mate === units ? term.change(unit, other, from, to) : changeOfTwo(layout, term, this.moves),
      );
      this.steps += (mate === units ? ASKING_STEPS : 2 * ASKING_STEPS) * each.steps;
      if (priced - relief > limit) {
        each.refusals++;
        kind.refusals++;
        return;
      }
    }
    if (change > 0 || priced !== change || this.aim) this.keepBest();

    layout.exchange(unit, other, from, to);
    if (mate !== units) layout.exchange(mate, otherMate, from, to);
    for (let i = 0; i < penalties.length; i++) penalties[i].commit();
    this.steps += this.applySteps;
    kind.successes += this.noteMove(change, priced, from, to);
  }

  /** Lets two blocks trade slots. No term can say what that would do, so it is done, and undone if it is too dear. */
  private walkByBlocks(kind: MoveKind): void {
    const { layout, moves, random, prices } = this;
    const { members, model } = layout;
    const isPinned = (unit: number): boolean => model.pinned[unit] >= 0;
    while (this.steps < kind.credit) {
      const bits = random.word();
      this.steps += 1;
      if (!moves.propose(kind, bits)) continue;
      const { from, to } = moves;
      const [leaving, entering] = [[...members[from]], [...members[to]]];
      if (leaving.some(isPinned) || entering.some(isPinned)) continue;
      const gapsWith = (first: number, second: number): number =>
        model.sizeSets[from].gaps[layout.sizes[first]] + model.sizeSets[to].gaps[layout.sizes[second]];
      if (gapsWith(to, from) > gapsWith(from, to)) continue;
      this.keepBest();
      const charged = (): number => prices.charges[from] + prices.charges[to] + prices.charges[model.slots];
      const before = charged();
      const change = this.tradeSlots(leaving, entering, from, to);
      const priced = change + charged() - before;
      if (priced > this.temperature * ALLOWANCES[bits >>> 20]) this.tradeSlots(leaving, entering, to, from);
      else kind.successes += this.noteMove(change, priced, from, to);
    }
  }

  /** Returns the change of the focus. */
  private tradeSlots(
    leaving: readonly number[],
    entering: readonly number[],
    from: number,
    to: number,
  ): number {
    const { layout, focus, prices } = this;
    const none = layout.model.units;
    const unplaced = prices.penalties.filter(({ hasPlaces }) => !hasPlaces);
    let change = 0;
    const exchange = (unit: number, other: number, from: number, to: number): void => {
      change += focus?.change(unit, other, from, to) ?? 0;
      for (const each of unplaced) each.costOf(each.term.change(unit, other, from, to));
      layout.exchange(unit, other, from, to);
      for (const each of unplaced) each.commit();
      this.steps += this.applySteps;
    };
    for (const [i, unit] of leaving.entries()) exchange(unit, entering[i] ?? none, from, to);
    for (const unit of entering.slice(leaving.length)) exchange(unit, none, to, from);
    prices.noteMove(from, to);
    return change;
  }

  /** Copies the layout if it is the best, before a move that may lose it. */
  private keepBest(): void {
    if (!this.isAtBest) return;
    this.best = this.layout.slotOf.slice();
    this.isAtBest = false;
  }

  /** Returns what the move counts for as a success. */
  private noteMove(change: number, priced: number, from: number, to: number): number {
    const rise = this.aim ? this.aim.faults.total - this.cost : change;
    this.prices.noteMove(from, to);
    this.cost += rise;
    if (priced > 0 && (rise > 0 || !this.task.focus)) this.rises++;
    if (priced < 0) this.falls++;
    this.noteBest();
    return rise !== 0 ? 1 : priced < 0 ? MOVES.mendingWorth : 0;
  }

  private noteBest(): void {
    if (!this.prices.areAllKept) return;
    this.hasKeptAll = true;
    if (this.cost >= this.bestCost) return;
    this.bestCost = this.cost;
    this.isAtBest = true;
  }
}
