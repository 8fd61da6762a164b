import { range } from '../../base/numbers.js';
import type { Budget } from '../engine/clock.js';
import type { Brief, Letter } from './letters.js';
import { Member, Peer } from './member.js';

/** A thread that runs the same search with another seed, and talks only to the lead. */
export class Helper extends Member {
  readonly place: number;
  readonly threads: number;
  readonly working: readonly number[];
  private readonly lead: Peer;

  constructor(
    private readonly brief: Brief,
    send: (letter: Letter) => void,
  ) {
    super('steps' in brief.budget ? brief.budget.stepsApart : Infinity);
    this.place = brief.place;
    this.threads = brief.threads;
    this.working = range(0, brief.threads - 1);
    this.lead = new Peer(send);
  }

  /** For its search, if that starts now. */
  get budget(): Budget {
    const { seed, budget } = this.brief;
    return 'steps' in budget
      ? { seed, steps: budget.steps }
      : { seed, seconds: Math.max(budget.endsAt - Date.now(), 0) / 1000 };
  }

  deliver(letter: Letter): void {
    this.receive(this.lead, letter);
  }

  protected async attend(search: () => Promise<void>): Promise<void> {
    const { clock, lead } = this;
    // It starts from what the lead knows.
    await this.undisturbed(async () => {
      await this.waitUntil(() => lead.letters.length > 0);
      await this.hearFrom(lead);
    });
    this.meetsAt = clock.countsSteps ? this.stepsApart : 0;
    await search();
    lead.tell(this.desk.bulletin(), { isLast: true });
  }

  protected async exchange(): Promise<void> {
    this.lead.tell(this.desk.bulletin(), { isAwaited: this.clock.countsSteps });
    await this.hearFrom(this.lead);
  }
}
