import type { Clock, SetUp } from '../engine/clock.js';
import type { Desk } from '../threads/letters.js';
import type { RoundsBulletin, RoundsSearch } from './search.js';

/**
 * What the threads of `rounds` share. A search keeps to one turnout, so where another thread has a schedule with a better
 * one, or the first schedule of all, a new search takes over from that.
 */
export class RoundsDesk implements Desk<RoundsBulletin> {
  search: RoundsSearch;

  constructor(
    private readonly newSearch: () => RoundsSearch,
    private readonly clock: Clock,
  ) {
    this.search = newSearch();
  }

  async run(onFirstAnswer: () => void): Promise<void> {
    for (let ran: RoundsSearch | undefined; ran !== this.search; ) {
      ran = this.search;
      this.clock.isHalted = false;
      await ran.run(onFirstAnswer);
    }
  }

  get isSettled(): boolean {
    return this.search.isSettled;
  }

  bulletin(): RoundsBulletin {
    return this.search.bulletin();
  }

  *hear(bulletin: RoundsBulletin): SetUp<void> {
    if (!this.search.isOutdoneBy(bulletin)) return yield* this.search.hear(bulletin);
    const next = this.newSearch();
    if (!(yield* next.startFrom(bulletin))) return;
    this.search = next;
    this.clock.isHalted = true;
  }
}
