import { sum } from '../../base/numbers.js';
import type { Clock } from './clock.js';

/** Yields the steps that it has taken since it last did. Returns true if it has proven that there is nothing better. */
export type Work = Generator<number, boolean> | AsyncGenerator<number, boolean>;

export interface Strategy {
  /** Its part of the steps, against the other strategies'. */
  readonly share: number;
  /** Steps for the others to take first, where starting it is dear. */
  readonly delay?: number;
  /** `part` is the fraction of all steps that it can expect. */
  run(part: number): Work;
}

/** Runs strategies in turns until they may stop, and tells whether one ended with a proof before that. */
export async function takeTurns(
  clock: Clock,
  strategies: readonly Strategy[],
  mayStop: () => boolean,
): Promise<boolean> {
  const shares = sum(strategies.map(({ share }) => share));
  const runs = strategies.map(({ share, delay = 0, run }) => ({
    share,
    due: delay / shares,
    work: run(share / shares),
  }));
  try {
    while (!mayStop() && runs.some(({ due }) => due < Infinity)) {
      const next = runs.reduce((first, each) => (each.due < first.due ? each : first));
      const turn = await next.work.next();
      if (turn.done && turn.value) return true;
      if (!turn.done) clock.steps += turn.value;
      next.due += turn.done ? Infinity : turn.value / next.share;
      if (clock.needsPause) await clock.pause();
    }
    return false;
  } finally {
    for (const { work } of runs) await work.return(false);
  }
}
