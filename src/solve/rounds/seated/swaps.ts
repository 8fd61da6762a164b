import { range } from '../../../base/numbers.js';
import { inSteps } from '../../engine/clock.js';
import type { Random } from '../../engine/random.js';
import type { RuleTerm } from '../../model/layout.js';
import { Layout } from '../../model/layout.js';
import { followRules } from '../../rules/rule-terms.js';
import type { SeatedIncumbent } from './incumbent.js';
import { compareCosts } from './incumbent.js';
import { REPEATS, Tally } from './tally.js';

const BATCH = 256;
const [HOT, COLD] = [0.45, 0.12];
/** What each cost of a `Tally` counts for at least. One that stays above the best schedule's gets dearer. */
const WEIGHTS = [1, 1.5, 1.5, 1];
/** With more seats than this, the best schedule is looked for only between batches. */
const FEW_SEATS = 2000;

interface Round {
  readonly layout: Layout;
  readonly rules: readonly RuleTerm[];
}

/** Anneals over swaps and moves within any round, for the costs before the goals. No round ever breaks a rule. */
export class SeatedSwaps {
  private readonly rounds: Round[] = [];
  private readonly tally: Tally;
  private readonly movable: number[];
  private readonly weights = [...WEIGHTS];
  private found: Int32Array[] | undefined;
  private least: ArrayLike<number> = [];

  constructor(
    private readonly incumbent: SeatedIncumbent,
    private readonly random: Random,
  ) {
    const { model, past, count } = incumbent;
    this.tally = new Tally(model, past, count);
    this.movable = range(0, model.units - 1).filter((unit) => model.pinned[unit] < 0);
  }

  get layouts(): Int32Array[] {
    return this.rounds.map(({ layout }) => layout.slotOf.slice());
  }

  addRound(slotOf: Int32Array): void {
    const layout = new Layout(this.incumbent.model);
    const rules = followRules(layout, new Set(slotOf).size);
    for (const [unit, slot] of slotOf.entries()) layout.move(unit, slot);
    this.tally.seatAll(this.rounds.length, slotOf, 1);
    this.rounds.push({ layout, rules });
  }

  /** Stirs the last round, and gives its bench to those whose turn it is, as far as the rules let it. */
  freshenLast(): void {
    const { tally, random, movable } = this;
    const round = this.rounds.length - 1;
    const { slotOf, model } = this.rounds[round].layout;
    for (const unit of movable) {
      const other = movable[random.below(movable.length)];
      this.exchangeIfAllowed(round, unit, other, slotOf[other]);
    }
    const sits = (unit: number): boolean => slotOf[unit] === model.bench;
    const claims = new Map(
      movable.map((unit) => [unit, 2 * (tally.turnsOf(unit) - +sits(unit)) + tally.satIn(round - 1, unit)]),
    );
    const queue = random
      .shuffled([...movable])
      .sort((left, right) => (claims.get(left) as number) - (claims.get(right) as number));
    for (const [place, unit] of queue.entries()) {
      for (let later = queue.length - 1; later > place && !sits(unit); later--)
        if (sits(queue[later])) this.exchangeIfAllowed(round, unit, queue[later], slotOf[queue[later]]);
    }
  }

  private count(round: number, unit: number, other: number, from: number, to: number, step: 1 | -1): void {
    const { members } = this.rounds[round].layout;
    const { tally } = this;
    tally.seat(round, unit, from, members[from], -1, -step as 1 | -1);
    tally.seat(round, other, to, members[to], -1, -step as 1 | -1);
    tally.seat(round, unit, to, members[to], other, step);
    tally.seat(round, other, from, members[from], unit, step);
  }

  private allows(round: number, unit: number, other: number, to: number): boolean {
    const { layout, rules } = this.rounds[round];
    const from = layout.slotOf[unit];
    for (let i = 0; i < rules.length && from !== to; i++)
      if (rules[i].change(unit, other, from, to) > 0) return false;
    return from !== to;
  }

  private exchangeIfAllowed(round: number, unit: number, other: number, to: number): boolean {
    if (!this.allows(round, unit, other, to)) return false;
    const { layout } = this.rounds[round];
    this.count(round, unit, other, layout.slotOf[unit], to, 1);
    layout.exchange(unit, other, layout.slotOf[unit], to);
    return true;
  }

  private get cost(): number {
    const { costs } = this.tally;
    const { weights } = this;
    return weights[0] * costs[0] + weights[1] * costs[1] + weights[2] * costs[2] + weights[3] * costs[3];
  }

  /** Makes the exchange if it is allowed and leaves the cost within `most`. */
  private tries(round: number, unit: number, other: number, to: number, most: number): boolean {
    if (!this.allows(round, unit, other, to)) return false;
    const { layout } = this.rounds[round];
    const from = layout.slotOf[unit];
    this.count(round, unit, other, from, to, 1);
    const isTaken = this.cost <= most;
    if (isTaken) layout.exchange(unit, other, from, to);
    else this.count(round, unit, other, from, to, -1);
    return isTaken;
  }

  private step(temperature: number): boolean {
    const { rounds, random, movable } = this;
    const { units, slots, bench } = this.incumbent.model;
    const round = random.below(rounds.length);
    const { slotOf } = rounds[round].layout;
    const unit = movable[random.below(movable.length)];
    const other = random.below(8) === 0 ? units : movable[random.below(movable.length)];
    const [from, to] = [slotOf[unit], other < units ? slotOf[other] : random.below(slots)];
    const most = this.cost - temperature * Math.log(1 - random.fraction());
    const keepsTurns = from !== bench && to !== bench && !this.incumbent.past.visits;
    if (other === units || keepsTurns || random.below(2) === 0)
      return this.tries(round, unit, other, to, most);
    // Two who trade places in a second round too may keep their turns and their visits as they were.
    const matches = (each: Round): boolean =>
      each.layout.slotOf[unit] === to || each.layout.slotOf[other] === from;
    const second = range(1, 4)
      .map(() => random.below(rounds.length))
      .find((each) => each !== round && matches(rounds[each]));
    if (second === undefined || !this.exchangeIfAllowed(round, unit, other, to)) return false;
    return (
      this.tries(second, unit, other, rounds[second].layout.slotOf[other], most) ||
      !this.exchangeIfAllowed(round, unit, other, from)
    );
  }

  private noteBest(): void {
    if (compareCosts(this.tally.costs, this.least) >= 0) return;
    this.least = this.tally.costs.slice();
    this.found = this.layouts;
  }

  *run(): Generator<number, boolean> {
    const { incumbent, tally, weights } = this;
    const { units, slots } = incumbent.model;
    for (const slotOf of incumbent.current.layouts) {
      this.addRound(slotOf);
      yield incumbent.offerSteps / incumbent.count;
    }
    const seats = units * incumbent.count;
    this.least = incumbent.current.costs;
    let offerIn = 0;
    for (
      let batches = Math.ceil((30 * seats) / BATCH);
      this.movable.length > 0;
      batches = Math.ceil(1.5 * batches)
    ) {
      for (let batch = 0; batch < batches; batch++) {
        const temperature = HOT * (COLD / HOT) ** (batch / batches);
        for (let left = BATCH; left > 0; left--)
          if (this.step(temperature) && seats <= FEW_SEATS) this.noteBest();
        for (let i = 0; i < REPEATS; i++)
          weights[i] = Math.min(
            Math.max(weights[i] * (tally.costs[i] > this.least[i] ? 1.05 : 0.97), WEIGHTS[i]),
            1e6,
          );
        const steps = BATCH * (2 + units / slots);
        yield steps;
        offerIn -= steps;
        if (offerIn > 0) continue;
        this.noteBest();
        if (this.found) yield* inSteps(incumbent.offer(this.found), incumbent.offerSteps);
        [this.found, offerIn] = [undefined, 4 * incumbent.offerSteps];
      }
    }
    return false;
  }
}
