// What it costs a search to break a rule, or to give up some of an earlier goal.
import { Faults, strain } from '../../model/faults.js';
import type { Term } from '../../model/layout.js';

const PRICES = {
  /** Only so that sums keep their digits: no gain comes near this many usual changes. */
  most: 1e9,
  /** An earlier goal that need only be come near may be missed by this part of its usual change, and costs at most `mostRough`. */
  play: 0.3,
  mostRough: 3,
  /** With no focus to outweigh, a place that stays at fault comes to count for at most this many others. */
  mostAlone: 6,
  /** The same for a fault of the focus, since some cannot be mended. Its prices keep one share throughout, or they would all end at the top. */
  mostFocusWeight: 8,
  focusShare: 0.05,
  /** A penalty that has just one price may be at fault for this many times the share of time that one place may. */
  wholeShare: 10,
  /** Past this many usual faults, an earlier goal's excess costs ever more. A search that strays far needs a price that then freezes it. */
  reach: 1,
  /** A running value drifts by about this part of a usual change. The checker has the last word. */
  drift: 1e-11,
};

/** A rule or an earlier goal: a term that should stay within its cap, and is charged for where it does not. */
export class Penalty {
  /** Its term's own where it has places and must come to 0. Otherwise one place, for all that is past the cap. */
  readonly faults: Faults;
  readonly hasPlaces: boolean;
  readonly steps: number;
  /** Where it has no places: its running value, and that after the move which is being tried. */
  value = 0;
  next = 0;
  /** The usual size of a fault, and the most that it may cost, in usual changes of the focus. */
  scale = 1;
  dearest = PRICES.most;
  /** Tries that it has ended of late. Those that end the most, for the least work, are asked first. */
  refusals = 0;

  constructor(
    readonly term: Term,
    private readonly slots: number,
    private cap = 0,
    /** Then the fault is the root, so that a price which mends small faults does not forbid large ones. */
    private readonly isSquared = false,
  ) {
    this.hasPlaces = term.faults !== undefined && cap < 1;
    this.faults = this.hasPlaces ? (term.faults as Faults) : new Faults(slots, 1);
    this.steps = term.steps ?? 1;
  }

  /** For an earlier goal, which has no scale of its own. */
  measureBy(usualChange: number, isRough = false): void {
    if (isRough) this.dearest = PRICES.mostRough;
    if (this.hasPlaces) return;
    this.scale = this.isSquared ? Math.sqrt(usualChange) : usualChange;
    this.cap += (isRough ? PRICES.play : PRICES.drift) * usualChange;
  }

  private excessAt(value: number): number {
    if (value <= this.cap) return 0;
    return strain(this.isSquared ? Math.sqrt(value - this.cap) : value - this.cap, PRICES.reach * this.scale);
  }

  /** What a change of its term costs. */
  costOf(change: number): number {
    if (this.hasPlaces) return change;
    this.next = this.value + change;
    return this.faults.rise(0, this.excessAt(this.next));
  }

  /** Takes the change that was last costed. */
  commit(): void {
    if (this.hasPlaces) return;
    this.value = this.next;
    this.faults.set(0, this.excessAt(this.value), this.slots);
  }

  /** Reads the term anew. */
  refresh(): void {
    this.next = this.hasPlaces ? 0 : this.term.total();
    this.commit();
  }
}

/** How the prices are to move in one review. */
export interface Pressure {
  /** The logarithm of the factor by which the price of a lasting fault rises. */
  readonly pace: number;
  /** Prices ease where there is no fault, at a rate that leaves each place at fault for this share of the time. */
  readonly faultShare: number;
  readonly temperature: number;
}

/** Keeps the prices of some penalties, each by how long its faults have lasted. */
export class Prices {
  /** charges[slot] = what all penalties charge for it. The last is for the whole. */
  readonly charges: Float64Array;
  private usual = 1;

  /** `aim` is the focus, where that has places. It is one of the penalties, but need not come to 0. */
  constructor(
    readonly penalties: Penalty[],
    private readonly slots: number,
    private readonly aim: Penalty | undefined,
    private readonly hasFocus: boolean,
  ) {
    this.charges = new Float64Array(slots + 1);
  }

  get isAnyCharged(): boolean {
    return this.penalties.some(({ faults }) => faults.total > 0);
  }

  get areAllKept(): boolean {
    const { penalties } = this;
    for (let i = 0; i < penalties.length; i++)
      if (penalties[i].faults.total > 0 && penalties[i] !== this.aim) return false;
    return true;
  }

  /** `usual` is a usual change of the focus, and a usual fault first costs `firstPrice` of those. */
  start(usual: number, firstPrice: number): void {
    this.usual = usual;
    for (const { faults, scale } of this.penalties)
      faults.prices.fill(((this.hasFocus ? firstPrice : 1) * usual) / scale);
    this.aim?.faults.prices.fill(1);
    this.recharge();
  }

  /** Raises the price of each fault and eases the others, so that the search keeps to the edge of what is allowed. */
  review({ pace, faultShare, temperature }: Pressure): void {
    const rise = Math.exp(pace);
    const easeFor = (share: number): number => Math.exp((-pace * share) / (1 - share));
    // No fault is free, or a rule that has long held would be forgotten. With no focus, prices ease back to where they began.
    const least = this.hasFocus ? temperature : this.usual;
    for (const each of this.penalties) {
      const { faults, scale, hasPlaces } = each;
      const ease = easeFor(hasPlaces ? faultShare : PRICES.wholeShare * faultShare);
      if (each === this.aim) reprice(faults, rise, easeFor(PRICES.focusShare), 1, PRICES.mostFocusWeight);
      else
        reprice(
          faults,
          rise,
          ease,
          least / scale,
          ((this.hasFocus ? each.dearest : PRICES.mostAlone) * this.usual) / scale,
        );
    }
    this.recharge();
  }

  /** Recomputes the running values, which drift, and puts the penalties in the order in which to ask them. */
  refresh(): void {
    const worthOf = ({ refusals, steps }: Penalty): number => refusals / steps ** 2;
    this.penalties.sort((left, right) => worthOf(right) - worthOf(left));
    for (const each of this.penalties) {
      each.refusals /= 2;
      each.refresh();
    }
    this.recharge();
  }

  /** After a move between two slots. */
  noteMove(from: number, to: number): void {
    const { penalties, charges, slots } = this;
    charges[from] = charges[to] = charges[slots] = 0;
    for (let i = 0; i < penalties.length; i++) {
      const own = penalties[i].faults.charges;
      charges[from] += own[from];
      charges[to] += own[to];
      charges[slots] += own[slots];
    }
  }

  private recharge(): void {
    const { charges } = this;
    charges.fill(0);
    for (const { faults } of this.penalties) {
      faults.recharge();
      for (let slot = 0; slot < charges.length; slot++) charges[slot] += faults.charges[slot];
    }
  }
}

function reprice({ amounts, prices }: Faults, rise: number, ease: number, least: number, most: number): void {
  for (let place = 0; place < prices.length; place++)
    prices[place] = Math.min(Math.max(prices[place] * (amounts[place] > 0 ? rise : ease), least), most);
}
