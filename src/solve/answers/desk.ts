import type { Message } from '../../base/messages.js';
import type { SetUp } from '../engine/clock.js';
import type { Bulletin, Desk } from '../threads/letters.js';
import { layoutOf, seatsOf } from '../threads/letters.js';
import type { Incumbent } from './incumbent.js';

/** What the threads of `solve` share of their incumbents. */
export class AnswerDesk implements Desk {
  constructor(
    private readonly incumbent: Incumbent,
    private readonly reasonOf: () => Message | undefined,
  ) {}

  get isSettled(): boolean {
    const { incumbent } = this;
    return incumbent.best ? incumbent.areKnownClosed : incumbent.isInfeasible;
  }

  bulletin(): Bulletin {
    const { best, model, isInfeasible, knownBounds } = this.incumbent;
    if (!best) return { costs: [], bounds: [], isInfeasible, reason: this.reasonOf() };
    return { seats: [seatsOf(model, best.slotOf)], costs: best.costs, bounds: knownBounds };
  }

  *hear({ seats, costs, bounds, isInfeasible, reason }: Bulletin): SetUp<void> {
    const { incumbent } = this;
    if (isInfeasible && !incumbent.best) {
      incumbent.isInfeasible = true;
      incumbent.reason = reason && (() => reason);
    }
    if (!seats || !incumbent.wouldGain(costs, bounds)) return;
    yield;
    const slotOf = layoutOf(incumbent.model, seats[0]);
    if (slotOf) incumbent.adopt(slotOf, costs, bounds);
  }
}
