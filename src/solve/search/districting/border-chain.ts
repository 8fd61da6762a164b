import { ascending } from '../../../base/numbers.js';
import type { Neighbours } from '../../../rules/links.js';
import type { Task } from '../../answers/task.js';
import { followed } from '../../answers/task.js';
import type { Layout, Term } from '../../model/layout.js';
import { PiecesTerm } from '../../rules/connected/pieces-term.js';
import { BorderLength } from './borders.js';
import { Charges } from './charges.js';
import { SizePressure } from './size-pressure.js';
import { Troubles } from './troubles.js';

/** Of the tries, the share that start from a fault, with a focus and without one. */
const AT_FAULTS = 0.05;
const AT_FAULTS_UNFOCUSED = 0.7;
/** The first temperature, in usual changes. It is soon steered away from that. */
const FIRST_TEMPERATURE = 1 / 6;
const SAMPLED_MOVES = 256;

/** The state of a search for districts, which takes or leaves the moves that it is offered. None leaves more pieces than there were. */
export class BorderChain {
  readonly layout: Layout;
  readonly charges: Charges;
  readonly troubles: Troubles;
  /** What a try at an exchange takes before any rule is asked. */
  readonly guideSteps: number;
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
  readonly pieces: PiecesTerm;

  /** `neighbours` are of the units. */
  constructor(
    readonly task: Task,
    readonly neighbours: Neighbours,
    count: number,
  ) {
    const { layout, rules: stated, held, focus } = followed(task, count);
    const rules: Term[] = [...stated, new SizePressure(layout)];
    this.layout = layout;
    this.pieces = rules.find((term) => term instanceof PiecesTerm) as PiecesTerm;
    this.focus = focus;
    this.guide = this.focus ?? new BorderLength(layout, neighbours);
    this.guideSteps = 1 + (this.guide.steps ?? 1);
    const capped = [
      ...rules.filter((term) => term !== this.pieces).map((term) => ({ term, cap: 0, isSquared: false })),
      ...held.map(({ term, cap, objective }) => ({ term, cap, isSquared: objective.isSquared === true })),
    ];
    this.charges = new Charges(capped, focus !== undefined);
    this.troubles = new Troubles(layout, rules, task.random);
    this.bestCost = task.cutoff();
  }

  /** Places the units, and prices a usual fault as a usual change of the focus. */
  *begin(slotOf: Int32Array): Generator<number, void> {
    for (const [unit, slot] of slotOf.entries()) {
      this.layout.move(unit, slot);
      if (unit % 256 === 255) yield 256 * this.charges.steps + this.takeLooks();
    }
    const usual = this.usualChange(this.guide);
    this.charges.calibrate(usual, (term) => this.usualChange(term));
    this.temperature = usual * FIRST_TEMPERATURE;
    this.refresh();
  }

  /** The median of some moves' changes that are not 0. */
  private usualChange(term: Pick<Term, 'change' | 'steps'>): number {
    const { slotOf, model } = this.layout;
    const { random } = this.task;
    const changes: number[] = [];
    for (let tries = SAMPLED_MOVES / Math.sqrt(term.steps ?? 1); tries > 0; tries--) {
      const [unit, to] = [random.below(model.units), slotOf[random.below(model.units)]];
      const change = to === slotOf[unit] ? 0 : Math.abs(term.change(unit, model.units, slotOf[unit], to));
      if (change > 0 && change < Infinity) changes.push(change);
    }
    return changes.sort(ascending)[changes.length >> 1] ?? ('scale' in term ? (term.scale as number) : 1);
  }

  private takeLooks(): number {
    const { looks } = this.pieces;
    this.pieces.looks = 0;
    return looks / 6;
  }

  /** Recomputes the running values, which drift. */
  refresh(): void {
    this.cost = this.focus?.total() ?? 0;
    this.troubles.review(this.charges.refresh());
    this.noteBest();
  }

  private noteBest(): void {
    if (this.cost >= this.bestCost || this.pieces.total() > 0 || !this.charges.areAllMet) return;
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

  private drawAllowance(): number {
    return -this.temperature * Math.log(1 - this.task.random.fraction());
  }

  /** A random neighbour, or the unit itself if it has none. */
  beside(unit: number): number {
    const others = this.neighbours[unit];
    return others.length > 0 ? others[this.task.random.below(others.length)] : unit;
  }

  drawUnit(): number {
    const { random, model } = this.task;
    const troubled =
      random.fraction() < (this.focus ? AT_FAULTS : AT_FAULTS_UNFOCUSED) ? this.troubles.draw() : -1;
    return troubled < 0 ? random.below(model.units) : troubled;
  }

  /** An empty slot, or -1 where no further block is allowed. */
  freshSlot(): number {
    const { used, order, model } = this.layout;
    return used < model.counts[model.counts.length - 1]
      ? order[used + this.task.random.below(model.slots - used)]
      : -1;
  }

  /** Takes the exchange or leaves it, and returns the steps that went on all but the focus. */
  consider(unit: number, other: number, from: number, to: number): number {
    const { charges } = this;
    const allowance = this.drawAllowance();
    const change = this.guide.change(unit, other, from, to);
    this.noteRise(change, allowance);
    let priced = change - charges.now;
    const mayMend = this.pieces.total() > 0;
    // The rules can give back no more than they charge now.
    if (priced > allowance && !mayMend) return 0;
    priced += charges.afterExchange(unit, other, from, to);
    if (priced > allowance && !mayMend) return this.charges.steps;
    const morePieces = this.pieces.change(unit, other, from, to);
    if (morePieces < 0 || (morePieces === 0 && priced <= allowance)) {
      this.layout.exchange(unit, other, from, to);
      this.troubles.suspect(from);
      this.troubles.suspect(to);
      this.commit(change);
    }
    return 2 * this.charges.steps + 2 + this.takeLooks();
  }

  private noteRise(change: number, allowance: number): void {
    if (change <= 0) return;
    this.rises++;
    if (change <= allowance) this.passedRises++;
  }

  /** Makes many moves, and keeps all of them or none. Returns the steps taken. */
  attempt(makeMoves: (move: (unit: number, to: number) => void) => void): number {
    const { layout, guide } = this;
    const { slotOf, model } = layout;
    const [charge, pieces] = [this.charges.now, this.pieces.total()];
    /** Where each unit that has moved came from. */
    const homes = new Map<number, number>();
    let change = 0;
    makeMoves((unit, to) => {
      if (model.pinned[unit] >= 0) return;
      if (!homes.has(unit)) homes.set(unit, slotOf[unit]);
      change += guide.change(unit, model.units, slotOf[unit], to);
      layout.move(unit, to);
    });
    const priced = change - charge + this.charges.afterMoves();
    const morePieces = this.pieces.total() - pieces;
    const isKept = morePieces < 0 || (morePieces === 0 && priced <= this.drawAllowance());
    for (const [unit, home] of homes) {
      if (isKept) for (const slot of [home, slotOf[unit]]) this.troubles.suspect(slot);
      else if (slotOf[unit] !== home) layout.move(unit, home);
    }
    if (isKept) this.commit(change);
    const moveSteps = 2 + this.charges.steps + (guide.steps ?? 1);
    return 3 * homes.size * moveSteps + (model.slots * this.charges.length) / 4 + this.takeLooks();
  }

  /** Once a move that was tried has been made. */
  private commit(change: number): void {
    this.charges.commit();
    if (this.focus) this.cost += change;
    this.noteBest();
  }
}
