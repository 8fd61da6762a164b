import { show } from '../base/checks.js';
import { looseKey, plainName } from '../base/text.js';
import { categoriesIn, columnIn } from '../roster/columns.js';
import type { Blocks } from '../solve/goals/objective.js';
import type { Group } from '../solve/groups.js';
import { roundsNamed } from '../solve/rounds/rounds.js';
import { solveNamed } from '../solve/solve.js';
import type { Budget, Schedule, Solution } from '../solve/types.js';
import type { Choices } from './choices.js';
import type { CategoryColumn, MeasureColumn, NamedGoal } from './goals.js';
import { goalsIn, weightColumn } from './goals.js';
import { Names } from './names.js';
import type { Problem } from './problem.js';
import { namingFor } from './problem.js';
import type { GroupSpec } from './specs.js';
import { parseGroup } from './specs.js';

/** All that `solve` or `rounds` is asked. */
export interface Search {
  readonly problem: Problem;
  readonly goals: readonly NamedGoal[];
  readonly groups?: readonly Group<number>[];
  readonly groupNames?: readonly string[];
  /** The columns that the rules and goals read, each once. */
  readonly measures: readonly MeasureColumn[];
  readonly categories: readonly CategoryColumn[];
}

export interface RoundsChoices {
  readonly count: number;
  /** Blocks of positions. Any other number stands for an item that has left. */
  readonly history: readonly (readonly (readonly number[])[])[];
}

/** What either search gives, in one form. It is plain data. */
export interface Outcome extends Pick<Solution<number>, 'status' | 'values' | 'reason'> {
  /** One from `solve`, and none where there is no answer. */
  readonly partitions: readonly Blocks[];
  /** From `solve`. */
  readonly bounds?: readonly number[];
  /** From `rounds`. */
  readonly schedule?: { readonly repeats: number; readonly bound: number; readonly firstRound: number };
}

function groupsIn({ roster, weights }: Problem, specs: readonly GroupSpec[]): Group<number>[] {
  const names = new Names(roster);
  const seen = new Set<string>();
  return specs.map(({ name, size, minWeight: min, maxWeight: max, members }) => {
    if (seen.size === seen.add(looseKey(name)).size)
      throw new RangeError(`--group ${show(name)} is given twice; each group needs a name of its own`);
    return {
      blockSize: size,
      blockWeight:
        weights && (min ?? max) !== undefined ? { of: (position) => weights[position], min, max } : undefined,
      members:
        members === undefined ? undefined : names.positionsIn(`--group ${plainName(name)} with`, members, 1),
    };
  });
}

function distinct<T extends { title: string }>(columns: readonly T[]): T[] {
  return columns.filter((column, i) => columns.findIndex(({ title }) => title === column.title) === i);
}

/** `lastGoals` come after those of the choices. */
export function toSearch(problem: Problem, choices: Choices, lastGoals: readonly NamedGoal[] = []): Search {
  if (choices.multiset)
    throw new RangeError(
      'solve and rounds cannot take --multiset; leave it out, as equal items do not change what is best',
    );
  const goals = [...goalsIn(problem, choices), ...lastGoals];
  const specs = choices.group?.map((text) => parseGroup(text, choices.decimal));
  const totals = problem.bounds.filter(({ spec }) => spec?.flag === '--total');
  const quotas = problem.bounds.flatMap(({ spec }) =>
    spec?.flag === '--quota' ? columnIn(problem.roster, spec.flag, spec.column) : [],
  );
  return {
    problem,
    goals,
    groups: specs && groupsIn(problem, specs),
    groupNames: specs?.map(({ name }) => name),
    measures: distinct([
      ...(problem.weights ? [weightColumn(problem, choices)] : []),
      ...goals.flatMap(({ measures = [] }) => measures),
      ...totals.map(({ name, of }) => ({
        title: name,
        values: problem.items.map((_, position) => of(position, position)),
      })),
    ]),
    categories: distinct([
      ...goals.flatMap(({ categories }) => categories ?? []),
      ...quotas.map((column) => ({ ...categoriesIn(column), title: column.title })),
    ]),
  };
}

/** The same search with `locked[i]` held in group i. Blocks without names become groups with numbers. */
export function withLocks(search: Search, locked: readonly (readonly number[])[]): Search {
  return {
    ...search,
    groups: locked.map((members, i) => ({
      ...search.groups?.[i],
      members: [...new Set([...(search.groups?.[i].members ?? []), ...members])],
    })),
    groupNames: search.groupNames ?? locked.map((_, i) => `Group ${i + 1}`),
  };
}

/** Runs `rounds` where there are choices for it, and otherwise `solve`. */
export async function runSearch(
  search: Search,
  budget: Budget,
  onProgress: (best: Outcome) => void,
  rounds?: RoundsChoices,
): Promise<Outcome> {
  const { problem, groups, groupNames } = search;
  const goals = search.goals.map(({ goal }) => goal);
  const naming = namingFor(problem, groupNames);
  if (!rounds) {
    const toOutcome = ({ blocks, ...rest }: Solution<number>): Outcome => ({
      ...rest,
      partitions: blocks ? [blocks] : [],
    });
    return toOutcome(
      await solveNamed(
        problem.space,
        { ...budget, goals, groups, onProgress: (best) => onProgress(toOutcome(best)) },
        naming,
      ),
    );
  }
  if (groups) throw new RangeError('rounds takes no --group; use --blocks, --size or --shape');
  const firstRound = rounds.history.length + 1;
  const toOutcome = ({ rounds, repeats, bound, ...rest }: Schedule<number>): Outcome => ({
    ...rest,
    partitions: rounds,
    schedule: { repeats, bound, firstRound },
  });
  return toOutcome(
    await roundsNamed(
      problem.space,
      { ...budget, ...rounds, goals, onProgress: (best) => onProgress(toOutcome(best)) },
      naming,
    ),
  );
}
