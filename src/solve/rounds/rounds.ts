import { checkOptions, checkType, checkWhole } from '../../base/checks.js';
import { MAX_ROUNDS } from '../../base/limits.js';
import { range } from '../../base/numbers.js';
import type { Naming } from '../../rules/plan.js';
import type { Space } from '../../space/types.js';
import { BUDGET_OPTIONS, Clock } from '../clock.js';
import { MAX_PAIRED_ITEMS } from '../goals/pairs.js';
import { Random } from '../search/random.js';
import { namingOf, planToSolve } from '../solve.js';
import { checkValues, readStatement } from '../statement.js';
import type { RoundsOptions, Schedule } from '../types.js';
import { meetingsIn, readHistory } from './meetings.js';
import { RoundsSearch } from './rounds-search.js';
import type { Scheduled } from './schedule-incumbent.js';
import { ScheduleIncumbent } from './schedule-incumbent.js';

/** Every round is held in memory, several times over. */
const MAX_SEATS = 100_000;

/** `rounds`, for a front end that has its own names for things. */
export async function roundsNamed<T>(
  space: Space<T>,
  options: RoundsOptions<T>,
  naming?: Naming,
): Promise<Schedule<T>> {
  const plan = planToSolve(space, 'rounds');
  checkOptions('options', options, ['count', 'history', 'goals', 'onProgress', ...BUDGET_OPTIONS]);
  const clock = new Clock(options);
  const { goals = [], history = [], seed = 0, onProgress } = options;
  if (onProgress !== undefined) checkType('onProgress', onProgress, 'function');
  const count = checkWhole('count', options.count, 0, MAX_ROUNDS);
  if (plan.n > MAX_PAIRED_ITEMS || plan.n * count > MAX_SEATS) {
    throw new RangeError(
      `rounds takes at most ${MAX_PAIRED_ITEMS} items, and ${MAX_SEATS} items × rounds; got ${plan.n} × ${count}`,
    );
  }
  const random = new Random(seed);
  const items = [...space.items];
  const none = { rounds: [], repeats: 0, values: [] };
  const past = await clock.prepare(readHistory(history, items));
  const statement = past && (await clock.prepare(readStatement(plan, items, goals, undefined)));
  if (!past || !statement) return { status: 'unknown', ...none, bound: 0 };
  const { model, objectives, reason } = statement;
  if (count === 0 || (plan.n === 0 && !reason)) {
    return {
      status: 'optimal',
      rounds: range(1, count).map(() => []),
      repeats: 0,
      bound: 0,
      values: goals.map(() => 0),
    };
  }
  if (reason)
    return {
      status: 'infeasible',
      ...none,
      bound: Infinity,
      reason: reason(naming ?? namingOf(items, plan)),
    };

  const met = await clock.prepare(
    meetingsIn(
      past.map(({ blocks }) => blocks),
      plan.n,
    ),
  );
  if (!met) return { status: 'unknown', ...none, bound: 0 };
  const incumbent = new ScheduleIncumbent(model, objectives, count, past, met);
  const search = new RoundsSearch(incumbent, clock, random);
  const toSchedule = (): Schedule<T> => {
    const { status } = search;
    const { best, bound } = incumbent;
    if (!best) return { status, ...none, bound: status === 'infeasible' ? Infinity : bound };
    return {
      status,
      rounds: best.rounds.map((blocks) => blocks.map((block) => block.map((position) => items[position]))),
      repeats: best.costs[0],
      bound,
      values: incumbent.values,
    };
  };
  let reported: Scheduled | undefined;
  const report = (): void => {
    if (incumbent.best !== reported) onProgress?.(toSchedule());
    reported = incumbent.best;
  };
  clock.beforePause = report;
  await search.run(report);
  report();
  options.signal?.throwIfAborted();
  return checkValues(toSchedule());
}

/**
 * Several partitions of one space, planned together so that pairs meet again as seldom as can be.
 * @example await rounds(partitions(12, { blockSize: 3 }), { count: 4 }) // { status: 'optimal', repeats: 0, … }
 * @throws TypeError or RangeError for malformed options, a slice, or a problem past the limits in docs/limits.md.
 */
export function rounds<T>(space: Space<T>, options: RoundsOptions<T>): Promise<Schedule<T>> {
  return roundsNamed(space, options);
}
