import type { Message } from '../../base/messages.js';
import type { Budget } from '../../solve/engine/clock.js';
import type { Search } from '../pose/search.js';
import { toSearch } from '../pose/search.js';
import type { Problem } from '../problem/problem.js';
import type { Outcome } from '../report/report.js';
import { runSearch } from './running.js';

/** Enough for a first answer, and for the quick proofs. */
const STEPS_A_TRIAL = 100_000;
const MOST_TRIALS = 100;

/** Short searches that tell whether some changed problems have an answer. They share one allowance. */
export class Trials {
  private left = MOST_TRIALS;
  private readonly endsAt: number;

  /** No trial starts after `seconds`. */
  constructor(
    seconds: number,
    private readonly signal?: AbortSignal,
  ) {
    this.endsAt = performance.now() + 1000 * seconds;
  }

  get areSpent(): boolean {
    return this.left <= 0 || performance.now() > this.endsAt;
  }

  /** Its goals are checked, but not sought. The status is `unknown` too for a problem that is refused. */
  async statusOf(problem: Problem): Promise<Outcome['status']> {
    if (this.areSpent) return 'unknown';
    this.left--;
    try {
      const search = toSearch({ ...problem, rounds: problem.rounds && 1, history: undefined });
      const budget = { steps: STEPS_A_TRIAL, signal: this.signal };
      return (await runSearch({ ...search, priorities: [] }, budget)).status;
    } catch (error) {
      if (error instanceof RangeError) return 'unknown';
      throw error;
    }
  }

  async hasAnswer(problem: Problem): Promise<boolean> {
    return ['optimal', 'feasible'].includes(await this.statusOf(problem));
  }
}

/** An answer, and the means to try others. `budget` is what the caller of the search gave it. */
export interface Answered extends Outcome {
  readonly search: Search;
  readonly trials: Trials;
  readonly budget: Pick<Budget, 'seed' | 'signal'>;
}

/** Gives a note on an answer, where there is something to say. */
export type AnswerCheck = (answered: Answered) => Message | undefined | Promise<Message | undefined>;
