// What `solve` and `rounds` are asked, read into a model and objectives.

import { worded } from '../base/messages.js';
import type { Plan, Reason } from '../rules/plan.js';
import type { Objective } from './costs/objective.js';
import type { Participants } from './costs/reading.js';
import { participantsOf } from './costs/reading.js';
import type { SetUp } from './engine/clock.js';
import type { Goal } from './goals/kinds.js';
import { readGoals } from './goals/kinds.js';
import type { Group } from './model/groups.js';
import { readGroups } from './model/groups.js';
import type { Model } from './model/model.js';
import { narrowing, toModel } from './rules/list.js';
import type { Told } from './types.js';

export interface Statement {
  /** With all that the goals forbid, and without the block counts that a quick argument rules out. */
  readonly model: Model;
  readonly objectives: readonly Objective[];
  /** Present if that leaves no block count. */
  readonly reason?: Reason;
}

export function* readStatement<T>(
  plan: Plan,
  items: readonly T[],
  goals: readonly Goal<T>[],
  groups: readonly Group<T>[] | undefined,
): SetUp<Statement> {
  const model = yield* toModel(plan, groups === undefined ? undefined : yield* readGroups(groups, items));
  return yield* toStatement(model, goals, participantsOf(items));
}

export function* toStatement<T>(
  model: Model,
  goals: readonly Goal<T>[],
  cast: Participants,
): SetUp<Statement> {
  return yield* restricted(model, yield* readGoals(goals, cast, model));
}

export function* restricted(stated: Model, objectives: readonly Objective[]): SetUp<Statement> {
  let model = stated;
  for (const objective of objectives) {
    model = objective.restrict?.(model) ?? model;
    yield;
  }
  return { ...(yield* narrowing(model)), objectives };
}

/** For goals that the time did not suffice to read. */
export function unknownBounds<T>(goals: readonly Goal<T>[]): number[] {
  return goals.map((goal) => ('goal' in goal && goal.goal === 'max' ? Infinity : -Infinity));
}

export function checkValues<R extends { values: number[] }>(result: R): R {
  const goal = result.values.findIndex((value) => !Number.isFinite(value));
  if (goal < 0) return result;
  throw new RangeError(
    `the value of goals[${goal}] is past the largest number, ${Number.MAX_VALUE}; scale its numbers down`,
  );
}

export function inWords<R>({ reason, ...rest }: Told<R>): R {
  return { ...rest, ...(reason && { reason: worded(reason) }) } as R;
}

/** Gives a function that calls `tell` whenever the best answer is another than at its last call. */
export function reporter(bestOf: () => unknown, tell: () => void): () => void {
  let told: unknown;
  return () => {
    if (bestOf() !== told) tell();
    told = bestOf();
  };
}
