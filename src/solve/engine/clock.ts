import { checkNumber, checkSignal, checkWhole } from '../../base/checks.js';

/** How long `solve` or `rounds` may search, and with which seed. */
export interface Budget {
  /** Another seed may give another answer. It is 0 by default. */
  seed?: number;
  /** The longest that it searches: 10 by default. */
  seconds?: number;
  /** In place of `seconds`: the same answer on every machine where WebAssembly runs. A step is about one move tried. */
  steps?: number;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
}

export const BUDGET_OPTIONS = ['seed', 'seconds', 'steps', 'signal'];

const DEFAULT_SECONDS = 10;
const PAUSE_EVERY_MS = 25;
/** Until the real rate is known. */
const USUAL_STEPS_A_MS = 20_000;

/** Set-up may take this long, and this much more than the budget, before it is given up. */
const LEAST_SET_UP_MS = 1000;
const SET_UP_GRACE_MS = 200;

/** Yielded by set-up after a stretch that went into the user's own functions. */
export const CALLBACKS = -1;

/** Work that comes before a search. It yields often, so that the event loop can run and the time be kept. */
export type SetUp<T> = Generator<number | undefined, T>;

/** Set-up that is done already. */
export function* atOnce<T>(value: T): SetUp<T> {
  yield;
  return value;
}

/** Does some set-up with no pause. */
export function completed<T>(work: SetUp<T>): T {
  for (;;) {
    const turn = work.next();
    if (turn.done) return turn.value;
  }
}

/** Does some set-up as part of a search, which is charged `steps` for it. */
export function* inSteps<T>(work: SetUp<T>, steps: number): Generator<number, T> {
  for (;;) {
    const turn = work.next();
    yield turn.done ? steps : 1;
    if (turn.done) return turn.value;
  }
}

/** Who found a better answer, raised a bound or ended a proof, and when. */
export interface Credit {
  readonly strategy: string;
  readonly event: 'improvement' | 'bound' | 'proof';
  readonly reading: number;
  readonly steps: number;
}

/** The threads of a search, as one of them knows them. */
export interface Company {
  /** This thread's, from 0 for the lead. */
  readonly place: number;
  /** How many were started, the lead among them. */
  readonly threads: number;
  /** The places of those that are still at work. It is replaced when they change. */
  readonly working: readonly number[];
  /** Whether the others wait for this thread, which must then pause. */
  readonly isAwaited: boolean;
  /** Shares answers and bounds, if it is time to. */
  meet(): Promise<void>;
}

/**
 * Keeps a budget. A reading is in steps if the budget is, and in milliseconds otherwise.
 * Searches plan by steps alone, so that a budget of steps gives the same answer everywhere.
 */
export class Clock {
  readonly countsSteps: boolean;
  readonly end: number;
  steps = 0;
  /** Runs before the event loop gets its turn. */
  beforePause: () => void = () => {};
  /** The name of the strategy whose turn it is. */
  turnOf = 'set-up';
  /** What this turn has shown of its strategy: a better answer, or one that misses a rule or an earlier goal. */
  trust: 'earned' | 'lost' | undefined;
  /** Where credits are written down, if anywhere. */
  journal: Credit[] | undefined;
  /** Present while the search is one of several threads. */
  company: Company | undefined;
  /** While it is set, the budget reads as spent, so that whatever is running winds up. */
  isHalted = false;
  private readonly startedAt = performance.now();
  private pauseAt = this.startedAt + PAUSE_EVERY_MS;
  private callbackMs = 0;
  private readonly signal: AbortSignal | undefined;

  constructor(
    { seconds, steps, signal }: Budget,
    private readonly whole?: Clock,
  ) {
    if (seconds !== undefined && steps !== undefined) {
      throw new RangeError(`give seconds (${seconds}) or steps (${steps}), not both`);
    }
    if (seconds !== undefined && !(checkNumber('seconds', seconds) >= 0)) {
      throw new RangeError(`seconds must be 0 or more, got ${seconds}`);
    }
    checkSignal(signal);
    this.countsSteps = steps !== undefined;
    this.end = steps === undefined ? 1000 * (seconds ?? DEFAULT_SECONDS) : checkWhole('steps', steps);
    this.signal = signal;
  }

  /** A clock for some steps, which also ends and pauses with this one. The caller adds its steps to these. */
  part(steps: number): Clock {
    // Callers grow their steps without end, and on a tiny problem they soon pass every whole number.
    return new Clock({ steps: Math.min(Math.round(steps), Number.MAX_SAFE_INTEGER) }, this);
  }

  credit(event: Credit['event']): void {
    if (event === 'improvement') this.trust = 'earned';
    this.journal?.push({ strategy: this.turnOf, event, reading: this.reading, steps: this.steps });
  }

  get reading(): number {
    if (this.isHalted || this.whole?.isOver) return this.end;
    return this.countsSteps ? this.steps : performance.now() - this.startedAt;
  }

  get isOver(): boolean {
    return this.reading >= this.end;
  }

  /** Whether even set-up must end. A budget of steps never gets that far. */
  get isLate(): boolean {
    if (this.whole || this.countsSteps) return this.whole?.isLate ?? false;
    return this.reading > Math.max(this.end, LEAST_SET_UP_MS) + SET_UP_GRACE_MS + this.callbackMs;
  }

  /** Does some set-up, or gives it up and returns undefined. */
  async prepare<T>(work: SetUp<T>): Promise<T | undefined> {
    for (;;) {
      const startedAt = performance.now();
      const turn = work.next();
      if (turn.value === CALLBACKS) this.callbackMs += performance.now() - startedAt;
      if (this.needsPause) await this.pause();
      if (turn.done) return turn.value;
      if (this.isLate) return undefined;
    }
  }

  /** The reading by which one of `parts` equal shares up to `end` is used up. An endless budget goes in turns. */
  endOfShare(parts: number, end: number): number {
    const { reading } = this;
    const left = end === Infinity ? 1000 * DEFAULT_SECONDS + reading : end - reading;
    return reading + left / parts;
  }

  stepsUntil(reading: number): number {
    const now = this.reading;
    if (this.countsSteps) return reading - now;
    return (reading - now) * (now > 500 ? this.steps / now : USUAL_STEPS_A_MS);
  }

  get needsPause(): boolean {
    return this.whole?.needsPause ?? (performance.now() >= this.pauseAt || this.company?.isAwaited === true);
  }

  /** Lets the event loop run, and throws if the signal has aborted. */
  async pause(): Promise<void> {
    if (this.whole) return this.whole.pause();
    this.beforePause();
    await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
    this.signal?.throwIfAborted();
    this.pauseAt = performance.now() + PAUSE_EVERY_MS;
    await this.company?.meet();
  }
}
