import { Random } from '../engine/random.js';
import type { Brief, Letter } from './letters.js';
import { Member, Peer } from './member.js';

const TIMING = {
  /** Most problems are over before this, and so never pay for a thread. */
  startMs: 330,
  /** With less time left, a helper would spend it all on starting. */
  leastMs: 300,
  /** A helper's best answer often comes at its very end, so it ends a little early, and the lead waits a little. */
  earlyMs: 30,
  lateMs: 70,
};

/** With a budget of steps: those before the helpers start, and those between two meetings. */
export interface Pace {
  readonly startSteps: number;
  readonly stepsApart: number;
}

const USUAL_PACE: Pace = { startSteps: 5e6, stepsApart: 1e6 };

/** A front end's way to run helpers. */
export interface Transport {
  /** How many helpers there is room for. It is asked once, when the search has proven hard. */
  room(countsSteps: boolean): number;
  /** Starts one, and gives a way to write to it. One that fails, or cannot start, must deliver a last letter. */
  start(brief: Brief, deliver: (letter: Letter) => void): (letter: Letter) => void;
  /** Ends all that were started, whatever they are doing. */
  close(): Promise<void> | void;
}

/** The thread whose answer counts. It starts the helpers, hears each, tells them all, and can do without any. */
export class Lead extends Member {
  readonly place = 0;
  threads = 1;
  working: readonly number[] = [0];
  /** The helper at each place, less 1. */
  private readonly helpers: Peer[] = [];
  private hasAskedRoom = false;
  private readonly seeds: Random;

  constructor(
    private readonly transport: Transport,
    seed: number,
    private readonly pace: Pace = USUAL_PACE,
  ) {
    super(pace.stepsApart);
    this.seeds = new Random(seed);
  }

  protected async attend(search: () => Promise<void>): Promise<void> {
    const { countsSteps, reading } = this.clock;
    this.meetsAt = countsSteps ? this.pace.startSteps : performance.now() + TIMING.startMs - reading;
    try {
      await search();
      await this.undisturbed(() => this.hearLastLetters());
    } finally {
      if (this.helpers.length > 0) await this.transport.close();
    }
  }

  private get active(): Peer[] {
    return this.helpers.filter(({ hasEnded }) => !hasEnded);
  }

  protected async exchange(): Promise<void> {
    const { clock, desk, helpers } = this;
    for (const helper of this.active) await this.hearFrom(helper);
    if (!desk.isSettled) this.startHelpers();
    const { active } = this;
    if (active.length + 1 !== this.working.length)
      this.working = [0, ...active.map((helper) => helpers.indexOf(helper) + 1)];
    if (active.length === 0) return;
    const bulletin = desk.bulletin();
    for (const helper of active) helper.tell(bulletin, { isAwaited: clock.countsSteps });
  }

  private startHelpers(): void {
    const { clock, helpers, transport, stepsApart } = this;
    const left = clock.end - clock.reading;
    if (this.hasAskedRoom || left <= (clock.countsSteps ? 0 : TIMING.leastMs)) return;
    this.hasAskedRoom = true;
    const threads = 1 + transport.room(clock.countsSteps);
    this.threads = threads;
    const budget = clock.countsSteps
      ? { steps: Math.ceil(left), stepsApart }
      : { endsAt: Date.now() + left - TIMING.earlyMs };
    for (let place = 1; place < threads; place++) {
      const helper = new Peer((letter) => send(letter));
      helpers.push(helper);
      const send = transport.start({ place, threads, seed: this.seeds.word(), budget }, (letter) =>
        this.receive(helper, letter),
      );
    }
  }

  private async hearLastLetters(): Promise<void> {
    const { clock, desk } = this;
    if (clock.countsSteps) {
      while (this.active.length > 0 && !desk.isSettled) await this.exchange();
      return;
    }
    const lateAt = performance.now() + TIMING.lateMs;
    const haveEnded = (): boolean => this.active.every(({ letters }) => letters.some(({ isLast }) => isLast));
    await this.waitUntil(() => desk.isSettled || haveEnded() || performance.now() >= lateAt);
    for (const helper of this.active) await this.hearFrom(helper);
  }
}
