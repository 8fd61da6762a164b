import { sum } from '../../../base/numbers.js';
import type { Neighbours } from '../../../rules/links.js';
import type { Task } from '../../answers/task.js';
import { followForbidden, leadingAmounts } from '../../answers/task.js';
import type { Term } from '../../model/layout.js';
import { Layout } from '../../model/layout.js';
import { PiecesTerm } from '../../rules/connected/pieces-term.js';
import { followRules } from '../../rules/list.js';
import { bulksOf } from '../starts/grown.js';
import { BorderLength, cutOff, wayTo } from './borders.js';
import { SizePressure } from './size-pressure.js';
import { cutOfTree } from './spanning-tree.js';
import { Troubles } from './troubles.js';

/** Of the tries at a border, the shares that swap two units, and that give a unit an empty slot or the bench. */
const SWAPS = 0.15;
const OPENINGS = 0.03;
/** Of the recombinations, the shares that only merge, that cut another block, and that keep the two blocks' shares. */
const MERGES = 0.125;
const CARRIES = 0.125;
const SAME_SHARES = 0.25;
/** Of the tries, the share that start from a fault, with a focus and without one. */
const AT_FAULTS = 0.05;
const AT_FAULTS_UNFOCUSED = 0.7;
/** A running value drifts by about this part of a usual change. The checker has the last word. */
const DRIFT = 1e-11;

/** A rule or an earlier goal, which is charged for what it has past its cap. */
export interface Charged {
  readonly term: Term;
  /** Then the charge goes by the root, so that a price which mends small faults does not forbid large ones. */
  readonly isSquared: boolean;
  cap: number;
  price: number;
  /** So that a rule which has long held is not forgotten. */
  leastPrice: number;
  mostPrice: number;
  value: number;
  /** The value after the move that is being tried. */
  next: number;
}

function chargeOf({ cap, price, isSquared }: Charged, value: number): number {
  return value <= cap ? 0 : price * (isSquared ? Math.sqrt(value - cap) : value - cap);
}

/** Moves units across the borders of blocks, and redraws whole borders. No move leaves more pieces than there were. */
export class BorderChain {
  readonly layout: Layout;
  readonly charged: readonly Charged[];
  temperature = 0;
  /** Of the tries that would cost something: all, and those that the temperature would pass. */
  rises = 0;
  passedRises = 0;
  /** The least cost so far with no rule broken, and its layout if that has yet to be offered. */
  private bestCost: number;
  private best: Int32Array | undefined;
  private cost = 0;
  private readonly focus: Term | undefined;
  /** What moves are judged by: the focus, or else the length of the borders. */
  private readonly guide: Pick<Term, 'change' | 'steps'>;
  private readonly pieces: PiecesTerm;
  private readonly troubles: Troubles;
  private readonly bulks: Float64Array;
  private readonly chargeSteps: number;

  /** `neighbours` are of the units. */
  constructor(
    private readonly task: Task,
    private readonly neighbours: Neighbours,
    count: number,
  ) {
    const { model, held, focus } = task;
    const layout = new Layout(model);
    const rules: Term[] = [
      ...followRules(layout, count),
      ...followForbidden(task, layout),
      new SizePressure(layout),
    ];
    const charged = (term: Term, cap = 0, isSquared = false): Charged => ({
      term,
      cap,
      isSquared,
      price: 1,
      leastPrice: 0,
      mostPrice: Infinity,
      value: 0,
      next: 0,
    });
    this.layout = layout;
    this.pieces = rules.find((term) => term instanceof PiecesTerm) as PiecesTerm;
    this.focus = focus && layout.follow(focus.term(layout));
    this.guide = this.focus ?? new BorderLength(layout, neighbours);
    this.charged = [
      ...rules.filter((term) => term !== this.pieces).map((term) => charged(term)),
      ...held.map(({ objective, cap }) =>
        charged(layout.follow(objective.term(layout)), cap, objective.isSquared),
      ),
    ];
    this.chargeSteps = sum(this.charged.map(({ term }) => term.steps ?? 1));
    this.troubles = new Troubles(layout, rules, task.random);
    this.bulks = bulksOf(model, leadingAmounts(task));
    this.bestCost = task.cutoff();
  }

  /** Places the units, and prices a usual fault as a usual change of the focus. */
  *begin(slotOf: Int32Array): Generator<number, void> {
    for (const [unit, slot] of slotOf.entries()) {
      this.layout.move(unit, slot);
      if (unit % 256 === 255) yield 256 * this.chargeSteps + this.takeLooks();
    }
    const usual = this.usualChange(this.guide);
    for (const each of this.charged) {
      const change = this.usualChange(each.term);
      each.price = usual / (each.isSquared ? Math.sqrt(change) : change);
      each.leastPrice = this.focus ? each.price / 100 : 4 * each.price;
      each.mostPrice = each.price * (this.focus ? 1e12 : 1e5);
      each.cap += DRIFT * change;
    }
    this.temperature = usual / 6;
    this.refresh();
  }

  /** The median of some moves' changes that are not 0. */
  private usualChange(term: Pick<Term, 'change' | 'steps'>): number {
    const { slotOf, model } = this.layout;
    const { random } = this.task;
    const changes: number[] = [];
    for (let tries = 256 / Math.sqrt(term.steps ?? 1); tries > 0; tries--) {
      const [unit, to] = [random.below(model.units), slotOf[random.below(model.units)]];
      const change = to === slotOf[unit] ? 0 : Math.abs(term.change(unit, model.units, slotOf[unit], to));
      if (change > 0 && change < Infinity) changes.push(change);
    }
    return (
      changes.sort((left, right) => left - right)[changes.length >> 1] ??
      ('scale' in term ? (term.scale as number) : 1)
    );
  }

  private takeLooks(): number {
    const { looks } = this.pieces;
    this.pieces.looks = 0;
    return looks / 6;
  }

  /** Recomputes the running values, which drift. */
  refresh(): void {
    this.cost = this.focus?.total() ?? 0;
    for (const each of this.charged) each.value = each.term.total();
    this.troubles.review(this.charged.filter(({ value, cap }) => value > cap).map(({ term }) => term));
    this.noteBest();
  }

  private noteBest(): void {
    if (this.cost >= this.bestCost || this.pieces.total() > 0) return;
    for (const { value, cap } of this.charged) if (value > cap) return;
    this.bestCost = this.cost;
    this.best ??= new Int32Array(this.layout.slotOf.length);
    this.best.set(this.layout.slotOf);
  }

  /** Offers the best layout since the last call, if there is one. */
  offerBest(): void {
    // If the running cost has drifted, the checker's is the one to beat.
    if (this.best && !this.task.offer(this.best)) this.bestCost = this.task.cutoff();
    this.best = undefined;
  }

  private get charge(): number {
    let charge = 0;
    for (const each of this.charged) charge += chargeOf(each, each.value);
    return charge;
  }

  private drawAllowance(): number {
    return -this.temperature * Math.log(1 - this.task.random.fraction());
  }

  /** A random neighbour, or the unit itself if it has none. */
  private beside(unit: number): number {
    const others = this.neighbours[unit];
    return others.length > 0 ? others[this.task.random.below(others.length)] : unit;
  }

  private drawUnit(): number {
    const { random, model } = this.task;
    const troubled =
      random.fraction() < (this.focus ? AT_FAULTS : AT_FAULTS_UNFOCUSED) ? this.troubles.draw() : -1;
    return troubled < 0 ? random.below(model.units) : troubled;
  }

  /** An empty slot, or -1 where no further block is allowed. */
  private freshSlot(): number {
    const { used, order, model } = this.layout;
    return used < model.counts[model.counts.length - 1]
      ? order[used + this.task.random.below(model.slots - used)]
      : -1;
  }

  /** Tries small moves for about so many steps, and returns those that it took. */
  walk(steps: number): number {
    const { slotOf, members, model } = this.layout;
    const { units, pinned, exempt } = model;
    const { random } = this.task;
    const focusSteps = 1 + (this.guide.steps ?? 1);
    let taken = 0;
    while (taken < steps) {
      const drawn = this.drawUnit();
      const next = this.beside(drawn);
      // A block that is at fault may need to take as well as to give.
      const unit = random.word() & 1 ? drawn : next;
      const from = slotOf[unit];
      let to = slotOf[drawn + next - unit];
      taken += this.focus ? 0.5 : 1;
      const kind = random.fraction();
      if (kind > 1 - OPENINGS) to = exempt < 0 ? this.freshSlot() : exempt;
      if (to === from || to < 0 || pinned[unit] >= 0) continue;
      const swaps = (kind < SWAPS || to === exempt) && members[to].length > 0;
      const other = swaps ? members[to][random.below(members[to].length)] : units;
      if (swaps && (pinned[other] >= 0 || (from !== exempt && !this.touches(other, from)))) continue;
      // No small move leads back from a block that has been emptied.
      if (
        !swaps &&
        members[from].length === 1 &&
        members[to].length > 0 &&
        this.layout.used <= model.counts[0]
      )
        continue;
      taken += focusSteps + this.consider(unit, other, from, to);
    }
    return taken;
  }

  private touches(unit: number, slot: number): boolean {
    const { slotOf, members } = this.layout;
    return members[slot].length === 1 || this.neighbours[unit].some((next) => slotOf[next] === slot);
  }

  /** Takes the exchange or leaves it, and returns the steps that went on all but the focus. */
  private consider(unit: number, other: number, from: number, to: number): number {
    const { charged } = this;
    const allowance = this.drawAllowance();
    const change = this.guide.change(unit, other, from, to);
    this.noteRise(change, allowance);
    let priced = change - this.charge;
    const mayMend = this.pieces.total() > 0;
    // The rules can give back no more than they charge now.
    if (priced > allowance && !mayMend) return 0;
    for (const each of charged) {
      each.next = each.value + each.term.change(unit, other, from, to);
      priced += chargeOf(each, each.next);
    }
    if (priced > allowance && !mayMend) return this.chargeSteps;
    const morePieces = this.pieces.change(unit, other, from, to);
    if (morePieces < 0 || (morePieces === 0 && priced <= allowance)) {
      this.layout.exchange(unit, other, from, to);
      this.troubles.suspect(from);
      this.troubles.suspect(to);
      this.commit(change);
    }
    return 2 * this.chargeSteps + 2 + this.takeLooks();
  }

  private noteRise(change: number, allowance: number): void {
    if (change <= 0) return;
    this.rises++;
    if (change <= allowance) this.passedRises++;
  }

  /**
   * Merges two neighbours and cuts a random spanning tree of them. Now and then it cuts another block instead, which
   * carries a block across the map, or it only merges or only cuts. It returns the steps taken.
   */
  recombine(): number {
    const { layout, bulks, neighbours } = this;
    const { slotOf, members, model } = layout;
    const { random } = this.task;
    const unit = this.drawUnit();
    const [kept, beside] = [slotOf[unit], slotOf[this.beside(unit)]];
    const merges = kept !== beside;
    const freed = merges ? beside : this.freshSlot();
    if (freed < 0 || kept === model.exempt || freed === model.exempt) return 1;
    const chance = merges ? random.fraction() : 1;
    const bulkOf = (slot: number): number => members[slot].reduce((all, each) => all + bulks[each], 0);
    const share =
      merges && random.fraction() < SAME_SHARES ? bulkOf(freed) / (bulkOf(freed) + bulkOf(kept)) : 0.5;
    let treeSize = 0;
    const steps = this.attempt((move) => {
      for (const each of [...members[freed]]) move(each, kept);
      if (chance < MERGES && layout.used >= model.counts[0]) return;
      const cut = chance < MERGES + CARRIES ? slotOf[this.drawUnit()] : kept;
      if (cut === freed || cut === model.exempt) return;
      treeSize = members[cut].length;
      for (const each of cutOfTree(layout, cut, neighbours, bulks, share, random)) move(each, freed);
    });
    return steps + 16 * treeSize;
  }

  /**
   * Gives a unit that is at fault to the nearest block in which it would be less so, with a path to it and all that the
   * path cuts off. Returns the steps taken.
   */
  rescue(): number {
    const { layout, neighbours } = this;
    const { slotOf, members, model } = layout;
    const culprit = this.troubles.drawCulprit();
    if (!culprit) return 1;
    const { unit, term } = culprit;
    const helps = new Map([[slotOf[unit], false]]);
    const { way, looks } = wayTo(neighbours, unit, (reached) => {
      const slot = slotOf[reached];
      if (!helps.has(slot)) helps.set(slot, term.change(unit, model.units, slotOf[unit], slot) < 0);
      return helps.get(slot) as boolean;
    });
    const [outside, ...path] = way;
    const crossed = [...new Set(path.map((each) => slotOf[each]))].filter((slot) => slot !== model.exempt);
    const searchSteps = 8 * (looks + sum(crossed.map((slot) => members[slot].length)));
    if (path.length === 0) return searchSteps;
    const to = slotOf[outside];
    return (
      searchSteps +
      this.attempt((move) => {
        for (const each of path) move(each, to);
        for (const slot of crossed) for (const each of cutOff(layout, neighbours, slot)) move(each, to);
      })
    );
  }

  /** Makes many moves, and keeps all of them or none. Returns the steps taken. */
  private attempt(makeMoves: (move: (unit: number, to: number) => void) => void): number {
    const { layout, guide } = this;
    const { slotOf, model } = layout;
    const [charge, pieces] = [this.charge, this.pieces.total()];
    /** Where each unit that has moved came from. */
    const homes = new Map<number, number>();
    let change = 0;
    makeMoves((unit, to) => {
      if (model.pinned[unit] >= 0) return;
      if (!homes.has(unit)) homes.set(unit, slotOf[unit]);
      change += guide.change(unit, model.units, slotOf[unit], to);
      layout.move(unit, to);
    });
    let priced = change - charge;
    for (const each of this.charged) {
      each.next = each.term.total();
      priced += chargeOf(each, each.next);
    }
    const morePieces = this.pieces.total() - pieces;
    const isKept = morePieces < 0 || (morePieces === 0 && priced <= this.drawAllowance());
    for (const [unit, home] of homes) {
      if (isKept) for (const slot of [home, slotOf[unit]]) this.troubles.suspect(slot);
      else if (slotOf[unit] !== home) layout.move(unit, home);
    }
    if (isKept) this.commit(change);
    const moveSteps = 2 + this.chargeSteps + (guide.steps ?? 1);
    return 3 * homes.size * moveSteps + (model.slots * this.charged.length) / 4 + this.takeLooks();
  }

  /** Once a move that was tried has been made. */
  private commit(change: number): void {
    for (const each of this.charged) each.value = each.next;
    if (this.focus) this.cost += change;
    this.noteBest();
  }
}
