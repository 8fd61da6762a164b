// The moves that annealing tries, and how often it tries each kind.

import { range, sum } from '../../../base/numbers.js';
import type { Random } from '../../engine/random.js';
import type { Layout, Term } from '../../model/layout.js';

export const MOVES = {
  /** This share of the steps goes to all kinds alike, so that each is seen when its time has come. */
  evenShare: 0.02,
  /** A move that only mends a fault counts for this part of one that changes the focus, since many mend what a move has just broken. */
  mendingWorth: 0.2,
  /** Until they have been tried, moves of several units count for this part of a single one. */
  firstMerit: 0.1,
  /** A troubled unit is drawn at most this many times as often as another, since its own moves are most often in vain. */
  mostCopies: 4,
  /** The steps that a proposal takes, and what asking a guide and finding mates add. */
  blindSteps: 0.4,
  guideSteps: 1.5,
  mateSteps: 1.5,
  /** Where no rule is in the way, an exchange is only two moves that are less likely to be good, and counts for this part. */
  leastNeed: 0.02,
  /** There, too, a move to the slot that a term suggests counts this many times, since a blind one is most often undone at once. */
  suggestedWorth: 4,
  /** What a kind has achieved fades by this factor in each review. */
  memory: 0.98,

  /** How many partners are drawn in search of one that is in the unit's own slot. */
  mateDraws: 3,
};

/** The ways in which a term can say where a unit should go: a slot, a partner to join, or a unit to trade places with. */
const GUIDANCES = ['suggest', 'partnerOf', 'counterpartOf'] as const;

interface Guide {
  readonly term: Term;
  readonly by: (typeof GUIDANCES)[number];
}

/** `leaving` units of one slot are exchanged for `entering` of another. With neither, the two blocks trade slots. */
export class MoveKind {
  /** Of the steps. */
  share = 0;
  /** Of late: the steps spent on it, and its moves that changed any cost. */
  steps = 1;
  successes = 0;
  /** Those that the focus would have let through, and a rule or an earlier goal did not. */
  refusals = 0;
  /** Steps that it is owed. */
  credit = 0;
  readonly isSingle: boolean;
  /** Whether it moves just one unit. */
  readonly isPlain: boolean;
  /** What a proposal takes. */
  readonly proposalSteps: number;

  constructor(
    readonly leaving: number,
    readonly entering: number,
    readonly guide: Guide | undefined,
  ) {
    this.isPlain = leaving === 1 && entering === 0;
    this.isSingle = leaving === 1 && entering < 2;
    this.proposalSteps =
      MOVES.blindSteps + (guide ? MOVES.guideSteps : 0) + (this.isSingle ? 0 : MOVES.mateSteps);
  }
}

const EXCHANGES = [
  [1, 0],
  [1, 1],
  [2, 0],
  [2, 1],
  [1, 2],
  [2, 2],
];

/** From the low 16 bits of a draw. That is even enough for a proposal, and spares a draw. */
const indexBy = (draw: number, length: number): number => ((draw & 0xffff) * length) >> 16;

/** Proposes moves. The last one stands in its fields, as a `DoubleExchange`. */
export class Moves {
  readonly kinds: MoveKind[];
  unit = 0;
  other = 0;
  from = 0;
  to = 0;
  mate = 0;
  otherMate = 0;
  /** From 0 to 1. In full, half of all draws are of troubled units, however few those are. */
  urgency = 0;
  /** The units to draw from: each that may move, and as many entries again for those that are likeliest to be worth moving. */
  private readonly pool: Int32Array;
  readonly movable: Int32Array;
  /** Whether the rules have refused most moves of late. */
  isHindered = true;
  private hasTroubled = false;
  private readonly none: number;
  private readonly areSizesEqual: boolean;
  /** The terms that suggest partners. */
  private readonly binders: readonly Term[];

  /** No move opens a slot past `mostBlocks`, since no small move would then lead back. */
  constructor(
    private readonly layout: Layout,
    terms: readonly Term[],
    private readonly mostBlocks: number,
    private readonly random: Random,
  ) {
    const { units, pinned, twins, slots } = layout.model;
    this.movable = Int32Array.from(range(0, units - 1).filter((unit) => pinned[unit] < 0));
    this.pool = Int32Array.from([...this.movable, ...this.movable]);
    this.none = units;
    this.areSizesEqual = layout.model.plan.n === units;
    const guides = terms.flatMap((term) => GUIDANCES.filter((by) => term[by]).map((by) => ({ term, by })));
    this.binders = terms.filter((term) => term.partnerOf);
    const doSlotsDiffer = twins.subarray(1, slots).includes(-1);
    this.kinds = [...EXCHANGES, ...(doSlotsDiffer ? [[0, 0]] : [])].flatMap(([leaving, entering]) =>
      [undefined, ...guides]
        .filter((guide) => guide?.by !== 'counterpartOf' || (leaving === 1 && entering === 1))
        .map((guide) => new MoveKind(leaving, entering, guide)),
    );
    for (const kind of this.kinds) kind.successes = kind.isSingle ? 1 : MOVES.firstMerit;
    this.review();
  }

  favour(troubled: readonly number[]): void {
    const { pool, movable } = this;
    this.hasTroubled = troubled.length > 0;
    const favoured = this.hasTroubled ? troubled : movable;
    const copies = MOVES.mostCopies * (movable.length / MOVES.mostCopies) ** this.urgency;
    for (let i = 0; i < movable.length; i++)
      pool[movable.length + i] = i < copies * favoured.length ? favoured[i % favoured.length] : movable[i];
  }

  /** Of the moves of one unit that the focus would take, the part that the rules have refused of late. */
  private refusedPart(): number {
    const plain = this.kinds.filter(({ isPlain }) => isPlain);
    const refusals = sum(plain.map((kind) => kind.refusals));
    return (refusals + 1) / (refusals + sum(plain.map((kind) => kind.successes)) + 1);
  }

  /** Shares out the steps anew, by what each kind has achieved of late. */
  review(): void {
    const { kinds } = this;
    const need = Math.max(this.refusedPart(), MOVES.leastNeed);
    this.isHindered = need > 1 / 2;
    const worthOf = ({ isPlain, guide }: MoveKind): number => {
      if (!isPlain) return need;
      return guide?.by === 'suggest' && !this.isHindered ? MOVES.suggestedWorth : 1;
    };
    const merits = kinds.map((kind) => (worthOf(kind) * kind.successes) / kind.steps);
    const all = sum(merits);
    for (const [i, kind] of kinds.entries()) {
      if (all > 0) kind.share = MOVES.evenShare / kinds.length + ((1 - MOVES.evenShare) * merits[i]) / all;
      kind.steps = kind.steps * MOVES.memory + 1;
      kind.successes *= MOVES.memory;
      kind.refusals *= MOVES.memory;
    }
  }

  /** False where the draw is no move. `bits` are random, and its lowest two are used. */
  propose(kind: MoveKind, bits: number): boolean {
    const { layout, pool } = this;
    const draw = this.random.word();

    const unit = pool[indexBy(draw, pool.length)];
    const from = layout.slotOf[unit];
    this.unit = unit;
    this.from = from;
    this.mate = this.none;
    if (kind.guide === undefined && kind.entering > 0) {
      this.other = pool[indexBy(draw >> 16, pool.length)];
      this.to = layout.slotOf[this.other];
      if (this.to === from) return false;
    } else if (!this.aim(kind, bits, draw >> 16)) return false;
    return (kind.isSingle && this.areSizesEqual) || this.complete(kind, bits);
  }

  /** Chooses the slot first, and then one of its units. */
  private aim({ guide, leaving, entering }: MoveKind, bits: number, draw: number): boolean {
    const { layout, unit, from, none } = this;
    const { slotOf, members, used, order, model } = layout;
    let partner = -1;
    let to: number;
    if (guide?.by === 'counterpartOf') {
      this.other = guide.term.counterpartOf?.(unit, this.random.fraction()) as number;
      this.to = slotOf[this.other];
      return this.to !== from && model.pinned[this.other] < 0;
    }
    if (guide?.by === 'partnerOf') {
      partner = guide.term.partnerOf?.(unit, this.random.fraction()) as number;
      if (partner < 0) return false;
      to = slotOf[partner];
    } else if (guide) to = guide.term.suggest?.(unit, this.random.fraction()) as number;
    // One fault is often the remedy of another.
    else if (bits & 1 && this.hasTroubled) to = slotOf[this.pool[indexBy(draw, this.pool.length)]];
    else {
      const place = indexBy(draw, used < model.slots ? used + 1 : used);
      to = order[place < used ? place : used + this.random.below(model.slots - used)];
    }
    if (to < 0 || to === from) return false;
    const present = members[to];
    this.to = to;
    this.other = entering > 0 && present.length > 0 ? present[indexBy(draw, present.length)] : none;
    if (this.other < none) return this.other !== partner && model.pinned[this.other] < 0;
    return present.length > 0 || used < this.mostBlocks || leaving === 0 || members[from].length === leaving;
  }

  /** Adds the mates that the kind asks for. Where the units of a swap differ in size, the smaller often gets one too. */
  private complete({ leaving, entering }: MoveKind, bits: number): boolean {
    const { unit, other, none } = this;
    const { unitSizes } = this.layout.model;
    const excess =
      leaving === 1 && entering === 1 && bits & 2 && other < none ? unitSizes[unit] - unitSizes[other] : 0;
    const forUnit = leaving === 2 || excess < 0;
    const forOther = entering === 2 || excess > 0;
    return (!forUnit && !forOther) || this.addMates(forUnit, forOther);
  }

  private addMates(forUnit: boolean, forOther: boolean): boolean {
    const { unit, other, from, to, none } = this;
    const mate = forUnit ? this.mateOf(unit) : none;
    const otherMate = forOther && mate >= 0 ? (other < none ? this.mateOf(other) : -1) : none;
    if (mate < 0 || otherMate < 0) return false;
    if (forUnit) {
      this.mate = mate;
      this.otherMate = otherMate;
    } else {
      // Only the second exchange's other unit may be "no unit", so the sides trade names.
      this.unit = other;
      this.other = unit;
      this.from = to;
      this.to = from;
      this.mate = otherMate;
      this.otherMate = none;
    }
    return true;
  }

  /** Another unit of the same slot, for choice one that it is drawn to; or -1. */
  private mateOf(unit: number): number {
    const { binders, random } = this;
    const { slotOf, members, model } = this.layout;
    const present = members[slotOf[unit]];
    if (present.length < 2) return -1;
    let mate = -1;
    for (let draws = binders.length > 0 ? MOVES.mateDraws : 0; draws > 0 && mate < 0; draws--) {
      const partner = binders[random.below(binders.length)].partnerOf?.(unit, random.fraction()) as number;
      if (partner >= 0 && partner !== unit && slotOf[partner] === slotOf[unit]) mate = partner;
    }
    if (mate < 0) mate = present[random.below(present.length - 1)];
    if (mate === unit) mate = present[present.length - 1];
    return model.pinned[mate] < 0 ? mate : -1;
  }
}
