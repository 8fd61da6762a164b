import { sum } from '../../base/numbers.js';
import type { Clock } from './clock.js';
import { sharesFor } from './roles.js';

/**
 * Most strategies know only some of the rules, and none of the earlier goals. Each answer that fails for that quarters the
 * strategy's share, down to this part of it, until it finds a better one. So a rule that never binds costs it nothing.
 */
const LEAST_TRUST = 1 / 32;

/** Yields the steps that it has taken since it last did. Returns true if it has proven that there is nothing better. */
export type Work = Generator<number, boolean> | AsyncGenerator<number, boolean>;

export interface Strategy {
  readonly name: string;
  /** Its part of the steps, against the other strategies'. */
  readonly share: number;
  /** Steps for the others to take first, where starting it is dear. */
  readonly delay: number;
  readonly isSolo?: boolean;
  /** `part` tells the fraction of all steps that it can expect from now on. */
  run(part: () => number): Work;
}

/** A way to work on questions of type `Q`. */
export interface Method<Q> {
  /** Whether it can work on this one at all; always, if absent. */
  suits?(question: Q): boolean;
  run(question: Q, part: () => number): Work;
}

/** A line in a table of strategies. A share of 0 leaves it out. */
export interface StrategyEntry<Q> extends Method<Q> {
  readonly name: string;
  /** Whether a second thread would only repeat its work. */
  readonly isSolo?: boolean;
  share(question: Q): number;
  delay?(question: Q): number;
}

export function strategiesFor<Q>(table: readonly StrategyEntry<Q>[], question: Q): Strategy[] {
  return table.flatMap((entry) => {
    const share = entry.suits?.(question) === false ? 0 : entry.share(question);
    if (share === 0) return [];
    return {
      name: entry.name,
      share,
      isSolo: entry.isSolo,
      delay: entry.delay?.(question) ?? 0,
      run: (part: () => number) => entry.run(question, part),
    };
  });
}

interface Run {
  readonly name: string;
  readonly index: number;
  readonly work: Work;
  /** Its steps so far ÷ its share. The run with the least goes next. */
  due: number;
  trust: number;
}

/** Runs strategies in turns until they may stop, and tells whether one ended with a proof before that. */
export async function takeTurns(
  clock: Clock,
  strategies: readonly Strategy[],
  mayStop: () => boolean,
): Promise<boolean> {
  const { company } = clock;
  let working = company?.working;
  let shares = sharesFor(strategies, company);
  const total = sum(shares);
  const weightOf = ({ index, due, trust }: Run): number => (due < Infinity ? shares[index] * trust : 0);
  const runs: Run[] = strategies.flatMap(({ name, delay, run }, index) => {
    const part = (): number => weightOf(own) / sum(runs.map(weightOf));
    if (shares[index] === 0) return [];
    const own: Run = { name, index, due: delay / total, trust: 1, work: run(part) };
    return own;
  });
  const { turnOf } = clock;
  try {
    while (!mayStop() && runs.some(({ due }) => due < Infinity)) {
      const next = runs.reduce((first, each) => (each.due < first.due ? each : first));
      clock.turnOf = next.name;
      const turn = await next.work.next();
      if (clock.trust) next.trust = clock.trust === 'earned' ? 1 : Math.max(next.trust / 4, LEAST_TRUST);
      clock.trust = undefined;
      if (turn.done && turn.value) {
        clock.credit('proof');
        return true;
      }
      if (!turn.done) clock.steps += turn.value;
      next.due += turn.done ? Infinity : turn.value / weightOf(next);
      if (clock.needsPause) await clock.pause();
      if (working !== company?.working)
        [working, shares] = [company?.working, sharesFor(strategies, company)];
    }
    return false;
  } finally {
    for (const { name, work } of runs) {
      clock.turnOf = name;
      await work.return(false);
    }
    clock.turnOf = turnOf;
  }
}
