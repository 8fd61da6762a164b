import { checkOptions, checkType, show } from '../base/checks.js';
import type { Message } from '../base/messages.js';
import type { Naming, Plan } from '../rules/plan.js';
import { wholeRegionOf } from '../space/space.js';
import type { Space } from '../space/types.js';
import { AnswerDesk } from './answers/desk.js';
import { Incumbent } from './answers/incumbent.js';
import { CutRecurrence } from './cuts/cut-recurrence.js';
import { cutStatesOf } from './cuts/states.js';
import type { Credit } from './engine/clock.js';
import { BUDGET_OPTIONS, Clock } from './engine/clock.js';
import { Random } from './engine/random.js';
import { shuffledUnits } from './model/shuffling.js';
import { LexicographicSearch } from './portfolio/lexicographic-search.js';
import { drawAmongTies } from './search/ties.js';
import { checkValues, inWords, readStatement, reporter, unknownBounds } from './statement.js';
import type { Member } from './threads/member.js';
import type { Solved, SolveOptions, Told } from './types.js';

/** Names items by their values, and weights by their places. */
export function namingOf(items: readonly unknown[], { rules }: Plan): Naming {
  return {
    item: (position) => show(items[position]),
    weight: (index) => (rules.blockWeight?.length === 1 ? 'weight' : `blockWeight[${index}]`),
    alike: (index) => (rules.alike?.length === 1 ? 'value' : `alike[${index}]`),
    group: (index) => `groups[${index}]`,
  };
}

export function planToSolve(space: Space<unknown>, caller: string): Plan {
  const { plan } = wholeRegionOf(space, caller);
  const { multiset, noncrossing, consecutive } = plan.rules;
  if (multiset)
    throw new RangeError(
      `${caller} cannot take a multiset; pass partitions() of the same items, which has the same best`,
    );
  const refused = noncrossing ? 'noncrossing' : consecutive && caller === 'rounds' && 'consecutive';
  if (refused)
    throw new RangeError(
      `${caller} cannot take the rule ${refused}${caller === 'solve' ? '; best can, on fewer items' : ''}`,
    );
  return plan;
}

/** `solve`, for a front end that has its own names for things, and may have threads. */
export async function solveNamed<T>(
  space: Space<T>,
  options: SolveOptions<T>,
  naming?: Naming,
  journal?: Credit[],
  member?: Member,
): Promise<Told<Solved<T>>> {
  const plan = planToSolve(space, 'solve');
  checkOptions('options', options, ['goals', 'groups', 'onProgress', ...BUDGET_OPTIONS]);
  const clock = new Clock(options);
  clock.journal = journal;
  const { goals = [], seed = 0, onProgress } = options;
  if (onProgress !== undefined) checkType('onProgress', onProgress, 'function');
  const random = new Random(seed);
  const items = [...space.items];
  const { groups } = options;
  if (groups !== undefined && plan.rules.consecutive)
    throw new RangeError('solve cannot take groups under the rule consecutive');
  const benchAt = Array.isArray(groups) ? groups.findIndex((group) => group?.bench) : -1;
  if (benchAt >= 0) throw new RangeError(`groups[${benchAt}] is a bench, which only rounds can take`);
  const statement = await clock.prepare(readStatement(shuffledUnits(plan, random), items, goals, groups));
  if (!statement) return { status: 'unknown', blocks: undefined, values: [], bounds: unknownBounds(goals) };
  const { model, objectives, reason } = statement;
  const incumbent = new Incumbent(model, objectives, () => clock.isLate);

  const why = (): Message | undefined =>
    incumbent.isInfeasible ? (reason ?? incumbent.reason)?.(naming ?? namingOf(items, plan)) : undefined;
  const solution = (): Told<Solved<T>> => ({ ...incumbent.toSolution(items), reason: why() });
  incumbent.isInfeasible = reason !== undefined;
  if (reason) return solution();
  if (plan.n === 0) {
    const zeros = goals.map(() => 0);
    return { status: 'optimal', blocks: groups?.map(() => []) ?? [], values: zeros, bounds: [...zeros] };
  }

  const report = reporter(
    () => incumbent.best,
    () => onProgress?.(incumbent.toSolution(items)),
  );
  clock.beforePause = report;
  if (plan.rules.consecutive) {
    const sums = objectives.filter(({ combine }) => combine === 'sum').length;
    const states = await clock.prepare(cutStatesOf(model, sums + +(objectives.at(-1)?.combine !== 'sum')));
    if (states) await new CutRecurrence(incumbent, clock, states).run();
  } else {
    const search = (): Promise<void> => new LexicographicSearch(incumbent, clock, random, report).run();
    await (member ? member.during(clock, new AnswerDesk(incumbent, why), search) : search());
    // A search that has used up its budget has ended on an answer of annealing, which is random already.
    if (!clock.isOver) await clock.prepare(drawAmongTies(incumbent, random));
  }
  report();
  options.signal?.throwIfAborted();
  return checkValues(solution());
}

/**
 * A good partition of up to 10,000 items, with a bound on how good any can be. It stops as soon as it has a
 * proof, and lets the event loop run while it works. Which of several good answers it gives may change between releases.
 * @example await solve(partitions([8, 7, 6, 5, 4], { blockCount: 2 }), { goals: [{ kind: 'even', of: (load) => load }] })
 * @throws TypeError or RangeError for malformed options, a slice, or a problem past the limits in docs/limits.md.
 */
export async function solve<T>(space: Space<T>, options: SolveOptions<T> = {}): Promise<Solved<T>> {
  return inWords(await solveNamed(space, options));
}
