// The list of goals. Each has a file of its own, with its options, value, change under a move and bound.
import { checkArray, checkChoice, checkOptions, isRecord, wrongType } from '../../base/checks.js';
import type { Objective } from '../costs/objective.js';
import type { GoalKind, Participants } from '../costs/reading.js';
import type { SetUp } from '../engine/clock.js';
import type { Model } from '../model/model.js';
import { AVERAGE, type AverageGoal } from './average.js';
import { BLEND, type BlendGoal } from './blend.js';
import { COMPANY, type CompanyGoal } from './company.js';
import { EVEN, type EvenGoal } from './even.js';
import { FEWEST, type FewestGoal } from './fewest.js';
import { FRIENDS, type FriendsGoal } from './friends.js';
import { LIGHTEST, type LightestGoal } from './lightest.js';
import { LINKS, type LinksGoal } from './links.js';
import { MIX, type MixGoal } from './mix.js';
import { OVERLAP, type OverlapGoal } from './overlap.js';
import { PAIRS, type PairsGoal } from './pairs.js';
import { PLACE, type PlaceGoal } from './place.js';
import { SCORE, type ScoreGoal } from './score.js';
import { SIMILAR, type SimilarGoal } from './similar.js';

/** What makes one partition better than another. */
export type Goal<T> =
  | EvenGoal<T>
  | LightestGoal<T>
  | FewestGoal
  | AverageGoal<T>
  | MixGoal<T>
  | PairsGoal<T>
  | ScoreGoal<T>
  | FriendsGoal<T>
  | CompanyGoal<T>
  | OverlapGoal<T>
  | PlaceGoal<T>
  | SimilarGoal<T>
  | LinksGoal<T>
  | BlendGoal<Goal<T>>;

const KINDS: { [K in Goal<unknown>['kind']]: GoalKind<Extract<Goal<unknown>, { kind: K }>> } = {
  even: EVEN,
  lightest: LIGHTEST,
  fewest: FEWEST,
  average: AVERAGE,
  mix: MIX,
  pairs: PAIRS,
  score: SCORE,
  friends: FRIENDS,
  company: COMPANY,
  overlap: OVERLAP,
  place: PLACE,
  similar: SIMILAR,
  links: LINKS,
  blend: BLEND,
};

export function* readGoals<T>(
  goals: readonly Goal<T>[],
  cast: Participants,
  model: Model,
): SetUp<Objective[]> {
  let hasOneCount = model.counts.length <= 1 || (model.groups?.every(({ sizes }) => sizes[0] !== 0) ?? false);
  function* readInner(name: string, goal: unknown, extra: readonly string[]): SetUp<Objective> {
    if (!isRecord(goal)) throw wrongType(name, 'an object', goal);
    const { kind } = goal as Goal<T>;
    checkChoice<string>(`${name}.kind`, kind, Object.keys(KINDS));
    checkOptions(name, goal, ['kind', ...KINDS[kind].options, ...extra]);
    return yield* KINDS[kind].read(goal as never, { ...cast, name, model, hasOneCount, readInner });
  }
  const objectives: Objective[] = [];
  for (const [index, goal] of checkArray('goals', goals).entries()) {
    objectives.push(yield* readInner(`goals[${index}]`, goal, []));
    hasOneCount ||= goal.kind === 'fewest';
    yield;
  }
  return objectives;
}
