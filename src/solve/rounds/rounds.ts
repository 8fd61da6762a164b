import { checkOptions, checkType, checkWhole } from '../../base/checks.js';
import { MAX_ROUNDS } from '../../base/limits.js';
import { range } from '../../base/numbers.js';
import type { Naming, Plan } from '../../rules/plan.js';
import type { Space } from '../../space/types.js';
import { itemsIn } from '../answers/checker.js';
import { BUDGET_OPTIONS, Clock, completed } from '../engine/clock.js';
import { Random } from '../engine/random.js';
import type { Goal } from '../goals/kinds.js';
import { MAX_PAIRED_ITEMS } from '../goals/pairs.js';
import { readGroups } from '../model/groups.js';
import { namingOf, planToSolve } from '../solve.js';
import { checkValues, inWords, readStatement, reporter } from '../statement.js';
import type { RoundsOptions, Schedule, Told } from '../types.js';
import { meetingsIn, type PastRound, readHistory } from './meetings.js';
import { RoundsSearch } from './rounds-search.js';
import { ScheduleIncumbent } from './schedule-incumbent.js';
import { SeatedSearch } from './seated/search.js';
import { roundModel } from './seated/seating.js';

/** Every round is held in memory, several times over. */
const MAX_SEATS = 100_000;

async function seatedRounds<T>(
  plan: Plan,
  items: readonly T[],
  past: readonly PastRound[],
  { groups: given = [], goals = [], count, rotate = false, seed = 0, signal, onProgress }: RoundsOptions<T>,
  clock: Clock,
  naming: Naming,
): Promise<Told<Schedule<T>>> {
  const groups = await clock.prepare(readGroups(given, items));
  if (!groups) return { status: 'unknown', rounds: [], repeats: 0, bound: 0, values: [] };
  const [bench = -1, second] = [...groups.keys()].filter((slot) => given[slot].bench);
  if (second !== undefined)
    throw new RangeError(`groups[${bench}] and groups[${second}] are both benches; give one`);
  if (bench >= 0 && plan.rules.shape)
    throw new RangeError('rounds cannot take the rule shape with a bench; give each group its size');
  const seating = { plan, items, groups, bench, goals: goals as readonly Goal<unknown>[] };
  if (count === 0 || plan.n === 0) {
    const { reason } = completed(roundModel(seating, 0));
    if (reason && count > 0)
      return {
        status: 'infeasible',
        rounds: [],
        repeats: 0,
        bound: Infinity,
        values: [],
        reason: reason(naming),
      };
    return {
      status: 'optimal',
      rounds: range(1, count).map(() => groups.map(() => [])),
      repeats: 0,
      bound: 0,
      values: goals.map(() => 0),
    };
  }
  const search = new SeatedSearch(seating, count, past, rotate, clock, new Random(seed));
  const toSchedule = (): Told<Schedule<T>> => {
    const { rounds, reason, ...figures } = search.schedule;
    return {
      ...figures,
      rounds: rounds.map((blocks) => itemsIn(blocks, items)),
      reason: reason?.(naming),
    };
  };
  const report = reporter(
    () => search.incumbent?.best,
    () => onProgress?.(inWords(toSchedule())),
  );
  clock.beforePause = report;
  await search.run(report);
  report();
  signal?.throwIfAborted();
  return checkValues(toSchedule());
}

/** `rounds`, for a front end that has its own names for things. */
export async function roundsNamed<T>(
  space: Space<T>,
  options: RoundsOptions<T>,
  naming?: Naming,
): Promise<Told<Schedule<T>>> {
  const plan = planToSolve(space, 'rounds');
  checkOptions('options', options, [
    'count',
    'history',
    'goals',
    'groups',
    'rotate',
    'onProgress',
    ...BUDGET_OPTIONS,
  ]);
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
  if (options.rotate !== undefined) checkType('rotate', options.rotate, 'boolean');
  if (options.rotate && options.groups === undefined)
    throw new RangeError('rotate needs groups, since blocks have no names to return to');
  if (past && options.groups !== undefined)
    return seatedRounds(plan, items, past, options, clock, naming ?? namingOf(items, plan));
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
      rounds: best.rounds.map((blocks) => itemsIn(blocks, items)),
      repeats: best.costs[0],
      bound,
      values: incumbent.values,
    };
  };
  const report = reporter(
    () => incumbent.best,
    () => onProgress?.(toSchedule()),
  );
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
export async function rounds<T>(space: Space<T>, options: RoundsOptions<T>): Promise<Schedule<T>> {
  return inWords(await roundsNamed(space, options));
}
