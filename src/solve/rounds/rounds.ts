import { checkOptions, checkType, checkWhole } from '../../base/checks.js';
import { MAX_ROUNDS } from '../../base/limits.js';
import type { Message } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import type { Naming, Reason } from '../../rules/plan.js';
import type { Space } from '../../space/types.js';
import { itemsIn } from '../answers/checker.js';
import { participantsOf } from '../costs/reading.js';
import type { Credit } from '../engine/clock.js';
import { BUDGET_OPTIONS, Clock, completed } from '../engine/clock.js';
import { Random } from '../engine/random.js';
import type { Goal } from '../goals/kinds.js';
import { MAX_PAIRED_ITEMS } from '../goals/pairs.js';
import type { Blocks } from '../model/blocks.js';
import { readGroups } from '../model/groups.js';
import { namingOf, planToSolve } from '../solve.js';
import { checkValues, inWords, reporter } from '../statement.js';
import type { Member } from '../threads/member.js';
import type { RoundsOptions, Schedule } from '../types.js';
import { RoundsDesk } from './desk.js';
import { readHistory } from './history.js';
import type { ToldSchedule } from './search.js';
import { noSchedule, RoundsSearch } from './search.js';
import { Seating, slotsOf } from './seating.js';

/** Every round is held in memory, several times over. */
const MAX_SEATS = 100_000;

const OWN_OPTIONS = ['count', 'history', 'goals', 'groups', 'rotate', 'versus', 'onProgress'];

function published<T>({ opponentBound: _, ...schedule }: ToldSchedule<T>): Schedule<T> {
  return inWords(schedule);
}

/** `rounds`, for a front end that has its own names for things, and may have threads. */
export async function roundsNamed<T>(
  space: Space<T>,
  options: RoundsOptions<T>,
  naming?: Naming,
  journal?: Credit[],
  member?: Member,
): Promise<ToldSchedule<T>> {
  const plan = planToSolve(space, 'rounds');
  checkOptions('options', options, [...OWN_OPTIONS, ...BUDGET_OPTIONS]);
  const clock = new Clock(options);
  clock.journal = journal;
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
  const { groups: given, rotate: rotates = false, versus: isVersus = false } = options;
  checkType('rotate', rotates, 'boolean');
  checkType('versus', isVersus, 'boolean');
  if (rotates && given === undefined)
    throw new RangeError('rotate needs groups, since blocks have no names to return to');
  const unknown = noSchedule<T>(isVersus, 'unknown');
  const groups = given === undefined ? undefined : await clock.prepare(readGroups(given, items));
  if (given && !groups) return unknown;
  const slots = slotsOf(given);
  const { groupOfSlot } = slots;
  if (slots.hasBench && plan.rules.shape)
    throw new RangeError('rounds cannot take the rule shape with a bench; give each group its size');
  const sides = (groups?.length ?? 0) - +slots.hasBench;
  if (isVersus && sides % 2 > 0)
    throw new RangeError(`versus needs an even number of groups that play, got ${sides}`);
  const past = await clock.prepare(readHistory(history, items, slots));
  if (!past) return unknown;
  const inSlots = groups && groupOfSlot?.map((group) => groups[group]);
  const orderSeed = random.word() >>> 0;
  // The goals are read anew for each turnout, each set of players and each search that takes over, from these answers.
  const cast = { ...participantsOf(items), answers: new Map(), groupOfSlot };
  const newSeating = (): Seating =>
    new Seating(plan, cast, goals as readonly Goal<unknown>[], inSlots, slots.hasBench, isVersus, orderSeed);
  const { group: nameOfGroup, ...names } = naming ?? namingOf(items, plan);
  const tell = (reason: Reason | undefined): Message | undefined =>
    reason?.({ ...names, group: (slot) => nameOfGroup(groupOfSlot?.[slot] ?? slot) });

  if (count === 0 || plan.n === 0) {
    const { reason } = completed(newSeating().round({ benchSize: 0 }));
    if (reason && count > 0) return { ...noSchedule(isVersus, 'infeasible'), reason: tell(reason) };
    const rounds = range(1, count).map(() => groups?.map(() => []) ?? []);
    return { ...noSchedule(isVersus, 'optimal'), rounds, values: goals.map(() => 0) };
  }
  const wanted = { count, history: past, rotates, isVersus };
  const desk = new RoundsDesk(() => new RoundsSearch(newSeating(), wanted, clock, random, tell), clock);
  const inGroupOrder = (blocks: Blocks): Blocks =>
    groupOfSlot && slots.hasBench
      ? blocks.slice(0, -1).toSpliced(groupOfSlot[blocks.length - 1], 0, blocks[blocks.length - 1])
      : blocks;
  const toSchedule = (): ToldSchedule<T> => {
    const { schedule } = desk.search;
    return { ...schedule, rounds: schedule.rounds.map((blocks) => itemsIn(inGroupOrder(blocks), items)) };
  };
  const report = reporter(
    () => desk.search.incumbent?.leader,
    () => onProgress?.(published(toSchedule())),
  );
  clock.beforePause = report;
  await (member ? member.during(clock, desk, () => desk.run(report)) : desk.run(report));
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
  return published(await roundsNamed(space, options));
}
