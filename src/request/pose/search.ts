// A problem as the arguments of `solve` or `rounds`.
import { decimalSum } from '../../base/decimals.js';
import { columnIn } from '../../roster/columns.js';
import type { Goal } from '../../solve/goals/kinds.js';
import type { Group } from '../../solve/model/groups.js';
import { categoryColumn, weightColumn } from '../goals/columns.js';
import type { CategoryColumn, MeasureColumn, PosedGoal, Setting } from '../goals/form.js';
import { goalForm } from '../goals/list.js';
import { filledBlocks } from '../goals/words.js';
import { goalText } from '../problem/command-line.js';
import type { Problem, StatedGoal } from '../problem/problem.js';
import { at } from '../problem/problem.js';
import { namedGroupsIn, toGroups } from './groups.js';
import type { RuledSpace } from './ruled-space.js';
import { regionOf, toRuledSpace } from './ruled-space.js';

/** One goal as the user stated it. `stated` is absent for a goal that is code. */
export interface Part extends PosedGoal {
  readonly text: string;
  readonly stated?: StatedGoal;
}

/** One goal of the library: a part, or a blend of several. */
export interface Aim {
  readonly goal: Goal<number>;
  readonly parts: readonly Part[];
}

export interface Search extends Setting {
  readonly aims: readonly Aim[];
  readonly groups?: readonly Group<number>[];
  /** The columns that the rules and goals read, each once. */
  readonly measures: readonly MeasureColumn[];
  readonly categories: readonly CategoryColumn[];
}

/** Refuses a goal that would say nothing under these rules. */
function checkMeaning(
  stated: StatedGoal,
  { problem, bounds, groupNames, count }: Setting,
  isStrict: boolean,
): void {
  const form = goalForm(stated.kind);
  if (stated.kind === 'even' && !groupNames && count === undefined)
    throw new RangeError(`--goal ${goalText(stated)} needs one block count, such as --blocks 4`);
  const isBounded = bounds.some(({ min = 0, max }) => min > 0 || (max !== undefined && !form.isLimit));
  const hasSizes = (problem.blocks ?? problem.size ?? problem.shape ?? groupNames) !== undefined;
  if (isStrict && form.needsSizes && !hasSizes && !isBounded) {
    throw new RangeError(
      `--goal ${goalText(stated)} says nothing until the number or size of the blocks is set; add --blocks or --size`,
    );
  }
}

function partsIn(setting: Setting, isStrict: boolean): Part[] {
  const { goals = [] } = setting.problem;
  const fixing = goals.findIndex(({ kind, times }) => kind === 'fewest' && times === undefined);
  return goals.map((stated, i) =>
    at(['goals', i], () => {
      if (fixing < 0 || i < fixing) checkMeaning(stated, setting, isStrict);
      return { ...goalForm(stated.kind).pose(stated, setting), stated, text: goalText(stated) };
    }),
  );
}

/** Neighbouring goals that have `times` make one blend. */
function toAims(parts: readonly Part[]): Aim[] {
  const isBlended = (part: Part | undefined): boolean => part?.stated?.times !== undefined;
  const runs: Part[][] = [];
  for (const [i, part] of parts.entries()) {
    if (isBlended(part) && isBlended(parts[i - 1])) runs[runs.length - 1].push(part);
    else runs.push([part]);
  }
  return runs.map((run) => ({
    parts: run,
    goal: isBlended(run[0])
      ? { kind: 'blend', of: run.map(({ goal, stated }) => ({ ...goal, times: stated?.times as number })) }
      : run[0].goal,
  }));
}

/** The same search with one more goal, before or after its own. */
export function withPart(search: Search, part: Part, isFirst = false): Search {
  return { ...search, aims: search.aims.toSpliced(isFirst ? 0 : search.aims.length, 0, ...toAims([part])) };
}

function distinct<T extends { title: string }>(columns: readonly T[]): T[] {
  return columns.filter((column, i) => columns.findIndex(({ title }) => title === column.title) === i);
}

export function toSearch(problem: Problem): Search {
  if (problem.multiset)
    throw new RangeError(
      'solve and rounds cannot take --multiset; leave it out, as equal items do not change what is best',
    );
  return searchIn(toRuledSpace(problem, true));
}

/** Unless it `isStrict`, a goal may say nothing under these rules. */
export function searchIn(ruled: RuledSpace, isStrict = true): Search {
  const { problem, roster, bounds, items } = ruled;
  const named = namedGroupsIn(ruled);
  const { blockCounts } = regionOf(ruled).plan;
  const hasBench = problem.sitOut;
  const count = blockCounts.length <= 1 ? (blockCounts[0] ?? 1) : undefined;
  const setting = {
    ...ruled,
    groupNames: named?.map(({ name }) => name),
    hasBench,
    count: hasBench ? (named?.length ?? 1) - 1 : count,
  };
  const parts = partsIn(setting, isStrict);
  const totals = bounds.filter(({ total }) => total);
  return {
    ...setting,
    aims: toAims(parts),
    groups: named && toGroups(ruled, named),
    measures: distinct([
      ...(ruled.weights ? [weightColumn(ruled)] : []),
      ...parts.flatMap(({ measures = [] }) => measures),
      ...totals.map(({ name, of }) => ({
        title: name,
        values: items.map((_, position) => of(position, position)),
      })),
    ]),
    categories: distinct([
      ...parts.flatMap(({ categories = [] }) => categories),
      ...bounds.flatMap(({ quota }) =>
        quota ? categoryColumn(columnIn(roster, '--quota', quota.column)) : [],
      ),
    ]),
  };
}

/** The same search with a last goal that is code, and so no part of any problem. */
export function withScore(search: Search, of: (block: number[]) => number, goal: 'min' | 'max'): Search {
  const part: Part = {
    text: 'the score',
    goal: { kind: 'score', of, goal },
    summary: (partitions) =>
      `the score is ${decimalSum(filledBlocks(partitions).map((block) => of([...block])))}`,
    limit: (bound) => `it cannot be ${goal === 'min' ? 'under' : 'over'} ${bound}`,
  };
  return withPart(search, part);
}
