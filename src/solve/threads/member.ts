import type { Clock, Company } from '../engine/clock.js';
import type { Bulletin, Desk, Letter } from './letters.js';

/** By the clock, a thread searches at least this many times as long as it checks the others' answers. */
const SEARCH_A_MEETING = 10;
/** While it waits, it looks this often for an abort. */
const LOOK_EVERY_MS = 25;

/** What a bulletin says, less the answer itself. An equal answer is no news. */
const gistOf = ({ seats: _, ...rest }: Bulletin): string => JSON.stringify(rest);

/** The other end of a line between two threads. */
export class Peer {
  readonly letters: Letter[] = [];
  /** Whether its last letter has been read. */
  hasEnded = false;
  /** The gist of the last bulletin that went either way. */
  private gist = '';

  constructor(private readonly send: (letter: Letter) => void) {}

  /** The latest bulletin among so many letters. */
  read(count: number): Bulletin | undefined {
    const read = this.letters.splice(0, count);
    this.hasEnded ||= read.some(({ isLast }) => isLast);
    const bulletin = read.findLast((letter) => letter.bulletin)?.bulletin;
    if (bulletin) this.gist = gistOf(bulletin);
    return bulletin;
  }

  /** Sends the bulletin if it is news. A peer that waits gets a letter in any case. */
  tell(bulletin: Bulletin, { isAwaited = false, isLast = false }): void {
    const gist = gistOf(bulletin);
    if (gist !== this.gist) this.send({ bulletin, isLast });
    else if (isAwaited || isLast) this.send({ isLast });
    this.gist = gist;
  }
}

/**
 * One thread's part in a search. Threads meet in the clock's pauses, when no strategy is in the middle of a turn.
 * By the clock, they read what has come and never wait. By steps, they meet at set counts and wait for each other,
 * so that the answer does not depend on their speeds.
 */
export abstract class Member implements Company {
  abstract readonly place: number;
  abstract readonly threads: number;
  abstract readonly working: readonly number[];
  protected clock!: Clock;
  protected desk!: Desk;
  /** When the next meeting is: in steps, or else as `performance.now` tells it. */
  protected meetsAt = 0;
  private isMeeting = false;
  private wake = (): void => {};

  constructor(protected readonly stepsApart: number) {}

  /** Runs the thread's own search, and has it share with the others. */
  async during(clock: Clock, desk: Desk, search: () => Promise<void>): Promise<void> {
    [this.clock, this.desk, clock.company] = [clock, desk, this];
    try {
      await this.attend(search);
    } finally {
      clock.company = undefined;
    }
  }

  protected abstract attend(search: () => Promise<void>): Promise<void>;

  protected abstract exchange(): Promise<void>;

  get isAwaited(): boolean {
    return this.clock.countsSteps && !this.isMeeting && this.clock.steps >= this.meetsAt;
  }

  async meet(): Promise<void> {
    const { clock } = this;
    while (this.isAwaited) {
      await this.undisturbed(() => this.exchange());
      this.meetsAt += this.stepsApart;
    }
    const startedAt = performance.now();
    if (clock.countsSteps || this.isMeeting || startedAt < this.meetsAt) return;
    await this.undisturbed(() => this.exchange());
    this.meetsAt = startedAt + SEARCH_A_MEETING * (performance.now() - startedAt);
  }

  /** Checking an answer has pauses of its own, in which no other meeting may begin. */
  protected async undisturbed(work: () => Promise<void>): Promise<void> {
    this.isMeeting = true;
    await work();
    this.isMeeting = false;
  }

  protected receive(peer: Peer, letter: Letter): void {
    peer.letters.push(letter);
    this.wake();
  }

  protected async waitUntil(isOver: () => boolean): Promise<void> {
    while (!isOver()) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, LOOK_EVERY_MS);
        this.wake = () => resolve(clearTimeout(timer));
      });
      await this.clock.pause();
    }
  }

  /** By steps, it waits for the peer's next letter. By the clock, it reads those that have come. */
  protected async hearFrom(peer: Peer): Promise<void> {
    const { clock } = this;
    if (clock.countsSteps) await this.waitUntil(() => peer.letters.length > 0);
    const bulletin = peer.read(clock.countsSteps ? 1 : Infinity);
    if (bulletin) await clock.prepare(this.desk.hear(bulletin));
  }
}
