// The list of goals. Each has a file of its own, with its options, value, change under a move and bound.
import { checkArray, checkChoice, checkOptions, isRecord, wrongType } from '../../base/checks.js';
import type { SetUp } from '../clock.js';
import type { Model } from '../model.js';
import { AVERAGE, type AverageGoal } from './average.js';
import { EVEN, type EvenGoal } from './even.js';
import { FEWEST, type FewestGoal } from './fewest.js';
import { LIGHTEST, type LightestGoal } from './lightest.js';
import { MIX, type MixGoal } from './mix.js';
import type { Objective } from './objective.js';
import { PAIRS, type PairsGoal } from './pairs.js';
import type { GoalKind } from './reading.js';
import { SCORE, type ScoreGoal } from './score.js';

/** What makes one partition better than another. */
export type Goal<T> =
  EvenGoal<T> | LightestGoal<T> | FewestGoal | AverageGoal<T> | MixGoal<T> | PairsGoal<T> | ScoreGoal<T>;

const KINDS: { [K in Goal<unknown>['kind']]: GoalKind<Extract<Goal<unknown>, { kind: K }>> } = {
  even: EVEN,
  lightest: LIGHTEST,
  fewest: FEWEST,
  average: AVERAGE,
  mix: MIX,
  pairs: PAIRS,
  score: SCORE,
};

export function* readGoals<T>(
  goals: readonly Goal<T>[],
  items: readonly T[],
  model: Model,
): SetUp<Objective[]> {
  let hasOneCount = model.counts.length <= 1 || (model.groups?.every(({ sizes }) => sizes[0] !== 0) ?? false);
  function* readInner(name: string, goal: unknown, extra: readonly string[]): SetUp<Objective> {
    if (!isRecord(goal)) throw wrongType(name, 'an object', goal);
    const { kind } = goal as Goal<T>;
    checkChoice<string>(`${name}.kind`, kind, Object.keys(KINDS));
    checkOptions(name, goal, ['kind', ...KINDS[kind].options, ...extra]);
    return yield* KINDS[kind].read(goal as never, { name, items, model, hasOneCount, readInner });
  }
  const objectives: Objective[] = [];
  for (const [index, goal] of checkArray('goals', goals).entries()) {
    objectives.push(yield* readInner(`goals[${index}]`, goal, []));
    hasOneCount ||= goal.kind === 'fewest';
    yield;
  }
  return objectives;
}
