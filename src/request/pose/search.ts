// A problem as the arguments of `solve` or `rounds`.

import { decimalSum } from '../../base/decimals.js';
import type { Value } from '../../base/messages.js';
import { BLOCK, BLOCKS, fault, say, setting } from '../../base/messages.js';
import type { Goal } from '../../solve/goals/kinds.js';
import type { Group } from '../../solve/model/groups.js';
import { weightColumn } from '../goals/columns.js';
import type { GoalContext, PosedGoal } from '../goals/form.js';
import { goalForm } from '../goals/list.js';
import { goalSetting } from '../goals/text.js';
import { filledBlocks } from '../goals/words.js';
import { at } from '../problem/paths.js';
import type { Problem, StatedGoal } from '../problem/problem.js';
import { ruleSettings, rulesIn } from '../rules/list.js';
import { namedGroupsIn, toGroups } from './groups.js';
import { surelyLists } from './hints.js';
import { regionOf, toRuledSpace } from './ruled-space.js';
import type { RuledSpace } from './types.js';

/** One place in the order of goals. The library's `goal` is that of its one part, or a blend of several. */
export interface Priority {
  readonly goal: Goal<number>;
  readonly parts: readonly PosedGoal[];
}

/** Its `measures` and `categories` are those of the goals too, each once. */
export interface Search extends GoalContext {
  readonly priorities: readonly Priority[];
  readonly groups?: readonly Group<number>[];
}

const USUAL_COUNT = 4;
const MOST_COUNTS_TRIED = 5;

/** A number of blocks that is known to work, or else the goal that finds one. */
function countAdvice(ruled: RuledSpace): Value {
  const blocks = regionOf(ruled)
    .plan.blockCounts.toSorted((left, right) => Math.abs(left - USUAL_COUNT) - Math.abs(right - USUAL_COUNT))
    .slice(0, MOST_COUNTS_TRIED)
    .find((count) => surelyLists({ ...ruled.problem, blocks: count }));
  return blocks === undefined
    ? ['; put ', setting('goal', 'fewest'), ' before it']
    : [', such as ', ruleSettings({ blocks })];
}

/** Refuses a goal that would say nothing under these rules. */
function checkMeaning(stated: StatedGoal, context: GoalContext, isStrict: boolean): void {
  const { problem, roster, bounds, groupNames, count } = context;
  const form = goalForm(stated.kind);
  if (form.count === 'needs' && !groupNames && count === undefined)
    throw fault`[needs-count] ${goalSetting(stated, roster)} needs one ${BLOCK} count${countAdvice(context)}`;
  const isBounded = bounds.some(({ min = 0, max }) => min > 0 || (max !== undefined && !form.isLimit));
  const hasSizes = (problem.blocks ?? problem.size ?? problem.shape ?? groupNames) !== undefined;
  if (isStrict && form.needsSizes && !hasSizes && !isBounded)
    throw fault`[needs-sizes] ${goalSetting(stated, roster)} says nothing until the number or size of the ${BLOCKS} is set; add ${setting('blocks')} or ${setting('size')}`;
}

function partsIn(context: GoalContext, isStrict: boolean): PosedGoal[] {
  const { goals = [] } = context.problem;
  const settling = goals.findIndex(
    ({ kind, times }) => goalForm(kind).count === 'settles' && times === undefined,
  );
  return goals.map((stated, i) =>
    at(['goals', i], () => {
      if (settling < 0 || i < settling) checkMeaning(stated, context, isStrict);
      const isCountSettled = context.isCountSettled || (settling >= 0 && i > settling);
      return { ...goalForm(stated.kind).pose(stated, { ...context, isCountSettled }), stated };
    }),
  );
}

/** Neighbouring goals that have `times` make one blend. */
function toPriorities(parts: readonly PosedGoal[]): Priority[] {
  const isBlended = (part: PosedGoal | undefined): boolean => part?.stated?.times !== undefined;
  const runs: PosedGoal[][] = [];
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
export function withPart(search: Search, part: PosedGoal, isFirst = false): Search {
  const place = isFirst ? 0 : search.priorities.length;
  return { ...search, priorities: search.priorities.toSpliced(place, 0, ...toPriorities([part])) };
}

/** Its goals, with each blend taken apart. */
export function partsOf({ priorities }: Search): PosedGoal[] {
  return priorities.flatMap(({ parts }) => parts);
}

function distinct<T extends { title: string }>(columns: readonly T[]): T[] {
  return columns.filter((column, i) => columns.findIndex(({ title }) => title === column.title) === i);
}

export function toSearch(problem: Problem): Search {
  for (const { form } of rulesIn(problem)) {
    if (form.notForSearches)
      throw fault`[not-for-searches] solve and rounds cannot take ${setting(form.flag)}; ${form.notForSearches}`;
  }
  return searchIn(toRuledSpace(problem, true));
}

/** Unless it `isStrict`, a goal may say nothing under these rules. */
export function searchIn(ruled: RuledSpace, isStrict = true): Search {
  const named = namedGroupsIn(ruled);
  const { blockCounts } = regionOf(ruled).plan;
  const hasBench = ruled.problem.sitOut;
  const count = blockCounts.length <= 1 ? (blockCounts[0] ?? 1) : undefined;
  const context = {
    ...ruled,
    groupNames: named?.map(({ name }) => name),
    hasBench,
    count: named && (hasBench || ruled.problem.versus) ? named.length - (hasBench ? 1 : 0) : count,
    isCountSettled: !hasBench && count !== undefined,
  };
  const parts = partsIn(context, isStrict);
  const readers = [...parts, ruled];
  return {
    ...context,
    priorities: toPriorities(parts),
    groups: named && toGroups(ruled, named),
    measures: distinct([
      ...(ruled.weights ? [weightColumn(ruled)] : []),
      ...readers.flatMap(({ measures = [] }) => measures),
    ]),
    categories: distinct(readers.flatMap(({ categories = [] }) => categories)),
  };
}

/** The same search with a last goal that is code, and so no part of any problem. */
export function withScore(search: Search, of: (block: number[]) => number, goal: 'min' | 'max'): Search {
  const part: PosedGoal = {
    name: 'the score',
    goal: { kind: 'score', of, goal },
    summary: (partitions) =>
      say`[score] the score is ${decimalSum(filledBlocks(partitions).map((block) => of([...block])))}`,
    limit: (bound) => say`[limit] it cannot be ${goal === 'min' ? 'under' : 'over'} ${bound}`,
  };
  return withPart(search, part);
}
