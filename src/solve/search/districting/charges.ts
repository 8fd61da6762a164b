import { sum } from '../../../base/numbers.js';
import type { Term } from '../../model/layout.js';

const PRICES = {
  /** How far a price may fall and rise from its first. With no focus it stays high, since only the borders' length is against it. */
  focused: { least: 0.01, most: 1e12 },
  unfocused: { least: 4, most: 1e5 },
  /** A running value drifts by about this part of a usual change. The checker has the last word. */
  drift: 1e-11,
};

/** A rule or an earlier goal, which is charged for what it has past its cap. */
export interface Capped {
  readonly term: Term;
  readonly cap: number;
  /** Then the charge goes by the root, so that a price which mends small faults does not forbid large ones. */
  readonly isSquared: boolean;
}

interface Account extends Capped {
  cap: number;
  price: number;
  /** So that a rule which has long held is not forgotten. */
  leastPrice: number;
  mostPrice: number;
  value: number;
  /** The value after the move that is being tried. */
  next: number;
}

function chargeOf({ cap, price, isSquared }: Account, value: number): number {
  return value <= cap ? 0 : price * (isSquared ? Math.sqrt(value - cap) : value - cap);
}

/** What a layout pays for the rules that it breaks and the earlier goals that it gives up, and the prices of those. */
export class Charges {
  /** What it takes to ask every term about one move. */
  readonly steps: number;
  readonly length: number;
  private readonly accounts: readonly Account[];

  constructor(
    capped: readonly Capped[],
    private readonly hasFocus: boolean,
  ) {
    this.accounts = capped.map(({ term, cap, isSquared }) => ({
      term,
      cap,
      isSquared,
      price: 1,
      leastPrice: 0,
      mostPrice: Infinity,
      value: 0,
      next: 0,
    }));
    this.steps = sum(capped.map(({ term }) => term.steps ?? 1));
    this.length = capped.length;
  }

  /** Makes each term's usual change cost `usual`. */
  calibrate(usual: number, usualChangeOf: (term: Term) => number): void {
    const { least, most } = this.hasFocus ? PRICES.focused : PRICES.unfocused;
    for (const each of this.accounts) {
      const change = usualChangeOf(each.term);
      each.price = usual / (each.isSquared ? Math.sqrt(change) : change);
      each.leastPrice = each.price * least;
      each.mostPrice = each.price * most;
      each.cap += PRICES.drift * change;
    }
  }

  /** Moves each price at some `pace`, towards the one at which its term is past its cap for this `share` of the time. */
  steer(pace: number, share: number): void {
    for (const each of this.accounts) {
      const price = each.price * Math.exp(2 * pace * (Number(each.value > each.cap) - share));
      // With no focus, a price that nothing gets past only freezes a fault in, so it starts low again.
      const isFrozen = !this.hasFocus && price > each.mostPrice;
      each.price = isFrozen ? each.leastPrice : Math.min(Math.max(price, each.leastPrice), each.mostPrice);
    }
  }

  /** Recomputes the running values, which drift, and gives the terms that are past their caps. */
  refresh(): Term[] {
    for (const each of this.accounts) each.value = each.term.total();
    return this.accounts.filter(({ value, cap }) => value > cap).map(({ term }) => term);
  }

  get areAllMet(): boolean {
    for (const { value, cap } of this.accounts) if (value > cap) return false;
    return true;
  }

  get now(): number {
    let charge = 0;
    for (const each of this.accounts) charge += chargeOf(each, each.value);
    return charge;
  }

  /** The charge if this exchange is made. */
  afterExchange(unit: number, other: number, from: number, to: number): number {
    let charge = 0;
    for (const each of this.accounts) {
      each.next = each.value + each.term.change(unit, other, from, to);
      charge += chargeOf(each, each.next);
    }
    return charge;
  }

  /** The charge for the layout as it stands, after moves that may yet be taken back. */
  afterMoves(): number {
    let charge = 0;
    for (const each of this.accounts) {
      each.next = each.term.total();
      charge += chargeOf(each, each.next);
    }
    return charge;
  }

  /** Once what was last asked about has been kept. */
  commit(): void {
    for (const each of this.accounts) each.value = each.next;
  }
}
